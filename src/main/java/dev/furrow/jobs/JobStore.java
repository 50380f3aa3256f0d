package dev.furrow.jobs;

import dev.furrow.contract.Job;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/**
 * The SQL for jobs as clients submit, read and remove them. Workers write through {@link Attempts}.
 */
@Repository
class JobStore {
  /** A job that is about to be stored. */
  record Draft(
      UUID id,
      String owner,
      @Nullable String idempotencyKey,
      String requestDigest,
      @Nullable String name,
      QueueLane lane,
      long memoryBytes) {}

  private final JdbcClient sql;

  JobStore(JdbcClient sql) {
    this.sql = sql;
  }

  /** To the millisecond, which every database and client keeps. */
  static OffsetDateTime now() {
    return OffsetDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MILLIS);
  }

  /** Must run in a transaction. Returns the job as stored. */
  Job insert(Draft draft, byte[] gzipRequest) {
    OffsetDateTime now = now();
    sql.sql(
            """
            INSERT INTO jobs (id, owner, idempotency_key, request_digest, name, lane, memory_bytes,
                              status, created_at)
            VALUES (?, ?, ?, ?, ?, ?, ?, 'queued', ?)
            """)
        .params(
            Arrays.asList(
                draft.id(),
                draft.owner(),
                draft.idempotencyKey(),
                draft.requestDigest(),
                draft.name(),
                draft.lane().label(),
                draft.memoryBytes(),
                now))
        .update();
    sql.sql("INSERT INTO job_requests (job_id, gzip_json) VALUES (?, ?)")
        .params(draft.id(), gzipRequest)
        .update();
    return new Job(
        draft.id(),
        draft.name(),
        Job.Status.QUEUED,
        now.toInstant(),
        null,
        null,
        null,
        null,
        false,
        null);
  }

  Optional<StoredJob> find(UUID id) {
    return sql.sql("SELECT * FROM jobs WHERE id = ?").param(id).query(StoredJob::from).optional();
  }

  List<StoredJob> findAll(List<UUID> ids) {
    return sql.sql("SELECT * FROM jobs WHERE id IN (:ids)")
        .param("ids", ids)
        .query(StoredJob::from)
        .list();
  }

  Optional<StoredJob> findByKey(String owner, String idempotencyKey) {
    return sql.sql("SELECT * FROM jobs WHERE owner = ? AND idempotency_key = ?")
        .params(owner, idempotencyKey)
        .query(StoredJob::from)
        .optional();
  }

  List<StoredJob> newestFirst(
      String owner, Job.@Nullable Status status, long beforeSerial, int limit) {
    return sql.sql(
            """
            SELECT * FROM jobs WHERE owner = ? AND serial_number < ? AND status LIKE ?
            ORDER BY owner, serial_number DESC LIMIT ?
            """)
        .params(owner, beforeSerial, status == null ? "%" : status.label(), limit)
        .query(StoredJob::from)
        .list();
  }

  long countQueued(QueueLane lane) {
    return sql.sql("SELECT COUNT(*) FROM jobs WHERE status = 'queued' AND lane = ?")
        .param(lane.label())
        .query(Long.class)
        .single();
  }

  Optional<byte[]> requestJson(UUID id) {
    return document("SELECT gzip_json FROM job_requests WHERE job_id = ?", id);
  }

  Optional<byte[]> resultJson(UUID id) {
    return document("SELECT gzip_json FROM job_results WHERE job_id = ?", id);
  }

  private Optional<byte[]> document(String query, UUID id) {
    return sql.sql(query)
        .param(id)
        .query((row, index) -> row.getBytes(1))
        .optional()
        .map(Documents::expand);
  }

  /** Ends a queued job, and asks a running one to stop. */
  void requestCancel(UUID id) {
    sql.sql("UPDATE jobs SET cancel_requested = TRUE WHERE id = ? AND finished_at IS NULL")
        .param(id)
        .update();
    sql.sql(
            "UPDATE jobs SET status = 'cancelled', finished_at = ? WHERE id = ? AND status = 'queued'")
        .params(now(), id)
        .update();
  }

  /** Ends a job without waiting for its worker, which may still add its best tour. */
  void markCancelled(UUID id) {
    sql.sql(
            "UPDATE jobs SET status = 'cancelled', finished_at = ? WHERE id = ? AND finished_at IS NULL")
        .params(now(), id)
        .update();
  }

  void delete(UUID id) {
    sql.sql("DELETE FROM jobs WHERE id = ?").param(id).update();
  }

  int deleteEndedBefore(OffsetDateTime time, int limit) {
    return sql.sql(
            "DELETE FROM jobs WHERE id IN (SELECT id FROM jobs WHERE finished_at < ? LIMIT ?)")
        .params(time, limit)
        .update();
  }
}
