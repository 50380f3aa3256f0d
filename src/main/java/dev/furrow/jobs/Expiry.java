package dev.furrow.jobs;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Removes ended jobs, where the operator has set a retention. */
@Component
class Expiry {
  private static final Logger LOG = LoggerFactory.getLogger(Expiry.class);
  private static final int JOBS_PER_TRANSACTION = 200;

  private final JobStore store;
  private final @Nullable Duration retention;

  Expiry(JobStore store, JobSettings settings) {
    this.store = store;
    this.retention = settings.retention();
  }

  @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.MINUTES)
  void removeOldJobs() {
    if (retention == null) {
      return;
    }
    OffsetDateTime oldest = JobStore.now().minus(retention);
    int removed;
    while ((removed = store.deleteEndedBefore(oldest, JOBS_PER_TRANSACTION)) > 0) {
      LOG.info("Removed {} jobs that ended before {}", removed, oldest);
    }
  }
}
