package dev.furrow.jobs;

import com.github.kagkarlsson.scheduler.task.Execution;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Frees the jobs of dead workers. A worker is dead only if it has missed its heartbeats while the
 * database would have taken them.
 *
 * <p>db-scheduler looks at a heartbeat's age alone. After an outage all are old, and its search for
 * the dead races the first new ones. So this node acts on a finding only if it could itself write
 * to the queue for the whole time in question.
 */
@Component
@RunsJobs
class Takeovers {
  static final int MISSED_HEARTBEATS = 5;

  private static final Logger LOG = LoggerFactory.getLogger(Takeovers.class);
  private static final int PROBES_PER_HEARTBEAT = 4;
  private static final String FREE = " SET picked = FALSE, version = version + 1 WHERE picked";

  private final JdbcClient sql;
  private final Database database;
  private final Duration heartbeat;
  private final Contact contact;
  private final ScheduledExecutorService prober =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("queue-probe-"));

  Takeovers(JdbcClient sql, Database database, JobSettings settings) {
    this.sql = sql;
    this.database = database;
    this.heartbeat = settings.worker().heartbeat();
    this.contact = new Contact(heartbeat);
  }

  /** Must run before this node takes a job. */
  @SuppressWarnings("FutureReturnValueIgnored") // The probes end with their executor.
  void start() {
    if (database.isEmbedded()) {
      // Whoever held these jobs is gone, so there is no need to wait for missed heartbeats.
      for (QueueLane lane : QueueLane.values()) {
        sql.sql("UPDATE " + lane.table() + FREE).update();
      }
    }
    prober.scheduleWithFixedDelay(
        this::probe, 0, heartbeat.toNanos() / PROBES_PER_HEARTBEAT, TimeUnit.NANOSECONDS);
  }

  void stop() {
    prober.shutdown();
  }

  /** A write, since a database that can only be read takes no heartbeats either. */
  void probe() {
    try {
      for (QueueLane lane : QueueLane.values()) {
        sql.sql("UPDATE " + lane.table() + " SET picked = picked WHERE FALSE").update();
      }
      contact.answered(Instant.now());
    } catch (RuntimeException | OutOfMemoryError e) {
      contact.failed();
    }
  }

  /** Frees a job that was found silent, in its old place in the queue, or leaves it for now. */
  void consider(QueueLane lane, Execution silent, Instant foundAt) {
    Instant silenceBegan = foundAt.minus(heartbeat.multipliedBy(MISSED_HEARTBEATS));
    if (!contact.isUnbrokenBetween(silenceBegan, Instant.now())) {
      return;
    }
    // A heartbeat leaves the version as it is, and one may have come since the search.
    int freed =
        sql.sql(
                "UPDATE "
                    + lane.table()
                    + FREE
                    + " AND task_instance = ? AND version = ? AND last_heartbeat <= ?")
            .params(silent.getId(), silent.version, silenceBegan.atOffset(ZoneOffset.UTC))
            .update();
    if (freed > 0) {
      LOG.warn("Took job {} from its silent worker {}", silent.getId(), silent.pickedBy);
    }
  }
}
