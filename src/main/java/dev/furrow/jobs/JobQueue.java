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

  /** Standard SQL, which suits H2 and PostgreSQL alike. */
  static final JdbcCustomization DIALECT = new DefaultJdbcCustomization(false);

  /** Tells this node's worker of a committed job. Other nodes find it when they poll. */
  record Queued(Lane lane) {}

  private final Map<Lane, SchedulerClient> clients = new EnumMap<>(Lane.class);

  JobQueue(DataSource dataSource) {
    DataSource inCallersTransaction = new TransactionAwareDataSourceProxy(dataSource);
    for (Lane lane : Lane.values()) {
      clients.put(
          lane,
          SchedulerClient.Builder.create(inCallersTransaction)
              .tableName(lane.table())
              .jdbcCustomization(DIALECT)
              .build());
    }
  }

  void add(UUID jobId, Lane lane) {
    Objects.requireNonNull(clients.get(lane))
        .scheduleIfNotExists(new TaskInstance<Void>(TASK_NAME, jobId.toString()), Instant.now());
  }
}
