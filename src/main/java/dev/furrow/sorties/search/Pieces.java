package dev.furrow.sorties.search;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Measure;
import dev.furrow.flight.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The covering legs of a closed route, chopped into short pieces. A sortie flies a run of them.
 * Indices go on counting round the route, so a run may pass its first corner.
 */
final class Pieces {
  private final Path route;
  private final int[] legs;

  /** Where each piece starts and ends, as a share of its leg. */
  private final double[] starts;

  private final double[] ends;

  /** From the first corner to the arrival at each. The last entry is one whole round. */
  private final Map<Measure, double[]> costsUpTo = new HashMap<>();

  Pieces(Path route, double pieceMeters) {
    this.route = route;
    IntArrayList legList = new IntArrayList();
    DoubleArrayList startList = new DoubleArrayList();
    DoubleArrayList endList = new DoubleArrayList();
    for (int leg = 0; leg < route.legCount(); leg++) {
      Corner corner = route.corner(leg);
      double[] shares =
          corner.covering() ? shares(corner, route.corner(leg + 1), pieceMeters) : new double[0];
      for (int i = 1; i < shares.length; i++) {
        legList.add(leg);
        startList.add(shares[i - 1]);
        endList.add(shares[i]);
      }
    }
    legs = legList.toArray();
    starts = startList.toArray();
    ends = endList.toArray();
  }

  /**
   * Where a leg is chopped, from 0 to 1: at whole pieces from its start, and never in a crossing.
   */
  static double[] shares(Corner start, Corner end, double pieceMeters) {
    double share = pieceMeters / start.metersTo(end);
    int count = start.crossing() == null ? Math.max(1, (int) (1 / share + 1e-6)) : 1;
    return IntStream.rangeClosed(0, count).mapToDouble(i -> i == count ? 1 : i * share).toArray();
  }

  /** About how far the weakest drone covers in one sortie. */
  static double rangeMeters(FlightSetup setup) {
    return setup.drones().stream()
        .mapToDouble(
            drone ->
                Math.min(
                    drone.coveringRangeMeters(),
                    drone.enduranceSeconds() * drone.speedMetersPerSecond()))
        .min()
        .orElseThrow();
  }

  int count() {
    return legs.length;
  }

  Corner start(int piece) {
    double share = starts[piece % count()];
    return share == 0 ? route.corner(leg(piece)) : along(piece, share);
  }

  /** Where the piece ends, with the sensor off. */
  Corner end(int piece) {
    return along(piece, ends[piece % count()]).inTransit();
  }

  int firstOfLeg(int piece) {
    int first = piece;
    while (starts[first % count()] > 0) {
      first--;
    }
    return first;
  }

  /** The length of the transit that leads to a piece. */
  double gapMetersBefore(int piece) {
    return IntStream.range(leg(piece + count() - 1) + 1, leg(piece + count()))
        .mapToDouble(leg -> route.corner(leg).metersTo(route.corner(leg + 1)))
        .sum();
  }

  /** A sortie's corners, from home to home. The ways end and start at the pieces. */
  List<Corner> corners(List<Corner> out, int first, int last, List<Corner> back) {
    List<Corner> corners = new ArrayList<>(out.subList(0, out.size() - 1));
    corners.add(start(first));
    for (int leg = leg(first) + 1; leg <= leg(last); leg++) {
      corners.add(route.corner(leg));
    }
    corners.addAll(back);
    return corners;
  }

  /** The same route with the sensor off over a run of fewer than all pieces. */
  Path without(int first, int last) {
    int before = first + count() - 1;
    List<Corner> corners = new ArrayList<>(List.of(start(last + 1)));
    for (int leg = leg(last + 1) + 1; leg <= leg(before); leg++) {
      corners.add(route.corner(leg));
    }
    corners.add(end(before));
    for (int leg = leg(before) + 1; leg <= leg(last + 1 + count()); leg++) {
      corners.add(route.corner(leg).inTransit());
    }
    return Path.closed(corners);
  }

  /** What a model charges for those corners, in a time that does not grow with the run. */
  double cost(Measure measure, List<Corner> out, int first, int last, List<Corner> back) {
    Corner end = back.get(back.size() - 1);
    boolean isRound = end.point().equals2D(out.get(0).point());
    int from = leg(first) + 2;
    int to = leg(last) - 1;
    if (to <= from) {
      List<Corner> all = corners(out, first, last, back);
      return measure.flight(isRound ? Path.closed(all) : Path.open(all));
    }
    List<Corner> head = new ArrayList<>(out.subList(0, out.size() - 1));
    head.addAll(List.of(start(first), route.corner(from - 1), route.corner(from)));
    List<Corner> tail =
        new ArrayList<>(List.of(route.corner(to - 1), route.corner(to), route.corner(to + 1)));
    tail.addAll(back);
    double between =
        upTo(measure, to) - upTo(measure, from) - measure.leg(tail.get(0), tail.get(1));
    Corner before = tail.get(tail.size() - 2);
    double atHome =
        isRound
            ? measure.rest(before, head.get(0), head.get(1))
            : measure.rest(before, end, end) + measure.rest(head.get(0), head.get(0), head.get(1));
    return measure.along(head) + between + measure.along(tail) + atHome;
  }

  private double upTo(Measure measure, int corner) {
    double[] sums = costsUpTo.computeIfAbsent(measure, this::sums);
    int rounds = corner / route.legCount();
    return rounds * sums[route.legCount()] + sums[corner % route.legCount()];
  }

  private double[] sums(Measure measure) {
    double[] sums = new double[route.legCount() + 1];
    for (int i = 0; i < route.legCount(); i++) {
      Corner at = route.corner(i);
      Corner next = route.corner(i + 1);
      sums[i + 1] = sums[i] + measure.corner(route.corner(i - 1), at, next) + measure.leg(at, next);
    }
    return sums;
  }

  private int leg(int piece) {
    return legs[piece % count()] + piece / count() * route.legCount();
  }

  private Corner along(int piece, double share) {
    return route.corner(leg(piece)).towards(route.corner(leg(piece) + 1), share);
  }
}
