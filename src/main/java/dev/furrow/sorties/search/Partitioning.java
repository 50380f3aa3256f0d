package dev.furrow.sorties.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Sorties that fly every piece once, in the order of the routes. */
record Partitioning(List<Span> sorties, Spans pricing) {
  /** A fleet that finishes earlier by less than this share is not worth another battery. */
  static final double SAME_FINISH = 2e-3;

  private static final int CUTS_ESTIMATED = 200;
  private static final int CUTS_SEARCHED = 6;

  double cost() {
    return sorties.stream().mapToDouble(Span::cost).sum();
  }

  /** When the last drone has landed. */
  double finishSeconds() {
    return Arrays.stream(landingSeconds()).max().orElseThrow();
  }

  /** When each drone is down for good, with a change of battery between its sorties. */
  private double[] landingSeconds() {
    double[] seconds = new double[pricing.droneCount()];
    for (Span sortie : sorties) {
      int drone = vehicle(sortie, pricing);
      seconds[drone] +=
          (seconds[drone] > 0 ? pricing.batteryChangeSeconds(drone) : 0) + sortie.seconds();
    }
    return seconds;
  }

  /** A fleet should finish early. After that, fewer sorties are better, and then cheaper ones. */
  boolean beats(Partitioning other, boolean isFleet) {
    double gain = 1 - finishSeconds() / other.finishSeconds();
    if (isFleet && Math.abs(gain) > SAME_FINISH) {
      return gain > 0;
    }
    return sorties.size() == other.sorties.size()
        ? cost() < other.cost()
        : sorties.size() < other.sorties.size();
  }

  /**
   * Moves each cut to where flying home and back is cheapest, without finishing later. The last
   * sortie has the spare time, so this starts there and hands the rest on.
   */
  Partitioning withCheaperCuts() {
    List<Span> moved = new ArrayList<>(sorties);
    double finish = finishSeconds();
    double[] spareSeconds =
        Arrays.stream(landingSeconds()).map(landed -> finish - landed).toArray();
    for (int i = moved.size() - 1; i > 0; i--) {
      Cut now = new Cut(moved.get(i - 1), moved.get(i));
      if (now.before().pieces().equals(now.after().pieces())) {
        Cut best = cheapest(now, pricing, spareSeconds);
        spareSeconds[vehicle(now.before(), pricing)] +=
            now.before().seconds() - best.before().seconds();
        spareSeconds[vehicle(now.after(), pricing)] +=
            now.after().seconds() - best.after().seconds();
        moved.set(i - 1, best.before());
        moved.set(i, best.after());
      }
    }
    return new Partitioning(moved, pricing);
  }

  /** The sortie that ends at the landing is the only vehicle's too. */
  private static int vehicle(Span sortie, Spans pricing) {
    return sortie.drone() % pricing.droneCount();
  }

  private static Cut cheapest(Cut now, Spans pricing, double[] spareSeconds) {
    int first = now.before().first();
    int last = now.after().last();
    int stride = 1 + (last - first) / CUTS_ESTIMATED;
    List<Cut> promising =
        IntStream.iterate(first, piece -> piece < last, piece -> piece + stride)
            .mapToObj(piece -> now.movedBehind(piece, pricing::estimate))
            .filter(cut -> cut.mayReplace(now, pricing, spareSeconds))
            .sorted(Comparator.comparingDouble(Cut::cost))
            .limit(CUTS_SEARCHED)
            .toList();
    Cut best = now;
    for (Cut estimate : promising) {
      if (estimate.cost() < best.cost()) {
        Cut cut = now.movedBehind(estimate.before().last(), pricing::exact);
        best = cut.cost() < best.cost() && cut.mayReplace(now, pricing, spareSeconds) ? cut : best;
      }
    }
    return best;
  }

  private interface Pricing {
    Span of(int drone, Pieces pieces, int first, int last);
  }

  /** Two sorties, one of which takes over where the other leaves off. */
  private record Cut(Span before, Span after) {
    double cost() {
      return before.cost() + after.cost();
    }

    Cut movedBehind(int piece, Pricing pricing) {
      return new Cut(
          pricing.of(before.drone(), before.pieces(), before.first(), piece),
          pricing.of(after.drone(), after.pieces(), piece + 1, after.last()));
    }

    boolean mayReplace(Cut old, Spans pricing, double[] spareSeconds) {
      double moreBefore = before.seconds() - old.before.seconds();
      double moreAfter = after.seconds() - old.after.seconds();
      boolean inTime =
          vehicle(before, pricing) == vehicle(after, pricing)
              ? moreBefore + moreAfter <= spareSeconds[before.drone()]
              : moreBefore <= spareSeconds[before.drone()]
                  && moreAfter <= spareSeconds[after.drone()];
      return inTime
          && before.seconds() <= pricing.enduranceSeconds(before.drone())
          && after.seconds() <= pricing.enduranceSeconds(after.drone());
    }
  }
}
