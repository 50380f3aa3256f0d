package dev.furrow.jobs;

import static dev.furrow.api.Node.JOBS;
import static dev.furrow.api.Node.SQUARE;
import static dev.furrow.raster.RasterSamples.lat;
import static dev.furrow.raster.RasterSamples.lon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.api.Node;
import dev.furrow.raster.RasterKind;
import dev.furrow.raster.RasterSamples;
import dev.furrow.rasterstore.Rasters;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** What earlier releases wrote opens whole. The stored files must never be made anew. */
class ReleasedDatabaseTest {
  @TempDir Path data;

  private void unpack(String name) throws IOException {
    try (InputStream stored =
        new GZIPInputStream(getClass().getResourceAsStream(name + ".mv.db.gz"))) {
      Files.copy(stored, data.resolve("furrow.mv.db"));
    }
  }

  @Test
  void schema1OpensOnH2() throws IOException {
    unpack("schema-1");
    try (Node node = Node.start(null, "furrow.data-dir=" + data)) {
      assertJobsAreWhole(node);
      assertKeepsATerrain(node);
    }
  }

  @Test
  void schema1OpensOnPostgres() throws IOException, SQLException {
    unpack("schema-1");
    String url = Postgres.get().url(Postgres.get().createDatabase());
    Flyway.configure().dataSource(new DriverManagerDataSource(url)).target("1").load().migrate();
    copyRows("jdbc:h2:file:" + data.resolve("furrow") + ";USER=furrow", url);
    try (Node node = Node.start(null, "spring.datasource.url=" + url)) {
      assertJobsAreWhole(node);
      assertKeepsATerrain(node);
    }
  }

  /** The unfinished job had just been accepted. H2 by itself opens this file without it. */
  @Test
  void schema2OpensAfterAKill() throws IOException {
    unpack("schema-2-killed");
    try (Node node = Node.start(null, "furrow.data-dir=" + data)) {
      Map<String, String> jobs = jobsByName(node);
      assertThat(jobs).containsOnlyKeys("finished", "unfinished");
      assertThat(node.get(jobs.get("finished") + "/result").at("/cost/total")).isEqualTo("8.0");
      node.awaitStatus(jobs.get("unfinished"), "succeeded");
      assertHasTheSampleHeights(
          node, node.bean(Rasters.class).list(RasterKind.TERRAIN, "local").get(0).id().toString());
    }
  }

  private static void copyRows(String fromUrl, String toUrl) {
    JdbcClient from = JdbcClient.create(new DriverManagerDataSource(fromUrl));
    JdbcClient to = JdbcClient.create(new DriverManagerDataSource(toUrl));
    for (String table :
        List.of("jobs", "job_requests", "job_results", "queue_quick", "queue_long")) {
      for (Map<String, Object> row : from.sql("SELECT * FROM " + table).query().listOfRows()) {
        String marks = String.join(", ", Collections.nCopies(row.size(), "?"));
        to.sql("INSERT INTO " + table + " VALUES (" + marks + ")")
            .params(row.values().toArray())
            .update();
      }
    }
  }

  private static Map<String, String> jobsByName(Node node) {
    Map<String, String> jobs = new HashMap<>();
    node.get(JOBS)
        .json()
        .get("jobs")
        .forEach(
            job -> jobs.put(job.get("name").asString(), JOBS + "/" + job.get("id").asString()));
    return jobs;
  }

  private static void assertJobsAreWhole(Node node) {
    node.bean(Expiry.class).removeOldJobs();
    Map<String, String> jobs = jobsByName(node);
    assertThat(jobs)
        .containsOnlyKeys(
            "finished grid", "finished field", "cancelled", "queued quick", "queued long");
    assertThat(node.get(jobs.get("finished grid") + "/result").at("/cost/total")).isEqualTo("8.0");
    assertThat(node.get(jobs.get("finished field") + "/export?format=qgc-plan").at("/fileType"))
        .isEqualTo("Plan");
    assertThat(node.get(jobs.get("cancelled")).at("/status")).isEqualTo("cancelled");
    node.awaitStatus(jobs.get("queued quick"), "succeeded");
    node.awaitStatus(jobs.get("queued long"), "succeeded");
    String retry = SQUARE.replaceFirst("\\{", "{\"name\": \"finished grid\", ");
    assertThat(node.post(JOBS, retry, "Idempotency-Key", "first").job())
        .isEqualTo(jobs.get("finished grid"));
  }

  private static void assertKeepsATerrain(Node node) {
    Node.Reply stored = node.post("/api/v1/terrains", RasterSamples.bytes("same/bigtiff.tif"));
    assertThat(stored.status()).as(stored.text()).isEqualTo(201);
    assertHasTheSampleHeights(node, stored.at("/id"));
    assertThat(node.delete(stored.header("Location")).status()).isEqualTo(204);
  }

  private static void assertHasTheSampleHeights(Node node, String terrain) {
    double meters =
        node.bean(Rasters.class)
            .sourceFor("local")
            .find(RasterKind.TERRAIN, terrain)
            .window(new Envelope(9, 9.04, 47.9, 48))
            .metersAt(lon(21), lat(17));
    assertThat(meters).isCloseTo(RasterSamples.meters(21, 17), within(1e-3));
  }
}
