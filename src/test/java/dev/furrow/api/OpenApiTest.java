package dev.furrow.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class OpenApiTest {
  private static final Path CURRENT = Path.of("openapi/openapi.yaml");
  private static final Path FROZEN = Path.of("openapi/v1-frozen.yaml");

  @Test
  void theCommittedDocumentIsTheServedOne() throws IOException {
    String served = Node.shared().get("/v3/api-docs.yaml").text();
    if (Boolean.getBoolean("updateOpenApi")) {
      Files.writeString(CURRENT, served);
    }
    assertThat(Files.readString(CURRENT))
        .as("mvn test -Dtest=OpenApiTest -DupdateOpenApi rewrites it")
        .isEqualToNormalizingNewlines(served);
  }

  /** The briefing listed formats that it always refused. */
  private static final String NEVER_WORKED =
      ".*/briefing/get/parameters/\"format\"/schema/enum/\"(geojson|kml|gpx|csv|svg)\".*";

  /** Each release adds a copy of its document, and no copy is ever changed. */
  static List<Path> frozenDocuments() throws IOException {
    try (Stream<Path> files = Files.list(CURRENT.getParent())) {
      return files.filter(file -> file.toString().endsWith("-frozen.yaml")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("frozenDocuments")
  void nothingThatWasReleasedIsBroken(Path frozen) throws IOException {
    assertThat(BreakingChanges.between(read(frozen), Node.shared().get("/v3/api-docs").json()))
        .filteredOn(change -> !change.matches(NEVER_WORKED))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      /paths                                          | /api/v1/jobs/{id}/cancel |                    | true
      /paths/~1api~1v1~1jobs/post/responses           | 201        |                                  | true
      /paths/~1api~1v1~1jobs/get/parameters/0         | required   | true                             | true
      /paths/~1api~1v1~1jobs/get/parameters/0         | name       | "state"                          | true
      /components/schemas/Costs/properties            | turn       |                                  | true
      /components/schemas/Costs/properties/turn       | type       | "string"                         | true
      /components/schemas/Costs/properties/turn       | maximum    | 5                                | true
      /components/schemas/Costs                       | required   | ["turn"]                         | true
      /components/schemas/Job                         | required   | ["id"]                           | true
      /components/schemas/JobRequest/properties/goal  | enum       | ["tour"]                         | true
      /components/schemas/JobRequest/properties/goal  | enum       | ["path", "tour", "cycleCover"]   | false
      /components/schemas/Costs/properties            | climb      | {"type": "number", "minimum": 0} | false
      /components/schemas/Costs                       | description | "Reworded."                     | false
      """)
  void aBreakIsToldFromAnAddition(String where, String field, String value, boolean breaks)
      throws IOException {
    JsonNode changed = read(FROZEN);
    if (value == null) {
      ((ObjectNode) changed.at(where)).remove(field);
    } else {
      ((ObjectNode) changed.at(where)).set(field, JsonMapper.shared().readTree(value));
    }
    assertThat(!BreakingChanges.between(read(FROZEN), changed).isEmpty()).isEqualTo(breaks);
  }

  @Test
  void swaggersExamplesRunAsTheyAre() throws IOException {
    JsonNode examples =
        read(CURRENT)
            .at("/paths/~1api~1v1~1jobs/post/requestBody/content/application~1json/examples");
    assertThat(examples)
        .isNotEmpty()
        .allSatisfy(
            example -> {
              Node.Reply job = Node.shared().solve(example.get("value").toString());
              assertThat(job.at("/status")).as(job.text()).isEqualTo("succeeded");
            });
  }

  private static JsonNode read(Path yaml) throws IOException {
    return JsonMapper.shared().valueToTree(new Yaml().load(Files.readString(yaml)));
  }
}
