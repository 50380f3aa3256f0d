package dev.furrow.jobs;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.SolverOptions;
import java.util.Locale;

/** A queue with worker slots of its own, so that small jobs never wait behind long ones. */
enum Lane {
  QUICK,
  LONG;

  static final long QUICK_BYTES = 128L << 20;
  private static final double QUICK_SECONDS = 10;

  static Lane of(JobRequest request, long memoryBytes) {
    SolverOptions solver = request.solver();
    boolean brief =
        solver == null
            || solver.algorithm() == SolverOptions.Algorithm.APPROXIMATION
            || solver.timeLimitSeconds() == null
            || solver.timeLimitSeconds() <= QUICK_SECONDS;
    return brief && memoryBytes <= QUICK_BYTES ? QUICK : LONG;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String table() {
    return "queue_" + label();
  }
}
