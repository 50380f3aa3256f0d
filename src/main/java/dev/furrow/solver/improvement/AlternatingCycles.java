package dev.furrow.solver.improvement;

import java.util.Arrays;

/**
 * Improves the pairing of a draft's ends, in the manner of Lin and Kernighan.
 *
 * <p>From a restless end it drops a route, adds a cheaper one, drops the route that this displaces,
 * and so on while the running gain is positive, until closing the chain pays.
 */
final class AlternatingCycles {
  /** How many continuations are followed at each depth. */
  private static final int[] BREADTH =
      Arrays.stream(System.getProperty("breadth", "3,2,1").split(","))
          .mapToInt(Integer::parseInt)
          .toArray();

  /** Candidates are ranked by lower bounds, so a few more stand in for those that are blocked. */
private static final int RESERVES = (int) Tune.p("res", 2);

/** Gains below this share of the dropped routes are rounding noise. */
  private static final double NOISE = 1e-6;

  private final Draft draft;
  private final RouteTable table;

  /** Dropped routes join ends 2i and 2i + 1; added ones join 2i + 1 and the next. */
  private final int[] chain = new int[2 * BREADTH.length + 2];

  private final double[] addedCost = new double[BREADTH.length + 1];
  private final double[] droppedCost = new double[BREADTH.length + 1];
  private final int[][] candidates = new int[BREADTH.length][];
  private final double[] promise = new double[BREADTH[0] + RESERVES];
  private boolean[] inChain = new boolean[0];
  private boolean[] settled = new boolean[0];

  /** The number of live ends if they must stay on one cycle, or 0. */
  private int tourSize;

  AlternatingCycles(Draft draft) {
    this.draft = draft;
    this.table = draft.table;
    Arrays.setAll(candidates, depth -> new int[BREADTH[depth] + RESERVES]);
  }

  /** Searches from restless ends until there are none. */
  void descend(boolean keepOneCycle) {
    if (inChain.length < draft.capacity()) {
      inChain = new boolean[draft.capacity()];
      settled = new boolean[draft.capacity()];
    }
    Arrays.fill(settled, false);
    tourSize = keepOneCycle ? draft.liveEnds() : 0;
    while (!draft.restless.isEmpty()) {
      int end = draft.restless.removeLast();
      if (draft.isAlive(end) && !settled[end]) {
        settled[end] = true;
        extend(0, end, 0);
      }
    }
  }

  /** Drops the route at an end, then closes the chain or goes on from the end that this frees. */
  private boolean extend(int depth, int end, double gainSoFar) {
    int free = draft.mate(end);
    chain[2 * depth] = end;
    chain[2 * depth + 1] = free;
    droppedCost[depth] = draft.routeCost(end);
    double gain = gainSoFar + droppedCost[depth];
    double budget = gain - NOISE * (droppedCost[0] + droppedCost[depth]);
    if (depth > 0 && table.bound(free, chain[0]) < budget) {
      addedCost[depth] = table.cost(free, chain[0], budget);
      if (addedCost[depth] < budget && close(depth)) {
        return true;
      }
    }
    if (depth == BREADTH.length) {
      return false;
    }
    inChain[end] = true;
    inChain[free] = true;
    boolean improved = false;
    int count = collect(depth, free, budget);
    for (int i = 0, followed = 0; i < count && followed < BREADTH[depth] && !improved; i++) {
      int next = candidates[depth][i];
      addedCost[depth] = table.cost(free, next, budget);
      if (addedCost[depth] < budget) { followed++; improved = extend(depth + 1, next, gain - addedCost[depth]); }
    }
    inChain[end] = false;
    inChain[free] = false;
    return improved;
  }

  /** Finds the ends within the budget whose own routes are dearest beside the new one. */
  private int collect(int depth, int free, double budget) {
    int[] best = candidates[depth];
    int count = 0;
    float limit = (float) budget;
    for (int other = 0, ends = draft.endLimit(); other < ends; other++) {
      if (table.bound(free, other) >= limit || !draft.isAlive(other) || inChain[other]) {
        continue;
      }
      double gain = draft.routeCost(other) - table.bound(free, other);
      if (count < best.length || gain > promise[count - 1]) {
        int at = count < best.length ? count++ : count - 1;
        for (; at > 0 && promise[at - 1] < gain; at--) {
          best[at] = best[at - 1];
          promise[at] = promise[at - 1];
        }
        best[at] = other;
        promise[at] = gain;
      }
    }
    return count;
  }

  private boolean close(int depth) {
    for (int i = 0; i <= depth; i++) {
      draft.pair(chain[2 * i + 1], chain[i == depth ? 0 : 2 * i + 2], addedCost[i]);
    }
    if (tourSize > 0 && draft.cycleSize(chain[0]) < tourSize) {
      for (int i = 0; i <= depth; i++) {
        draft.pair(chain[2 * i], chain[2 * i + 1], droppedCost[i]);
      }
      return false;
    }
    for (int i = 0; i < 2 * depth + 2; i++) {
      settled[chain[i]] = false;
      draft.restless.add(chain[i]);
    }
    return true;
  }
}
