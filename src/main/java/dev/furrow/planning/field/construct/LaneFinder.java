package dev.furrow.planning.field.construct;

import dev.furrow.geometry.Line;
import dev.furrow.heights.Slopes;
import dev.furrow.planning.field.model.Route;
import dev.furrow.planning.field.model.SearchSpace;
import org.jspecify.annotations.Nullable;

/** Finds the stretch of a line on which a lane would cover open ground most efficiently. */
final class LaneFinder {
  /**
   * A flyable stretch of a line.
   *
   * @param efficiency the worth that it covers, over its cost with two quarter turns
   */
  record Find(double from, double to, double efficiency) {}

  private static final int BINS_A_SWATH = 4;
  private static final int MOST_BINS = 20_000;

  /**
   * No ground counts for more than this many times the average price. Dearer specks are left to
   * polishing, which covers them more cheaply than lanes of their own.
   */
  private static final double MOST_WORTH = 8;

  private final Route route;
  private final SearchSpace space;

  /** The worth of the open ground beside the line, in bins from {@code origin} on. */
  private double[] bins = new double[0];

  private double origin;
  private double binMeters;

  LaneFinder(Route route) {
    this.route = route;
    space = route.space;
  }

  /** The best lane between two positions, or null if none is worth its cost. */
  @Nullable Find best(Line line, double from, double to) {
    double[] stretches = space.flyable.stretches(line, from, to);
    double half = space.width / 2;
    Find best = null;
    for (int i = 0; i < stretches.length; i += 2) {
      double first = stretches[i] + space.shortestLeg;
      double last = stretches[i + 1] - space.shortestLeg;
      if (last - first > 2 * space.shortestLeg) {
        profile(line, first - half, last + half);
        best = better(best, overSlopes(line, bestRun(first, last)));
      }
    }
    return best;
  }

  private @Nullable Find overSlopes(Line line, @Nullable Find lane) {
    Slopes slopes = space.prices.slopes();
    if (lane == null || slopes == null) {
      return lane;
    }
    double level = (lane.to - lane.from + 2 * space.width) * space.meterCost + 2 * space.turnCost;
    double extra =
        slopes.meanExtraCost(
            line.x(lane.from), line.y(lane.from), line.x(lane.to), line.y(lane.to));
    return new Find(lane.from, lane.to, lane.efficiency * level / (level + extra));
  }

  private static @Nullable Find better(@Nullable Find one, @Nullable Find other) {
    return one == null || (other != null && other.efficiency > one.efficiency) ? other : one;
  }

  private void profile(Line line, double from, double to) {
    int count = (int) Math.min(MOST_BINS, Math.ceil((to - from) / space.width * BINS_A_SWATH));
    bins = new double[count];
    route.cover.charge(3 + count / 16);
    origin = from;
    binMeters = (to - from) / count;
    route.cover.forEachOpen(
        line.band(from, to, space.width / 2),
        (piece, worth) -> {
          for (int i = 0, j = piece.length - 2; i < piece.length; j = i, i += 2) {
            integrate(
                line,
                piece,
                j,
                i,
                Math.min(worth.at(route.price), MOST_WORTH * space.averagePrice));
          }
        });
  }

  /** Adds the signed area between an edge and the line. A polygon's edges sum to its area. */
  private void integrate(Line line, double[] piece, int a, int b, double worth) {
    double startBin = (line.along(piece[a], piece[a + 1]) - origin) / binMeters;
    double endBin = (line.along(piece[b], piece[b + 1]) - origin) / binMeters;
    double low = Math.min(startBin, endBin);
    double high = Math.max(startBin, endBin);
    if (high - low < 1e-9) {
      return;
    }
    double startHeight = line.leftOf(piece[a], piece[a + 1]);
    double slope = (line.leftOf(piece[b], piece[b + 1]) - startHeight) / (endBin - startBin);
    double scale = (endBin < startBin ? worth : -worth) * binMeters;
    for (int bin = Math.max(0, (int) low); bin < high && bin < bins.length; bin++) {
      double left = low > bin ? low : bin;
      double right = high < bin + 1 ? high : bin + 1;
      bins[bin] += scale * (right - left) * (startHeight + slope * ((left + right) / 2 - startBin));
    }
  }

  /** Kadane's scan. A run ends where flying on has lost more than turning away would cost. */
  private @Nullable Find bestRun(double first, double last) {
    double binCost = space.meterCost * binMeters;
    double turning = 2 * space.turnCost + space.width * space.meterCost;
    Find best = null;
    int start = 0;
    int peakEnd = 0;
    double profit = 0;
    double peak = 0;
    for (int bin = 0; bin < bins.length; bin++) {
      profit += bins[bin] - binCost;
      if (profit > peak) {
        peak = profit;
        peakEnd = bin + 1;
      }
      if (profit <= 0 || profit < peak - turning || bin == bins.length - 1) {
        if (peak > space.turnCost) {
          double flown = (peakEnd - start) * binCost;
          double efficiency = (peak + flown) / (flown + turning);
          best = better(best, lane(start, peakEnd, first, last, efficiency));
        }
        start = bin + 1;
        profit = 0;
        peak = 0;
      }
    }
    return best;
  }

  /** The lane whose square ends reach over a run of bins, as far as it can be flown. */
  private Find lane(int startBin, int endBin, double first, double last, double efficiency) {
    double middle = origin + (startBin + endBin) * binMeters / 2;
    double half = Math.max(0.1 * space.width, ((endBin - startBin) * binMeters - space.width) / 2);
    double room = Math.min(0.2 * space.width, last - first);
    return new Find(
        Math.min(last - room, Math.max(first, middle - half)),
        Math.max(first + room, Math.min(last, middle + half)),
        efficiency);
  }
}
