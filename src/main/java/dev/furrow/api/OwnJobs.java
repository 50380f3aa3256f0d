package dev.furrow.api;

import dev.furrow.contract.Job;
import dev.furrow.jobs.Jobs;
import java.security.Principal;
import java.util.UUID;
import java.util.regex.Pattern;
import org.springframework.stereotype.Component;

/** Finds the job that a route names, among those of the caller. */
@Component
class OwnJobs {
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private final Jobs jobs;

  OwnJobs(Jobs jobs) {
    this.jobs = jobs;
  }

  Job get(Principal caller, String id) {
    if (!ID.matcher(id).matches()) {
      throw notFound();
    }
    return jobs.find(caller.getName(), UUID.fromString(id)).orElseThrow(OwnJobs::notFound);
  }

  Job withResult(Principal caller, String id) {
    Job job = get(caller, id);
    if (!job.hasResult()) {
      throw new Problems.Raised(
          409,
          "no-result",
          "The job has no result; its status is " + job.status().label() + ".",
          job.status().hasEnded()
              ? "Read the job for its error, or submit it again."
              : "Wait until it has ended.");
    }
    return job;
  }

  static Problems.Raised notFound() {
    return new Problems.Raised(
        404,
        "job-not-found",
        "There is no such job.",
        "Check the id and the key. The job may have been deleted, or have expired.");
  }
}
