package dev.furrow.api;

import static dev.furrow.api.Node.JOBS;
import static dev.furrow.api.Node.SQUARE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.api.Node.Reply;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PolygonArea;
import dev.furrow.formats.Exporter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The routes as a client uses them, with the real planner. */
class JobApiTest {
  private static final String CORNERS =
      "lat,lon\n52.3,10.5\n52.3,10.504\n52.302,10.504\n52.302,10.5\n";
  private static final String IMPORT = "/api/v1/areas/import";

  private final Node node = Node.shared();

  @Test
  void aJobIsAcceptedAndItsResultReadLater() {
    Reply accepted = node.post(JOBS, SQUARE);
    assertThat(accepted.status()).isEqualTo(202);
    assertThat(accepted.header("Location")).isEqualTo(accepted.job());
    assertThat(node.awaitStatus(accepted.job(), "succeeded").json().has("result")).isFalse();
    Reply result = node.get(accepted.job() + "/result");
    assertThat(result.at("/cost/total")).isEqualTo("8.0");
    assertThat(result.text()).doesNotContain("null");
    assertThat(node.get(accepted.job() + "/request").json())
        .isEqualTo(JsonMapper.shared().readTree(SQUARE));
  }

  @Test
  void waitingReturnsTheResultInTheJob() {
    Reply job = node.post(JOBS, SQUARE, "Prefer", "respond-async, wait=99999999999999999999");
    assertThat(job.status()).isEqualTo(201);
    assertThat(job.json().get("result")).isEqualTo(node.get(job.job() + "/result").json());
  }

  @Test
  void aNameStaysText() {
    String name = "'; DROP TABLE jobs; -- <b>\"Küste\"</b> 田 🌾\r\nX-Injected: 1";
    ObjectNode request = ((ObjectNode) JsonMapper.shared().readTree(SQUARE)).put("name", name);
    String job = node.solve(request.toString()).job();
    assertThat(node.get(job).at("/name")).isEqualTo(name);
    Reply picture = node.get(job + "/export?format=svg");
    assertThat(picture.header("Content-Type")).startsWith("image/svg+xml");
    assertThat(picture.header("Content-Disposition"))
        .matches("inline; filename=\"[\\w.-]+\"; filename\\*=UTF-8''[\\w.%-]+");
    assertThat(picture.text()).contains("<svg").doesNotContain("<b>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkIsHarmless(String charset) {
    byte[] body = ("\uFEFF" + SQUARE).getBytes(Charset.forName(charset));
    assertThat(node.post(JOBS, body, "Prefer", "wait=120").at("/result/cost/total"))
        .isEqualTo("8.0");
  }

  @Test
  void nullIsAbsentAndFieldsComeInAnyOrder() {
    JobRequest request =
        RequestReader.read(
            "{\"costs\": null, \"area\": {\"noFly\": null, \"geometry\": {\"properties\": null}, \"type\": \"polygon\"}}"
                .getBytes(StandardCharsets.UTF_8));
    assertThat(((PolygonArea) request.area()).noFly()).isNull();
    assertThat(
            node.solve(
                    "{\"area\": {\"pixels\": [[0, 0], [1.0, 0]], \"rows\": null, \"type\": \"grid\"}}")
                .at("/result/cost/total"))
        .isEqualTo("6.0");
  }

  @Test
  void clustersABillionApartAreOrdinary() {
    Reply job =
        node.solve(
            "{\"goal\": \"cycleCover\", \"area\": {\"type\": \"grid\", \"pixels\": [[0,0],[1,0],[1000000000,-1000000000],[1000000001,-1000000000]]}}");
    assertThat(job.json().at("/result/tours")).hasSize(2);
  }

  @Test
  void aFileIsImportedAlikeHoweverItIsSent() {
    byte[] file = CORNERS.getBytes(StandardCharsets.UTF_8);
    Reply raw = node.post(IMPORT, file);
    assertThat(raw.json().path("areaSquareMeters").asDouble(0)).isCloseTo(60_700, within(200.0));
    assertThat(node.upload(IMPORT, file).text()).isEqualTo(raw.text());
    assertThat(
            node.post(
                    IMPORT + "?crs=wgs84",
                    file,
                    "Content-Type",
                    "application/x-www-form-urlencoded")
                .text())
        .isEqualTo(raw.text());
  }

  @Test
  void anImportedAreaIsPlannedAndExportedInEveryFormat() {
    ObjectNode area =
        ((ObjectNode) node.post(IMPORT, CORNERS).json().get("area")).put("swathWidthMeters", 30);
    String job =
        node.solve(
                "{\"area\": "
                    + area
                    + ", \"home\": {\"lat\": 52.3001, \"lon\": 10.5001}, \"solver\": {\"algorithm\": \"approximation\"}}")
            .job();
    for (String format : Exporter.FORMATS) {
      Reply file = node.get(job + "/export?format=" + format);
      assertThat(file.status()).as(format + ": " + file.text()).isEqualTo(200);
      assertThat(file.header("Content-Disposition")).contains("filename=");
    }
    assertThat(node.get(job + "/export?format=waypoints&tour=0").text()).startsWith("QGC WPL 110");
    assertThat(node.get(job + "/export?format=kml&tour=1").at("/path")).isEqualTo("tour");
  }

  @Test
  void thePagesComeUnderAContentSecurityPolicy() {
    Reply swagger = node.get("/swagger-ui/index.html");
    assertThat(swagger.status()).isEqualTo(200);
    assertThat(swagger.header("Content-Security-Policy")).startsWith("default-src 'self'");
    assertThat(node.get("/").header("Content-Security-Policy"))
        .startsWith("default-src 'self'")
        .doesNotContain("unsafe");
  }

  @Test
  void operatorsCanWatch() {
    node.solve(SQUARE);
    assertThat(node.get("/actuator/health/liveness").at("/status")).isEqualTo("UP");
    assertThat(node.get("/actuator/health/readiness").at("/status")).isEqualTo("UP");
    Awaitility.await()
        .atMost(Node.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(node.get("/actuator/prometheus").text())
                    .contains(
                        "furrow_queue_depth{lane=\"long\"}",
                        "furrow_queue_wait_seconds_bucket{lane=\"quick\"",
                        "furrow_job_phase_seconds_sum{phase=",
                        "furrow_job_gap_bucket",
                        "furrow_jobs_running",
                        "furrow_jobs_answered_total"));
    node.get("/actuator/env").assertProblem(404, "not-found");
  }
}
