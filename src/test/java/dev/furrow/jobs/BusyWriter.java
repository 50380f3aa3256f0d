package dev.furrow.jobs;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Random;
import java.util.UUID;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcConnectionPool;

/**
 * A process that stores jobs in the embedded database until it is killed, and prints the id of each
 * once it is committed. It starts no application, so that a test can afford many.
 */
final class BusyWriter {
  private static final int THREADS = 2;

  private BusyWriter() {}

  public static void main(String[] folder) {
    // Space is reused at once, as it is in any file that is older than 45 s.
    String url = Database.embeddedUrl(Path.of(folder[0])) + ";RETENTION_TIME=0";
    DataSource database = new OneWriter(JdbcConnectionPool.create(url, "furrow", ""));
    for (int thread = 0; thread < THREADS; thread++) {
      new Thread(() -> storeJobs(database)).start();
    }
  }

  /** A few are large, so that a kill can cut their write short. */
  static byte[] requestOf(UUID job) {
    Random random = new Random(job.getLeastSignificantBits());
    byte[] request = new byte[random.nextInt(random.nextInt(50) == 0 ? 300_000 : 6_000)];
    random.nextBytes(request);
    return request;
  }

  private static void storeJobs(DataSource database) {
    Random random = new Random();
    try {
      // Nobody reads once the test has gone.
      while (!System.out.checkError()) {
        UUID job = new UUID(random.nextLong(), random.nextLong());
        insert(database, job);
        System.out.println(job);
        for (int reports = random.nextInt(3); reports > 0; reports--) {
          try (Connection h2 = database.getConnection()) {
            update(h2, "UPDATE jobs SET progress_json = SPACE(?) WHERE id = ?", 500 * reports, job);
          }
        }
        if (random.nextInt(10) == 0) {
          try (Connection h2 = database.getConnection()) {
            Compaction.compact(h2);
          }
        }
      }
    } catch (SQLException | RuntimeException e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static void insert(DataSource database, UUID job) throws SQLException {
    try (Connection h2 = database.getConnection()) {
      h2.setAutoCommit(false);
      update(
          h2,
          """
          INSERT INTO jobs (id, owner, request_digest, lane, memory_bytes, status, created_at)
          VALUES (?, 'local', '', 'quick', 0, 'running', NOW())
          """,
          job);
      update(h2, "INSERT INTO job_requests VALUES (?, ?)", job, requestOf(job));
      h2.commit();
    }
  }

  private static void update(Connection h2, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = h2.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        statement.setObject(i + 1, values[i]);
      }
      statement.executeUpdate();
    }
  }
}
