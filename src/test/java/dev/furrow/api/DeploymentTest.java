package dev.furrow.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.furrow.jobs.JobSettings;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
  private static final ObjectMapper YAML = new YAMLMapper();
  private static final Map<String, Class<? extends HasMetadata>> KINDS =
      Map.of(
          "Deployment",
          Deployment.class,
          "Service",
          Service.class,
          "HorizontalPodAutoscaler",
          HorizontalPodAutoscaler.class,
          "PodDisruptionBudget",
          PodDisruptionBudget.class);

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
    JsonNode compose =
        JsonMapper.shared()
            .valueToTree(new Yaml().load(Files.readString(Path.of("docker-compose.yml"))));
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
  void manifestsAreValidAndFitTheApplication(String role) throws IOException {
    List<HasMetadata> resources = new ArrayList<>();
    for (Object document : new Yaml().loadAll(Files.readString(Path.of("k8s", role + ".yaml")))) {
      HasMetadata resource =
          YAML.convertValue(document, KINDS.get(((Map<?, ?>) document).get("kind")));
      // The model keeps fields that Kubernetes does not know apart, and prints them so.
      assertThat(resource.toString())
          .contains("additionalProperties={}")
          .doesNotContainPattern("additionalProperties=\\{[^}]");
      resources.add(resource);
    }
    assertThat(resources)
        .hasAtLeastOneElementOfType(HorizontalPodAutoscaler.class)
        .hasAtLeastOneElementOfType(PodDisruptionBudget.class);
    Container container =
        ((Deployment) resources.get(0)).getSpec().getTemplate().getSpec().getContainers().get(0);
    assertThat(variables()).containsAll(container.getEnv().stream().map(EnvVar::getName).toList());
    assertThat(container.getEnv())
        .filteredOn(variable -> variable.getName().matches(".*(PASSWORD|KEYS)"))
        .isNotEmpty()
        .allMatch(secret -> secret.getValue() == null);
    assertThat(container.getSecurityContext().getReadOnlyRootFilesystem()).isTrue();
    for (Probe probe :
        List.of(
            container.getStartupProbe(),
            container.getLivenessProbe(),
            container.getReadinessProbe())) {
      assertThat(Node.shared().get(probe.getHttpGet().getPath()).status()).isEqualTo(200);
    }
  }

  @Test
  void theManualNamesEverySetting() throws IOException {
    assertThat(Files.readString(Path.of("docs/operations.md")))
        .contains(ownSettings().map(name -> "`" + name + "`").toList());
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
