package dev.furrow.jobs;

import dev.furrow.contract.JobRequest;
import dev.furrow.raster.RasterSource;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.stereotype.Component;

/**
 * Plans a small job for each planner before the node reports ready. The first client then does not
 * spend its time limit on loading classes and HiGHS or on compiling the search, and a node that
 * cannot load them fails at once.
 */
@Component
@RunsJobs
class WarmUp implements ApplicationRunner {
  private static final int GRID_SIDE = 24;

  /** Work ends it and not the clock, so that every step runs on a busy machine too. */
  private static final String FIELD =
      """
      {"area": {"type": "polygon", "swathWidthMeters": 20, "pattern": "%s",
                "geometry": {"type": "Polygon", "coordinates": [
                  [[9, 50], [9.004, 50], [9.005, 50.002], [9.002, 50.0015], [9, 50.002], [9, 50]],
                  [[9.001, 50.0005], [9.0015, 50.001], [9.002, 50.0005], [9.001, 50.0005]]]}},
       "home": {"lon": 8.9995, "lat": 50}, "vehicle": {"enduranceSeconds": 300},
       "solver": {"algorithm": "approximation", "timeLimitSeconds": 60}}
      """;

  private final Planning planning;

  WarmUp(Planning planning) {
    this.planning = planning;
  }

  @Override
  public void run(ApplicationArguments arguments) {
    for (byte[] json : List.of(grid(), field("parallel"), field("free"))) {
      JobRequest request = Documents.readRequest(json);
      planning.check(request, RasterSource.NONE);
      RunContext context = new RunContext(1, RasterSource.NONE, progress -> {});
      Documents.compress(Documents.json(planning.plan(request, context)));
    }
  }

  private static byte[] field(String pattern) {
    return FIELD.replace("%s", pattern).getBytes(StandardCharsets.UTF_8);
  }

  /** Scattered holes give the first cover several cycles, so that joining runs too. */
  private static byte[] grid() {
    int[][] pixels =
        IntStream.range(0, GRID_SIDE * GRID_SIDE)
            .filter(cell -> cell % 37 != 30)
            .mapToObj(cell -> new int[] {cell % GRID_SIDE, cell / GRID_SIDE})
            .toArray(int[][]::new);
    return Documents.json(
        Map.of(
            "area",
            Map.of("type", "grid", "pixels", pixels),
            "solver",
            Map.of("timeLimitSeconds", 1)));
  }
}
