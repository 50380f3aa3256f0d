package dev.furrow.planning.field.lanes;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.geometry.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** How broad some convex pieces of ground are across a line, at each position along it. */
final class Breadth {
  /** Positions closer than this are one. */
  private static final double BLUR_METERS = 1e-4;

  private static final double GRAIN_METERS = 1e-6;
  private static final int INDEX_BITS = 22;
  private static final int INDEX_MASK = (1 << INDEX_BITS) - 1;

  private final Line line;

  /** For each place where the breadth jumps or bends: where, by what jump, and by what slope. */
  private final DoubleArrayList changes = new DoubleArrayList(0);

  Breadth(Line line) {
    this.line = line;
  }

  /** The sides of a piece that run backwards bound it on the left, and the others on the right. */
  void add(double[] piece, double weight) {
    for (int i = 0; i < piece.length; i += 2) {
      int next = (i + 2) % piece.length;
      double from = line.along(piece[i], piece[i + 1]);
      double to = line.along(piece[next], piece[next + 1]);
      if (Math.abs(to - from) > BLUR_METERS / 10) {
        double first = weight * line.leftOf(piece[i], piece[i + 1]);
        double last = weight * line.leftOf(piece[next], piece[next + 1]);
        double slope = (last - first) / (to - from);
        changes.add(from, -first, -slope, to, last, slope);
      }
    }
  }

  /** The stretches, in order, where the weighted breadth exceeds a positive level. */
  List<Lane> above(double level) {
    double[] values = changes.buffer;
    // Sorting numbers is far quicker than sorting objects. The low bits hold each change's index.
    long[] order = new long[changes.size() / 3];
    for (int i = 0; i < order.length; i++) {
      order[i] = Math.round(values[3 * i] / GRAIN_METERS) << INDEX_BITS | i;
    }
    Arrays.sort(order);
    List<Lane> stretches = new ArrayList<>();
    double breadth = 0;
    double slope = 0;
    for (int i = 0; i + 1 < order.length; i++) {
      int change = 3 * (int) (order[i] & INDEX_MASK);
      double from = values[change];
      double to = values[3 * (int) (order[i + 1] & INDEX_MASK)];
      slope += values[change + 2];
      double first = breadth + values[change + 1];
      breadth = first + slope * (to - from);
      if (to - from > BLUR_METERS && Math.max(first, breadth) > level) {
        double crossing = from + (level - first) / slope;
        stretches.add(
            new Lane(line, first > level ? from : crossing, breadth > level ? to : crossing));
      }
    }
    return joined(stretches, 10 * BLUR_METERS);
  }

  /** Stretches of one line, in order, with those that are at most so far apart as one. */
  static List<Lane> joined(List<Lane> stretches, double gapMeters) {
    if (stretches.size() < 2) {
      return stretches;
    }
    List<Lane> joined = new ArrayList<>();
    for (Lane next : stretches.stream().sorted(Comparator.comparingDouble(Lane::from)).toList()) {
      int last = joined.size() - 1;
      if (last >= 0 && next.from() - joined.get(last).to() <= gapMeters) {
        joined.set(
            last,
            new Lane(
                next.line(), joined.get(last).from(), Math.max(joined.get(last).to(), next.to())));
      } else {
        joined.add(next);
      }
    }
    return joined;
  }

  /** What two lists of stretches of one line share. */
  static List<Lane> common(List<Lane> some, List<Lane> others) {
    List<Lane> shared = new ArrayList<>();
    for (Lane one : some) {
      for (Lane other : others) {
        double from = Math.max(one.from(), other.from());
        double to = Math.min(one.to(), other.to());
        if (from < to) {
          shared.add(new Lane(one.line(), from, to));
        }
      }
    }
    return shared;
  }
}
