package dev.furrow.solver;

import dev.furrow.solver.model.Solution;
import java.util.Map;

/** The best solution found, and a proven lower bound on the cost of any. */
public record Outcome(
    Solution solution, double lowerBound, Stop stop, Map<String, Double> phaseSeconds) {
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
