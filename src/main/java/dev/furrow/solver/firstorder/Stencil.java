package dev.furrow.solver.firstorder;

import static dev.furrow.solver.firstorder.Kernels.addCapped;
import static dev.furrow.solver.firstorder.Kernels.addScaled;
import static dev.furrow.solver.firstorder.Kernels.addWithin;
import static dev.furrow.solver.firstorder.Kernels.advance;
import static dev.furrow.solver.firstorder.Kernels.combine;

import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One round of the primal-dual hybrid gradient method on a lattice's link program:
 *
 * <pre>
 *   min  Σ cost(link) · x(link) + Σ penalty(site) · skip(site),   x ≥ 0
 *   for each strip:  links at one port = links at the other            (dual: potential)
 *   for each site:   half its steps + skip ≥ 1                         (dual: price)
 * </pre>
 *
 * <p>Skips are eliminated by keeping each price within its penalty. Every quantity is a float array
 * by site, worked on in blocks that fit the cache. Step sizes are Pock and Chambolle's diagonal
 * ones. Results do not depend on how the blocks are split among threads.
 */
final class Stencil {
  private static final int BLOCK_SITES = 2048;

  /** Turn links are rarely used, so they take smaller steps and leave larger ones to the duals. */
  private static final float TURN_SCALE = 0.3f;

  /** The share of a neighbour that is not there. It keeps the step at 0. */
  private static final float WALL = -1e30f;

  /** The arrays of one axis. A site's step leads to its neighbour along the axis. */
  private static final class Axis {
    final float stepCost;
    final Shift forward;
    final Shift backward;
    final float[] step;
    final float[] potential;
    final float[] neighbourShare;

    /** The extrapolated step into each site. */
    final float[] incoming;

    /**
     * In turn: the extrapolated step out of a site, its strip's imbalance, its back port's share.
     */
    final float[] work;

    Axis(Lattice lattice, int axis, double costUnit) {
      stepCost = (float) (lattice.stepCost(2 * axis) / costUnit);
      forward = new Shift(lattice, 2 * axis, BLOCK_SITES);
      backward = new Shift(lattice, 2 * axis + 1, BLOCK_SITES);
      step = new float[lattice.siteCount()];
      potential = step.clone();
      incoming = step.clone();
      work = step.clone();
      neighbourShare = step.clone();
      for (int site = 0; site < step.length; site++) {
        neighbourShare[site] = lattice.straightOn(lattice.port(site, 2 * axis)) < 0 ? WALL : 0;
      }
    }
  }

  /** One turn link of every site. A port's sign is +1 if it faces along its axis. */
  private static final class Turn {
    final Axis first;
    final Axis second;
    final float firstSign;
    final float secondSign;
    final float[] use;

    Turn(Axis[] axes, int direction, int otherDirection) {
      first = axes[direction / 2];
      second = axes[otherDirection / 2];
      firstSign = direction % 2 == 0 ? 1 : -1;
      secondSign = otherDirection % 2 == 0 ? 1 : -1;
      use = new float[first.step.length];
    }
  }

  private final Lattice lattice;
  private final Axis[] axes;
  private final List<Turn> turns = new ArrayList<>();
  private final float[] prices;
  private final float[] penalties;
  private final float[] turnWork;
  private final double costUnit;

  private final float turnCost;
  private final float stepRate;
  private final float turnRate;
  private final float potentialRate;
  private final float priceRate;
  private float surcharge;

  Stencil(Problem problem) {
    lattice = (Lattice) problem.network();
    costUnit = Math.max(Double.MIN_NORMAL, lattice.meanStepCost() + lattice.turnLinkCost());
    float stepCost = (float) (lattice.meanStepCost() / costUnit);
    turnCost = (float) (lattice.turnLinkCost() / costUnit);
    axes = new Axis[lattice.shape().axisCount()];
    Arrays.setAll(axes, axis -> new Axis(lattice, axis, costUnit));
    for (int from = 0; from < 2 * axes.length; from++) {
      for (int to : lattice.turnLinks(from)) {
        if (from < to) {
          turns.add(new Turn(axes, from, to));
        }
      }
    }
    prices = new float[lattice.siteCount()];
    penalties = prices.clone();
    turnWork = prices.clone();
    for (int site = 0; site < prices.length; site++) {
      penalties[site] = (float) (problem.penalty(site) / costUnit);
    }
    // The sizes that potentials and prices are expected to have, beside flows of about 1.
    float potentialScale = 0.6f * turnCost + 0.3f * stepCost;
    float priceScale = 0.2f * turnCost + 0.4f * stepCost;
    stepRate = 1 / (2 * potentialScale + priceScale);
    turnRate = TURN_SCALE / (2 * potentialScale);
    potentialRate = potentialScale / (2 + 2 * lattice.turnLinks(0).length * TURN_SCALE);
    priceRate = priceScale / axes.length;
  }

  int blockCount() {
    return (prices.length + BLOCK_SITES - 1) / BLOCK_SITES;
  }

  /** Makes an unused step dearer by this cost, falling to nothing as its use nears 1. */
  void setSurcharge(double cost) {
    surcharge = (float) (cost / costUnit);
  }

  /** The most blocks between two neighbouring sites, and at least 1. */
  int reach() {
    return Math.max(1, Arrays.stream(axes).mapToInt(axis -> axis.forward.reach()).max().orElse(1));
  }

  /**
   * One round on a block. The blocks before it must have had this round, and those within reach
   * after it the one before.
   */
  void runRound(int block) {
    moveSteps(block);
    moveSites(block);
  }

  private void moveSteps(int block) {
    int from = block * BLOCK_SITES;
    int to = Math.min(prices.length, from + BLOCK_SITES);
    for (Axis axis : axes) {
      combine(
          axis.work,
          -stepRate * (axis.stepCost + surcharge),
          stepRate,
          axis.potential,
          stepRate / 2,
          prices,
          from,
          to);
      addScaled(axis.work, stepRate, axis.neighbourShare, from, to);
      if (surcharge > 0) {
        addCapped(axis.work, stepRate * surcharge, axis.step, from, to);
      }
      advance(axis.step, axis.work, from, to);
      axis.forward.apply(block, axis.work, axis.incoming);
    }
  }

  /** All that concerns a single site. */
  private void moveSites(int block) {
    int from = block * BLOCK_SITES;
    int to = Math.min(prices.length, from + BLOCK_SITES);
    for (Axis axis : axes) {
      addScaled(prices, -priceRate / 2, axis.work, from, to);
      addScaled(prices, -priceRate / 2, axis.incoming, from, to);
      addScaled(axis.work, -1, axis.incoming, from, to);
    }
    addWithin(prices, priceRate, penalties, from, to);

    for (Turn turn : turns) {
      combine(
          turnWork,
          -turnRate * turnCost,
          turnRate * turn.firstSign,
          turn.first.potential,
          turnRate * turn.secondSign,
          turn.second.potential,
          from,
          to);
      advance(turn.use, turnWork, from, to);
      addScaled(turn.first.work, turn.firstSign, turnWork, from, to);
      addScaled(turn.second.work, turn.secondSign, turnWork, from, to);
    }
    for (Axis axis : axes) {
      addScaled(axis.potential, -potentialRate, axis.work, from, to);
      combine(axis.work, 0, -1, axis.potential, 0.5f, prices, from, to);
      axis.backward.apply(block, axis.work, axis.neighbourShare);
    }
  }

  /** For each port, its signed potential plus half its site's price, in the problem's cost unit. */
  float[] portShares() {
    float[] shares = new float[lattice.portCount()];
    for (int port = 0; port < shares.length; port++) {
      int site = lattice.siteOf(port);
      shares[port] =
          (float)
              (costUnit
                  * ((1 - 2 * (port & 1)) * axes[lattice.direction(port) / 2].potential[site]
                      + prices[site] / 2));
    }
    return shares;
  }

  float[] movesAtPort() {
    float[] moves = new float[lattice.portCount()];
    for (int port = 0; port < moves.length; port += 2) {
      if (lattice.straightOn(port) >= 0) {
        moves[port] = axes[lattice.direction(port) / 2].step[lattice.siteOf(port)];
        moves[lattice.straightOn(port)] = moves[port];
      }
    }
    return moves;
  }
}
