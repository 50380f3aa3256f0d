package dev.furrow.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code SHUTDOWN IMMEDIATELY} leaves the file as a kill between two commits does. */
class DurableFileTest {
  private static final int HALTS = 50;

  @TempDir Path data;

  @BeforeEach
  void createTable() throws SQLException {
    try (Connection h2 = open();
        Statement sql = h2.createStatement()) {
      sql.execute("CREATE TABLE documents (text VARCHAR)");
    }
  }

  @Test
  void noHaltLosesACommit() throws SQLException {
    Random random = new Random(1);
    int committed = 0;
    for (int halt = 1; halt <= HALTS; halt++) {
      int rows = 1 + random.nextInt(5);
      insertAndHalt(rows, random);
      committed += rows;
      assertThat(countAndHalt()).as("rows after halt %d", halt).isEqualTo(committed);
    }
  }

  @Test
  void aDamagedHeaderGivesWayToItsCopy() throws IOException, SQLException {
    insertAndHalt(3, new Random(1));
    try (RandomAccessFile file =
        new RandomAccessFile(data.resolve("furrow.mv.db").toFile(), "rw")) {
      file.writeBytes("damaged\n");
    }
    assertThat(countAndHalt()).isPositive();
  }

  private void insertAndHalt(int rows, Random random) throws SQLException {
    try (Connection h2 = open();
        Statement sql = h2.createStatement()) {
      for (int row = 0; row < rows; row++) {
        Compaction.compact(h2);
        sql.execute("INSERT INTO documents VALUES (SPACE(" + random.nextInt(6_000) + "))");
      }
      sql.execute("SHUTDOWN IMMEDIATELY");
    }
  }

  private int countAndHalt() throws SQLException {
    try (Connection h2 = open();
        Statement sql = h2.createStatement();
        ResultSet count = sql.executeQuery("SELECT COUNT(text) FROM documents")) {
      count.next();
      int rows = count.getInt(1);
      sql.execute("SHUTDOWN IMMEDIATELY");
      return rows;
    }
  }

  /** Space is reused at once, as it is in any file that is older than 45 s. */
  private Connection open() throws SQLException {
    return DriverManager.getConnection(Database.embeddedUrl(data) + ";RETENTION_TIME=0");
  }
}
