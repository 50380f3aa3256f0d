package dev.furrow.solver.matching;

import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A stand-in for the relaxation that takes no time: all sites are flown along one axis. */
public final class ParallelLines {
  private ParallelLines() {}

  /** Takes the axis that cuts a lattice into the fewest lines. The bound is 0. */
  public static Relaxation of(Problem problem) {
    Network network = problem.network();
    int axes = ((Lattice) network).shape().axisCount();
    int[] lines = new int[axes];
    for (int site = 0; site < network.siteCount(); site++) {
      for (int axis = 0; axis < axes; axis++) {
        lines[axis] += network.straightOn(2 * (network.firstStrip(site) + axis)) < 0 ? 1 : 0;
      }
    }
    int best =
        IntStream.range(0, axes)
            .boxed()
            .min(Comparator.comparingInt(axis -> lines[axis]))
            .orElseThrow();
    float[] moves = new float[network.portCount()];
    for (int site = 0; site < network.siteCount(); site++) {
      int port = 2 * (network.firstStrip(site) + best);
      Arrays.fill(moves, port, port + 2, problem.isWanted(site) ? 1 : 0);
    }
    return new Relaxation(0, moves);
  }
}
