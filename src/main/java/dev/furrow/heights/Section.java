package dev.furrow.heights;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.flight.Corner;
import java.util.stream.IntStream;

/**
 * The ground under one leg, thinned by Douglas and Peucker's rule with vertical distances. Between
 * any two neighbouring points, the ground is within the given error of straight.
 */
final class Section {
  /** The part of the error that goes to sampling, and not to thinning. */
  private static final double SAMPLING_SHARE = 0.25;

  private final DoubleArrayList shares = new DoubleArrayList();
  private final DoubleArrayList elevations = new DoubleArrayList();

  /** For each point, the error below which it is kept. */
  private final double[] weights;

  private final int[] kept;

  /** The most by which it lies above the true ground. */
  final double liftMeters;

  /** No two points lie much further apart than {@code gapMeters}. */
  Section(Cliffs surface, Corner from, Corner to, double errorMeters, double gapMeters) {
    double gap = gapMeters / from.point().distance(to.point());
    liftMeters =
        surface.section(
            from.point(),
            to.point(),
            SAMPLING_SHARE * errorMeters,
            (share, meters) -> {
              while (!shares.isEmpty() && share - shares.get(shares.size() - 1) > gap) {
                double last = shares.get(shares.size() - 1);
                double elevation = elevations.get(elevations.size() - 1);
                shares.add(last + gap / 2);
                elevations.add(elevation + (meters - elevation) * gap / 2 / (share - last));
              }
              shares.add(share);
              elevations.add(meters);
            });
    weights = new double[shares.size()];
    weigh((1 - SAMPLING_SHARE) * errorMeters);
    for (int i = 1, last = 0; i + 1 < weights.length; i++) {
      weights[i] =
          weights[i] == 0 && shares.get(i + 1) - shares.get(last) > gap
              ? Double.MIN_VALUE
              : weights[i];
      last = weights[i] > 0 ? i : last;
    }
    kept = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
  }

  int count() {
    return kept.length;
  }

  double share(int point) {
    return shares.get(kept[point]);
  }

  double elevation(int point) {
    return elevations.get(kept[point]);
  }

  /** The points that weigh more than some error describe the ground within it. */
  double weightMeters(int point) {
    return weights[kept[point]];
  }

  private void weigh(double errorMeters) {
    weights[0] = Double.POSITIVE_INFINITY;
    weights[weights.length - 1] = Double.POSITIVE_INFINITY;
    IntArrayList ends = IntArrayList.from(weights.length - 1);
    for (int first = 0; !ends.isEmpty(); ) {
      int last = ends.get(ends.size() - 1);
      double slope =
          (elevations.get(last) - elevations.get(first)) / (shares.get(last) - shares.get(first));
      int farthest = -1;
      double most = errorMeters;
      for (int i = first + 1; i < last; i++) {
        double off =
            Math.abs(
                elevations.get(i)
                    - elevations.get(first)
                    - slope * (shares.get(i) - shares.get(first)));
        if (off > most) {
          most = off;
          farthest = i;
        }
      }
      if (farthest < 0) {
        first = ends.removeLast();
      } else {
        weights[farthest] = Math.min(most, Math.min(weights[first], weights[last]));
        ends.add(farthest);
      }
    }
  }
}
