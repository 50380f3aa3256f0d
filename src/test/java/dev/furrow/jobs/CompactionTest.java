package dev.furrow.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompactionTest {
  @TempDir Path folder;

  @Test
  void compactionKeepsTheFileSmall() throws IOException, SQLException {
    assertThat(bytesAfterCommits("compacted", true))
        .isLessThan(bytesAfterCommits("plain", false) / 2);
  }

  private long bytesAfterCommits(String name, boolean compact) throws IOException, SQLException {
    try (Connection h2 =
            DriverManager.getConnection(
                "jdbc:h2:file:" + folder.resolve(name) + ";WRITE_DELAY=0;RETENTION_TIME=0");
        Statement sql = h2.createStatement()) {
      sql.execute("CREATE TABLE documents (id UUID PRIMARY KEY, text VARCHAR)");
      Random ids = new Random(1);
      for (int row = 1; row <= 2_000; row++) {
        sql.execute(
            "INSERT INTO documents VALUES ('" + new UUID(ids.nextLong(), 0) + "', SPACE(500))");
        if (compact && row % 50 == 0) {
          Compaction.compact(h2);
        }
      }
      return Files.size(folder.resolve(name + ".mv.db"));
    }
  }
}
