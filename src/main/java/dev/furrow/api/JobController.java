package dev.furrow.api;

import dev.furrow.contract.Job;
import dev.furrow.contract.JobPage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.ResumeRequest;
import dev.furrow.formats.Exporter;
import dev.furrow.jobs.Database;
import dev.furrow.jobs.JobWatcher;
import dev.furrow.jobs.Jobs;
import dev.furrow.jobs.Submissions;
import dev.furrow.planning.resume.Resumption;
import dev.furrow.rasterstore.Rasters;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.headers.Header;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.Principal;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Submits, reads, stops and removes jobs. */
@RestController
@ServesApi
@RequestMapping(JobController.PATH)
@Tag(name = "Jobs")
class JobController {
  static final String PATH = "/api/v1/jobs";

  private static final String JSON = MediaType.APPLICATION_JSON_VALUE;
  private static final String PREFER = "`wait=N` waits up to N seconds for the job to end.";
  private static final String IDEMPOTENCY_KEY =
      "Makes a retry safe: the same key and body give the same job.";
  private static final int LARGEST_PAGE = 500;

  private final Submissions submissions;
  private final Jobs jobs;
  private final OwnJobs ownJobs;
  private final JobWatcher watcher;
  private final Bodies bodies;
  private final Conversions conversions;
  private final Rasters rasters;

  JobController(
      Submissions submissions,
      Jobs jobs,
      OwnJobs ownJobs,
      JobWatcher watcher,
      Bodies bodies,
      Conversions conversions,
      Rasters rasters) {
    this.rasters = rasters;
    this.submissions = submissions;
    this.jobs = jobs;
    this.ownJobs = ownJobs;
    this.watcher = watcher;
    this.bodies = bodies;
    this.conversions = conversions;
  }

  @PostMapping(produces = JSON)
  @Operation(
      summary = "Submit a job",
      description = "Once this has answered 201 or 202, the job is stored and survives a restart.")
  @RequestBody(
      required = true,
      content = @Content(mediaType = JSON, schema = @Schema(implementation = JobRequest.class)))
  @ApiResponse(
      responseCode = "201",
      description = "The job ended within the wait. It holds its result, or its error.")
  @ApiResponse(
      responseCode = "202",
      description = "The job is accepted.",
      headers = @Header(name = "Location", schema = @Schema(type = "string")))
  CompletableFuture<ResponseEntity<Job>> submitJob(
      @Parameter(description = PREFER, example = "wait=30")
          @RequestHeader(name = "Prefer", required = false)
          @Nullable String prefer,
      @Parameter(description = IDEMPOTENCY_KEY)
          @RequestHeader(name = "Idempotency-Key", required = false)
          @Nullable String idempotencyKey,
      Principal caller,
      HttpServletRequest http) {
    String key = Parameters.idempotencyKey(idempotencyKey);
    Job job =
        bodies.read(
            http, body -> submissions.submit(caller.getName(), key, RequestReader.read(body)));
    return answer(job, prefer, http);
  }

  @PostMapping(path = "/{id}/resume", produces = JSON)
  @Operation(
      summary = "Plan the rest of a job that was cut short",
      description =
          "Submits a new job for what was not flown, and answers as `POST /jobs` does. The old job stays as it is, and must have a result.")
  @RequestBody(
      required = true,
      content = @Content(mediaType = JSON, schema = @Schema(implementation = ResumeRequest.class)))
  @ApiResponse(
      responseCode = "201",
      description = "The new job ended within the wait. It holds its result, or its error.")
  @ApiResponse(
      responseCode = "202",
      description = "The new job is accepted.",
      headers = @Header(name = "Location", schema = @Schema(type = "string")))
  CompletableFuture<ResponseEntity<Job>> resumeJob(
      @PathVariable String id,
      @Parameter(description = PREFER, example = "wait=30")
          @RequestHeader(name = "Prefer", required = false)
          @Nullable String prefer,
      @Parameter(description = IDEMPOTENCY_KEY)
          @RequestHeader(name = "Idempotency-Key", required = false)
          @Nullable String idempotencyKey,
      Principal caller,
      HttpServletRequest http) {
    String key = Parameters.idempotencyKey(idempotencyKey);
    Job old = ownJobs.withResult(caller, id);
    Job job =
        bodies.read(
            http,
            body -> resume(old, RequestReader.read(body, ResumeRequest.class), caller, key, http));
    return answer(job, prefer, http);
  }

  /** A short body may stand for a large job, so these take turns as exports do. */
  private Job resume(
      Job old,
      ResumeRequest resume,
      Principal caller,
      @Nullable String key,
      HttpServletRequest http) {
    return conversions.run(
        HangUps.of(http),
        () -> {
          JobRequest request = jobs.request(old).orElseThrow(OwnJobs::notFound);
          PlanResult result = jobs.result(old).orElseThrow(OwnJobs::notFound);
          ResumeRequest flown =
              new Exporter(rasters.sourceFor(caller.getName()))
                  .withWaypointsForItems(request, result, resume);
          return submissions.submit(caller.getName(), key, Resumption.rest(request, result, flown));
        });
  }

  private CompletableFuture<ResponseEntity<Job>> answer(
      Job job, @Nullable String prefer, HttpServletRequest http) {
    Duration wait = Parameters.preferredWait(prefer);
    URI location = URI.create(http.getContextPath() + PATH + "/" + job.id());
    return wait.isZero()
        ? CompletableFuture.completedFuture(ResponseEntity.accepted().location(location).body(job))
        : watcher.whenEnded(job, wait).thenApply(latest -> afterWait(latest, location));
  }

  private ResponseEntity<Job> afterWait(Job job, URI location) {
    try {
      if (job.status().hasEnded()) {
        return ResponseEntity.created(location)
            .body(
                jobs.resultJson(job)
                    .map(json -> job.withResult(new String(json, StandardCharsets.UTF_8)))
                    .orElse(job));
      }
    } catch (RuntimeException e) {
      // The job is accepted, so the client must learn its id even if the result is out of reach.
      if (!Database.isAway(e)) {
        throw e;
      }
    }
    return ResponseEntity.accepted().location(location).body(job);
  }

  @GetMapping(produces = JSON)
  @Operation(summary = "List your jobs, newest first")
  JobPage listJobs(
      @Parameter(schema = @Schema(implementation = Job.Status.class))
          @RequestParam(required = false)
          @Nullable String status,
      @Parameter(description = "Jobs on a page, at most " + LARGEST_PAGE + ".")
          @RequestParam(defaultValue = "50")
          int limit,
      @Parameter(description = "The `nextCursor` of the previous page.")
          @RequestParam(required = false)
          @Nullable String cursor,
      Principal caller) {
    if (limit < 1 || limit > LARGEST_PAGE) {
      throw Parameters.bad("limit", "a number from 1 to " + LARGEST_PAGE);
    }
    return jobs.list(caller.getName(), Parameters.status(status), Parameters.cursor(cursor), limit);
  }

  @GetMapping(path = "/{id}", produces = JSON)
  @Operation(summary = "Read a job's status and progress")
  Job getJob(@PathVariable String id, Principal caller) {
    return ownJobs.get(caller, id);
  }

  @GetMapping(path = "/{id}/request", produces = JSON)
  @Operation(summary = "Read the request that a job was made from")
  @ApiResponse(
      responseCode = "200",
      description = "The request.",
      content = @Content(schema = @Schema(implementation = JobRequest.class)))
  byte[] getRequest(@PathVariable String id, Principal caller) {
    return jobs.requestJson(ownJobs.get(caller, id)).orElseThrow(OwnJobs::notFound);
  }

  @GetMapping(path = "/{id}/result", produces = JSON)
  @Operation(summary = "Read a job's result", description = "Answers 409 while there is none.")
  @ApiResponse(
      responseCode = "200",
      description = "The result.",
      content = @Content(schema = @Schema(implementation = PlanResult.class)))
  byte[] getResult(@PathVariable String id, Principal caller) {
    return jobs.resultJson(ownJobs.withResult(caller, id)).orElseThrow(OwnJobs::notFound);
  }

  @PostMapping(path = "/{id}/cancel", produces = JSON)
  @Operation(
      summary = "Stop a job and keep its best tour",
      description = "Answers within two seconds. A job that has already ended stays as it is.")
  CompletableFuture<Job> cancelJob(@PathVariable String id, Principal caller) {
    return jobs.cancel(ownJobs.get(caller, id));
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Stop and remove a job")
  void deleteJob(@PathVariable String id, Principal caller) {
    jobs.delete(ownJobs.get(caller, id));
  }
}
