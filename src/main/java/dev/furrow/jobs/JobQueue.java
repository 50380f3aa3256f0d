package dev.furrow.jobs;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.jdbc.DefaultJdbcCustomization;
import com.github.kagkarlsson.scheduler.jdbc.JdbcCustomization;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import javax.sql.DataSource;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.stereotype.Component;

/** Puts jobs into db-scheduler's tables. Every node has this; only workers take jobs out. */
@Component
@DependsOnDatabaseInitialization
class JobQueue {
  /** Stored in every queued row, so it can never be renamed. */
  static final String TASK_NAME = "plan";

  /** SQL that suits H2 and PostgreSQL alike. */
  static final JdbcCustomization DIALECT =
      new DefaultJdbcCustomization(false) {
        @Override
        public boolean supportsGenericLockAndFetch() {
          return true;
        }

        @Override
        public String createGenericSelectForUpdateQuery(
            String table, int limit, String andCondition, boolean orderByPriority) {
          return createSelectDueQuery(table, limit, andCondition, orderByPriority)
              + " FOR UPDATE SKIP LOCKED";
        }
      };

  /** A job can be overtaken for this many times its expected running time, and an hour at most. */
  private static final int WAIT_PER_RUN = 30;

  private static final int LONGEST_HEAD_START_SECONDS = 3_600;

  /** Tells this node's worker of a committed job. Other nodes find it when they poll. */
  record Queued(QueueLane lane) {}

  private final Map<QueueLane, SchedulerClient> clients = new EnumMap<>(QueueLane.class);

  JobQueue(DataSource dataSource) {
    DataSource inCallersTransaction = new TransactionAwareDataSourceProxy(dataSource);
    for (QueueLane lane : QueueLane.values()) {
      clients.put(
          lane,
          SchedulerClient.Builder.create(inCallersTransaction)
              .tableName(lane.table())
              .jdbcCustomization(DIALECT)
              .build());
    }
  }

  /**
   * db-scheduler takes the earliest time first, so a shorter job is dated further back. It
   * overtakes longer ones, but only those that have not yet waited their share, and so none
   * starves.
   */
  void add(UUID jobId, QueueLane lane, double expectedSeconds) {
    double headStartSeconds =
        Math.max(0, LONGEST_HEAD_START_SECONDS - WAIT_PER_RUN * expectedSeconds);
    Objects.requireNonNull(clients.get(lane))
        .scheduleIfNotExists(
            new TaskInstance<Void>(TASK_NAME, jobId.toString()),
            Instant.now().minusSeconds(Math.round(headStartSeconds)));
  }
}
