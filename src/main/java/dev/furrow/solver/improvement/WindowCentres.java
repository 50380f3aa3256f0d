package dev.furrow.solver.improvement;

import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Hands out the sites that windows are centred on, so that a pass reaches every wanted site. */
final class WindowCentres {
  private final int[] order;
  private final BitSet reached = new BitSet();
  private int used;
  private int pass;
  private final SplittableRandom random;

  WindowCentres(int[] wantedSites, SplittableRandom random) {
    order = wantedSites.clone();
    this.random = random;
  }

  /** The number of finished passes. */
  synchronized int pass() {
    return pass;
  }

  /** A random site that this pass has not reached. */
  synchronized int next() {
    while (true) {
      if (used == order.length) {
        used = 0;
        pass++;
        reached.clear();
      }
      int pick = random.nextInt(used, order.length);
      int site = order[pick];
      order[pick] = order[used];
      order[used++] = site;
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
