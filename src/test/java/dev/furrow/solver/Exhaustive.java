package dev.furrow.solver;

import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** The optimum of a tiny problem, by search over sets of wanted sites. It uses only link costs. */
public final class Exhaustive {
  private Exhaustive() {}

  private record State(double cost, int visited, int entry, boolean moved) {}

  /** Infinite if there is no solution. At most about ten sites may be wanted. */
  public static double optimum(Problem problem) {
    Network network = problem.network();
    int[] wanted = IntStream.range(0, network.siteCount()).filter(problem::isWanted).toArray();
    int[] bit = new int[network.siteCount()];
    for (int i = 0; i < wanted.length; i++) {
      bit[wanted[i]] = 1 << i;
    }
    int[][] links = new int[network.portCount()][];
    Arrays.setAll(
        links,
        from ->
            IntStream.range(0, links.length)
                .filter(to -> Double.isFinite(network.linkCost(from, to)))
                .toArray());
    double[] cheapest = new double[1 << wanted.length];
    Arrays.fill(cheapest, Double.POSITIVE_INFINITY);
    cheapest[0] = 0;
    for (int site : wanted) {
      for (int strip = network.firstStrip(site); strip < network.firstStrip(site + 1); strip++) {
        closeCycles(network, links, bit, 2 * strip, cheapest);
      }
    }
    double best = Double.POSITIVE_INFINITY;
    for (int visited = 0; visited < cheapest.length; visited++) {
      for (int more = 0; more < cheapest.length && !problem.singleTour(); more++) {
        cheapest[visited | more] =
            Math.min(cheapest[visited | more], cheapest[visited] + cheapest[more]);
      }
      double cost = cheapest[visited];
      for (int site : wanted) {
        cost += (visited & bit[site]) == 0 ? problem.penalty(site) : 0;
      }
      best = Math.min(best, cost);
    }
    return best;
  }

  /**
   * Finds the cheapest cycle through a port for each set of sites in which its own is the first.
   */
  private static void closeCycles(
      Network network, int[][] links, int[] bit, int start, double[] cheapest) {
    int home = network.siteOf(start);
    PriorityQueue<State> open = new PriorityQueue<>(Comparator.comparingDouble(State::cost));
    open.add(new State(0, bit[home], start, false));
    BitSet seen = new BitSet();
    while (!open.isEmpty()) {
      State at = open.remove();
      int key = (at.visited * links.length + at.entry) * 2 + (at.moved ? 1 : 0);
      if (seen.get(key) || (at.visited & (bit[home] - 1)) != 0) {
        continue;
      }
      seen.set(key);
      if (at.entry == start && at.moved) {
        cheapest[at.visited] = Math.min(cheapest[at.visited], at.cost);
      }
      for (int next : links[at.entry ^ 1]) {
        int site = network.siteOf(next);
        open.add(
            new State(
                at.cost + network.linkCost(at.entry ^ 1, next),
                at.visited | bit[site],
                next,
                at.moved || site != home));
      }
    }
  }
}
