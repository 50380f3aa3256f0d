package dev.furrow.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * Kills one writer after another on the same embedded database. For a long run, give {@code
 * -Dkills.files=10 -Dkills.each=200}.
 */
class KillTest {
  private static final int KILLS_PER_FILE = Integer.getInteger("kills.each", 10);
  private static final int MOST_JOBS_PER_LIFE = 20;
  private static final int LONGEST_DELAY_NANOS = 5_000_000;

  private final Random random = new Random();

  @TempDir Path data;
  @TempDir Path copy;

  static IntStream files() {
    return IntStream.range(0, Integer.getInteger("kills.files", 1));
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyCommittedJobIsWholeAfterEachKill() throws IOException, InterruptedException {
    Flyway.configure().dataSource(open(data)).load().migrate();
    Set<UUID> committed = new HashSet<>();
    for (int kill = 1; kill <= KILLS_PER_FILE; kill++) {
      committed.addAll(writeUntilKilled());
      Set<UUID> lost = new HashSet<>(committed);
      lost.removeAll(storedJobs());
      assertThat(lost).as("jobs lost by kill %d", kill).isEmpty();
    }
  }

  private List<UUID> writeUntilKilled() throws IOException, InterruptedException {
    Path errors = data.resolve("errors");
    Process writer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                BusyWriter.class.getName(),
                data.toString())
            .redirectError(errors.toFile())
            .start();
    try (BufferedReader printed = writer.inputReader()) {
      List<String> ids =
          new ArrayList<>(printed.lines().limit(1L + random.nextInt(MOST_JOBS_PER_LIFE)).toList());
      LockSupport.parkNanos(random.nextInt(LONGEST_DELAY_NANOS));
      // The process's own method would also drop what it has printed since.
      writer.toHandle().destroyForcibly();
      printed.lines().forEach(ids::add);
      assertThat(Files.readString(errors)).doesNotContain("Exception");
      assertThat(ids).as(Files.readString(errors)).isNotEmpty();
      return ids.stream().map(UUID::fromString).toList();
    } finally {
      writer.destroyForcibly().waitFor();
    }
  }

  /** Reads a copy, so that the next writer finds the file as the kill left it. */
  private Set<UUID> storedJobs() throws IOException {
    Files.copy(
        data.resolve("furrow.mv.db"),
        copy.resolve("furrow.mv.db"),
        StandardCopyOption.REPLACE_EXISTING);
    return JdbcClient.create(open(copy))
        .sql("SELECT id, gzip_json FROM jobs LEFT JOIN job_requests ON job_id = id")
        .query(
            (row, index) -> {
              UUID job = row.getObject(1, UUID.class);
              assertThat(Arrays.equals(row.getBytes(2), BusyWriter.requestOf(job)))
                  .as("job %s has its request", job)
                  .isTrue();
              return job;
            })
        .set();
  }

  private static DataSource open(Path folder) {
    return new DriverManagerDataSource(Database.embeddedUrl(folder), "furrow", "");
  }
}
