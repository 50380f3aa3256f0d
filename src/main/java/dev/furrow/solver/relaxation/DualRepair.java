package dev.furrow.solver.relaxation;

import dev.furrow.run.Abort;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.NodeHeap;
import dev.furrow.solver.model.Problem;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Turns any finite potentials of a lattice's gates into a proven bound, in O(n log n).
 *
 * <p>A passage through a pixel <i>earns</i> the potential of each gate that it ends at: plus on one
 * side of the gate, and minus on the other. What its cost leaves beyond that is its <i>room</i>.
 * Once no room is negative, give each wanted site a price of at most its penalty and its passages'
 * rooms. Along a cycle the potentials cancel, so no solution costs less than the sum of the prices.
 */
public final class DualRepair {
  private final Lattice lattice;
  private final int directions;

  /** By both sides of a pixel. */
  private final double[] passageCosts;

  /** By port, the signed potential of its gate. */
  private final double[] earned;

  public DualRepair(Lattice lattice) {
    this.lattice = lattice;
    directions = 2 * lattice.shape().axisCount();
    passageCosts = new double[directions * directions];
    Arrays.setAll(
        passageCosts, sides -> lattice.passageCost(sides / directions, sides % directions));
    earned = new double[lattice.portCount()];
  }

  /**
   * The potential of a port's gate that suits what a bound charges to the ports on both its sides.
   */
  public static double potential(Lattice lattice, float[] portShares, int port) {
    return (portShares[lattice.straightOn(port)] - portShares[port]) / 2.0;
  }

  /** The bound without cuts. */
  public static double provenBound(Problem problem, float[] portShares) {
    Abort.checkpoint();
    Lattice lattice = (Lattice) problem.network();
    DualRepair repair = new DualRepair(lattice);
    repair.mend(port -> potential(lattice, portShares, port));
    double sum = 0;
    for (int site = 0; site < lattice.siteCount(); site++) {
      sum += problem.isWanted(site) ? Math.min(problem.penalty(site), repair.leastRoom(site)) : 0;
    }
    return Double.isFinite(sum)
        ? Math.max(0, sum - repair.roundingMargin(sum, lattice.siteCount()))
        : 0;
  }

  /**
   * Takes the potential of each gate at its even port, and changes them until no room is negative.
   * A passage from port a to port b asks that earned(a) ≤ earned(opposite of b) + cost, as for
   * shortest paths. Dijkstra's algorithm lowers labels until they fit, and the mean with their
   * mirror image fits too.
   */
  public void mend(IntToDoubleFunction potentialAtPort) {
    setGates(potentialAtPort);
    NodeHeap lowered = new NodeHeap();
    for (int port = 0; port < earned.length; port++) {
      if (lattice.straightOn(port) >= 0) {
        lowerBeyond(port, lowered);
      }
    }
    while (!lowered.isEmpty()) {
      double label = lowered.topKey();
      int port = lowered.pop();
      if (label == earned[port]) {
        lowerBeyond(port, lowered);
      }
    }
    setGates(port -> (earned[port] - earned[lattice.straightOn(port)]) / 2);
  }

  private void setGates(IntToDoubleFunction potentialAtPort) {
    for (int port = 0; port < earned.length; port += 2) {
      if (lattice.straightOn(port) >= 0) {
        earned[port] = potentialAtPort.applyAsDouble(port);
        earned[lattice.straightOn(port)] = -earned[port];
      }
    }
  }

  private void lowerBeyond(int port, NodeHeap lowered) {
    int entry = lattice.straightOn(port);
    int entrySide = lattice.direction(entry);
    for (int side = 0; side < directions; side++) {
      int exit = entry - entrySide + side;
      double label = earned[port] + passageCosts[entrySide * directions + side];
      if (label < earned[exit] && lattice.straightOn(exit) >= 0) {
        earned[exit] = label;
        lowered.push(label, exit);
      }
    }
  }

  /** Of a passage between two sides that are no walls. */
  public double room(int site, int side, int otherSide) {
    return passageCosts[side * directions + otherSide]
        - earned[lattice.port(site, side)]
        - earned[lattice.port(site, otherSide)];
  }

  private double leastRoom(int site) {
    double least = Double.POSITIVE_INFINITY;
    for (int side = 0; side < directions; side++) {
      for (int other = side; other < directions && isOpen(site, side); other++) {
        double room = isOpen(site, other) ? room(site, side, other) : least;
        least = room < least ? room : least;
      }
    }
    return least;
  }

  private boolean isOpen(int site, int side) {
    return lattice.straightOn(lattice.port(site, side)) >= 0;
  }

  /** Each room may be off in the last places of its terms, and so may a sum of so many. */
  public double roundingMargin(double sum, int terms) {
    double largest =
        Arrays.stream(earned).max().orElse(0) + Arrays.stream(passageCosts).max().orElse(0);
    return 16 * Math.ulp(largest) * lattice.portCount() + Math.ulp(sum) * terms;
  }
}
