package dev.furrow.solver.firstorder;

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
 * by site, and all but one loop touch a single index, so that they vectorise. Step sizes are Pock
 * and Chambolle's diagonal ones. Results do not depend on how the sites are split among threads.
 */
final class Stencil {
  /** Turn links are rarely used, so they take smaller steps and leave larger ones to the duals. */
  private static final float TURN_SCALE = (float) Tune2.p("ts", 0.3);

  private static final int CACHED_SITES = 2048;

  private final Lattice lattice;
  private final int axes;
  private final double costUnit;
  private final int[][] next;
  private final float[][] steps;

  /** The extrapolated step out of each site; then the imbalance of its strip. */
  private final float[][] outgoing;

  private final float[][] incoming;
  private final List<int[]> turnPorts = new ArrayList<>();
  private final float[][] turns;
  private final float[][] potentials;
  private final float[] prices;
  private final float[] penalties;
  private final float stepCost;
  private final float turnCost;
  private final float stepRate;
  private final float turnRate;
  private final float potentialRate;
  private final float priceRate;
  private float discount;

  Stencil(Problem problem) {
    lattice = (Lattice) problem.network();
    axes = lattice.shape().axisCount();
    int sites = lattice.siteCount();
    costUnit = Math.max(Double.MIN_NORMAL, lattice.stepCost() + lattice.turnLinkCost());
    stepCost = (float) (lattice.stepCost() / costUnit);
    turnCost = (float) (lattice.turnLinkCost() / costUnit);
    next = new int[axes][sites];
    for (int axis = 0; axis < axes; axis++) {
      for (int site = 0; site < sites; site++) {
        int port = lattice.straightOn(lattice.port(site, 2 * axis));
        next[axis][site] = port < 0 ? -1 : lattice.siteOf(port);
      }
    }
    for (int from = 0; from < 2 * axes; from++) {
      for (int to : lattice.turnLinks(from)) {
        if (from < to) {
          turnPorts.add(new int[] {from, to});
        }
      }
    }
    steps = new float[axes][sites];
    outgoing = new float[axes][sites];
    incoming = new float[axes][sites];
    potentials = new float[axes][sites];
    turns = new float[turnPorts.size()][sites];
    prices = new float[sites];
    penalties = new float[sites];
    for (int site = 0; site < sites; site++) {
      penalties[site] = (float) (problem.penalty(site) / costUnit);
    }
    // The sizes that potentials and prices are expected to have, beside flows of about 1.
    float potentialScale = (float) (Tune2.p("pt", 0.6) * turnCost + Tune2.p("ps", 0.2) * stepCost);
    float priceScale = (float) (Tune2.p("yt", 0.2) * turnCost + Tune2.p("ys", 0.3) * stepCost);
    stepRate = 1 / (2 * potentialScale + priceScale);
    turnRate = TURN_SCALE / (2 * potentialScale);
    potentialRate = potentialScale / (2 + 2 * lattice.turnLinks(0).length * TURN_SCALE);
    priceRate = priceScale / axes;
  }

  /** Makes a step cheaper by up to this cost as its use nears 1, which drives ties apart. */
  void setDiscount(double cost) {
    discount = (float) (cost / costUnit);
  }

  /** The first half of a round. It must have finished for all sites before the second starts. */
  void moveSteps(int from, int to) {
    for (int axis = 0; axis < axes; axis++) {
      moveSteps(
          next[axis], steps[axis], potentials[axis], outgoing[axis], incoming[axis], from, to);
    }
  }

  private void moveSteps(
      int[] next, float[] step, float[] potential, float[] out, float[] in, int from, int to) {
    for (int site = from; site < to; site++) {
      int other = next[site];
      if (other < 0) {
        out[site] = 0;
        continue;
      }
      float cost = stepCost + discount * (positivePart(1 - step[site]) - 0.5f);
      float reducedCost =
          cost - potential[site] + potential[other] - 0.5f * (prices[site] + prices[other]);
      float moved = positivePart(step[site] - stepRate * reducedCost);
      float ahead = 2 * moved - step[site];
      step[site] = moved;
      out[site] = ahead;
      in[other] = ahead;
    }
  }

  /** The second half of a round: all that concerns a single site. */
  void moveSites(int from, int to) {
    for (int start = from; start < to; start += CACHED_SITES) {
      int end = Math.min(to, start + CACHED_SITES);
      for (int axis = 0; axis < axes; axis++) {
        collectSteps(prices, outgoing[axis], incoming[axis], priceRate / 2, start, end);
      }
      clampPrices(prices, penalties, priceRate, start, end);
      for (int link = 0; link < turns.length; link++) {
        int a = turnPorts.get(link)[0];
        int b = turnPorts.get(link)[1];
        moveTurns(
            turns[link],
            potentials[a / 2],
            outgoing[a / 2],
            1 - 2 * (a & 1),
            potentials[b / 2],
            outgoing[b / 2],
            1 - 2 * (b & 1),
            start,
            end);
      }
      for (int axis = 0; axis < axes; axis++) {
        subtract(potentials[axis], outgoing[axis], potentialRate, start, end);
      }
    }
  }

  private static void collectSteps(
      float[] price, float[] out, float[] in, float rate, int from, int to) {
    for (int site = from; site < to; site++) {
      float leaving = out[site];
      float entering = in[site];
      price[site] -= rate * (leaving + entering);
      out[site] = leaving - entering;
    }
  }

  private static void clampPrices(float[] price, float[] penalty, float rate, int from, int to) {
    for (int site = from; site < to; site++) {
      price[site] = Math.min(penalty[site], positivePart(price[site] + rate));
    }
  }

  private void moveTurns(
      float[] turn,
      float[] potentialA,
      float[] imbalanceA,
      float signA,
      float[] potentialB,
      float[] imbalanceB,
      float signB,
      int from,
      int to) {
    float push = turnRate * turnCost;
    float pullA = turnRate * signA;
    float pullB = turnRate * signB;
    for (int site = from; site < to; site++) {
      float before = turn[site];
      float moved =
          positivePart(before - push + pullA * potentialA[site] + pullB * potentialB[site]);
      float ahead = moved + moved - before;
      turn[site] = moved;
      imbalanceA[site] += signA * ahead;
      imbalanceB[site] += signB * ahead;
    }
  }

  private static void subtract(float[] values, float[] amounts, float rate, int from, int to) {
    for (int site = from; site < to; site++) {
      values[site] -= rate * amounts[site];
    }
  }

  /** Cheaper than {@code Math.max}, which must tell -0 from 0. */
  private static float positivePart(float value) {
    return 0.5f * (value + Math.abs(value));
  }

  /** The potentials by strip, in the problem's cost unit. */
  double[] potentials() {
    double[] byStrip = new double[lattice.stripCount()];
    Arrays.setAll(byStrip, strip -> costUnit * potentials[strip % axes][strip / axes]);
    return byStrip;
  }

  double[] prices() {
    double[] bySite = new double[prices.length];
    Arrays.setAll(bySite, site -> costUnit * prices[site]);
    return bySite;
  }

  float[] movesAtPort() {
    float[] moves = new float[lattice.portCount()];
    for (int axis = 0; axis < axes; axis++) {
      for (int site = 0; site < prices.length; site++) {
        if (next[axis][site] >= 0) {
          moves[lattice.port(site, 2 * axis)] = steps[axis][site];
          moves[lattice.port(next[axis][site], 2 * axis + 1)] = steps[axis][site];
        }
      }
    }
    return moves;
  }
}
