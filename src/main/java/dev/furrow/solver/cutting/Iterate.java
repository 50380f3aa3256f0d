package dev.furrow.solver.cutting;

import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.relaxation.DualRepair;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Values and multipliers that approach an optimum of the program with its present cuts. */
final class Iterate {

  final Variables variables;

  /** Multipliers and reduced costs are multiples of this, so that floats can hold them. */
  final double costUnit;

  final float[] values;
  final float[] reducedCosts;

  /** The multipliers of the gates. */
  final float[] potentials;

  /** The multipliers of the sites; 0 where a site is not wanted. */
  final float[] prices;

  final List<Cut> cuts = new ArrayList<>();

  /** All values and multipliers are 0. */
  Iterate(Variables variables) {
    this.variables = variables;
    Lattice lattice = variables.lattice;
    costUnit = Math.max(Double.MIN_NORMAL, lattice.meanStepCost() + lattice.turnLinkCost());
    values = new float[variables.count()];
    reducedCosts = new float[values.length];
    potentials = new float[variables.gateLimit()];
    prices = new float[variables.siteCount()];
  }

  /** Starts from a solution of the program without cuts, which must have its ports' shares. */
  Iterate(Variables variables, Relaxation start) {
    this(variables);
    Lattice lattice = variables.lattice;
    float[] shares = Objects.requireNonNull(start.portShares());
    float[] moves = start.movesAtPort();
    for (int port = 0; port < shares.length; port += 2) {
      int site = lattice.siteOf(port);
      int side = lattice.direction(port);
      if (lattice.straightOn(port) >= 0) {
        potentials[port >> 1] = (float) (DualRepair.potential(lattice, shares, port) / costUnit);
      }
      prices[site] =
          variables.problem.isWanted(site)
              ? (float) ((shares[port] + shares[port + 1]) / costUnit)
              : 0;
      values[variables.of(site, variables.kindBetween(side, side + 1))] =
          Math.min(moves[port], moves[port + 1]);
    }
    updateReducedCosts(0, prices.length);
  }

  Iterate(Iterate other) {
    variables = other.variables;
    costUnit = other.costUnit;
    values = other.values.clone();
    reducedCosts = other.reducedCosts.clone();
    potentials = other.potentials.clone();
    prices = other.prices.clone();
    other.cuts.forEach(cut -> cuts.add(cut.copy()));
  }

  /** A variable that does not exist gets an infinite one. */
  void updateReducedCosts(int fromSite, int toSite) {
    float[] earned = new float[variables.directions];
    float[] costs = new float[variables.passageKinds];
    for (int kind = 0; kind < costs.length; kind++) {
      costs[kind] = (float) (variables.passageCost[kind] / costUnit);
    }
    for (int site = fromSite; site < toSite; site++) {
      for (int side = 0; side < earned.length; side++) {
        int gate = variables.gateAt(site, side);
        earned[side] =
            gate < 0
                ? Float.NEGATIVE_INFINITY
                : Variables.sign(side) * potentials[gate] + prices[site] / 2;
      }
      int first = variables.of(site, 0);
      for (int kind = 0; kind < costs.length; kind++) {
        reducedCosts[first + kind] =
            costs[kind] - earned[variables.fromSide[kind]] - earned[variables.toSide[kind]];
      }
      reducedCosts[first + variables.surplusKind] =
          variables.has(site, variables.surplusKind) ? prices[site] : Float.POSITIVE_INFINITY;
      reducedCosts[first + variables.skipKind] =
          variables.has(site, variables.skipKind)
              ? (float) (variables.problem.penalty(site) / costUnit) - prices[site]
              : Float.POSITIVE_INFINITY;
    }
    int from = variables.of(fromSite, 0);
    int to = variables.of(toSite, 0);
    for (Cut cut : cuts) {
      for (int i = 0; cut.multiplier > 0 && i < cut.variables.length; i++) {
        if (cut.variables[i] >= from && cut.variables[i] < to) {
          reducedCosts[cut.variables[i]] -= cut.multiplier;
        }
      }
    }
  }

  float[] movesAtPort() {
    float[] moves = new float[variables.lattice.portCount()];
    for (int site = 0; site < prices.length; site++) {
      for (int kind = 0; kind < variables.passageKinds; kind++) {
        float value = values[variables.of(site, kind)];
        moves[variables.lattice.port(site, variables.fromSide[kind])] += value;
        moves[variables.lattice.port(site, variables.toSide[kind])] += value;
      }
    }
    return moves;
  }

  /** Drops the cuts that the bound does not rest on. */
  void dropIdleCuts() {
    cuts.removeIf(cut -> !cut.isPreference() && cut.isIdle());
  }
}
