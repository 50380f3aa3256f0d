package dev.furrow.solver.cutting;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.run.Deadline;
import dev.furrow.solver.parity.Elimination;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds violated parity cuts within a tile, in near-linear time. Add up the equations of any gates
 * and of an odd number of wanted sites. The right side is odd, so in whole numbers
 *
 * <pre>
 *   Σ variables whose summed coefficient is odd  ≥  1.
 * </pre>
 *
 * These are {0, ½}-cuts. Elimination makes one coefficient after another even, in the order of the
 * {@link Ranking}, and the sums that last longest are tried first.
 */
final class ParitySearch {
  private static final int STEPS_PER_STOP_CHECK = 4096;

  /** An odd sum is noted only if it is at most so many times as large as the pivot. */
  private static final int MOST_SIZE_RATIO = 4;

  /**
   * @param mostEquations larger sums are given up
   * @param mostOverlap a cut is passed over if its sites are, on average, in so many others
   */
  record Limits(float leastViolation, int mostEquations, float mostOverlap) {}

  private final Iterate iterate;
  private final Variables variables;
  private final Limits limits;
  private final Tile tile;

  /** The equations of the tile's gates come first, and then those of its sites. */
  private final int gateCount;

  private final boolean[] inSum;
  private final int[] seenIn;
  private final IntArrayList terms = new IntArrayList();

  /** Odd sums, the oldest first. */
  private final List<int[]> noted = new ArrayList<>();

  private int visit;

  ParitySearch(Iterate iterate, Limits limits, Tile tile) {
    this.iterate = iterate;
    this.limits = limits;
    this.tile = tile;
    variables = iterate.variables;
    gateCount = tile.gateLimit();
    seenIn = new int[tile.sites.length];
    inSum = new boolean[gateCount + seenIn.length];
  }

  List<Cut> separate(int[] ranking, Deadline stop) {
    Elimination sums = new Elimination(inSum.length, inSum.length);
    for (int gate = 0; gate < gateCount; gate++) {
      if (tile.siteAt(gate, 1) >= 0) {
        sums.add(false, gate);
      }
    }
    for (int site = 0; site < tile.sites.length; site++) {
      if (variables.problem.isWanted(tile.sites[site])) {
        sums.add(true, gateCount + site);
      }
    }
    for (int i = 0; i < ranking.length && sums.hasOddVectors(); i++) {
      if (i % STEPS_PER_STOP_CHECK == 0 && stop.hasPassed()) {
        return List.of();
      }
      makeEven(ranking[i], sums);
    }
    for (int sum = 0; sum < sums.vectorCount(); sum++) {
      note(sums, sum);
    }
    return choose(noted, stop);
  }

  private void makeEven(int variable, Elimination sums) {
    int site = variable / variables.kinds;
    int kind = variable - site * variables.kinds;
    boolean passage = kind < variables.passageKinds;
    sums.nextEquation();
    sums.include(gateCount + site);
    for (int end = 0; passage && end < 2; end++) {
      int equation =
          tile.gateAt(site, end == 0 ? variables.fromSide[kind] : variables.toSide[kind]);
      if (equation >= 0) {
        sums.include(equation);
      }
    }
    int pivot = sums.pivot(sums.vectorCount());
    if (pivot < 0) {
      return;
    }
    float value =
        passage
            ? iterate.values[tile.variable(site, kind)]
            : Ranking.valueOfSite(iterate, tile.sites[site]);
    // An odd sum that is lost here may be a violated cut, unless this variable alone fills it.
    boolean notesLosses = value < 1 - limits.leastViolation;
    for (int i = 0; notesLosses && sums.isOdd(pivot) && i < sums.holderCount(); i++) {
      int size = sums.size(sums.holder(i));
      if (size > 2 && size <= MOST_SIZE_RATIO * sums.size(pivot)) {
        note(sums, sums.holder(i));
      }
    }
    sums.cancel(pivot);
    for (int i = 0; i < sums.holderCount(); i++) {
      if (sums.size(sums.holder(i)) > limits.mostEquations) {
        if (notesLosses) {
          note(sums, sums.holder(i));
        }
        sums.drop(sums.holder(i));
      }
    }
  }

  private void note(Elimination sums, int sum) {
    if (sums.isOdd(sum)) {
      noted.add(sums.members(sum));
    }
  }

  private List<Cut> choose(List<int[]> sums, Deadline stop) {
    List<Cut> cuts = new ArrayList<>();
    int[] uses = new int[inSum.length];
    for (int index = sums.size() - 1; index >= 0 && !stop.hasPassed(); index--) {
      int[] sum = sums.get(index);
      int overlap = 0;
      int sites = 0;
      for (int equation : sum) {
        overlap += equation < gateCount ? 0 : uses[equation];
        sites += equation < gateCount ? 0 : 1;
      }
      if (sites % 2 == 1 && overlap < limits.mostOverlap * sites && isViolated(sum)) {
        cuts.add(new Cut(terms.toArray(), 1));
        for (int equation : sum) {
          uses[equation]++;
        }
      }
    }
    return cuts;
  }

  /** If so, the variables of the sum's cut are left in {@link #terms}. */
  private boolean isViolated(int[] sum) {
    terms.elementsCount = 0;
    visit++;
    for (int equation : sum) {
      inSum[equation] = true;
    }
    float violation = 1;
    for (int i = 0; i < sum.length && violation > limits.leastViolation; i++) {
      if (sum[i] >= gateCount) {
        violation -= collectAt(sum[i] - gateCount);
      } else {
        violation -= collectAt(tile.siteAt(sum[i], 0));
        violation -= collectAt(tile.siteAt(sum[i], 1));
      }
    }
    for (int equation : sum) {
      inSum[equation] = false;
    }
    return violation > limits.leastViolation;
  }

  /** Lists a site's odd variables, once, and returns their value. */
  private float collectAt(int site) {
    if (seenIn[site] == visit) {
      return 0;
    }
    seenIn[site] = visit;
    int sides = 0;
    for (int side = 0; side < variables.directions; side++) {
      int equation = tile.gateAt(site, side);
      sides |= equation >= 0 && inSum[equation] ? 1 << side : 0;
    }
    float value = 0;
    for (int odd = variables.oddKinds(tile.sites[site], sides, inSum[gateCount + site]);
        odd != 0;
        odd &= odd - 1) {
      int variable = tile.variable(site, Integer.numberOfTrailingZeros(odd));
      terms.add(variable);
      value += iterate.values[variable];
    }
    return value;
  }
}
