package dev.furrow.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.api.Node;
import dev.furrow.planning.Samples;
import java.time.Duration;
import java.util.UUID;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class OverdueTest {
  @Test
  void aJobFarPastItsLimitIsEndedAndOneInTimeLogsItsPhases(CapturedOutput log) {
    try (Node node =
        Node.start(
            new ScriptedPlanning(),
            "furrow.data-dir=target/test-data/" + UUID.randomUUID(),
            "furrow.worker.overtime=0s")) {
      Node.Reply late =
          node.solve(
              ScriptedPlanning.job("deaf and busy", 1)
                  .replace("\"seed\"", "\"timeLimitSeconds\": 0.01, \"seed\""));

      assertThat(late.at("/error/code")).isEqualTo("over-time");
      assertThat(late.at("/error/path")).isEqualTo("solver.timeLimitSeconds");
      Awaitility.await()
          .atMost(Node.PATIENCE)
          .until(() -> node.bean(JobMetrics.class).runningJobs().get() == 0);

      String id = node.solve(ScriptedPlanning.job("plain", 1)).at("/id");
      assertThat(log.getOut())
          .containsPattern("job " + id + ".*Phase searching took \\d+ ms; best cost 1.0");
    }
  }

  @Test
  void anApproximationThatIgnoresItsLimitGetsTheLongestOne() {
    String job =
        "{'area': {'type': '%s'}, 'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 5}}";
    Duration overtime = Duration.ofSeconds(100);

    assertThat(RunningTime.mostSeconds(Samples.request(job.replace("%s", "polygon")), overtime))
        .isEqualTo(110);
    assertThat(RunningTime.mostSeconds(Samples.request(job.replace("%s", "grid")), overtime))
        .isEqualTo(3_700);
  }
}
