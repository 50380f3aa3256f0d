package dev.furrow.solver;

import dev.furrow.run.Deadline;

/** Watches a solve and may stop it. Called from any of its threads, so calls must be quick. */
public interface Observer {
  Observer NONE = new Observer() {};

  /** The cost is infinite until there is a first solution. */
  default void progress(String phase, double bestCost, double lowerBound) {}

  /** Once true, the solve returns its best answer as soon as it has one. */
  default boolean isCancelled() {
    return false;
  }

  /** Whether the paper's method must run to its end on the problem itself, for {@link #rounded}. */
  default boolean wantsRounding() {
    return false;
  }

  default void rounded(Rounding rounding) {}

  /** The clock that the time limit runs on. */
  default long nanoTime() {
    return System.nanoTime();
  }

  /** Cancels a solve that is one step of a longer job. */
  static Observer until(Deadline deadline) {
    return new Observer() {
      @Override
      public boolean isCancelled() {
        return deadline.hasPassed();
      }

      @Override
      public long nanoTime() {
        return deadline.nanoTime();
      }
    };
  }
}
