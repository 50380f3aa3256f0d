package dev.furrow.solver.improvement;

import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Hands out the sites that windows are centred on, so that a pass reaches every wanted site. */
final class Sweep {
  private final int[] order;
  private final BitSet reached = new BitSet();
  private int next;
  private int pass;
  private final SplittableRandom random;

  Sweep(int[] wantedSites, SplittableRandom random) {
    order = wantedSites.clone();
    this.random = random;
  }

  /** The number of finished passes. */
  synchronized int pass() {
    return pass;
  }

  /** A random site that this pass has not reached. */
  synchronized int nextCentre() {
    while (true) {
      if (next == order.length) {
        next = 0;
        pass++;
        reached.clear();
      }
      int pick = random.nextInt(next, order.length);
      int site = order[pick];
      order[pick] = order[next];
      order[next++] = site;
      if (!reached.get(site)) {
        return site;
      }
    }
  }

  synchronized void markReached(IntArrayList sites) {
    for (int i = 0; i < sites.size(); i++) {
      reached.set(sites.get(i));
    }
  }
}
