package dev.furrow.jobs;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Takes jobs from the queue, with one db-scheduler for each lane. */
@Component
@RunsJobs
class Worker implements SmartLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

  /** How soon a job that another node has queued is seen. */
  private static final Duration POLL = Duration.ofMillis(200);

  /** The share of busy slots at which a lane asks for more at once: all but one. */
  private static final double REFILL_AT = 0.999;

  private static final Duration RETRY_AFTER = Duration.ofSeconds(2);

  private final Map<QueueLane, Scheduler> schedulers = new EnumMap<>(QueueLane.class);
  private final Takeovers takeovers;
  private volatile boolean running;

  Worker(DataSource dataSource, Takeovers takeovers, JobRunner runner, JobSettings settings) {
    this.takeovers = takeovers;
    for (QueueLane lane : QueueLane.values()) {
      schedulers.put(
          lane,
          Scheduler.create(dataSource, task(lane, runner, takeovers))
              .tableName(lane.table())
              .jdbcCustomization(JobQueue.DIALECT)
              .schedulerName(
                  new SchedulerName.Fixed(
                      System.getenv().getOrDefault("HOSTNAME", "worker")
                          + ":"
                          + ProcessHandle.current().pid()))
              .threads(settings.worker().slots(lane))
              // Fetches only for free slots. The default adds candidates at each poll, even if
              // full.
              .pollUsingLockAndFetch(REFILL_AT, 1)
              .pollingInterval(POLL)
              .heartbeatInterval(settings.worker().heartbeat())
              .missedHeartbeatsLimit(Takeovers.MISSED_HEARTBEATS)
              .shutdownMaxWait(Duration.ofSeconds(10))
              .build());
    }
  }

  /** A job that is handed back or taken over keeps its place at the head of the queue. */
  private static CustomTask<Void> task(QueueLane lane, JobRunner runner, Takeovers takeovers) {
    return Tasks.custom(JobQueue.TASK_NAME, Void.class)
        .onDeadExecution(
            (dead, queue) -> takeovers.consider(lane, dead.getExecution(), dead.getTimeDone()))
        .onFailure((failed, queue) -> queue.reschedule(failed, Instant.now().plus(RETRY_AFTER)))
        .execute(
            (instance, context) -> {
              boolean settled =
                  runner.run(
                      UUID.fromString(instance.getId()),
                      lane,
                      context.getSchedulerState()::isShuttingDown);
              return settled ? (done, queue) -> queue.remove() : Worker::putBack;
            });
  }

  private static void putBack(ExecutionComplete run, ExecutionOperations<Void> queue) {
    queue.reschedule(run, run.getExecution().executionTime);
  }

  @EventListener
  void wake(JobQueue.Queued queued) {
    Objects.requireNonNull(schedulers.get(queued.lane())).triggerCheckForDueExecutions();
  }

  @Override
  public void start() {
    takeovers.start();
    schedulers.values().forEach(Scheduler::start);
    running = true;
  }

  @Override
  public void stop() {
    LOG.info("Stopping; running jobs go back to the queue");
    schedulers.values().forEach(Scheduler::pause);
    schedulers.values().forEach(Scheduler::stop);
    takeovers.stop();
    running = false;
  }

  @Override
  public boolean isRunning() {
    return running;
  }
}
