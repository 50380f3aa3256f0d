package dev.furrow.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.contract.Briefing;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Waypoint;
import dev.furrow.heights.Landscape;
import dev.furrow.planning.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

/** How DJI's missions pass their waypoints, and what they say of the aircraft. */
class DjiMissionsTest {
  private static final Landscape WAVES =
      new Landscape(10, (x, y) -> 200 + 12 * Math.sin(x / 45) + 12 * Math.sin(y / 45));
  private static final String JOB =
      WAVES.field(Samples.box(-250, -150, 250, 150), ", 'pattern': 'parallel'")
          + ", 'home': "
          + WAVES.position(-260, -160)
          + ", 'terrain': {'id': 't'}";
  private static final JobRequest REQUEST = WAVES.check(JOB + ", 'vehicle': {'profile': 'dji'}");
  private static final PlanResult RESULT = Samples.plan(REQUEST, WAVES.source);
  private static final Exporter EXPORTER = new Exporter(WAVES.source);

  private static String waylines(
      JobRequest request, PlanResult result, String drone, String lostLink) throws IOException {
    byte[] file =
        EXPORTER
            .export(
                request, result, new ExportOptions("dji-wpml", 0, 65_535, null, drone, lostLink))
            .bytes();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file))) {
      for (ZipEntry entry = zip.getNextEntry();
          !entry.getName().endsWith(".wpml");
          entry = zip.getNextEntry()) {
        zip.closeEntry();
      }
      return new String(zip.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static List<String> values(String xml, String element) {
    return Pattern.compile("<wpml:" + element + ">([^<]*)<")
        .matcher(xml)
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  @Test
  void bendsOverTerrainAreFlownThroughByCurvesThatKeepTheTolerance() throws IOException {
    List<Waypoint> waypoints = RESULT.tours().get(0).waypoints();
    List<Coordinate> points =
        waypoints.stream()
            .map(
                at -> {
                  Coordinate point = WAVES.plane.toPlane(new Coordinate(at.lon(), at.lat()));
                  return new Coordinate(
                      point.x,
                      point.y,
                      at.altitudeMeters() + waypoints.get(0).groundElevationMeters());
                })
            .toList();
    List<Double> curves =
        values(waylines(REQUEST, RESULT, null, null), "waypointTurnDampingDist").stream()
            .map(Double::valueOf)
            .toList();

    assertThat(curves).hasSameSizeAs(points);
    assertThat(curves.stream().filter(meters -> meters > 0).count())
        .isGreaterThan(points.size() / 3);
    for (int i = 1; i + 1 < points.size(); i++) {
      assertThat(curves.get(i) > 0).isEqualTo(waypoints.get(i).stop() == null);
      assertThat(curves.get(i - 1) + curves.get(i))
          .isLessThan(points.get(i - 1).distance3D(points.get(i)));
      for (double share = 0; share <= 1; share += 0.125) {
        Coordinate at =
            towards(
                towards(
                    points.get(i),
                    points.get(i),
                    points.get(i - 1),
                    curves.get(i) * (1 - share) * (1 - share)),
                points.get(i),
                points.get(i + 1),
                curves.get(i) * share * share);
        assertThat(at.z - WAVES.at(at)).isGreaterThan(45);
      }
    }
    String[] litchi =
        new String(
                EXPORTER
                    .export(
                        REQUEST, RESULT, new ExportOptions("litchi", 0, 1_000, null, null, null))
                    .bytes(),
                StandardCharsets.UTF_8)
            .split("\r\n");
    assertThat(Arrays.stream(litchi).skip(1).map(row -> Double.valueOf(row.split(",", -1)[4])))
        .containsExactlyElementsOf(curves);
    assertThat(EXPORTER.briefing(REQUEST, RESULT, ExportOptions.of("litchi")).settings())
        .extracting(Briefing.Setting::value)
        .contains("Curved Turns");
  }

  /** A point moved by some metres in the direction of a leg. */
  private static Coordinate towards(
      Coordinate point, Coordinate from, Coordinate to, double meters) {
    double share = meters / from.distance3D(to);
    return new Coordinate(
        point.x + share * (to.x - from.x),
        point.y + share * (to.y - from.y),
        point.z + share * (to.z - from.z));
  }

  @Test
  void djiFlyStillStopsEverywhere() throws IOException {
    assertThat(values(waylines(REQUEST, RESULT, "dji-fly", null), "waypointTurnMode"))
        .containsOnly("toPointAndStopWithDiscontinuityCurvature");
  }

  @ParameterizedTest
  @CsvSource({
    ", goContinue, hover",
    "return, executeLostAction, goBack",
    "hover, executeLostAction, hover",
    "land, executeLostAction, landing"
  })
  void thePilotChoosesWhatALostLinkDoes(String choice, String exit, String action)
      throws IOException {
    String xml = waylines(REQUEST, RESULT, null, choice);
    assertThat(values(xml, "exitOnRCLost")).containsExactly(exit);
    assertThat(values(xml, "executeRCLostAction")).containsExactly(action);
  }

  @ParameterizedTest
  @CsvSource({
    "dji-mavic-3e, 77, 66,",
    "dji-mavic-3t, 77, 67, 'wide,ir'",
    "dji-mavic-3m, 77, 68,",
    "zenmuse-p1-35mm, 89, 50,",
    "zenmuse-h20t, 89, 43, 'wide,ir'"
  })
  void aCameraPresetNamesItsAircraftAndItsImages(
      String preset, String drone, String payload, String lenses) throws IOException {
    JobRequest request =
        WAVES.check(
            WAVES.field(Samples.box(0, 0, 80, 80), "")
                + ", 'camera': {'preset': '"
                + preset
                + "'}");
    PlanResult result = Samples.plan(request, WAVES.source);
    String xml = waylines(request, result, null, null);

    assertThat(result.target().format()).isEqualTo("dji-wpml");
    assertThat(values(xml, "droneEnumValue")).containsExactly(drone);
    assertThat(values(xml, "payloadEnumValue")).containsExactly(payload);
    assertThat(values(xml, "payloadLensIndex").stream().findFirst())
        .isEqualTo(Optional.ofNullable(lenses));
  }
}
