package dev.furrow.solver.cutting;

import dev.furrow.solver.relaxation.DualRepair;
import java.util.Arrays;

/**
 * Turns any finite multipliers into a proven bound, in doubles.
 *
 * <p>Call the summed multipliers of the cuts that hold a variable its charge. Multipliers are
 * feasible when those of the cuts are not negative, and
 *
 * <pre>
 *   ± potential ± potential + price + charge ≤ cost   for each passage,
 *   price + charge ≤ penalty                          for each skip,
 *   charge ≤ price                                    for each surplus,
 * </pre>
 *
 * with a price of 0 at unwanted sites. Then no solution costs less than the prices plus each cut's
 * multiplier times its least value. {@link DualRepair} makes the potentials fit without prices and
 * charges, cuts are weakened wherever no price would fit, and each site takes the highest price
 * that does.
 */
final class CutBound {
  private final Iterate iterate;
  private final Variables variables;
  private final DualRepair repair;
  private final double[] charges;

  CutBound(Iterate iterate) {
    this.iterate = iterate;
    variables = iterate.variables;
    repair = new DualRepair(variables.lattice);
    charges = new double[variables.count()];
  }

  /** The iterate must hold no preferences of a dive. */
  double prove() {
    repair.mend(port -> iterate.costUnit * iterate.potentials[port >> 1]);
    double[] multipliers =
        iterate.cuts.stream()
            .mapToDouble(cut -> Math.max(0, cut.multiplier) * iterate.costUnit)
            .toArray();
    charge(multipliers);
    for (int site = 0; site < variables.siteCount(); site++) {
      replaceChargesByBearableShares(site);
    }
    double sum = 0;
    for (int index = 0; index < multipliers.length; index++) {
      Cut cut = iterate.cuts.get(index);
      double share = 1;
      for (int i = 0; multipliers[index] > 0 && i < cut.variables.length; i++) {
        share = charges[cut.variables[i]] < share ? charges[cut.variables[i]] : share;
      }
      multipliers[index] *= share;
      sum += multipliers[index] * cut.least;
    }
    charge(multipliers);
    for (int site = 0; site < variables.siteCount(); site++) {
      sum += variables.problem.isWanted(site) ? highestPrice(site) : 0;
    }
    sum -= repair.roundingMargin(sum, variables.siteCount() + iterate.cuts.size());
    return Double.isFinite(sum) ? sum : 0;
  }

  private void charge(double[] multipliers) {
    Arrays.fill(charges, 0);
    for (int index = 0; index < multipliers.length; index++) {
      int[] held = iterate.cuts.get(index).variables;
      for (int i = 0; multipliers[index] > 0 && i < held.length; i++) {
        charges[held[i]] += multipliers[index];
      }
    }
  }

  /** What a passage or skip leaves for the price and its charge. */
  private double room(int site, int kind) {
    return kind == variables.skipKind
        ? variables.problem.penalty(site)
        : repair.room(site, variables.fromSide[kind], variables.toSide[kind]);
  }

  /** The least price is the surplus's charge, so that and each other charge must fit together. */
  private void replaceChargesByBearableShares(int site) {
    int surplus = variables.of(site, variables.surplusKind);
    double ofSurplus = 1;
    for (int kind = 0; kind < variables.kinds; kind++) {
      if (kind != variables.surplusKind && variables.has(site, kind)) {
        double load = charges[variables.of(site, kind)] + charges[surplus];
        double share =
            load > 0 && load > room(site, kind) ? Math.max(0, room(site, kind)) / load : 1;
        charges[variables.of(site, kind)] = share;
        ofSurplus = share < ofSurplus ? share : ofSurplus;
      }
    }
    charges[surplus] = ofSurplus;
  }

  private double highestPrice(int site) {
    double price = Double.POSITIVE_INFINITY;
    for (int kind = 0; kind < variables.kinds; kind++) {
      if (kind != variables.surplusKind && variables.has(site, kind)) {
        double most = room(site, kind) - charges[variables.of(site, kind)];
        price = most < price ? most : price;
      }
    }
    return price;
  }
}
