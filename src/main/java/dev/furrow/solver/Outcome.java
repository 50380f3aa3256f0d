package dev.furrow.solver;

import dev.furrow.solver.model.Solution;
import java.util.Map;

/** The best solution found, and a proven lower bound on the cost of any. */
public record Outcome(
    Solution solution, double lowerBound, Stop stop, Map<String, Double> phaseSeconds) {
  static final String ASSEMBLY_PHASE = "assembly";

  /** Whether it was stopped before the approximation had finished, and so has only a makeshift. */
  public boolean isRough() {
    return (stop == Stop.TIME_LIMIT || stop == Stop.CANCELLED)
        && !phaseSeconds.containsKey(ASSEMBLY_PHASE);
  }

  /** Why the solve ended. */
  public enum Stop {
    OPTIMAL,
    FIRST_ANSWER,
    TARGET_GAP,
    STALLED,
    TIME_LIMIT,
    CANCELLED
  }
}
