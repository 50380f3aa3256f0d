package dev.furrow.solver;

import dev.furrow.solver.model.Solution;
import java.util.Map;

/**
 * The best solution found, and a proven lower bound on the cost of any.
 *
 * @param isBoundWithdrawn whether a solution has disproved the bound, which is then 0
 */
public record Outcome(
    Solution solution,
    double lowerBound,
    Stop stop,
    Map<String, Double> phaseSeconds,
    boolean isBoundWithdrawn) {
  private static final System.Logger LOG = System.getLogger(Outcome.class.getName());

  /** Two sums of the same millions of costs may differ by this share. */
  private static final double SUMMING_NOISE = 1e-9;

  static final String ASSEMBLY_PHASE = "assembly";

  /** Whether it was stopped before the approximation had finished, and so has only a makeshift. */
  public boolean isRough() {
    return (stop == Stop.TIME_LIMIT || stop == Stop.CANCELLED || stop == Stop.OUT_OF_MEMORY)
        && !phaseSeconds.containsKey(ASSEMBLY_PHASE);
  }

  /**
   * Holds the bound against the checked cost of a solution. A bound above it shows a fault in the
   * solver, so it is logged and withdrawn. Tests run with assertions, and fail instead.
   */
  public Outcome heldAgainst(double cost) {
    Outcome held = withoutBoundAbove(cost);
    assert held.isBoundWithdrawn == isBoundWithdrawn
        : "The bound " + lowerBound + " is above a solution of " + cost;
    return held;
  }

  Outcome withoutBoundAbove(double cost) {
    if (lowerBound <= cost * (1 + SUMMING_NOISE)) {
      return new Outcome(
          solution, Math.min(lowerBound, cost), stop, phaseSeconds, isBoundWithdrawn);
    }
    LOG.log(
        System.Logger.Level.ERROR,
        "The bound " + lowerBound + " is above a solution of " + cost + ", and is withdrawn");
    boolean stoppedByBound = stop == Stop.OPTIMAL || stop == Stop.TARGET_GAP;
    return new Outcome(solution, 0, stoppedByBound ? Stop.STALLED : stop, phaseSeconds, true);
  }

  /** Why the solve ended. */
  public enum Stop {
    OPTIMAL,
    FIRST_ANSWER,
    TARGET_GAP,
    STALLED,
    TIME_LIMIT,
    CANCELLED,
    OUT_OF_MEMORY
  }
}
