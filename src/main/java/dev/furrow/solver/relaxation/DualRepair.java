package dev.furrow.solver.relaxation;

import dev.furrow.run.Abort;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.NodeHeap;
import dev.furrow.solver.model.Problem;
import java.util.Arrays;

/**
 * Turns approximate duals of a lattice's link program into a proven bound, in O(n log n).
 *
 * <p>The duals are a potential per strip and a price per site. Port {@code 2s} has the potential φ
 * = +potential[s], and port {@code 2s + 1} has -potential[s]. They are feasible when
 *
 * <pre>
 *   φ(a) + φ(b)                              ≤ turn cost  for each turn link (a, b),
 *   φ(a) + φ(b) + (price(p) + price(q)) / 2  ≤ step cost  for each step from a at p to b at q,
 *   0 ≤ price(p) ≤ penalty(p),
 * </pre>
 *
 * and then no solution costs less than the sum of the prices.
 */
public final class DualRepair {
  private final Problem problem;
  private final Lattice lattice;
  private final double[] potentials;
  private final double[] prices;

  private DualRepair(Problem problem, double[] potentials, double[] prices) {
    this.problem = problem;
    this.lattice = (Lattice) problem.network();
    this.potentials = potentials;
    this.prices = prices;
  }

  /** Makes any finite duals feasible, in place, and returns their bound. */
  public static double provenBound(Problem problem, double[] potentials, double[] prices) {
    Abort.checkpoint();
    DualRepair repair = new DualRepair(problem, potentials, prices);
    repair.repairPotentials();
    repair.lowerPrices();
    repair.raisePrices();
    return Math.max(0, Arrays.stream(prices).sum() - repair.roundingMargin());
  }

  private double potential(int port) {
    return (port & 1) == 0 ? potentials[port >> 1] : -potentials[port >> 1];
  }

  /**
   * Without prices the constraints read φ(a) ≤ φ(b ^ 1) + cost, as for shortest paths. Dijkstra's
   * algorithm lowers labels until they fit, and the mean with their mirror image fits too.
   */
  private void repairPotentials() {
    double[] labels = new double[lattice.portCount()];
    Arrays.setAll(labels, this::potential);
    NodeHeap lowered = new NodeHeap();
    for (int port = 0; port < labels.length; port++) {
      relaxFrom(port, labels, lowered);
    }
    while (!lowered.isEmpty()) {
      double label = lowered.topKey();
      int port = lowered.pop();
      if (label == labels[port]) {
        relaxFrom(port, labels, lowered);
      }
    }
    Arrays.setAll(potentials, strip -> (labels[2 * strip] - labels[2 * strip + 1]) / 2);
  }

  private void relaxFrom(int port, double[] labels, NodeHeap lowered) {
    int exit = port ^ 1;
    int next = lattice.straightOn(exit);
    if (next >= 0) {
      lower(next, labels[port] + lattice.linkCost(exit, next), labels, lowered);
    }
    int direction = lattice.direction(exit);
    for (int turned : lattice.turnLinks(direction)) {
      lower(exit - direction + turned, labels[port] + lattice.turnLinkCost(), labels, lowered);
    }
  }

  private static void lower(int port, double label, double[] labels, NodeHeap lowered) {
    if (label < labels[port]) {
      labels[port] = label;
      lowered.push(label, port);
    }
  }

  /** The most that the prices at both ends of a step may add up to. */
  private double room(int port, int next) {
    return 2 * Math.max(0, lattice.linkCost(port, next) - potential(port) - potential(next));
  }

  private void lowerPrices() {
    Arrays.setAll(prices, site -> Math.max(0, Math.min(prices[site], problem.penalty(site))));
    for (int port = 0; port < 2 * potentials.length; port += 2) {
      int next = lattice.straightOn(port);
      if (next >= 0) {
        int site = lattice.siteOf(port);
        int other = lattice.siteOf(next);
        double sum = prices[site] + prices[other];
        double room = room(port, next);
        if (sum > room) {
          prices[site] *= room / sum;
          prices[other] *= room / sum;
        }
      }
    }
  }

  private void raisePrices() {
    for (int site = 0; site < prices.length; site++) {
      double most = problem.penalty(site);
      for (int port = lattice.port(site, 0); port < lattice.port(site + 1, 0); port++) {
        int next = lattice.straightOn(port);
        if (next >= 0) {
          most = Math.min(most, room(port, next) - prices[lattice.siteOf(next)]);
        }
      }
      if (most < Problem.REQUIRED) {
        prices[site] = Math.max(0, most);
      }
    }
  }

  /** Each constraint may be off in the last places of its terms. */
  private double roundingMargin() {
    double largest = 0;
    for (double potential : potentials) {
      largest = Math.max(largest, Math.abs(potential));
    }
    double dearestStep =
        Math.max(lattice.stepCost(), lattice.stepCost(2 * lattice.shape().axisCount() - 1));
    return 4 * Math.ulp(largest + dearestStep) * lattice.portCount();
  }
}
