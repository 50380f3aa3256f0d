package dev.furrow.jobs;

import dev.furrow.contract.PlanResult;
import dev.furrow.contract.ProblemDocument;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.springframework.stereotype.Component;

/** What Prometheus learns about jobs. */
@Component
class JobMetrics {
  private static final Duration[] TIME_BUCKETS =
      LongStream.of(10, 100, 300, 1_000, 3_000, 10_000, 30_000, 100_000, 600_000, 3_600_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);
  private static final double[] GAP_BUCKETS = {1e-6, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 1};

  private final MeterRegistry registry;
  private final AtomicInteger runningJobs = new AtomicInteger();

  JobMetrics(MeterRegistry registry, JobStore store) {
    this.registry = registry;
    for (QueueLane lane : QueueLane.values()) {
      Gauge.builder("furrow.queue.depth", () -> store.countQueued(lane))
          .description("Jobs that wait, on all nodes")
          .tag("lane", lane.label())
          .register(registry);
    }
    Gauge.builder("furrow.jobs.running", runningJobs::get)
        .description("Jobs that this node is planning")
        .register(registry);
  }

  AtomicInteger runningJobs() {
    return runningJobs;
  }

  void started(StoredJob stored, QueueLane lane) {
    if (stored.attempt() > 0) {
      registry.counter("furrow.jobs.restarted").increment();
    } else {
      timer("furrow.queue.wait", "lane", lane.label())
          .record(Duration.between(stored.job().createdAt(), Instant.now()));
    }
  }

  void answered(PlanResult result) {
    registry.counter("furrow.jobs.answered").increment();
    result
        .phaseSeconds()
        .forEach(
            (phase, seconds) ->
                timer("furrow.job.phase", "phase", phase)
                    .record(Math.round(seconds * 1e6), TimeUnit.MICROSECONDS));
    Double gap = result.certificate().gap();
    if (gap != null) {
      DistributionSummary.builder("furrow.job.gap")
          .serviceLevelObjectives(GAP_BUCKETS)
          .register(registry)
          .record(Math.max(0, gap));
    }
  }

  void failed(ProblemDocument error) {
    registry.counter("furrow.jobs.failed", "code", error.code()).increment();
  }

  private Timer timer(String name, String tag, String value) {
    return Timer.builder(name)
        .tag(tag, value)
        .serviceLevelObjectives(TIME_BUCKETS)
        .register(registry);
  }
}
