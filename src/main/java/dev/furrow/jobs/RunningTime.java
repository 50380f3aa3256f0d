package dev.furrow.jobs;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Limits;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.SolverOptions;
import java.time.Duration;
import java.util.Optional;

/** How long a job is expected to run, and how long it may. */
final class RunningTime {
  private static final double PIXELS_PER_SECOND_TO_ANSWER = 20_000;
  private static final double PIXELS_PER_SECOND_TO_STALL = 100;
  private static final double WAYPOINTS_PER_SECOND = 2_000;

  /** Beyond this, a proof may take any time. */
  private static final long PIXELS_QUICKLY_PROVEN = 100;

  private RunningTime() {}

  /** A rough guess. It only decides the job's place in the queue. */
  static double expectedSeconds(JobRequest request) {
    double limit = request.timeLimitSeconds();
    if (request.tours() != null) {
      return request.givenWaypoints() / WAYPOINTS_PER_SECOND;
    }
    if (!(request.area() instanceof GridArea grid)) {
      return limit;
    }
    long pixels = pixelCount(grid);
    return switch (algorithm(request)) {
      case APPROXIMATION -> pixels / PIXELS_PER_SECOND_TO_ANSWER;
      case AUTO -> Math.min(limit, pixels / PIXELS_PER_SECOND_TO_STALL);
      case EXACT -> pixels <= PIXELS_QUICKLY_PROVEN ? Math.min(limit, 1) : limit;
    };
  }

  /** A first answer is finished after the time limit too, but not for ever. */
  static double mostSeconds(JobRequest request, Duration overtime) {
    boolean ignoresLimit =
        algorithm(request) == SolverOptions.Algorithm.APPROXIMATION
            && !(request.area() instanceof PolygonArea);
    return (ignoresLimit ? Limits.TIME_LIMIT_SECONDS : 2 * request.timeLimitSeconds())
        + overtime.toMillis() / 1e3;
  }

  private static SolverOptions.Algorithm algorithm(JobRequest request) {
    return Optional.ofNullable(request.solver())
        .map(SolverOptions::algorithm)
        .orElse(SolverOptions.Algorithm.AUTO);
  }

  private static long pixelCount(GridArea grid) {
    if (grid.rows() != null) {
      return grid.rows().stream().flatMapToInt(String::chars).filter(cell -> cell == '#').count();
    }
    return grid.pixels() == null ? 0 : grid.pixels().length;
  }
}
