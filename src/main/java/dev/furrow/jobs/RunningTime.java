package dev.furrow.jobs;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.SolverOptions;
import java.util.Optional;

/** A rough guess at how long a job runs. It only decides the job's place in the queue. */
final class RunningTime {
  private static final double PIXELS_PER_SECOND_TO_ANSWER = 20_000;
  private static final double PIXELS_PER_SECOND_TO_STALL = 100;

  /** Beyond this, a proof may take any time. */
  private static final long PIXELS_QUICKLY_PROVEN = 100;

  private RunningTime() {}

  static double expectedSeconds(JobRequest request) {
    Optional<SolverOptions> solver = Optional.ofNullable(request.solver());
    double limit =
        solver
            .map(SolverOptions::timeLimitSeconds)
            .orElse(SolverOptions.DEFAULT_TIME_LIMIT_SECONDS);
    if (!(request.area() instanceof GridArea grid)) {
      return limit;
    }
    long pixels = pixelCount(grid);
    return switch (solver.map(SolverOptions::algorithm).orElse(SolverOptions.Algorithm.AUTO)) {
      case APPROXIMATION -> pixels / PIXELS_PER_SECOND_TO_ANSWER;
      case AUTO -> Math.min(limit, pixels / PIXELS_PER_SECOND_TO_STALL);
      case EXACT -> pixels <= PIXELS_QUICKLY_PROVEN ? Math.min(limit, 1) : limit;
    };
  }

  private static long pixelCount(GridArea grid) {
    if (grid.rows() != null) {
      return grid.rows().stream().flatMapToInt(String::chars).filter(cell -> cell == '#').count();
    }
    return grid.pixels() == null ? 0 : grid.pixels().length;
  }
}
