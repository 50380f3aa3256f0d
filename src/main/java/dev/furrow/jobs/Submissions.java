package dev.furrow.jobs;

import dev.furrow.contract.Job;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Refusal;
import dev.furrow.rasterstore.Rasters;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Accepts jobs. Once {@link #submit} has returned, the job is committed and will run. */
@Service
public class Submissions {
  private static final Logger LOG = LoggerFactory.getLogger(Submissions.class);
  private static final int NAME_LENGTH = 500;
  private static final Pattern NOT_TEXT = Pattern.compile("[\\x00\\p{Cs}]");

  private final JobStore store;
  private final JobQueue queue;
  private final Planning planning;
  private final Rasters rasters;
  private final JobSettings settings;
  private final TransactionTemplate transactions;
  private final ApplicationEventPublisher events;

  Submissions(
      JobStore store,
      JobQueue queue,
      Planning planning,
      Rasters rasters,
      JobSettings settings,
      TransactionTemplate transactions,
      ApplicationEventPublisher events) {
    this.store = store;
    this.queue = queue;
    this.planning = planning;
    this.rasters = rasters;
    this.settings = settings;
    this.transactions = transactions;
    this.events = events;
  }

  /** Returns the new job, or the earlier one that has the same idempotency key. */
  public Job submit(String owner, @Nullable String idempotencyKey, JobRequest request) {
    byte[] json = Documents.json(request);
    String digest = Sha256.hex(json);
    Optional<Job> earlier = earlier(owner, idempotencyKey, digest);
    if (earlier.isPresent()) {
      return earlier.get();
    }
    checkName(request.name());
    long memoryBytes = planning.check(request, rasters.sourceFor(owner));
    if (settings.role() == JobSettings.Role.ALL) {
      MemoryBudget.requireRoom(memoryBytes, settings.worker().largestJobBytes());
    }
    double expectedSeconds = RunningTime.expectedSeconds(request);
    QueueLane lane = QueueLane.of(expectedSeconds, memoryBytes);
    if (store.countQueued(lane) >= settings.queueLength()) {
      throw new BusyException(
          "queue-full", "The queue holds its limit of " + settings.queueLength() + " jobs.");
    }
    try {
      return enqueue(
          new JobStore.Draft(
              UUID.randomUUID(), owner, idempotencyKey, digest, request.name(), lane, memoryBytes),
          Documents.compress(json),
          expectedSeconds);
    } catch (DuplicateKeyException lostTheRace) {
      return earlier(owner, idempotencyKey, digest)
          .orElseThrow(
              () ->
                  new BusyException(
                      "key-in-use", "A request with this Idempotency-Key is under way."));
    }
  }

  private Job enqueue(JobStore.Draft draft, byte[] gzipRequest, double expectedSeconds) {
    Job job =
        transactions.execute(
            transaction -> {
              Job stored = store.insert(draft, gzipRequest);
              queue.add(draft.id(), draft.lane(), expectedSeconds);
              return stored;
            });
    events.publishEvent(new JobQueue.Queued(draft.lane()));
    try (var unused = JobLog.about(draft.id())) {
      LOG.info(
          "Queued in the {} lane, for about {} MB",
          draft.lane().label(),
          draft.memoryBytes() >> 20);
    }
    return Objects.requireNonNull(job);
  }

  private Optional<Job> earlier(String owner, @Nullable String idempotencyKey, String digest) {
    Optional<StoredJob> stored =
        idempotencyKey == null ? Optional.empty() : store.findByKey(owner, idempotencyKey);
    if (stored.isPresent() && !stored.get().requestDigest().equals(digest)) {
      throw Refusal.impossible(
              "idempotency-key-reused",
              "This Idempotency-Key belongs to job "
                  + stored.get().id()
                  + ", which has another body.",
              "Give each distinct request a key of its own.")
          .in("Idempotency-Key");
    }
    return stored.map(StoredJob::job);
  }

  private static void checkName(@Nullable String name) {
    if (name == null) {
      return;
    }
    if (name.codePointCount(0, name.length()) > NAME_LENGTH) {
      throw Refusal.tooLarge(
              "over-limit", "The name is too long.", "Use at most " + NAME_LENGTH + " characters.")
          .in("name");
    }
    if (NOT_TEXT.matcher(name).find()) {
      throw Refusal.impossible(
              "bad-name",
              "The name holds a NUL or half of a surrogate pair.",
              "Take that character out.")
          .in("name");
    }
  }
}
