package dev.furrow.api;

import dev.furrow.contract.Choice;
import dev.furrow.flight.MissionTarget;
import dev.furrow.formats.Exporter;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.info.License;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.media.UUIDSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import io.swagger.v3.oas.models.tags.Tag;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Adds to the OpenAPI document what springdoc cannot read from the controllers. */
@Component
@ServesApi
class ApiDocument implements OpenApiCustomizer {
  private static final String INTRODUCTION =
      """
      Plans drone coverage flights with turn costs, and certifies how good they are.

      Coordinates in arrays and GeoJSON are longitude first. A field's name carries its unit. \
      Unknown fields are refused; null counts as absent. Answers may gain fields.""";

  private static final String ERRORS =
      "400 unreadable, 401 no key, 403 foreign page, 404 not found, 409 no result, 413 over a limit,"
          + " 422 impossible, 429 busy, 503 database away. 429 and 503 carry Retry-After.";

  /** Short enough to read in Swagger UI's editor. */
  private static final String FIRST_EXAMPLE =
      """
      {"name": "Around a pond",
       "area": {"type": "grid", "rows": ["######", "##..##", "##..##", "######"]},
       "costs": {"distance": 1, "turn": 5}}""";

  private static final String FIELD_EXAMPLE =
      """
      {"name": "A small field",
       "area": {"type": "polygon", "swathWidthMeters": 20, "geometry": {"type": "Polygon",
         "coordinates": [[[10.5, 52.3], [10.504, 52.3], [10.503, 52.302], [10.5, 52.302], [10.5, 52.3]]]}},
       "home": {"lat": 52.3001, "lon": 10.5001},
       "solver": {"timeLimitSeconds": 2}}""";

  private static final String POINTS_EXAMPLE =
      """
      {"name": "Four trees",
       "area": {"type": "points", "crs": "local", "orientations": 2,
         "points": [{"at": [0, 0]}, {"at": [80, 10]}, {"at": [70, 90]}, {"at": [-10, 60]}]}}""";

  private static final String RESUME_EXAMPLE = "{\"flown\": [{\"tour\": 0, \"toWaypoint\": 3}]}";

  @Override
  public void customise(OpenAPI api) {
    api.info(
        new Info()
            .title("Furrow")
            .version("1")
            .description(INTRODUCTION)
            .license(
                new License()
                    .name("Apache-2.0")
                    .url("https://www.apache.org/licenses/LICENSE-2.0")));
    api.tags(
        Stream.of("Jobs", "Files", "Terrains", "Value maps", "Examples")
            .map(name -> new Tag().name(name))
            .toList());
    api.servers(List.of(new Server().url("/")));
    api.getComponents()
        .addSecuritySchemes(
            "apiKey",
            new SecurityScheme()
                .type(SecurityScheme.Type.APIKEY)
                .in(SecurityScheme.In.HEADER)
                .name(ApiKeys.HEADER)
                .description("Needed only where the operator has set keys."));
    api.security(List.of(new SecurityRequirement().addList("apiKey"), new SecurityRequirement()));
    api.getComponents()
        .addResponses(
            "Problem",
            new ApiResponse()
                .description(ERRORS)
                .content(
                    new Content()
                        .addMediaType(
                            "application/problem+json",
                            new MediaType().schema(ApiSchemas.reference("Problem")))));
    api.getPaths().values().stream()
        .flatMap(path -> path.readOperations().stream())
        .forEach(ApiDocument::describeShared);
    for (String json : List.of(FIRST_EXAMPLE, FIELD_EXAMPLE, POINTS_EXAMPLE)) {
      addExample(
          operation(api, ""), JsonMapper.shared().readTree(json).get("name").asString(), json);
    }
    setSchema(
        operation(api, "/{id}/briefing"),
        "format",
        new StringSchema()._enum(Choice.names(MissionTarget.Format.class)));
    addExample(operation(api, "/{id}/resume"), "After waypoint 3", RESUME_EXAMPLE);
    ApiSchemas.complete(api.getComponents());
  }

  private static void describeShared(Operation operation) {
    operation.getResponses().addApiResponse("default", new ApiResponse().$ref("Problem"));
    // The routes take any text for an id, so that a malformed one is simply not found.
    setSchema(operation, "id", new UUIDSchema());
    setSchema(operation, "format", new StringSchema()._enum(Exporter.FORMATS));
  }

  private static void setSchema(Operation operation, String parameterName, Schema<?> schema) {
    Stream.ofNullable(operation.getParameters())
        .flatMap(List::stream)
        .filter(parameter -> parameter.getName().equals(parameterName))
        .forEach(parameter -> parameter.schema(schema));
  }

  private static Operation operation(OpenAPI api, String belowJobs) {
    PathItem path = Objects.requireNonNull(api.getPaths().get(JobController.PATH + belowJobs));
    return Objects.requireNonNullElseGet(path.getPost(), path::getGet);
  }

  private static void addExample(Operation operation, String name, String json) {
    Objects.requireNonNull(operation.getRequestBody().getContent().get("application/json"))
        .addExamples(name, new Example().value(JsonMapper.shared().readValue(json, Map.class)));
  }
}
