package dev.furrow.solver;

/**
 * How hard to try.
 *
 * @param targetGap stop once cost / bound - 1 is at most this
 * @param threads how many cores the solve may keep busy
 */
public record Settings(
    Effort effort, double timeLimitSeconds, double targetGap, long seed, int threads) {
  /** When a solve ends, if time does not run out first. */
  public enum Effort {
    /** The paper's approximation. The same problem and seed give the same answer. */
    FIRST_ANSWER,
    UNTIL_STALLED,
    UNTIL_PROVEN
  }

  public Settings withTimeLimit(double seconds) {
    return new Settings(effort, seconds, targetGap, seed, threads);
  }
}
