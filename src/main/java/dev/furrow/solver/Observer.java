package dev.furrow.solver;

/** Watches a solve and may stop it. Called from any of its threads, so calls must be quick. */
public interface Observer {
  Observer NONE = new Observer() {};

  /** The cost is infinite until there is a first solution. */
  default void progress(String phase, double bestCost, double lowerBound) {}

  /** Once true, the solve returns its best answer as soon as it has one. */
  default boolean isCancelled() {
    return false;
  }
}
