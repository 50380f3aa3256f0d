package dev.furrow.jobs;

import static dev.furrow.api.Node.JOBS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.api.Node;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The embedded database, as a later process finds it. */
class RestartTest {
  private static final Pattern PORT = Pattern.compile("Tomcat started on port (\\d+)");

  @TempDir Path data;

  /** The process that is killed. Its planner never finishes a job named "hold". */
  public static final class Victim {
    private Victim() {}

    public static void main(String[] settings) {
      Node.start(new ScriptedPlanning(), settings);
    }
  }

  @Test
  void acceptedJobsSurviveAKill() throws Exception {
    Path log = data.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Victim.class.getName(),
                "furrow.data-dir=" + data)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    List<String> jobs = new ArrayList<>();
    try {
      Matcher port =
          Awaitility.await()
              .atMost(Node.PATIENCE)
              .until(() -> PORT.matcher(Files.readString(log)), Matcher::find);
      Node victim = Node.onPort(Integer.parseInt(port.group(1)));
      jobs.add(victim.post(JOBS, ScriptedPlanning.job("hold", 1)).job());
      victim.awaitStatus(jobs.get(0), "running");
      for (int i = 0; i < 20; i++) {
        jobs.add(victim.post(JOBS, ScriptedPlanning.job("hold", 1)).job());
      }
    } finally {
      process.destroyForcibly().waitFor();
    }

    ScriptedPlanning planner = new ScriptedPlanning();
    planner.release("hold");
    try (Node node = Node.start(planner, "furrow.data-dir=" + data)) {
      jobs.forEach(job -> node.awaitStatus(job, "succeeded"));
      assertThat(planner.runs("hold")).hasSameSizeAs(jobs);
      assertThat(node.bean(DataSource.class)).isInstanceOf(OneWriter.class);
    }
  }
}
