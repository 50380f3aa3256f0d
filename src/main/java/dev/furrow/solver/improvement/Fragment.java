package dev.furrow.solver.improvement;

/**
 * A part of a solution. Run {@code r} has the ends {@code 2r} and {@code 2r + 1}. The first ends
 * are fixed: each pair of them stands for a stretch of the solution outside the piece.
 *
 * @param cost of the runs and routes, less the penalties that they save
 */
@SuppressWarnings("ArrayRecordComponent") // Copied in a hot loop, and never compared.
record Fragment(int fixedEnds, int[] ports, int[] mates, double[] routeCosts, double cost) {
  int looseRuns() {
    return (ports.length - fixedEnds) / 2;
  }
}
