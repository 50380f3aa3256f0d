package dev.furrow.api;

import dev.furrow.contract.Briefing;
import dev.furrow.contract.Job;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.formats.ExportFile;
import dev.furrow.formats.ExportOptions;
import dev.furrow.formats.Exporter;
import dev.furrow.jobs.Jobs;
import dev.furrow.rasterstore.Rasters;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.headers.Header;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.security.Principal;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Exports results as missions, map files and pictures. */
@RestController
@ServesApi
@RequestMapping("/api/v1")
@Tag(name = "Files")
class ExportController {
  private static final String WARNING_HEADER = "Furrow-Warning";

  /** Servers and proxies limit the headers of an answer to a few kilobytes. */
  private static final int MOST_WARNINGS = 10;

  private static final String OWN_TARGET =
      "Without it, each vehicle gets the `target` that it was planned for.";
  private static final String TOUR = "One tour, counted from 0. Without it, all of them.";
  private static final String MAX_ITEMS = "The most items that the aircraft takes in one mission.";
  private static final String AUTOPILOT = "`px4` or `ardupilot`.";
  private static final String DRONE = "The aircraft, for `dji-wpml`, such as `m3e` or `m350`.";

  private static final String LOST_LINK =
      "For `dji-wpml`: `continue`, `return`, `hover` or `land`.";

  private final Jobs jobs;
  private final OwnJobs ownJobs;
  private final Conversions conversions;
  private final Rasters rasters;

  ExportController(Jobs jobs, OwnJobs ownJobs, Conversions conversions, Rasters rasters) {
    this.rasters = rasters;
    this.jobs = jobs;
    this.ownJobs = ownJobs;
    this.conversions = conversions;
  }

  @GetMapping("/jobs/{id}/export")
  @Operation(summary = "Download a result as a mission, a track or a picture")
  @ApiResponse(
      responseCode = "200",
      description = "The file, or a ZIP of several missions.",
      headers =
          @Header(
              name = WARNING_HEADER,
              description = "Once for each thing that the pilot must know, at most ten times.",
              schema = @Schema(type = "string")),
      content =
          @Content(
              mediaType = MediaType.ALL_VALUE,
              schema = @Schema(type = "string", format = "binary")))
  ResponseEntity<byte[]> exportResult(
      @PathVariable String id,
      @Parameter(description = OWN_TARGET) @RequestParam(required = false) @Nullable String format,
      @Parameter(description = TOUR) @RequestParam(required = false) @Nullable Integer tour,
      @Parameter(description = MAX_ITEMS) @RequestParam(required = false)
          @Nullable Integer maxItems,
      @Parameter(description = AUTOPILOT) @RequestParam(required = false)
          @Nullable String autopilot,
      @Parameter(description = DRONE) @RequestParam(required = false) @Nullable String drone,
      @Parameter(description = LOST_LINK) @RequestParam(required = false) @Nullable String lostLink,
      Principal caller,
      HttpServletRequest http) {
    Job job = job(id, caller, http);
    ExportOptions options =
        new ExportOptions(known(format), tour, maxItems, autopilot, drone, lostLink);
    ExportFile file =
        convert(job, http, (request, result) -> exporter(caller).export(request, result, options));
    return ResponseEntity.ok()
        .contentType(MediaType.parseMediaType(file.mediaType()))
        .header(HttpHeaders.CONTENT_DISPOSITION, disposition(file))
        .headers(
            headers ->
                file.warnings().stream()
                    .limit(MOST_WARNINGS)
                    .forEach(warning -> headers.add(WARNING_HEADER, warning)))
        .body(file.bytes());
  }

  /**
   * As RFC 6266 advises, a name beyond ASCII follows a plain one for clients that know no other.
   */
  private static String disposition(ExportFile file) {
    String name = file.fileName();
    String plain =
        name.replaceAll("[^\\p{ASCII}]+", "-").replaceAll("-+", "-").replaceAll("^-|-(?=\\.)", "");
    return (file.mediaType().startsWith("image/") ? "inline" : "attachment")
        + "; filename=\""
        + (plain.startsWith(".") ? "furrow" : "")
        + plain
        + "\""
        + (plain.equals(name)
            ? ""
            : "; filename*=UTF-8''" + URLEncoder.encode(name, StandardCharsets.UTF_8));
  }

  @GetMapping("/jobs/{id}/briefing")
  @Operation(summary = "Read the missions, autopilot settings and warnings of an export")
  Briefing briefing(
      @PathVariable String id,
      @Parameter(description = "A mission format. " + OWN_TARGET) @RequestParam(required = false)
          @Nullable String format,
      @Parameter(description = TOUR) @RequestParam(required = false) @Nullable Integer tour,
      @Parameter(description = MAX_ITEMS) @RequestParam(required = false)
          @Nullable Integer maxItems,
      @Parameter(description = AUTOPILOT) @RequestParam(required = false)
          @Nullable String autopilot,
      @Parameter(description = DRONE) @RequestParam(required = false) @Nullable String drone,
      @Parameter(description = LOST_LINK) @RequestParam(required = false) @Nullable String lostLink,
      Principal caller,
      HttpServletRequest http) {
    Job job = job(id, caller, http);
    ExportOptions options =
        new ExportOptions(known(format), tour, maxItems, autopilot, drone, lostLink);
    return convert(
        job, http, (request, result) -> exporter(caller).briefing(request, result, options));
  }

  private Exporter exporter(Principal caller) {
    return new Exporter(rasters.sourceFor(caller.getName()));
  }

  private Job job(String id, Principal caller, HttpServletRequest http) {
    Parameters.allowOnly(http, "format", "tour", "maxItems", "autopilot", "drone", "lostLink");
    return ownJobs.withResult(caller, id);
  }

  private static @Nullable String known(@Nullable String format) {
    if (format != null && !Exporter.FORMATS.contains(format)) {
      throw Parameters.bad("format", "one of " + String.join(", ", Exporter.FORMATS));
    }
    return format;
  }

  private <T> T convert(
      Job job, HttpServletRequest http, BiFunction<JobRequest, PlanResult, T> conversion) {
    return conversions.run(
        HangUps.of(http),
        () ->
            conversion.apply(
                jobs.request(job).orElseThrow(OwnJobs::notFound),
                jobs.result(job).orElseThrow(OwnJobs::notFound)));
  }
}
