package dev.furrow.api;

import dev.furrow.contract.JobRequest;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.security.SecurityRequirements;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Serves the requests of the examples folder, which the build copies into the jar. */
@RestController
@RequestMapping(path = "/api/v1/examples", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Examples")
@SecurityRequirements
class ExampleController {
  @Schema(description = "A request that runs as it is.")
  record Example(String name, String title) {}

  private final Map<String, JsonNode> requestsByName = new TreeMap<>();

  ExampleController(JsonMapper mapper) throws IOException {
    for (Resource file :
        new PathMatchingResourcePatternResolver().getResources("classpath*:examples/*.json")) {
      String name = StringUtils.stripFilenameExtension(Objects.requireNonNull(file.getFilename()));
      requestsByName.put(name, mapper.readTree(file.getContentAsByteArray()));
    }
  }

  @GetMapping
  @Operation(summary = "List the example requests")
  List<Example> listExamples() {
    return requestsByName.entrySet().stream()
        .map(
            entry ->
                new Example(entry.getKey(), entry.getValue().path("name").asString(entry.getKey())))
        .toList();
  }

  @GetMapping("/{name}")
  @Operation(summary = "Read an example request")
  @ApiResponse(
      responseCode = "200",
      description = "The request.",
      content = @Content(schema = @Schema(implementation = JobRequest.class)))
  JsonNode getExample(@PathVariable String name) {
    JsonNode request = requestsByName.get(name);
    if (request == null) {
      throw new Problems.Raised(
          404,
          "example-not-found",
          "There is no such example.",
          "Take a name from /api/v1/examples.");
    }
    return request;
  }
}
