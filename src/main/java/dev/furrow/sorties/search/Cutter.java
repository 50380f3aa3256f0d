package dev.furrow.sorties.search;

import dev.furrow.contract.Limits;
import dev.furrow.contract.Refusal;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.geometry.Polyline;
import dev.furrow.run.Deadline;
import dev.furrow.sorties.transit.Transit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts routes into sorties and shares them among the drones. The order of each route stays.
 *
 * <p>From a given start, making each sortie as long as its battery allows gives the fewest for one
 * drone: by the triangle inequality, a later cut never makes the next sortie longer. A fleet's
 * drones fill their time, battery changes included, up to a deadline one after the other, and the
 * deadline is found by bisection. Several starts and orders of the drones are tried.
 */
final class Cutter {

  private static final int PIECES_PER_JOB = 2_000;
  private static final int PIECES_PER_BATTERY = 500;
  private static final int MOST_PIECES = 200_000;
  private static final int EVEN_STARTS = 24;
  private static final int GAP_STARTS = 4;
  private static final int OPENINGS_ESTIMATED = 4_000;
  private static final int OPENINGS_SEARCHED = 40;

  /** No further start is tried after this many way searches. */
  private static final int SEARCH_BUDGET = 6_000;

  /** Which drone takes over when one has used up its time. In a hurry, only the first is tried. */
  private enum Order {
    NEAREST_HOME,
    ALONG_THE_ROUTE,
    FARTHEST_HOME
  }

  private final List<Pieces> routes;
  private final Spans sorties;
  private final boolean isFleet;

  /** For each route and drone, the piece that is nearest to its home. */
  private final int[][] nearestPiece;

  private @Nullable Refusal firstFailure;

  private Cutter(List<Pieces> routes, Spans sorties) {
    this.routes = routes;
    this.sorties = sorties;
    isFleet = sorties.droneCount() > 1;
    nearestPiece = new int[routes.size()][sorties.droneCount()];
    for (int route = 0; route < routes.size(); route++) {
      Pieces pieces = routes.get(route);
      Arrays.setAll(
          nearestPiece[route],
          drone ->
              samples(pieces)
                  .min(Comparator.comparingDouble(piece -> metersHome(drone, pieces, piece)))
                  .orElseThrow());
    }
  }

  /**
   * The sorties in order of drone. No sortie serves two routes.
   *
   * @param reserve the share of each battery and tank that is kept back
   * @param hurry once it has passed, the best cut so far or the first will do
   */
  static List<Sortie> cut(
      List<Path> routes,
      List<Depot> depots,
      FlightSetup setup,
      Transit transit,
      double reserve,
      Deadline hurry) {
    double pieceMeters = pieceMeters(routes, setup, transit);
    Spans spans = new Spans(depots, setup, transit, reserve);
    List<List<Path>> orders = new ArrayList<>(List.of(routes));
    if (spans.endsElsewhere()) {
      if (routes.stream().noneMatch(Path::crossesPoints)) {
        orders.add(routes.stream().map(Path::reversed).toList());
      }
      Optional.ofNullable(OneWay.of(routes, depots.get(depots.size() - 1), transit))
          .map(List::of)
          .ifPresent(orders::add);
    }
    Partitioning best = null;
    Refusal failure = null;
    for (List<Path> order : orders) {
      Cutter cutter =
          new Cutter(order.stream().map(route -> new Pieces(route, pieceMeters)).toList(), spans);
      Partitioning found = cutter.plan(hurry);
      best = best == null || (found != null && found.beats(best, false)) ? found : best;
      failure = cutter.firstFailure;
    }
    if (best == null) {
      throw Objects.requireNonNull(failure);
    }
    return best.sorties().stream()
        .sorted(Comparator.comparingInt(Span::drone))
        .map(spans::sortie)
        .toList();
  }

  static double pieceMeters(List<Path> routes, FlightSetup setup, Transit transit) {
    double total = routes.stream().mapToDouble(Path::meters).sum();
    double meters =
        Math.min(total / PIECES_PER_JOB, Pieces.rangeMeters(setup) / PIECES_PER_BATTERY);
    double step = transit.stepMeters(setup);
    return step * Math.ceil(Math.max(meters, total / MOST_PIECES) / step);
  }

  /** Null if the first start fails or, where the end depends on the start, all do. */
  private @Nullable Partitioning plan(Deadline hurry) {
    Deadline stop = () -> sorties.searches() > SEARCH_BUDGET || hurry.hasPassed();
    List<int[]> starts = routes.stream().map(pieces -> starts(pieces, stop)).toList();
    Partitioning best = null;
    for (int trial = 0; trial <= GAP_STARTS + EVEN_STARTS; trial++) {
      int[] firsts = new int[routes.size()];
      for (int route = 0; route < firsts.length; route++) {
        firsts[route] = starts.get(route)[trial];
      }
      for (Order order : isFleet ? List.of(Order.values()) : List.of(Order.ALONG_THE_ROUTE)) {
        best = best != null && hurry.hasPassed() ? best : challenge(best, firsts, order);
      }
      boolean isSettled =
          best == null
              ? !sorties.endsElsewhere()
              : stop.hasPassed()
                  || (!isFleet
                      && !sorties.endsElsewhere()
                      && best.sorties().size() == routes.size());
      if (isSettled) {
        break;
      }
    }
    return best;
  }

  private @Nullable Partitioning challenge(@Nullable Partitioning best, int[] firsts, Order order) {
    double deadline = isFleet && best != null ? best.finishSeconds() : Double.POSITIVE_INFINITY;
    Partitioning found = fill(firsts, order, deadline, best == null);
    if (found == null
        || (!isFleet && best != null && found.sorties().size() > best.sorties().size())) {
      return best;
    }
    double tooEarly = 0;
    while (isFleet && tooEarly < found.finishSeconds() * (1 - Partitioning.SAME_FINISH)) {
      double middle = (tooEarly + found.finishSeconds()) / 2;
      Partitioning earlier = fill(firsts, order, middle, false);
      if (earlier == null) {
        tooEarly = middle;
      } else {
        found = earlier;
      }
    }
    found = found.withCheaperCuts();
    return best == null || found.beats(best, isFleet) ? found : best;
  }

  /**
   * Returns null if the deadline cannot be kept. The reason is noted if this is the {@code
   * lastResort}.
   */
  private @Nullable Partitioning fill(
      int[] firsts, Order order, double deadline, boolean lastResort) {
    List<Span> flown = new ArrayList<>();
    double[] busySeconds = new double[sorties.droneCount()];
    int drone = -1;
    for (int route = 0; route < routes.size(); route++) {
      Pieces pieces = routes.get(route);
      int last = firsts[route] + pieces.count() - 1;
      for (int piece = firsts[route]; piece <= last; ) {
        boolean endsJob = sorties.endsElsewhere() && route + 1 == routes.size();
        Span next = endsJob ? sorties.toLanding(pieces, piece, last) : null;
        boolean newRoute = piece == firsts[route];
        for (int candidate : candidates(route, piece, newRoute ? -1 : drone, order, busySeconds)) {
          double seconds =
              Math.min(sorties.enduranceSeconds(candidate), deadline - busySeconds[candidate]);
          next =
              next != null
                  ? next
                  : sorties.longest(candidate, pieces, piece, endsJob ? last - 1 : last, seconds);
          if (next != null) {
            break;
          }
        }
        if (next == null || flown.size() >= Limits.SORTIES + routes.size()) {
          if (lastResort && firstFailure == null) {
            firstFailure =
                next == null
                    ? sorties.outOfReach(pieces, piece, endsJob && piece == last)
                    : tooManySorties();
          }
          return null;
        }
        flown.add(next);
        drone = next.drone() % busySeconds.length;
        busySeconds[drone] += next.seconds() + sorties.batteryChangeSeconds(drone);
        piece = next.last() + 1;
      }
    }
    return new Partitioning(flown, sorties);
  }

  /** The drone at work carries on. Then come those that have not flown, and then the others. */
  private List<Integer> candidates(
      int route, int piece, int current, Order order, double[] busySeconds) {
    Pieces pieces = routes.get(route);
    Comparator<Integer> byOrder =
        Comparator.comparingDouble(
            drone ->
                switch (order) {
                  case ALONG_THE_ROUTE ->
                      Math.floorMod(nearestPiece[route][drone] - piece, pieces.count());
                  case NEAREST_HOME -> metersHome(drone, pieces, piece);
                  case FARTHEST_HOME -> -metersHome(drone, pieces, piece);
                });
    return IntStream.range(0, busySeconds.length)
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(drone -> drone != current)
                .thenComparing(drone -> current >= 0 && busySeconds[drone] > 0)
                .thenComparing(byOrder))
        .toList();
  }

  /** The most promising start, then the longest transits, then even steps round the route. */
  private int[] starts(Pieces pieces, Deadline stop) {
    int opening =
        isFleet
            ? bestOpening(pieces)
            : FewestSorties.start(pieces, sorties, bestOpening(pieces), stop);
    int[] starts = new int[1 + GAP_STARTS + EVEN_STARTS];
    Arrays.setAll(
        starts,
        i -> (int) ((opening + (long) i * pieces.count() / starts.length) % pieces.count()));
    double[] gaps =
        IntStream.range(0, pieces.count()).mapToDouble(pieces::gapMetersBefore).toArray();
    int[] afterGaps =
        IntStream.range(0, gaps.length)
            .filter(piece -> gaps[piece] > Polyline.SAME_PLACE_METERS)
            .boxed()
            .sorted(Comparator.comparingDouble(piece -> -gaps[piece]))
            .limit(GAP_STARTS)
            .mapToInt(Integer::intValue)
            .toArray();
    System.arraycopy(afterGaps, 0, starts, 1, afterGaps.length);
    return starts;
  }

  private int bestOpening(Pieces pieces) {
    List<Span> estimates =
        samples(pieces)
            .map(piece -> sorties.estimate(0, pieces, piece, piece + pieces.count() - 1))
            .sorted(Comparator.comparingDouble(Span::cost))
            .limit(OPENINGS_SEARCHED)
            .toList();
    int opening = 0;
    double cheapest = Double.POSITIVE_INFINITY;
    for (Span estimate : estimates) {
      if (estimate.cost() < cheapest) {
        double cost = sorties.exact(0, pieces, estimate.first(), estimate.last()).cost();
        opening = cost < cheapest ? estimate.first() : opening;
        cheapest = Math.min(cheapest, cost);
      }
    }
    return opening;
  }

  private static Stream<Integer> samples(Pieces pieces) {
    int stride = 1 + pieces.count() / OPENINGS_ESTIMATED;
    return IntStream.iterate(0, piece -> piece < pieces.count(), piece -> piece + stride).boxed();
  }

  private double metersHome(int drone, Pieces pieces, int piece) {
    return sorties.home(drone).distance(pieces.start(piece).point());
  }

  private static Refusal tooManySorties() {
    return Refusal.tooLarge(
            "over-limit",
            "The job needs more than " + Limits.SORTIES + " sorties.",
            "Raise enduranceSeconds, move the home closer, or split the job.")
        .in("vehicle.enduranceSeconds");
  }
}
