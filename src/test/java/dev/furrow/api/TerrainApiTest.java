package dev.furrow.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.api.Node.Reply;
import dev.furrow.contract.Refusal;
import dev.furrow.raster.RasterKind;
import dev.furrow.raster.RasterSamples;
import dev.furrow.rasterstore.Rasters;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.test.util.ReflectionTestUtils;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class TerrainApiTest {
  private static final String TERRAINS = TerrainController.PATH;
  private static final String[] ANN = {ApiKeys.HEADER, "ann-0123456789abcdef"};
  private static final String[] BOB = {ApiKeys.HEADER, "bob-0123456789abcdef"};
  private static final String[] FULL = {ApiKeys.HEADER, "full-0123456789abcdef"};
  private static final byte[] TIFF = RasterSamples.bytes("same/cloud-optimised.tif");

  private static Node node;

  @BeforeAll
  static void start(@TempDir Path data) {
    node =
        Node.start(
            null,
            "furrow.data-dir=" + data,
            "furrow.terrain-storage=500KB",
            "furrow.api-keys=ann:" + ANN[1] + ",bob:" + BOB[1] + ",full:" + FULL[1]);
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  @Test
  void aTerrainIsItsOwnersUntilItIsDeleted() {
    String name = "<b>Höhe</b>'; --";
    Reply stored =
        node.post(TERRAINS + "?name=" + URLEncoder.encode(name, StandardCharsets.UTF_8), TIFF, ANN);
    assertThat(stored.status()).as(stored.text()).isEqualTo(201);
    assertThat(stored.at("/name")).isEqualTo(name);
    assertThat(
            stored.json().get("bounds").values().stream()
                .mapToDouble(edge -> edge.asDouble())
                .toArray())
        .containsExactly(new double[] {9, 47.976, 9.04, 48}, within(1e-9));
    assertThat(stored.json().get("cellMeters").asDouble()).isCloseTo(74.6, within(0.1));
    String terrain = stored.header("Location");
    assertThat(node.get(terrain, ANN).text()).isEqualTo(stored.text());
    assertThat(node.get(TERRAINS, ANN).at("/terrains/0/id")).isEqualTo(stored.at("/id"));
    assertThat(
            node.get(terrain + "/relief?bbox=9,47.98,9.02,48&pixels=64", ANN)
                .header("Content-Type"))
        .isEqualTo("image/png");

    assertThat(node.get(TERRAINS, BOB).json().get("terrains")).isEmpty();
    node.get(terrain, BOB).assertProblem(404, "terrain-not-found");
    node.get(terrain + "/relief", BOB).assertProblem(404, "terrain-not-found");
    node.delete(terrain, BOB).assertProblem(404, "terrain-not-found");
    assertThatExceptionOfType(Refusal.class)
        .isThrownBy(
            () ->
                node.bean(Rasters.class)
                    .sourceFor("bob")
                    .find(RasterKind.TERRAIN, stored.at("/id")))
        .returns("unknown-terrain", Refusal::code);

    assertThat(node.delete(terrain, ANN).status()).isEqualTo(204);
    node.get(terrain, ANN).assertProblem(404, "terrain-not-found");
    assertThat(
            node.bean(JdbcClient.class)
                .sql("SELECT block_row FROM terrain_blocks WHERE terrain_id = ?")
                .param(UUID.fromString(stored.at("/id")))
                .query()
                .singleColumn())
        .isEmpty();
  }

  @Test
  void aJobFliesOverItsOwnersTerrainAndOutlivesIt() throws IOException {
    Reply stored =
        node.post(TERRAINS, Files.readAllBytes(Path.of("examples/terrains/hill.asc")), ANN);
    ObjectNode request =
        (ObjectNode) JsonMapper.shared().readTree(Path.of("examples/terrains/hill-field.json"));
    request.withObjectProperty("terrain").put("id", stored.at("/id"));
    request.withObjectProperty("solver").put("timeLimitSeconds", 0.2);
    node.post(Node.JOBS, request.toString(), BOB).assertProblem(422, "unknown-terrain");

    String job = node.post(Node.JOBS, request.toString(), ANN).job();
    node.get(job + "/events", ANN);
    assertThat(node.delete(stored.header("Location"), ANN).status()).isEqualTo(204);
    Reply result = node.get(job + "/result", ANN);
    assertThat(result.at("/tours/0/waypoints/0/altitudeMeters"))
        .as(result.text())
        .isEqualTo("40.0");
    assertThat(result.json().findValues("groundElevationMeters"))
        .anyMatch(ground -> ground.asDouble() > 120);
    assertThat(node.get(job + "/export?format=qgc-plan", ANN).status()).isEqualTo(200);
  }

  @Test
  void aFormGivesTheFileAndItsName() {
    Reply stored = Node.shared().upload(TERRAINS + "?heightUnit=feet", RasterSamples.SMALL_GRID);
    assertThat(stored.at("/name")).as(stored.text()).isEqualTo("f");
    assertThat(stored.at("/highestMeters")).isEqualTo("1.829");
  }

  @Test
  void onlyUnusedTerrainsExpire() {
    Reply used = node.post(TERRAINS, TIFF, ANN);
    Reply unused = node.post(TERRAINS, TIFF, ANN);
    node.bean(JdbcClient.class)
        .sql("UPDATE terrains SET used_at = ?")
        .param(OffsetDateTime.now(ZoneOffset.UTC).minusDays(91))
        .update();
    Rasters rasters = node.bean(Rasters.class);
    rasters.sourceFor("ann").find(RasterKind.TERRAIN, used.at("/id"));
    ReflectionTestUtils.invokeMethod(rasters, "removeExpired");
    assertThat(node.get(used.header("Location"), ANN).status()).isEqualTo(200);
    node.get(unused.header("Location"), ANN).assertProblem(404, "terrain-not-found");
  }

  @Test
  void anOwnersStorageIsLimited() {
    Reply reply = node.post(TERRAINS, TIFF, FULL);
    for (long room = (500 << 10) / reply.json().get("storedBytes").asLong(); room > 0; room--) {
      assertThat(reply.status()).isEqualTo(201);
      reply = node.post(TERRAINS, TIFF, FULL);
    }
    reply.assertProblem(413, "terrain-storage-full");
    assertThat(node.post(TERRAINS, TIFF, ANN).status()).isEqualTo(201);
  }

  @Test
  void badUploadsAreRefused() throws IOException {
    node.post(TERRAINS, TIFF).assertProblem(401, "unauthorized");
    node.post(TERRAINS, "", ANN).assertProblem(400, "unknown-format");
    node.post(TERRAINS + "?heightunit=feet", TIFF, ANN).assertProblem(400, "unknown-parameter");
    node.post(TERRAINS + "?heightUnit=yards", TIFF, ANN).assertProblem(400, "bad-parameter");
    node.post(TERRAINS + "?crs=local", TIFF, ANN).assertProblem(422, "missing-crs");
    Reply unplaced = node.post(TERRAINS, RasterSamples.bytes("refused/missing-crs.utm.asc"), ANN);
    assertThat(unplaced.assertProblem(422, "missing-crs").json().get("coordinate")).hasSize(2);
    String head = "POST " + TERRAINS + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: ";
    assertThat(Node.shared().raw(head + "300000000\r\n\r\n")).contains("413", "body-too-large");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pixels=0",
        "pixels=5000",
        "bbox=9,48",
        "bbox=9,48,9,48",
        "bbox=9,48,10,91",
        "bbox=9,47,NaN,48",
        "bbox=9,47,10,48,"
      })
  void aReliefNeedsABoxAndASize(String query) {
    node.get(node.post(TERRAINS, TIFF, ANN).header("Location") + "/relief?" + query, ANN)
        .assertProblem(400, "bad-parameter");
  }
}
