package dev.furrow.jobs;

import dev.furrow.contract.ProblemDocument;
import dev.furrow.contract.Progress;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The SQL of workers. The queue delivers a job at least once, so each write names its attempt and
 * does nothing if a later one has begun. A job thus gets one result, and keeps it.
 */
@Repository
class Attempts {
  /** One run of a job on one worker. */
  record Attempt(UUID jobId, int number) {}

  /**
   * What is still wanted of an attempt: less after a cancel, and nothing after a delete or a
   * takeover.
   */
  enum Demand {
    ALL,
    BEST_SO_FAR,
    NONE
  }

  private final JdbcClient sql;
  private final TransactionTemplate transactions;

  Attempts(JdbcClient sql, TransactionTemplate transactions) {
    this.sql = sql;
    this.transactions = transactions;
  }

  /** Takes the job over. Empty if it has ended or another attempt has begun since it was read. */
  Optional<Attempt> begin(StoredJob stored) {
    int changed =
        sql.sql(
                """
                UPDATE jobs SET attempt = attempt + 1, started_at = ?, progress_json = NULL,
                  lost_attempts = lost_attempts + CASE status WHEN 'running' THEN 1 ELSE 0 END,
                  status = 'running'
                WHERE id = ? AND attempt = ? AND finished_at IS NULL
                """)
            .params(JobStore.now(), stored.id(), stored.attempt())
            .update();
    return changed == 0
        ? Optional.empty()
        : Optional.of(new Attempt(stored.id(), stored.attempt() + 1));
  }

  void report(Attempt attempt, Progress progress) {
    sql.sql("UPDATE jobs SET progress_json = ? WHERE id = ? AND attempt = ? AND status = 'running'")
        .params(Documents.text(progress), attempt.jobId(), attempt.number())
        .update();
  }

  Demand demandFor(Attempt attempt) {
    return sql.sql(
            "SELECT status = 'running' AND NOT cancel_requested FROM jobs WHERE id = ? AND attempt = ?")
        .params(attempt.jobId(), attempt.number())
        .query((row, index) -> row.getBoolean(1) ? Demand.ALL : Demand.BEST_SO_FAR)
        .optional()
        .orElse(Demand.NONE);
  }

  /** Returns whether this became the job's result. A cancelled job stays cancelled. */
  boolean succeed(Attempt attempt, Progress last, byte[] gzipResult) {
    return Boolean.TRUE.equals(
        transactions.execute(
            transaction -> {
              int changed =
                  sql.sql(
                          """
                          UPDATE jobs SET has_result = TRUE, progress_json = ?,
                            status = CASE WHEN cancel_requested THEN 'cancelled' ELSE 'succeeded' END,
                            finished_at = COALESCE(finished_at, ?)
                          WHERE id = ? AND attempt = ? AND status IN ('running', 'cancelled')
                            AND NOT has_result
                          """)
                      .params(
                          Documents.text(last), JobStore.now(), attempt.jobId(), attempt.number())
                      .update();
              if (changed > 0) {
                sql.sql("INSERT INTO job_results (job_id, gzip_json) VALUES (?, ?)")
                    .params(attempt.jobId(), gzipResult)
                    .update();
              }
              return changed > 0;
            }));
  }

  /** Returns whether this ended the job. A job that was asked to stop ends as cancelled. */
  boolean fail(Attempt attempt, ProblemDocument error) {
    return sql.sql(
                """
                UPDATE jobs SET finished_at = ?,
                  status = CASE WHEN cancel_requested THEN 'cancelled' ELSE 'failed' END,
                  error_json = CASE WHEN cancel_requested THEN NULL ELSE CAST(? AS VARCHAR) END
                WHERE id = ? AND attempt = ? AND status = 'running'
                """)
            .params(JobStore.now(), Documents.text(error), attempt.jobId(), attempt.number())
            .update()
        > 0;
  }

  /** Queues the job again, and does not count the attempt against it. */
  void handBack(Attempt attempt) {
    sql.sql(
            """
            UPDATE jobs SET status = 'queued', started_at = NULL, progress_json = NULL
            WHERE id = ? AND attempt = ? AND status = 'running'
            """)
        .params(attempt.jobId(), attempt.number())
        .update();
  }
}
