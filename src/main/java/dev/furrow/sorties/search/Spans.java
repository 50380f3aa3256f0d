package dev.furrow.sorties.search;

import dev.furrow.contract.Refusal;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Motion;
import dev.furrow.flight.Path;
import dev.furrow.flight.Resource;
import dev.furrow.sorties.transit.Transit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Prices sorties and draws their routes. It remembers the ways that it has searched for. */
final class Spans {
  /** One end of a piece, seen from a home. */
  private record End(Coordinate home, Motion motion, Pieces pieces, int piece, boolean isStart) {}

  private final FlightSetup setup;
  private final Transit transit;
  private final double reserveShare;
  private final List<List<Resource>> resources;
  private final Map<End, Optional<List<Corner>>> searched = new HashMap<>();

  /** {@code reserveShare} of each battery is kept back for what finishing a route adds. */
  Spans(FlightSetup setup, Transit transit, double reserveShare) {
    this.setup = setup;
    this.transit = transit;
    this.reserveShare = reserveShare;
    resources = setup.drones().stream().map(Drone::resources).toList();
  }

  int droneCount() {
    return setup.drones().size();
  }

  Coordinate home(int drone) {
    return Objects.requireNonNull(setup.drones().get(drone).home());
  }

  double enduranceSeconds(int drone) {
    return setup.drones().get(drone).usableSeconds() * (1 - reserveShare);
  }

  double batteryChangeSeconds(int drone) {
    return setup.drones().get(drone).batteryChangeSeconds();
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
    IntPredicate fits = last -> exact(drone, pieces, first, last).seconds() <= limit;
    // Searches are dear and the estimate is mostly close, so step back from it in growing strides.
    int known = bound;
    for (int stride = 1; known >= first && !fits.test(known); stride *= 4) {
      bound = known - 1;
      known = known == first ? first - 1 : Math.max(first, known - stride);
    }
    return known < first ? null : exact(drone, pieces, first, lastWithin(known, bound, fits));
  }

  Path route(Span sortie) {
    Pieces pieces = sortie.pieces();
    List<Corner> out = Objects.requireNonNull(search(sortie.drone(), pieces, sortie.first(), true));
    List<Corner> back =
        Objects.requireNonNull(search(sortie.drone(), pieces, sortie.last(), false));
    return Path.closed(pieces.corners(out, sortie.first(), sortie.last(), back));
  }

  /** Why no drone can fly a piece. */
  Refusal outOfReach(Pieces pieces, int piece) {
    Span quickest =
        IntStream.range(0, droneCount())
            .mapToObj(drone -> exact(drone, pieces, piece, piece))
            .min(
                Comparator.comparingDouble(
                    sortie ->
                        (Double.isFinite(sortie.cost())
                                ? Math.min(1e13, sortie.seconds())
                                : sortie.seconds())
                            - Math.min(1e12, enduranceSeconds(sortie.drone()))))
            .orElseThrow();
    Drone drone = setup.drones().get(quickest.drone());
    if (Double.isInfinite(quickest.seconds()) && Double.isFinite(quickest.cost())) {
      return OutOfReach.tooManyItems(setup, drone, pieces.start(piece).point());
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
    Drone vehicle = setup.drones().get(drone);
    double seconds =
        pieces.cost(vehicle.loaded(vehicle.timing()), out, first, last, back)
            + vehicle.takeOffAndLandingSeconds(setup.takeOffMeters(out.get(0)));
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
        home(drone), setup.drones().get(drone).motion(), pieces, piece % pieces.count(), isStart);
  }

  /** The way from home to a start, or from an end back home. */
  private @Nullable List<Corner> link(int drone, End end, boolean exact) {
    Corner start = end.pieces().start(end.piece()).inTransit();
    Corner finish = end.pieces().end(end.piece());
    Drone vehicle = setup.drones().get(drone);
    return end.isStart()
        ? transit.fromHome(vehicle, start, finish, exact)
        : transit.toHome(vehicle, start, finish, exact);
  }
}
