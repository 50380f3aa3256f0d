package dev.furrow.solver.relaxation;

import dev.furrow.solver.model.CompleteNetwork;
import dev.furrow.solver.model.NodeHeap;

/**
 * For each site, the sites with the lowest estimates from it, so that pricing can skip the rest.
 */
final class NearSites {
  private static final int KEPT = 96;

  private final CompleteNetwork network;
  private final int[][] sites;
  private final double[][] estimates;

  NearSites(CompleteNetwork network) {
    this.network = network;
    sites = new int[network.siteCount()][];
    estimates = new double[network.siteCount()][];
  }

  /** Reachable sites, nearest first. Do not modify. */
  int[] of(int site) {
    if (sites[site] == null) {
      collect(site);
    }
    return sites[site];
  }

  /** The estimates of {@link #of}. Do not modify. */
  double[] estimates(int site) {
    return estimates[site];
  }

  /** No site that {@link #of} leaves out has a lower estimate. */
  double horizon(int site) {
    return of(site).length < KEPT ? Double.POSITIVE_INFINITY : estimates[site][KEPT - 1];
  }

  private void collect(int site) {
    NodeHeap farthestFirst = new NodeHeap();
    int count = 0;
    for (int other = 0; other < sites.length; other++) {
      double estimate =
          other == site ? Double.POSITIVE_INFINITY : network.siteEstimate(site, other);
      if (count == KEPT && estimate < -farthestFirst.topKey()) {
        farthestFirst.pop();
        count--;
      }
      if (count < KEPT && estimate < Double.POSITIVE_INFINITY) {
        farthestFirst.push(-estimate, other);
        count++;
      }
    }
    sites[site] = new int[count];
    estimates[site] = new double[count];
    while (count-- > 0) {
      estimates[site][count] = -farthestFirst.topKey();
      sites[site][count] = farthestFirst.pop();
    }
  }
}
