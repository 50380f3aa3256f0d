package dev.furrow.solver.assembly;

import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.NodeHeap;
import dev.furrow.solver.model.Pairing;

/**
 * Joins two cycles: cuts the route at one end in each, and pairs the four loose ends across.
 *
 * <p>The best exchange at two sites costs at most twice the route between them plus a full turn,
 * since going out and back along that route is one way to fly it.
 */
record Exchange(int end, int otherEnd, double nearCost, double farCost, double extraCost) {
  private static final int OPTIONS = 8;

  /** A quick lower bound on the extra cost of {@link #best}. */
  static double estimate(Network network, Cycles cycles, int site, int other) {
    double least = Double.POSITIVE_INFINITY;
    for (int option = 0; option < OPTIONS; option++) {
      least =
          Math.min(
              least,
              estimate(
                  network,
                  cycles.pairing,
                  end(cycles, site, option),
                  otherEnd(cycles, other, option)));
    }
    return least;
  }

  /** The cheapest exchange next to two sites of different cycles. */
  static Exchange best(Network network, Cycles cycles, int site, int other) {
    Pairing pairing = cycles.pairing;
    NodeHeap options = new NodeHeap();
    for (int option = 0; option < OPTIONS; option++) {
      options.push(
          estimate(network, pairing, end(cycles, site, option), otherEnd(cycles, other, option)),
          option);
    }
    Exchange best = new Exchange(Pairing.NONE, Pairing.NONE, 0, 0, Double.POSITIVE_INFINITY);
    while (!options.isEmpty() && options.topKey() < best.extraCost) {
      int option = options.pop();
      int end = end(cycles, site, option);
      int otherEnd = otherEnd(cycles, other, option);
      double saved = pairing.routeCost(end) + pairing.routeCost(otherEnd);
      double budget = best.extraCost + saved;
      double farAtLeast = network.estimate(pairing.mate(end), pairing.mate(otherEnd));
      double near = cycles.routes.cost(end, otherEnd, budget - farAtLeast, Integer.MAX_VALUE);
      if (near < budget) {
        double far =
            cycles.routes.cost(
                pairing.mate(end), pairing.mate(otherEnd), budget - near, Integer.MAX_VALUE);
        if (near + far < budget) {
          best = new Exchange(end, otherEnd, near, far, near + far - saved);
        }
      }
    }
    return best;
  }

  void apply(Pairing pairing) {
    pairing.pair(pairing.mate(end), pairing.mate(otherEnd), farCost);
    pairing.pair(end, otherEnd, nearCost);
  }

  private static int end(Cycles cycles, int site, int option) {
    return cycles.portOfSite[site] ^ (option & 1);
  }

  private static int otherEnd(Cycles cycles, int site, int option) {
    int port = cycles.portOfSite[site] ^ (option >> 1 & 1);
    return option < OPTIONS / 2 ? port : cycles.pairing.mate(port);
  }

  private static double estimate(Network network, Pairing pairing, int end, int otherEnd) {
    return network.estimate(end, otherEnd)
        + network.estimate(pairing.mate(end), pairing.mate(otherEnd))
        - pairing.routeCost(end)
        - pairing.routeCost(otherEnd);
  }
}
