package dev.furrow.jobs;

import dev.furrow.contract.Progress;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs each phase of a job as it ends, with its time and the best cost by then. */
final class PhaseLog implements Consumer<Progress> {
  private static final Logger LOG = LoggerFactory.getLogger(PhaseLog.class);

  private final UUID jobId;
  private String phase = "";
  private long startNanos;

  PhaseLog(UUID jobId) {
    this.jobId = jobId;
  }

  @Override
  public synchronized void accept(Progress progress) {
    if (progress.phase().equals(phase)) {
      return;
    }
    long now = System.nanoTime();
    if (!phase.isEmpty()) {
      Double cost = progress.bestCost();
      try (var unused = JobLog.about(jobId)) {
        LOG.info(
            "Phase {} took {} ms; {}",
            phase,
            (now - startNanos) / 1_000_000,
            cost == null ? "no answer yet" : String.format(Locale.ROOT, "best cost %.1f", cost));
      }
    }
    phase = progress.phase();
    startNanos = now;
  }
}
