package dev.furrow.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.jobs.JobSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds the Dockerfile, the Compose file, the manifests and the manual to the real settings. */
class DeploymentTest {
  @Test
  void theImageRunsAsNonRootWithKnownSettings() throws IOException {
    String dockerfile = Files.readString(Path.of("Dockerfile"));
    assertThat(dockerfile).containsPattern("(?m)^USER [1-9]\\d*:");
    assertThat(variables())
        .containsAll(
            Pattern.compile("(?m)^ENV (?!JDK_|LANG=|MALLOC_)(\\w+)=")
                .matcher(dockerfile)
                .results()
                .map(line -> line.group(1))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"api", "worker"})
  void composeSetsKnownSettings(String role) throws IOException {
    JsonNode compose = documents(Path.of("docker-compose.yml")).get(0);
    JsonNode environment = compose.at("/services/" + role + "/environment");
    assertThat(variables()).containsAll(environment.propertyNames());
    assertThat(environment.path("FURROW_ROLE").asString()).isEqualTo(role);
    assertThat(
            compose
                .get("services")
                .has(
                    URI.create(
                            environment
                                .path("SPRING_DATASOURCE_URL")
                                .asString()
                                .substring("jdbc:".length()))
                        .getHost()))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"api", "worker"})
  void manifestsFitTheApplication(String role) throws IOException {
    List<JsonNode> resources = documents(Path.of("k8s", role + ".yaml"));
    assertThat(resources)
        .extracting(resource -> resource.path("kind").asString())
        .contains("HorizontalPodAutoscaler", "PodDisruptionBudget");
    JsonNode container = resources.get(0).at("/spec/template/spec/containers/0");
    List<JsonNode> environment = container.path("env").valueStream().toList();
    assertThat(variables())
        .containsAll(environment.stream().map(entry -> entry.path("name").asString()).toList());
    assertThat(environment)
        .filteredOn(entry -> entry.path("name").asString().matches(".*(PASSWORD|KEYS)"))
        .isNotEmpty()
        .noneMatch(secret -> secret.has("value"));
    assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean()).isTrue();
    for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
      String path = container.requiredAt("/" + probe + "/httpGet/path").asString();
      assertThat(Node.shared().get(path).status()).isEqualTo(200);
    }
  }

  @Test
  void theManualNamesEverySetting() throws IOException {
    assertThat(Files.readString(Path.of("docs/operations.md")))
        .contains(ownSettings().map(name -> "`" + name + "`").toList());
  }

  private static List<JsonNode> documents(Path yaml) throws IOException {
    List<JsonNode> documents = new ArrayList<>();
    for (Object document : new Yaml().loadAll(Files.readString(yaml))) {
      documents.add(JsonMapper.shared().valueToTree(document));
    }
    return documents;
  }

  /** Every setting that Furrow or Spring Boot binds, as an environment variable. */
  private static Set<String> variables() throws IOException {
    List<String> names = new ArrayList<>(ownSettings().toList());
    for (Resource metadata :
        new PathMatchingResourcePatternResolver()
            .getResources("classpath*:META-INF/spring-configuration-metadata.json")) {
      JsonMapper.shared()
          .readTree(metadata.getContentAsByteArray())
          .path("properties")
          .valueStream()
          .filter(property -> !property.has("deprecation"))
          .forEach(property -> names.add(property.get("name").asString()));
    }
    return names.stream()
        .map(name -> name.replaceAll("[.-]", "_").toUpperCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }

  private static Stream<String> ownSettings() {
    return Stream.of(ApiSettings.class, JobSettings.class)
        .flatMap(type -> settings("furrow", type));
  }

  private static Stream<String> settings(String prefix, Class<?> type) {
    return type.isRecord()
        ? Arrays.stream(type.getRecordComponents())
            .flatMap(
                field ->
                    settings(
                        prefix + "." + DataObjectPropertyName.toDashedForm(field.getName()),
                        field.getType()))
        : Stream.of(prefix);
  }
}
