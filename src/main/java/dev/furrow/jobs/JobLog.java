package dev.furrow.jobs;

import java.util.UUID;
import org.slf4j.MDC;

/** Puts a job's id on the log lines of the current thread. */
public final class JobLog {
  private JobLog() {}

  public static MDC.MDCCloseable about(UUID jobId) {
    return MDC.putCloseable("jobId", jobId.toString());
  }
}
