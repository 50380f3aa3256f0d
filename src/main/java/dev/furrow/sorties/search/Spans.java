package dev.furrow.sorties.search;

import dev.furrow.contract.Refusal;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Motion;
import dev.furrow.flight.Resource;
import dev.furrow.sorties.transit.Transit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Prices sorties and draws their routes. It remembers the ways that it has searched for. */
final class Spans {
  /** One end of a piece, seen from a home. */
  private record End(LaunchSite site, Motion motion, Pieces pieces, int piece, boolean isStart) {}

  private final List<Depot> depots;
  private final FlightSetup setup;
  private final Transit transit;
  private final double reserveShare;
  private final List<List<Resource>> resources;
  private final Map<End, Optional<List<Corner>>> searched = new HashMap<>();

  /** {@code reserveShare} of each battery is kept back for what finishing a route adds. */
  Spans(List<Depot> depots, FlightSetup setup, Transit transit, double reserveShare) {
    this.depots = depots;
    this.setup = setup;
    this.transit = transit;
    this.reserveShare = reserveShare;
    resources = depots.stream().map(depot -> depot.drone().resources()).toList();
  }

  /** Drones are counted as their depots are. The one that ends at the landing comes after these. */
  int droneCount() {
    return depots.size() - (endsElsewhere() ? 1 : 0);
  }

  boolean endsElsewhere() {
    return depots.get(depots.size() - 1).isLast();
  }

  Coordinate home(int drone) {
    return depots.get(drone).site().home();
  }

  double enduranceSeconds(int drone) {
    return depots.get(drone).drone().usableSeconds() * (1 - reserveShare);
  }

  double batteryChangeSeconds(int drone) {
    return depots.get(drone).drone().batteryChangeSeconds();
  }

  /** How many ways have been searched for: a measure of work that does not depend on the clock. */
  int searches() {
    return searched.size();
  }

  /** A quick estimate: the sortie if nothing stood between the gate and the pieces. */
  Span estimate(int drone, Pieces pieces, int first, int last) {
    List<Corner> out = link(drone, end(drone, pieces, first, true), false);
    List<Corner> back = link(drone, end(drone, pieces, last, false), false);
    return price(drone, pieces, first, last, out, back);
  }

  Span exact(int drone, Pieces pieces, int first, int last) {
    return price(
        drone,
        pieces,
        first,
        last,
        search(drone, pieces, first, true),
        search(drone, pieces, last, false));
  }

  /** The longest sortie from a piece that takes at most the given time, if there is any. */
  @Nullable Span longest(int drone, Pieces pieces, int first, int lastAllowed, double seconds) {
    double limit = Math.min(seconds, Double.MAX_VALUE);
    int bound =
        lastWithin(
            first - 1,
            lastAllowed,
            last -> estimate(drone, pieces, first, last).seconds() <= limit);
    // Where a fixed wing has no room to leave a leg or to come back to it, it breaks off before
    // that leg.
    IntUnaryOperator broken =
        last ->
            last == lastAllowed
                    || pieces.firstOfLeg(last + 1) > last
                    || (search(drone, pieces, last, false) != null
                        && search(drone, pieces, last + 1, true) != null)
                ? last
                : pieces.firstOfLeg(last) - 1;
    IntPredicate fits =
        last ->
            broken.applyAsInt(last) < first
                || exact(drone, pieces, first, broken.applyAsInt(last)).seconds() <= limit;
    // Searches are dear and the estimate is mostly close, so step back from it in growing strides.
    int known = bound;
    for (int stride = 1; known >= first && !fits.test(known); stride *= 4) {
      bound = known - 1;
      known = known == first ? first - 1 : Math.max(first, known - stride);
    }
    int last = known < first ? known : broken.applyAsInt(lastWithin(known, bound, fits));
    return last < first ? null : exact(drone, pieces, first, last);
  }

  /** The sortie that flies all the rest and ends at the landing, if one battery will do. */
  @Nullable Span toLanding(Pieces pieces, int first, int last) {
    Span rest = exact(droneCount(), pieces, first, last);
    return rest.seconds() <= Math.min(enduranceSeconds(0), Double.MAX_VALUE) ? rest : null;
  }

  Sortie sortie(Span sortie) {
    Pieces pieces = sortie.pieces();
    List<Corner> out = Objects.requireNonNull(search(sortie.drone(), pieces, sortie.first(), true));
    List<Corner> back =
        Objects.requireNonNull(search(sortie.drone(), pieces, sortie.last(), false));
    Depot depot = depots.get(sortie.drone());
    return depot.sortie(
        depot.site().route(pieces.corners(out, sortie.first(), sortie.last(), back)));
  }

  /** Why no drone can fly a piece, or fly it last. */
  Refusal outOfReach(Pieces pieces, int piece, boolean isLast) {
    Span quickest =
        (isLast ? IntStream.of(droneCount()) : IntStream.range(0, droneCount()))
            .mapToObj(drone -> exact(drone, pieces, piece, piece))
            .min(
                Comparator.comparingDouble(
                    sortie ->
                        (Double.isFinite(sortie.cost())
                                ? Math.min(1e13, sortie.seconds())
                                : sortie.seconds())
                            - Math.min(1e12, enduranceSeconds(sortie.drone()))))
            .orElseThrow();
    Drone drone = depots.get(quickest.drone()).drone();
    if (Double.isInfinite(quickest.seconds()) && Double.isFinite(quickest.cost())) {
      Coordinate home = home(quickest.drone());
      return sortie(quickest).route().points().stream()
              .anyMatch(at -> at.distance(home) > drone.rangeMeters())
          ? OutOfReach.tooFar(setup, drone, pieces.start(piece).point())
          : OutOfReach.tooManyItems(setup, drone, pieces.start(piece).point());
    }
    return Double.isFinite(quickest.seconds())
        ? OutOfReach.outOfRange(setup, drone, pieces.start(piece).point(), quickest.seconds())
        : OutOfReach.walledIn(setup, drone, pieces.start(piece).point());
  }

  private static int lastWithin(int known, int most, IntPredicate fits) {
    int low = known;
    int high = most;
    while (low < high) {
      int middle = low + (high - low + 1) / 2;
      if (fits.test(middle)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private Span price(
      int drone,
      Pieces pieces,
      int first,
      int last,
      @Nullable List<Corner> out,
      @Nullable List<Corner> back) {
    if (out == null || back == null) {
      return new Span(
          drone, pieces, first, last, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    Drone vehicle = depots.get(drone).drone();
    double seconds =
        pieces.cost(vehicle.loaded(vehicle.timing()), out, first, last, back)
            + setup.takeOffSeconds(vehicle, out.get(0))
            + setup.landingSeconds(vehicle, back.get(back.size() - 1));
    boolean runsOut = false;
    for (Resource resource : resources.get(drone)) {
      runsOut |=
          pieces.cost(resource.measure(), out, first, last, back)
              > resource.limit() * (1 - reserveShare);
    }
    return new Span(
        drone,
        pieces,
        first,
        last,
        runsOut ? Double.POSITIVE_INFINITY : seconds,
        pieces.cost(vehicle.loaded(setup.prices()), out, first, last, back));
  }

  private @Nullable List<Corner> search(int drone, Pieces pieces, int piece, boolean isStart) {
    return searched
        .computeIfAbsent(
            end(drone, pieces, piece, isStart), end -> Optional.ofNullable(link(drone, end, true)))
        .orElse(null);
  }

  private End end(int drone, Pieces pieces, int piece, boolean isStart) {
    return new End(
        depots.get(drone).site(),
        depots.get(drone).drone().motion(),
        pieces,
        piece % pieces.count(),
        isStart);
  }

  /** The way from home to a start, or from an end back home. */
  private @Nullable List<Corner> link(int drone, End end, boolean exact) {
    Corner start = end.pieces().start(end.piece()).inTransit();
    Corner finish = end.pieces().end(end.piece());
    Drone vehicle = depots.get(drone).drone();
    return end.isStart()
        ? transit.fromHome(vehicle, start, finish, exact)
        : transit.toHome(vehicle, start, finish, exact);
  }
}
