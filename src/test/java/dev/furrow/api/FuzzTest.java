package dev.furrow.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.api.Node.Reply;
import dev.furrow.formats.Exporter;
import dev.furrow.formats.boundary.AirspaceImportTest;
import dev.furrow.formats.boundary.LogSamples;
import dev.furrow.raster.RasterSamples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Damages the examples at random. Each answer must come, and none may be a 5xx. A longer run:
 * {@code mvn test -Dtest=FuzzTest -Dfuzz.cases=5000 -Dfuzz.seed=7}.
 */
class FuzzTest {
  private static final int CASES = Integer.getInteger("fuzz.cases", 200);
  private static final long SEED = Long.getLong("fuzz.seed", 1);
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "-0.0",
          "-1",
          "0.5",
          "1",
          "3",
          "90",
          "-180",
          "1e-9",
          "1e-320",
          "1e9",
          "1e308",
          "-1e308",
          "2147483647",
          "-2147483648",
          "9223372036854775808");
  private static final List<String> VALUES =
      List.of(
          "null",
          "true",
          "\"\"",
          "\"\\u0000\"",
          "\"local\"",
          "\"penalty\"",
          "\"hex\"",
          "\"cubic\"",
          "[]",
          "[[]]",
          "[null]",
          "[0, 0]",
          "{}",
          "{\"type\": \"Feature\"}");
  private static final List<String> QUERIES =
      List.of(
          "",
          "",
          "",
          "crs=local",
          "crs=EPSG:25832",
          "crs=%2Bproj=utm",
          "axisOrder=latLon",
          "mask=light",
          "field=0");
  private static final List<String> TERRAIN_QUERIES =
      List.of("", "?name=N47E009.hgt", "?crs=EPSG:25832", "?heightUnit=feet");

  private final Node node = Node.shared();
  private final SplittableRandom random = new SplittableRandom(SEED);
  private final List<String> faults = new ArrayList<>();
  private final Map<Integer, Integer> statuses = new TreeMap<>();

  @AfterEach
  void noAnswerWasAServerError() {
    System.out.println("Fuzzing with seed " + SEED + " got these statuses: " + statuses);
    assertThat(faults).isEmpty();
    assertThat(statuses.keySet())
        .as("the damage is neither always fatal nor always harmless")
        .anyMatch(status -> status < 300)
        .contains(400, 422);
  }

  @Test
  void damagedJobs() throws IOException {
    List<Path> examples = DocumentedRequestsTest.examples();
    for (int i = 0; i < CASES; i++) {
      JsonNode request = JsonMapper.shared().readTree(pick(examples));
      request.withObjectProperty("solver").put("timeLimitSeconds", 0.05);
      JsonNode donor = JsonMapper.shared().readTree(pick(examples));
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        damage(request, donor);
      }
      byte[] body = request.toString().getBytes(StandardCharsets.UTF_8);
      byte[] sent = random.nextInt(5) == 0 ? damage(body) : body;
      Reply reply = note(i, sent, node.post(Node.JOBS, sent, "Prefer", "wait=1"));
      if (reply.status() < 300) {
        followUp(i, sent, reply);
      }
    }
    // A planner that hangs would outlive its deleted job.
    Awaitility.await()
        .atMost(Node.PATIENCE)
        .until(() -> node.get("/actuator/prometheus").text().contains("furrow_jobs_running 0.0"));
  }

  /** An accepted job must not fail by a bug either, nor must its export. */
  private void followUp(int index, byte[] sent, Reply job) {
    if (job.at("/error/status").equals("500")) {
      faults.add(describe(index, sent, job));
    } else if (job.json().has("result")) {
      note(index, sent, node.get(job.job() + "/export?format=" + pick(Exporter.FORMATS)));
    }
    node.delete(job.job());
  }

  @Test
  void damagedFiles() throws IOException {
    damageFiles(BoundarySamples.all(), "areas/import?", 4 * CASES);
    damageFiles(BoundarySamples.withShapes("zones"), "zones/import?", CASES / 2);
    damageFiles(BoundarySamples.withShapes("zones"), "zones/import?near=10.62,52.31&", CASES / 2);
    damageFiles(
        BoundarySamples.in("corridors", "tracks"),
        "areas/import?corridorWidthMeters=20&",
        CASES / 2);
    damageFiles(BoundarySamples.in("corridors", "tracks"), "tracks/import?", CASES / 2);
    damageFiles(LogSamples.all(), "tracks/import?", CASES / 2);
    damageFiles(
        List.of(AirspaceImportTest.aixm("EPSG::4326", "52 10", 30, 170)),
        "zones/import?altitudeMeters=100&",
        CASES / 4);
  }

  private void damageFiles(List<byte[]> files, String route, int cases) throws IOException {
    assertThat(files).allMatch(sound -> node.post("/api/v1/" + route, sound).status() == 200);
    for (int i = 0; i < cases; i++) {
      byte[] sent = damageFile(pick(files));
      note(i, sent, node.post("/api/v1/" + route + pick(QUERIES), sent));
    }
  }

  @Test
  void damagedElevationFiles() throws IOException {
    List<byte[]> files = new ArrayList<>(Collections.nCopies(4, RasterSamples.SMALL_GRID));
    for (String folder : List.of("same", "warped", "refused")) {
      for (Path file : RasterSamples.in(folder)) {
        files.add(Files.readAllBytes(file));
      }
    }
    files.addAll(Collections.nCopies(2, RasterSamples.SMALL_XYZ));
    files.add(RasterSamples.tar("a.xyz", RasterSamples.SMALL_XYZ));
    byte[] srtm = new byte[2 * 1201 * 1201];
    for (int i = 0; i < 3 * CASES; i++) {
      byte[] sent = damageFile(i % 100 == 0 ? srtm : pick(files));
      Reply reply = note(i, sent, node.post(TerrainController.PATH + pick(TERRAIN_QUERIES), sent));
      if (reply.status() == 201) {
        note(i, sent, node.get(reply.header("Location") + "/relief?pixels=16"));
        node.delete(reply.header("Location"));
      }
    }
  }

  private byte[] damageFile(byte[] file) throws IOException {
    return BoundarySamples.isZip(file) && random.nextBoolean()
        ? BoundarySamples.repack(file, entry -> random.nextBoolean() ? damage(entry) : entry)
        : damage(file);
  }

  private Reply note(int index, byte[] sent, Reply reply) {
    statuses.merge(reply.status(), 1, Integer::sum);
    if (reply.status() >= 500) {
      faults.add(describe(index, sent, reply));
    }
    return reply;
  }

  private static String describe(int index, byte[] sent, Reply reply) {
    try {
      Path kept =
          Files.write(
              Files.createTempFile(Path.of("target"), "fuzz-" + SEED + "-" + index + "-", ""),
              sent);
      return kept + " got " + reply.text();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Walks down to a random place, and there removes, replaces, repeats or grafts a value. */
  private void damage(JsonNode parent, JsonNode donor) {
    if (parent.isEmpty()) {
      return;
    }
    int index = random.nextInt(parent.size());
    String name = parent.isObject() ? List.copyOf(parent.propertyNames()).get(index) : null;
    JsonNode child = name == null ? parent.get(index) : parent.get(name);
    if (child.isContainer() && random.nextInt(6) > 0) {
      damage(child, name == null ? donor : donor.path(name));
      return;
    }
    JsonNode odd =
        JsonMapper.shared()
            .readTree(pick(child.isNumber() && random.nextInt(4) > 0 ? NUMBERS : VALUES));
    int choice = random.nextInt(5);
    if (parent instanceof ArrayNode list) {
      switch (choice) {
        case 0 -> list.remove(index);
        case 1 -> list.insert(random.nextInt(list.size()), child.deepCopy());
        default -> list.set(index, odd);
      }
    } else if (choice == 0) {
      ((ObjectNode) parent).remove(name);
    } else if (choice == 1 && donor.isObject() && !donor.isEmpty()) {
      String graft = pick(List.copyOf(donor.propertyNames()));
      ((ObjectNode) parent).set(graft, donor.get(graft).deepCopy());
    } else {
      ((ObjectNode) parent).set(name, odd);
    }
  }

  /** Flips, cuts, repeats or overwrites bytes, or swaps a number in text for an odd one. */
  private byte[] damage(byte[] original) {
    StringBuilder bytes = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
    for (int changes = 1 + random.nextInt(3); changes > 0 && !bytes.isEmpty(); changes--) {
      int from = random.nextInt(bytes.length());
      int to = Math.min(bytes.length(), from + 1 + random.nextInt(40));
      Matcher number = Pattern.compile("-?\\d[\\d.]*").matcher(bytes);
      // A database whose pages have moved is refused at once, so its bytes are only overwritten.
      switch (bytes.indexOf("SQLite") == 0 ? 4 * random.nextInt(2) : random.nextInt(7)) {
        case 0 -> bytes.setCharAt(from, (char) random.nextInt(256));
        case 1 -> bytes.delete(from, to);
        case 2 -> bytes.insert(from, bytes.substring(from, to));
        case 3 -> bytes.setLength(from);
        case 4 ->
            bytes.replace(
                from,
                from + 4,
                pick(
                    List.of(
                        "\0\0\0\0", "\377\377\377\177", "\177\377\377\377", "\377\377\377\377")));
        default -> {
          if (number.find(from)) {
            bytes.replace(number.start(), number.end(), pick(NUMBERS));
          }
        }
      }
    }
    return bytes.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
