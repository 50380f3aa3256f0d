package dev.furrow.jobs;

import dev.furrow.contract.Job;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.ProblemDocument;
import dev.furrow.contract.Progress;
import dev.furrow.contract.Refusal;
import dev.furrow.jobs.Attempts.Attempt;
import dev.furrow.rasterstore.Rasters;
import dev.furrow.run.Abort;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.stereotype.Component;

/**
 * Takes one delivered job to its end. The planner runs on a thread of its own, while the queue's
 * thread stores progress and looks out for a cancel. So a slow database never stalls the search,
 * and a stopping node hands its jobs back without waiting for the planner.
 */
@Component
@RunsJobs
class JobRunner {
  private static final Logger LOG = LoggerFactory.getLogger(JobRunner.class);
  private static final int TRIES = 3;
  private static final long TICK_MILLIS = 250;

  private final JobStore store;
  private final Attempts attempts;
  private final Planning planning;
  private final Rasters rasters;
  private final JobWatcher watcher;
  private final JobMetrics metrics;
  private final long largestJobBytes;
  private final Duration overtime;
  private final Map<QueueLane, MemoryBudget> memory = new EnumMap<>(QueueLane.class);

  /** Last tries take turns, so that a job that kills workers takes no other job down with it. */
  private final MemoryBudget lastTries = new MemoryBudget(1);

  private final AtomicInteger runningJobs;
  private final ExecutorService planners =
      Executors.newCachedThreadPool(DaemonThreads.named("planner-"));

  JobRunner(
      JobStore store,
      Attempts attempts,
      Planning planning,
      Rasters rasters,
      JobWatcher watcher,
      JobMetrics metrics,
      JobSettings settings) {
    this.store = store;
    this.attempts = attempts;
    this.planning = planning;
    this.rasters = rasters;
    this.watcher = watcher;
    this.metrics = metrics;
    this.runningJobs = metrics.runningJobs();
    this.largestJobBytes = settings.worker().largestJobBytes();
    this.overtime = settings.worker().overtime();
    for (QueueLane lane : QueueLane.values()) {
      memory.put(lane, new MemoryBudget(settings.worker().memoryBytes(lane)));
    }
  }

  /** Returns true if the job needs no further delivery, and false to put it back in the queue. */
  boolean run(UUID id, QueueLane lane, BooleanSupplier stopping) {
    try (var unused = JobLog.about(id)) {
      StoredJob stored = store.find(id).orElse(null);
      if (stored == null || stored.job().status().hasEnded()) {
        return true;
      }
      // A job that is delivered while it is marked as running has lost its worker.
      int lost = stored.lostAttempts() + (stored.job().status() == Job.Status.RUNNING ? 1 : 0);
      if (stored.cancelRequested()) {
        store.markCancelled(id);
        return true;
      }
      if (lost >= TRIES) {
        return fail(new Attempt(id, stored.attempt()), killsWorkers(), stopping);
      }
      BooleanSupplier giveUp = () -> stopping.getAsBoolean() || hasEnded(id);
      BooleanSupplier admitted =
          () ->
              holding(
                  Objects.requireNonNull(memory.get(lane)),
                  stored.memoryBytes(),
                  giveUp,
                  () -> attempt(stored, lane, stopping));
      return lost == TRIES - 1 ? holding(lastTries, 1, giveUp, admitted) : admitted.getAsBoolean();
    } finally {
      watcher.changed(id);
    }
  }

  private static boolean holding(
      MemoryBudget budget, long bytes, BooleanSupplier giveUp, BooleanSupplier work) {
    try (MemoryBudget.Lease lease = budget.reserve(bytes, giveUp).orElse(null)) {
      return lease != null && work.getAsBoolean();
    }
  }

  private boolean hasEnded(UUID id) {
    return store.find(id).map(stored -> stored.job().status().hasEnded()).orElse(true);
  }

  private boolean attempt(StoredJob stored, QueueLane lane, BooleanSupplier stopping) {
    byte[] requestJson = store.requestJson(stored.id()).orElse(null);
    Attempt attempt = attempts.begin(stored).orElse(null);
    if (requestJson == null || attempt == null) {
      return false;
    }
    LOG.info("Started, attempt {}", attempt.number());
    metrics.started(stored, lane);
    int cores = Runtime.getRuntime().availableProcessors();
    RunContext context =
        new RunContext(
            Math.max(1, cores / runningJobs.incrementAndGet()),
            rasters.sourceFor(stored.owner()),
            new PhaseLog(stored.id()));
    Future<PlanResult> plan = planners.submit(() -> plan(stored, requestJson, context));
    try {
      PlanResult result = supervise(attempt, plan, context, stopping);
      return result == null ? handBack(attempt) : succeed(attempt, result, stopping);
    } catch (ExecutionException e) {
      Throwable failure = Objects.requireNonNullElse(e.getCause(), e);
      return failure instanceof Abort
          ? dropped(attempt)
          : fail(attempt, explain(failure), stopping);
    } finally {
      context.abort();
    }
  }

  private PlanResult plan(StoredJob stored, byte[] requestJson, RunContext context) {
    try (var unused = JobLog.about(stored.id())) {
      MemoryBudget.requireRoom(stored.memoryBytes(), largestJobBytes);
      JobRequest request = Documents.readRequest(requestJson);
      context.allow(RunningTime.mostSeconds(request, overtime));
      PlanResult result = Abort.on(context::isAborted, () -> planning.plan(request, context));
      context.report(Progress.done(result));
      return result;
    } finally {
      runningJobs.decrementAndGet();
    }
  }

  /** Returns null if the node stops before the planner has answered. */
  private @Nullable PlanResult supervise(
      Attempt attempt, Future<PlanResult> plan, RunContext context, BooleanSupplier stopping)
      throws ExecutionException {
    while (!stopping.getAsBoolean()) {
      try {
        return plan.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillPlanning) {
        exchange(attempt, context);
        if (context.isOverdue()) {
          throw new ExecutionException(farPastItsLimit());
        }
      } catch (InterruptedException e) {
        // The flag stays clear: H2 closes its file on a thread that is interrupted.
        break;
      }
    }
    return null;
  }

  private void exchange(Attempt attempt, RunContext context) {
    try {
      context.storeProgress(progress -> attempts.report(attempt, progress), planners);
      switch (attempts.demandFor(attempt)) {
        case BEST_SO_FAR -> context.cancel();
        case NONE -> context.abort();
        case ALL -> {}
      }
    } catch (RuntimeException e) {
      LOG.warn("Planning on without the database: {}", e.getMessage());
    }
  }

  private boolean handBack(Attempt attempt) {
    attempts.handBack(attempt);
    LOG.info("Handed back to the queue");
    return false;
  }

  private boolean succeed(Attempt attempt, PlanResult result, BooleanSupplier stopping) {
    byte[] gzip = Documents.compress(Documents.json(result));
    Progress last = Progress.done(result);
    if (persist(() -> attempts.succeed(attempt, last, gzip), stopping)) {
      watcher.changed(attempt.jobId());
      metrics.answered(result);
      LOG.info(
          "Ended ({}) with cost {} and gap {}",
          result.stopReason(),
          result.cost().total(),
          result.certificate().gap());
      return hasEnded(attempt.jobId());
    }
    return dropped(attempt);
  }

  private boolean dropped(Attempt attempt) {
    LOG.info("Dropped: the job was deleted or taken over");
    return hasEnded(attempt.jobId());
  }

  private boolean fail(Attempt attempt, ProblemDocument error, BooleanSupplier stopping) {
    if (persist(() -> attempts.fail(attempt, error), stopping)) {
      metrics.failed(error);
      LOG.info("Failed: {}", error.code());
    }
    return hasEnded(attempt.jobId());
  }

  /** Keeps a finished job's outcome for as long as the database is away. */
  private static boolean persist(BooleanSupplier write, BooleanSupplier stopping) {
    while (true) {
      try {
        return write.getAsBoolean();
      } catch (RuntimeException e) {
        if (!Database.isAway(e) || stopping.getAsBoolean()) {
          throw e;
        }
        LOG.warn("Waiting for the database, to store the outcome");
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS));
      }
    }
  }

  private static ProblemDocument explain(Throwable failure) {
    if (failure instanceof Refusal refusal) {
      return ProblemDocument.of(refusal);
    }
    LOG.error("The planner failed", failure);
    return NestedExceptionUtils.getMostSpecificCause(failure) instanceof OutOfMemoryError
        ? ProblemDocument.of(
            413,
            "over-memory",
            "The worker ran out of memory.",
            "Split the area, or start Furrow with more memory (java -Xmx).")
        : ProblemDocument.internalError();
  }

  private static Refusal farPastItsLimit() {
    return Refusal.tooLarge(
            "over-time",
            "The job was ended far past its time limit, because its first answer was still not finished.",
            "Raise solver.timeLimitSeconds, or split the area.")
        .in("solver.timeLimitSeconds");
  }

  private static ProblemDocument killsWorkers() {
    return ProblemDocument.of(
        500,
        "worker-lost",
        "The job was started " + TRIES + " times, and each time its worker died.",
        "Check the workers' logs and memory limits, or split the area, then submit it again.");
  }
}
