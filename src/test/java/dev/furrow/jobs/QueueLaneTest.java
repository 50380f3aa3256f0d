package dev.furrow.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.contract.JobRequest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueueLaneTest {
  @ParameterizedTest
  @CsvSource({
    "4, auto, 3600, 20, QUICK",
    "4, exact, 3600, 20, QUICK",
    "600, exact, 10, 20, QUICK",
    "600, exact, 60, 20, LONG",
    "30000, auto, 60, 40, LONG",
    "30000, approximation, 60, 40, QUICK",
    "30000, approximation, 1, 129, LONG"
  })
  void aJobIsQuickIfItIsSmallAndEndsSoon(
      int pixels, String algorithm, int limitSeconds, long megabytes, QueueLane lane) {
    JobRequest request =
        Documents.readRequest(
            Documents.json(
                Map.of(
                    "area", Map.of("type", "grid", "rows", List.of("#".repeat(pixels), "..")),
                    "solver", Map.of("algorithm", algorithm, "timeLimitSeconds", limitSeconds))));
    assertThat(QueueLane.of(RunningTime.expectedSeconds(request), megabytes << 20)).isEqualTo(lane);
  }
}
