package dev.furrow.solver.model;

import org.jspecify.annotations.Nullable;

/**
 * A fractional solution, and a proven lower bound on the problem.
 *
 * @param movesAtPort for each port, the summed value of the moves (not turn links) that end there
 * @param portShares for each port, what the bound charges a move for ending there; null if unknown
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of values, read in hot loops.
public record Relaxation(double lowerBound, float[] movesAtPort, float @Nullable [] portShares) {
  public Relaxation(double lowerBound, float[] movesAtPort) {
    this(lowerBound, movesAtPort, null);
  }

  /** How much of a visit a strip carries. On a lattice, a turn counts half for either strip. */
  public double stripUse(int strip) {
    return (movesAtPort[2 * strip] + movesAtPort[2 * strip + 1]) / 2.0;
  }
}
