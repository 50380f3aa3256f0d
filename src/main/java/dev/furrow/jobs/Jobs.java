package dev.furrow.jobs;

import dev.furrow.contract.Job;
import dev.furrow.contract.JobPage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Reads, stops and removes jobs. Callers get a job from {@link #find}, which checks its owner. */
@Service
public class Jobs {
  /** Leaves time to answer within the two seconds that a cancel may take. */
  private static final Duration CANCEL_GRACE = Duration.ofMillis(1500);

  private final JobStore store;
  private final JobWatcher watcher;

  Jobs(JobStore store, JobWatcher watcher) {
    this.store = store;
    this.watcher = watcher;
  }

  /** Another owner's job looks the same as none. */
  public Optional<Job> find(String owner, UUID id) {
    return store.find(id).filter(stored -> stored.owner().equals(owner)).map(StoredJob::job);
  }

  public JobPage list(String owner, Job.@Nullable Status status, long cursor, int limit) {
    List<StoredJob> found = store.newestFirst(owner, status, cursor, limit + 1);
    return new JobPage(
        found.stream().limit(limit).map(stored -> stored.job().withoutPreview()).toList(),
        found.size() > limit ? Long.toString(found.get(limit - 1).serialNumber()) : null);
  }

  public Optional<byte[]> requestJson(Job job) {
    return store.requestJson(job.id());
  }

  public Optional<byte[]> resultJson(Job job) {
    return store.resultJson(job.id());
  }

  public Optional<JobRequest> request(Job job) {
    return requestJson(job).map(Documents::readRequest);
  }

  public Optional<PlanResult> result(Job job) {
    return resultJson(job).map(json -> Documents.read(json, PlanResult.class));
  }

  /** Completes with the ended job. Its worker gets a moment to store the best tour so far. */
  public CompletableFuture<Job> cancel(Job job) {
    store.requestCancel(job.id());
    return watcher
        .whenEnded(job, CANCEL_GRACE)
        .thenApply(
            latest -> {
              store.markCancelled(job.id());
              watcher.changed(job.id());
              return store.find(job.id()).map(StoredJob::job).orElse(latest);
            });
  }

  /** Its worker stops when it finds the row gone. */
  public void delete(Job job) {
    store.delete(job.id());
    watcher.changed(job.id());
  }
}
