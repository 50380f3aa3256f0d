package dev.furrow.planning.ground;

import dev.furrow.contract.Refusal;
import java.util.ArrayList;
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
final class Sorties {
  /** One end of a piece, seen from a home. */
  private record End(Coordinate home, Pieces pieces, int piece, boolean isStart) {}

  /**
   * A way from home to an end of a piece.
   *
   * @param effort with the turn onto the piece
   * @param towards what the drone first heads for
   */
  private record Link(List<Route.Corner> corners, Effort effort, Route.Corner towards) {
    Route.Corner home() {
      return corners.get(0);
    }
  }

  private final FlightSetup setup;
  private final Transit transit;
  private final double reserveShare;
  private final Map<End, Optional<Link>> searched = new HashMap<>();

  /** {@code reserveShare} of each battery is kept back for the rounding of waypoints. */
  Sorties(FlightSetup setup, Transit transit, double reserveShare) {
    this.setup = setup;
    this.transit = transit;
    this.reserveShare = reserveShare;
  }

  int droneCount() {
    return setup.drones().size();
  }

  Coordinate home(int drone) {
    return Objects.requireNonNull(setup.drones().get(drone).home());
  }

  double enduranceSeconds(int drone) {
    return setup.drones().get(drone).enduranceSeconds() * (1 - reserveShare);
  }

  /** How many ways have been searched for: a measure of work that does not depend on the clock. */
  int searches() {
    return searched.size();
  }

  /** A quick lower bound: the sortie if nothing stood between the gate and the pieces. */
  Sortie estimate(int drone, Pieces pieces, int first, int last) {
    Link out = link(new End(home(drone), pieces, first, true), false);
    Link back = link(new End(home(drone), pieces, last, false), false);
    return price(drone, pieces, first, last, out, back);
  }

  Sortie exact(int drone, Pieces pieces, int first, int last) {
    return price(
        drone,
        pieces,
        first,
        last,
        search(drone, pieces, first, true),
        search(drone, pieces, last, false));
  }

  /** The longest sortie from a piece that takes at most the given time, if there is any. */
  @Nullable Sortie longest(int drone, Pieces pieces, int first, int lastAllowed, double seconds) {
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

  Route route(Sortie sortie) {
    Pieces pieces = sortie.pieces();
    List<Route.Corner> out =
        Objects.requireNonNull(search(sortie.drone(), pieces, sortie.first(), true)).corners();
    List<Route.Corner> back =
        Objects.requireNonNull(search(sortie.drone(), pieces, sortie.last(), false)).corners();
    List<Route.Corner> corners = new ArrayList<>(out);
    corners.addAll(pieces.corners(sortie.first(), sortie.last()));
    for (int i = back.size() - 1; i > 0; i--) {
      corners.add(back.get(i));
    }
    return new Route(corners);
  }

  /** Why no drone can fly a piece. */
  Refusal outOfReach(Pieces pieces, int piece) {
    Sortie quickest =
        IntStream.range(0, droneCount())
            .mapToObj(drone -> exact(drone, pieces, piece, piece))
            .min(
                Comparator.comparingDouble(
                    sortie -> sortie.seconds() - Math.min(1e12, enduranceSeconds(sortie.drone()))))
            .orElseThrow();
    Drone drone = setup.drones().get(quickest.drone());
    return Double.isFinite(quickest.seconds())
        ? Reach.outOfRange(setup, drone, pieces.start(piece).point(), quickest.seconds())
        : Reach.walledIn(setup, drone, pieces.start(piece).point());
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

  private Sortie price(
      int drone, Pieces pieces, int first, int last, @Nullable Link out, @Nullable Link back) {
    if (out == null || back == null) {
      return new Sortie(
          drone, pieces, first, last, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    Effort atHome = Effort.turn(back.towards(), back.home(), out.home(), out.towards());
    Effort effort = pieces.effort(first, last).plus(out.effort()).plus(back.effort()).plus(atHome);
    double seconds =
        setup.drones().get(drone).flightSeconds(effort, setup.altitudeMeters() + out.home().z());
    return new Sortie(drone, pieces, first, last, seconds, effort.cost(setup.prices()));
  }

  private @Nullable Link search(int drone, Pieces pieces, int piece, boolean isStart) {
    End end = new End(home(drone), pieces, piece % pieces.count(), isStart);
    return searched.computeIfAbsent(end, key -> Optional.ofNullable(link(key, true))).orElse(null);
  }

  private @Nullable Link link(End end, boolean exact) {
    Route.Corner start = end.pieces().start(end.piece()).inTransit();
    Route.Corner finish = end.pieces().end(end.piece());
    Route.Corner to = end.isStart() ? start : finish;
    Route.Corner ahead = end.isStart() ? finish : start;
    List<Route.Corner> approach = transit.approach(end.home(), to);
    if (approach == null) {
      return null;
    }
    List<Route.Corner> way = new ArrayList<>(approach);
    way.addAll(exact ? transit.onward(end.home(), to, ahead) : List.of(to));
    List<Route.Corner> corners = new ArrayList<>(List.of(way.get(0)));
    for (Route.Corner corner : way) {
      if (!corner.isAt(corners.get(corners.size() - 1))) {
        corners.add(corner);
      }
    }
    Effort effort = Effort.NONE;
    for (int i = 1; i < corners.size(); i++) {
      Route.Corner before = corners.get(i - 1);
      Route.Corner at = corners.get(i);
      Route.Corner after = i + 1 < corners.size() ? corners.get(i + 1) : ahead;
      effort = effort.plus(Effort.leg(before, at)).plus(Effort.turn(before, at, at, after));
    }
    return new Link(corners, effort, corners.size() > 1 ? corners.get(1) : ahead);
  }
}
