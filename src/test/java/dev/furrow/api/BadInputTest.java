package dev.furrow.api;

import static dev.furrow.api.Node.JOBS;
import static dev.furrow.api.Node.SQUARE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.api.Node.Reply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  private static final String GRID = "\"area\": {\"type\": \"grid\", \"rows\": [\"##\"]}";

  private final Node node = Node.shared();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ``                                                       | 400 | malformed-json |
      null                                                     | 400 | malformed-json |
      [1]                                                      | 400 | malformed-json |
      {GRID                                                    | 400 | malformed-json |
      {GRID} {GRID}                                            | 400 | malformed-json |
      {GRID, "name": "a", "name": "b"}                         | 400 | malformed-json |
      {GRID, "costs": {"turn": NaN}}                           | 400 | malformed-json |
      {GRID, "cost": {}}                                       | 400 | unknown-field  | cost
      {"area": {"type": "polygon", "nofly": {}}}               | 400 | unknown-field  | area.nofly
      {GRID, "fleet": [{}, {"vehicle": {"speed": 1}}]}         | 400 | unknown-field  | fleet[1].vehicle.speed
      {"area": {"type": "circle"}}                             | 400 | wrong-type     | area.type
      {"area": {"rows": ["##"]}}                               | 400 | wrong-type     | area.type
      {"area": {"type": "grid", "pixels": [[0,0],[1.5,0]]}}    | 400 | wrong-type     | area.pixels[1]
      {"area": {"pixels": [[0,0],["1",0]], "type": "grid"}}    | 400 | wrong-type     | area.pixels[1]
      {"area": {"type": "grid", "pixels": [[0,0],[null,1]]}}   | 400 | wrong-type     | area.pixels[1]
      {"area": {"type": "grid", "pixels": [[0,0],null]}}       | 400 | wrong-type     | area.pixels[1]
      {"area": {"type": "grid", "rows": [11]}}                 | 400 | wrong-type     | area.rows[0]
      {GRID, "goal": 1}                                        | 400 | wrong-type     | goal
      {GRID, "goal": "1"}                                      | 400 | wrong-type     | goal
      {GRID, "goal": ""}                                       | 400 | wrong-type     | goal
      {GRID, "costs": ""}                                      | 400 | wrong-type     | costs
      {GRID, "costs": {"turn": "Infinity"}}                    | 400 | wrong-type     | costs.turn
      {GRID, "solver": {"seed": 0.5}}                          | 400 | wrong-type     | solver.seed
      {GRID, "camera": {"portrait": 1}}                        | 400 | wrong-type     | camera.portrait
      {GRID, "costs": {"turn": 1e999}}                         | 422 | out-of-range   | costs.turn
      {GRID, "costs": {"turn": -1}}                            | 422 | out-of-range   | costs.turn
      {"area": {"type": "grid", "pixels": [[0,4294967296]]}}   | 422 | out-of-range   | area.pixels[0]
      {"area": {"pixels": [[0,4294967296]], "type": "grid"}}   | 422 | out-of-range   | area.pixels[0]
      {"area": {"pixels": [[0,1e30]], "type": "grid"}}         | 422 | out-of-range   | area.pixels[0]
      {}                                                       | 422 | missing-field  | area
      {GRID, "name": "a\\u0000"}                               | 422 | bad-name       | name
      {GRID, "name": "\\ud800"}                                | 422 | bad-name       | name
      {GRID, "solver": {"timeLimitSeconds": 1e6}}              | 413 | over-limit     | solver.timeLimitSeconds
      {GRID, "coverage": {"mode":"subset","required":[[5,5]]}} | 422 | not-in-area    | coverage.required[0]
      """)
  void aBadBodyIsRefusedWithItsPath(String body, int status, String code, String path) {
    Reply reply = node.post(JOBS, body.replace("GRID", GRID)).assertProblem(status, code);
    if (path != null) {
      assertThat(reply.at("/path")).isEqualTo(path);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'type': 'grid', 'pixels': []}",
        "{'type': 'grid', 'pixels': [[3, 4]]}",
        "{'type': 'grid', 'rows': ['##.##']}",
        "{'type': 'polygon', 'swathWidthMeters': 5, 'geometry': {'type': 'Polygon', 'coordinates': [[[0, 95], [1, 95], [1, 94], [0, 95]]]}}"
      })
  void anImpossibleAreaIsRefusedAtThePost(String area) {
    Reply reply = node.post(JOBS, "{\"area\": " + area.replace('\'', '"') + "}");
    assertThat(reply.status()).as(reply.text()).isEqualTo(422);
    assertThat(reply.json().has("path") || reply.json().has("coordinate"))
        .as(reply.text())
        .isTrue();
  }

  @Test
  void anAbsurdMeridianIsRefused() {
    String field = "POLYGON ((0 0, 90 0, 90 90, 0 0))";
    node.post("/api/v1/areas/import?crs=proj=tmerc+datum=WGS84+lon_0=-1e308", field)
        .assertProblem(422, "unknown-crs");
  }

  @Test
  void theRemedyListsWhatWouldDo() {
    assertThat(node.post(JOBS, "{\"goal\": \"loop\"}").at("/remedy")).contains("tour, cycleCover");
    assertThat(node.post(JOBS, "{\"area\": {\"type\": \"polygon\", \"nofly\": 1}}").at("/remedy"))
        .contains("noFly");
    assertThat(node.post(JOBS, "{\n\"name\" 1}").at("/detail")).contains("line 2, column 8");
  }

  @Test
  void limitsHoldHoweverTheBodyIsFramed() {
    byte[] large = (" ".repeat(3 << 20) + SQUARE).getBytes(StandardCharsets.UTF_8);
    for (String route : List.of(JOBS, "/api/v1/areas/import")) {
      node.post(route, large).assertProblem(413, "body-too-large");
      node.call(
              "POST",
              route,
              HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))
          .assertProblem(413, "body-too-large");
    }
    node.upload("/api/v1/areas/import", large).assertProblem(413, "body-too-large");
    assertThat(
            node.post(JOBS, Arrays.copyOfRange(large, large.length - (2 << 20), large.length))
                .status())
        .isEqualTo(202);
    node.post(JOBS, "{\"area\": {\"type\": \"polygon\", \"geometry\": " + "[".repeat(100_000))
        .assertProblem(413, "over-limit");
    node.post(JOBS, "{" + GRID + ", \"name\": \"" + "n".repeat(501) + "\"}")
        .assertProblem(413, "over-limit");
  }

  @Test
  void badAddressesAndParametersAreProblemsToo() {
    String job = node.solve(SQUARE).job();
    node.get(JOBS + "/nonsense").assertProblem(404, "job-not-found");
    node.get(JOBS + "/" + UUID.randomUUID() + "/events", "Accept", "text/event-stream")
        .assertProblem(404, "job-not-found");
    node.get("/api/v2/jobs", "Accept", "text/html").assertProblem(404, "not-found");
    node.get(job, "Accept", "text/csv").assertProblem(406, "not-acceptable");
    assertThat(node.delete(JOBS).assertProblem(405, "method-not-allowed").header("Allow"))
        .contains("POST");
    for (String query : List.of("status=done", "limit=0", "limit=many", "cursor=x")) {
      assertThat(query)
          .startsWith(
              node.get(JOBS + "?" + query).assertProblem(400, "bad-parameter").at("/path") + "=");
    }
    node.get(job + "/export").assertProblem(422, "not-georeferenced");
    node.get(job + "/export?format=pdf").assertProblem(400, "bad-parameter");
    node.get(job + "/export?format=svg&tours=1").assertProblem(400, "unknown-parameter");
    node.post(JOBS, SQUARE, "Idempotency-Key", "k".repeat(256)).assertProblem(400, "bad-parameter");
    node.post(JOBS, SQUARE, "Content-Encoding", "gzip").assertProblem(415, "compressed-body");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET /api/v1/jobs/{id} HTTP/1.1|",
        "GET /api/v1/jobs/%zz HTTP/1.1|",
        "GET /api/v1/jobs;a=b HTTP/1.1|",
        "GET /api/v1/jobs?status=%zz HTTP/1.1|",
        "GET /api/v1/jobs HTTP/1.1|Accept: ;;/|",
        "POST /api/v1/jobs HTTP/1.1|Content-Length: 50||{",
        "POST /api/v1/jobs HTTP/1.1|Transfer-Encoding: chunked||zz|",
        "POST /api/v1/jobs HTTP/1.1|Content-Type: a/b; charset=none|Content-Length: 1||{",
        "POST /api/v1/areas/import HTTP/1.1|Content-Type: multipart/form-data|Content-Length: 1||x",
        "POST /api/v1/areas/import HTTP/1.1|Content-Type: multipart/form-data; boundary=b|Content-Length: 9||--b|abcd"
      })
  void brokenHttpGetsAProblemDocument(String request) throws IOException {
    String answer =
        node.raw(request.replaceFirst("\\|", "|Host: localhost|").replace("|", "\r\n") + "\r\n");
    assertThat(answer).startsWith("HTTP/1.1 4").contains("application/problem+json", "\"remedy\"");
  }
}
