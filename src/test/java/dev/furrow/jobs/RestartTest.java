package dev.furrow.jobs;

import static dev.furrow.api.Node.JOBS;
import static dev.furrow.api.Node.SQUARE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.api.Node;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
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
    }
  }

  /** The file was written by release 1.0.0 and must never be made anew. */
  @Test
  void aDatabaseOfSchemaVersion1StillOpens() throws IOException {
    try (InputStream stored =
        new GZIPInputStream(getClass().getResourceAsStream("schema-1.mv.db.gz"))) {
      Files.copy(stored, data.resolve("furrow.mv.db"));
    }
    try (Node node = Node.start(null, "furrow.data-dir=" + data)) {
      node.bean(Expiry.class).removeOldJobs();
      Map<String, String> jobs = new HashMap<>();
      node.get(JOBS)
          .json()
          .get("jobs")
          .forEach(
              job -> jobs.put(job.get("name").asString(), JOBS + "/" + job.get("id").asString()));
      assertThat(jobs)
          .containsOnlyKeys(
              "finished grid", "finished field", "cancelled", "queued quick", "queued long");
      assertThat(node.get(jobs.get("finished grid") + "/result").at("/cost/total"))
          .isEqualTo("8.0");
      assertThat(node.get(jobs.get("finished field") + "/export?format=qgc-plan").at("/fileType"))
          .isEqualTo("Plan");
      assertThat(node.get(jobs.get("cancelled")).at("/status")).isEqualTo("cancelled");
      node.awaitStatus(jobs.get("queued quick"), "succeeded");
      node.awaitStatus(jobs.get("queued long"), "succeeded");
      String retry = SQUARE.replaceFirst("\\{", "{\"name\": \"finished grid\", ");
      assertThat(node.post(JOBS, retry, "Idempotency-Key", "first").job())
          .isEqualTo(jobs.get("finished grid"));
    }
  }
}
