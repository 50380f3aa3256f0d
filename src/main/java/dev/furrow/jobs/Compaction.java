package dev.furrow.jobs;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Keeps the embedded database's file from growing by some 60 kB for each job. H2 does this on a
 * thread of its own, but not when it writes each commit at once, as it must here.
 */
@Component
class Compaction {
  private static final int TARGET_FILL_PERCENT = 70;
  private static final int BYTES_PER_ROUND = 8 << 20;

  private final Database database;
  private final DataSource dataSource;

  Compaction(Database database, DataSource dataSource) {
    this.database = database;
    this.dataSource = dataSource;
  }

  @Scheduled(initialDelay = 20, fixedDelay = 20, timeUnit = TimeUnit.SECONDS)
  void compactIfEmbedded() throws SQLException {
    if (database.isEmbedded()) {
      try (Connection connection = dataSource.getConnection()) {
        compact(connection);
      }
    }
  }

  /** Gathers the live pages of nearly empty chunks, whose space H2 then uses again. */
  static void compact(Connection h2) throws SQLException {
    SessionLocal session = (SessionLocal) h2.unwrap(JdbcConnection.class).getSession();
    MVStore store = session.getDatabase().getStore().getMvStore();
    if (store.compact(TARGET_FILL_PERCENT, BYTES_PER_ROUND)) {
      store.commit();
    }
  }
}
