package dev.furrow.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.api.Node.Reply;
import dev.furrow.contract.JobRequest;
import dev.furrow.planning.Planner;
import dev.furrow.planning.job.ValueMaps;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Replays the examples folder, and each curl command and JSON job in the manual. In a command,
 * {@code $JOB} is the id of the page's latest job, or of a field's if the page has submitted none.
 */
class DocumentedRequestsTest {
  private static final Pattern BLOCK =
      Pattern.compile("^```(\\w*)\\R(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);
  private static final Pattern CURL =
      Pattern.compile("\\bcurl((?:[ \\t]+(?:'[^']*'|\"[^\"]*\"|[^\\s|>)#][^\\s|)]*))+)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
  private static final Pattern ADDRESS =
      Pattern.compile("(?:http://)?(?:localhost|127\\.0\\.0\\.1):8080(/.*)");

  private static final Pattern WITH_RASTER =
      Pattern.compile("sed \"s/\\w+/\\$\\w+/\" (\\S+) \\|\\s+(curl .*)@-");

  private final Node node = Node.shared();
  private String latestJob;
  private String latestRaster = "none";

  static List<Path> examples() throws IOException {
    return filesIn("examples", ".json");
  }

  static Stream<Path> pages() throws IOException {
    return Stream.concat(filesIn(".", "README.md").stream(), filesIn("docs", ".md").stream());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleIsServedAndSucceeds(Path file) throws IOException {
    String name = file.getFileName().toString().replace(".json", "");
    assertThat(node.get("/api/v1/examples").json().findValuesAsString("name")).contains(name);
    Reply served = node.get("/api/v1/examples/" + name);
    assertThat(served.json()).isEqualTo(JsonMapper.shared().readTree(file));
    succeed(node.post(Node.JOBS, brief(served.text())));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theRequestsOnAPageWork(Path page) throws IOException {
    int replayed = 0;
    for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
      String code = WITH_RASTER.matcher(block.group(2)).replaceAll("$2@$1");
      if (block.group(1).equals("json") && isJob(code)) {
        succeed(node.post(Node.JOBS, brief(code)));
      }
      for (Matcher curl = CURL.matcher(code.replaceAll("\\\\\\R", " ")); curl.find(); replayed++) {
        replay(curl.group(1));
      }
    }
    assertThat(replayed)
        .as("commands that were understood")
        .isEqualTo(
            Files.readAllLines(page).stream()
                .filter(line -> line.matches("\\s*(\\w+=\\$\\()?curl .*"))
                .count());
  }

  private void replay(String arguments) throws IOException {
    String method = null;
    String path = null;
    byte[] body = null;
    boolean form = false;
    List<String> headers = new ArrayList<>();
    var words =
        WORD.matcher(arguments)
            .results()
            .map(word -> word.group().replaceAll("^['\"]|['\"]$", ""))
            .iterator();
    while (words.hasNext()) {
      String word = words.next();
      Matcher address = ADDRESS.matcher(word);
      switch (word) {
        case "-X" -> method = words.next();
        case "-H" -> headers.addAll(List.of(words.next().split(": *", 2)));
        case "-d", "--data", "--data-binary", "--json" -> body = content(words.next());
        case "-F" -> {
          body = content(words.next().split("=", 2)[1]);
          form = true;
        }
        case "-o" -> words.next();
        default -> {
          assertThat(address.matches() || word.matches("-[sSfiNOJL]+"))
              .as("understood: " + word)
              .isTrue();
          path = address.matches() ? address.group(1) : path;
        }
      }
    }
    Reply reply = form ? node.upload(path, body) : send(method, withJob(path), body, headers);
    assertThat(reply.status()).as("curl" + arguments + "\n" + reply.text()).isBetween(200, 204);
    if (List.of(TerrainController.PATH, ValueMapController.PATH).contains(path) && body != null) {
      latestRaster = reply.at("/id");
    }
    if (path.equals(Node.JOBS) && body != null) {
      succeed(reply);
    }
  }

  private Reply send(String method, String path, byte[] body, List<String> headers) {
    String[] named = headers.toArray(String[]::new);
    if (body == null) {
      return node.call(
          Objects.requireNonNullElse(method, "GET"),
          path,
          HttpRequest.BodyPublishers.noBody(),
          named);
    }
    return path.equals(Node.JOBS)
        ? node.post(
            path,
            brief(
                new String(body, StandardCharsets.UTF_8)
                    .replaceAll("TERRAIN|VALUE_MAP", latestRaster)),
            named)
        : node.post(path, body, named);
  }

  private String withJob(String path) throws IOException {
    if (path.contains("$JOB") && latestJob == null) {
      succeed(
          node.post(
              Node.JOBS,
              brief(
                  Files.readString(
                      examples().stream()
                          .filter(file -> file.toString().contains("field-"))
                          .findFirst()
                          .orElseThrow()))));
    }
    return path.replace("$JOB", String.valueOf(latestJob));
  }

  private void succeed(Reply accepted) {
    node.get(accepted.job() + "/events");
    Reply job = node.get(accepted.job());
    assertThat(job.at("/status")).as(job.text()).isEqualTo("succeeded");
    latestJob = job.at("/id");
  }

  private static boolean isJob(String json) {
    return json.matches("(?s)\\s*\\{.*\"area\":.*")
        && !json.contains("areaSquareMeters")
        && !json.contains("…");
  }

  /** The same request with a short time limit, after the original has been read and checked. */
  private static String brief(String json) {
    JobRequest read = RequestReader.read(json.getBytes(StandardCharsets.UTF_8));
    // A raster is in the node's database, and the node checks the job against it.
    if (read.terrain() == null && ValueMaps.use(read) == null) {
      new Planner().check(read);
    }
    JsonNode request = JsonMapper.shared().readTree(json);
    request.withObjectProperty("solver").put("timeLimitSeconds", 0.2);
    return request.toString();
  }

  private static byte[] content(String argument) throws IOException {
    return argument.startsWith("@")
        ? Files.readAllBytes(Path.of(argument.substring(1)))
        : argument.getBytes(StandardCharsets.UTF_8);
  }

  static List<Path> filesIn(String folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files
          .filter(file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
          .sorted()
          .toList();
    }
  }
}
