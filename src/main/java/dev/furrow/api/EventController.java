package dev.furrow.api;

import dev.furrow.contract.Job;
import dev.furrow.jobs.JobWatcher;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.Principal;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Streams a job's changes as server-sent events. */
@RestController
@ServesApi
@Tag(name = "Jobs")
class EventController {
  private final OwnJobs ownJobs;
  private final JobWatcher watcher;

  EventController(OwnJobs ownJobs, JobWatcher watcher) {
    this.ownJobs = ownJobs;
    this.watcher = watcher;
  }

  @GetMapping(JobController.PATH + "/{id}/events")
  @Operation(
      summary = "Follow a job",
      description =
          "Each event is named `job`, and its data is the job. The first has the present state; the stream closes when the job has ended. If it closes earlier, connect again.")
  @ApiResponse(
      responseCode = "200",
      description = "Server-sent events.",
      content =
          @Content(
              mediaType = MediaType.TEXT_EVENT_STREAM_VALUE,
              schema = @Schema(type = "string")))
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows the end of the stream.
  SseEmitter followJob(@PathVariable String id, Principal caller, HttpServletResponse response) {
    Job job = ownJobs.get(caller, id);
    response.setHeader("X-Accel-Buffering", "no"); // Or nginx would hold the events back.
    SseEmitter stream = new SseEmitter(0L);
    JobWatcher.Watch watch = watcher.watch(job, state -> send(stream, state));
    stream.onCompletion(watch::close);
    watch.done().thenRun(stream::complete);
    return stream;
  }

  private static void send(SseEmitter stream, Job job) {
    try {
      stream.send(SseEmitter.event().name("job").data(job, MediaType.APPLICATION_JSON));
    } catch (IOException clientHasGone) {
      // The container completes the stream, which closes the watch.
      throw new UncheckedIOException(clientHasGone);
    }
  }
}
