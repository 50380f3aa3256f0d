package dev.furrow.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.formats.output.Zip;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ValueMapApiTest {
  private static final String MAPS = ValueMapController.PATH;
  private final Node node = Node.shared();

  @Test
  void theExampleIsUploadedDrawnFlownAndDeleted() throws IOException {
    Node.Reply stored =
        node.upload(MAPS, Files.readAllBytes(Path.of("examples/value-maps/trail.asc")));
    assertThat(stored.status()).as(stored.text()).isEqualTo(201);
    String map = stored.header("Location");
    assertThat(node.get(MAPS).text()).contains(stored.at("/id"));
    assertThat(node.get(map + "/shading?pixels=32").header("Content-Type")).isEqualTo("image/png");
    node.get(TerrainController.PATH + "/" + stored.at("/id"))
        .assertProblem(404, "terrain-not-found");

    String request =
        Files.readString(Path.of("examples/value-maps/trail-search.json"))
            .replace("VALUE_MAP", stored.at("/id"))
            .replace("\"timeLimitSeconds\": 5", "\"timeLimitSeconds\": 0.3");
    String job = node.solve(request).job();
    assertThat(node.delete(map).status()).isEqualTo(204);

    assertThat(node.get(job + "/result").json().get("tours").findValues("value")).hasSize(3);
    assertThat(node.get(job + "/briefing").json().get("missions")).hasSize(3);
    assertThat(node.get(job + "/export?format=svg").text()).contains("% of the value");
    node.get(map).assertProblem(404, "value-map-not-found");
    node.post(Node.JOBS, request).assertProblem(422, "unknown-value-map");
  }

  @Test
  void aGreyPngIsPlacedByItsEdgesOrItsWorldFile() throws IOException {
    BufferedImage image = new BufferedImage(4, 2, BufferedImage.TYPE_USHORT_GRAY);
    image.getRaster().setSample(1, 0, 0, 40_000);
    byte[] png = png(image);
    byte[] zip =
        Zip.of(
            Map.of(
                "a.png",
                png,
                "a.pgw",
                "0.01\n0\n0\n-0.01\n9.005\n48.015\n".getBytes(StandardCharsets.UTF_8)));

    for (Node.Reply stored :
        List.of(
            node.post(MAPS + "?bbox=9,48,9.04,48.02", png), node.post(MAPS + "?crs=wgs84", zip))) {
      assertThat(stored.at("/highest")).as(stored.text()).isEqualTo("40000.0");
      assertThat(
              stored.json().get("bounds").values().stream()
                  .mapToDouble(JsonNode::asDouble)
                  .toArray())
          .containsExactly(new double[] {9, 48, 9.04, 48.02}, within(1e-9));
    }
    node.post(MAPS, png).assertProblem(422, "not-value-map");
    node.post(MAPS + "?bbox=9,48,9.04,48.02", Arrays.copyOf(png, 50))
        .assertProblem(400, "broken-file");
  }

  @Test
  void coloursAreNoValues() throws IOException {
    BufferedImage image = new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, 0xff0000);
    assertThat(
            node.post(MAPS + "?bbox=9,48,10,49", png(image))
                .assertProblem(422, "not-value-map")
                .at("/detail"))
        .contains("colours");
  }

  private static byte[] png(BufferedImage image) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }
}
