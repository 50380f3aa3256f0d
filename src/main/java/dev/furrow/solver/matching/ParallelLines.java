package dev.furrow.solver.matching;

import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cycle cover of a lattice at once: all sites are flown back and forth along the axis that cuts
 * it into the fewest lines. It is valid, and has no guarantee.
 */
public final class ParallelLines {
  /** Makes a site wanted without making any cycle worth more. */
  private static final double TOKEN_PENALTY = Double.MIN_NORMAL;

  private ParallelLines() {}

  public static List<int[]> cover(Problem problem) {
    Network network = problem.network();
    int axis = axisOfFewestLines(network);
    float[] moves = new float[network.portCount()];
    for (int site = 0; site < network.siteCount(); site++) {
      int port = forwardPort(network, site, axis);
      Arrays.fill(moves, port, port + 2, problem.isWanted(site) ? 1 : 0);
    }
    return CycleCover.unmatched(problem, new Relaxation(0, moves));
  }

  /**
   * The same problem with the gaps between the wanted sites of each line wanted too. Scattered
   * sites would each get a loop of their own, and joining those takes a route search for each.
   */
  public static Problem withGapsClosed(Problem problem) {
    Network network = problem.network();
    int axis = axisOfFewestLines(network);
    double[] penalties = new double[network.siteCount()];
    Arrays.setAll(penalties, problem::penalty);
    for (int site = 0; site < penalties.length; site++) {
      if (problem.isWanted(site)) {
        int beyond = next(network, site, axis);
        while (beyond >= 0 && !problem.isWanted(beyond)) {
          beyond = next(network, beyond, axis);
        }
        for (int gap = next(network, site, axis);
            beyond >= 0 && gap != beyond;
            gap = next(network, gap, axis)) {
          penalties[gap] = TOKEN_PENALTY;
        }
      }
    }
    return new Problem(network, penalties, problem.singleTour());
  }

  private static int axisOfFewestLines(Network network) {
    int[] lines = new int[((Lattice) network).shape().axisCount()];
    for (int site = 0; site < network.siteCount(); site++) {
      for (int axis = 0; axis < lines.length; axis++) {
        lines[axis] += next(network, site, axis) < 0 ? 1 : 0;
      }
    }
    return IntStream.range(0, lines.length)
        .boxed()
        .min(Comparator.comparingInt(axis -> lines[axis]))
        .orElseThrow();
  }

  /** The next site along an axis, or -1. */
  private static int next(Network network, int site, int axis) {
    int entry = network.straightOn(forwardPort(network, site, axis));
    return entry < 0 ? -1 : network.siteOf(entry);
  }

  private static int forwardPort(Network network, int site, int axis) {
    return 2 * (network.firstStrip(site) + axis);
  }
}
