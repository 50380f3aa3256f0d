package dev.furrow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.furrow.contract.Briefing;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.TourBuilder;
import dev.furrow.contract.Waypoint;
import dev.furrow.contract.WaypointBuilder;
import dev.furrow.raster.RasterSource;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.w3c.dom.Element;
import tools.jackson.databind.json.JsonMapper;

/** What missions tell the gimbal, the camera, the sprayer and a fixed wing. */
class MissionCommandsTest {
  private static final String SPRAYER = "{\"sprayer\": {\"litersPerHectare\": 20}}";
  private static final String WING =
      "{\"vehicle\": {\"profile\": \"fixedWing\", \"turnRadiusMeters\": 40}}";

  private final Orchard orchard = new Orchard(171);
  private final Exporter exporter = new Exporter(RasterSource.NONE);

  private static ExportOptions plan(String autopilot) {
    return new ExportOptions("qgc-plan", null, null, autopilot, null, null);
  }

  private List<double[]> items(JobRequest request, PlanResult result, String autopilot) {
    return Loader.items(
        new String(
            exporter.export(request, result, plan(autopilot)).bytes(), StandardCharsets.UTF_8));
  }

  private static List<Integer> commands(List<double[]> items) {
    return items.stream().map(item -> (int) item[1]).toList();
  }

  private List<double[]> litchi(JobRequest request, PlanResult result) {
    ExportFile file =
        exporter.export(request, result, new ExportOptions("litchi", null, 500, null, null, null));
    return new String(file.bytes(), StandardCharsets.UTF_8)
        .lines()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{}|-90",
        "{\"camera\": {\"gimbalPitchDegrees\": -60, \"sensorWidthMillimeters\": 13.2, \"focalLengthMillimeters\": 8.8, \"imageWidthPixels\": 5472, \"imageHeightPixels\": 3648}}|-60"
      })
  void tiltsTheGimbalBeforeTheFirstLine(String json, double pitch) throws Exception {
    JobRequest request = orchard.request(json);
    PlanResult result = orchard.result(1, 7.5);
    assertThat(items(request, result, "px4").get(2))
        .containsExactly(2, 205, pitch, 0, 0, 0, 0, 0, 2);
    assertThat(litchi(request, result)).allMatch(row -> row[6] == 2 && row[7] == pitch);
    byte[] kmz = exporter.export(request, result, ExportOptions.of("dji-wpml")).bytes();
    assertThat(
            Double.parseDouble(
                Loader.text(
                    Loader.xml(Loader.unzip(kmz).get("wpmz/waylines.wpml")),
                    "gimbalPitchRotateAngle")))
        .isEqualTo(pitch);
  }

  @Test
  void holdsLitchisHeadingAlongEachLine() {
    List<double[]> rows = litchi(orchard.request("{}"), orchard.result(1, 7.5));
    int[] lines = IntStream.range(0, rows.size()).filter(i -> rows.get(i)[45] > 0).toArray();
    assertThat(lines).hasSize(Orchard.LINES);
    for (int i : lines) {
      double course = rows.get(i + 1)[1] > rows.get(i)[1] ? 90 : 270;
      assertThat(new double[] {rows.get(i)[3], rows.get(i + 1)[3]}).containsOnly(course);
    }
  }

  @Test
  void givesDjiFlyAWaypointForEachPhoto() throws Exception {
    ExportFile zip =
        orchard.export(new ExportOptions("dji-wpml", null, null, null, "dji-fly", null));
    List<Element> groups = new ArrayList<>();
    for (byte[] kmz : Loader.unzip(zip.bytes()).values()) {
      Element waylines = Loader.xml(Loader.unzip(kmz).get("wpmz/waylines.wpml"));
      assertThat(Loader.all(waylines, "Placemark").size()).isLessThanOrEqualTo(200);
      groups.addAll(Loader.all(waylines, "actionGroup"));
    }
    // 90 m at no more than 7.25 m are 13 steps.
    assertThat(groups)
        .allMatch(group -> Loader.text(group, "actionTriggerType").equals("reachPoint"))
        .filteredOn(group -> Loader.text(group, "actionActuatorFunc").equals("takePhoto"))
        .hasSize(14 * Orchard.LINES);
  }

  @Test
  void turnsToAPointsHeadingAndStopsBeforeItsPhoto() {
    JobRequest request =
        JsonMapper.shared()
            .readValue(
                "{\"area\": {\"type\": \"points\", \"points\": [{\"at\": [9, 48]}]}}",
                JobRequest.class);
    List<Waypoint> corners =
        List.of(
            WaypointBuilder.builder()
                .lat(48.0)
                .lon(9.0)
                .altitudeMeters(30.0)
                .covering(true)
                .point(0)
                .headingDegrees(10.0)
                .stop(true)
                .build(),
            WaypointBuilder.builder()
                .lat(48.001)
                .lon(9.0)
                .altitudeMeters(30.0)
                .covering(true)
                .point(1)
                .headingDegrees(120.0)
                .stop(true)
                .build(),
            WaypointBuilder.builder()
                .lat(48.0)
                .lon(9.0)
                .altitudeMeters(30.0)
                .covering(false)
                .stop(true)
                .build());
    PlanResult result =
        Orchard.result(
            List.of(
                TourBuilder.builder()
                    .waypoints(corners)
                    .lengthMeters(222.0)
                    .durationSeconds(50.0)
                    .turnDegrees(360.0)
                    .speedMetersPerSecond(5.0)
                    .vehicle(0)
                    .build()));
    List<double[]> px4 = items(request, result, "px4");
    assertThat(commands(px4)).containsExactly(22, 178, 205, 16, 16, 203, 16, 203, 20);
    assertThat(px4.get(4)).startsWith(3, 16, 1, 0, 0, 120, 48.001);
    assertThat(px4.get(6)).startsWith(3, 16, 1, 0, 0, 10, 48);
    List<double[]> ardupilot = items(request, result, "ardupilot");
    assertThat(commands(ardupilot))
        .containsExactly(22, 178, 205, 16, 115, 16, 203, 115, 16, 203, 20);
    assertThat(ardupilot.get(4)).startsWith(2, 115, 120);
    assertThat(Arrays.copyOfRange(litchi(request, result).get(1), 8, 12))
        .containsExactly(4, 120, 1, 0);
  }

  @ParameterizedTest
  @CsvSource({", 216, 0", "px4, 187, -1"})
  void spraysOnCoveringLegsOnly(String autopilot, int command, double shut) {
    List<double[]> items = items(orchard.request(SPRAYER), orchard.result(1, 7.5), autopilot);
    assertThat(commands(items)).containsOnly(22, 178, 16, command, 20);
    assertThat(items.get(2)).startsWith(2, command, shut);
    List<Boolean> open = new ArrayList<>();
    for (double[] item : items.subList(3, items.size())) {
      if (item[1] == 16) {
        open.add(!open.isEmpty() && open.get(open.size() - 1));
      } else if (item[1] == command) {
        open.set(open.size() - 1, item[2] == 1);
      }
    }
    assertThat(open).isEqualTo(orchard.waypoints().stream().map(Waypoint::covering).toList());
  }

  private PlanResult wingTour() {
    Coordinate home = new Coordinate(0, 200, 80);
    return Orchard.result(
        List.of(
            orchard.tour(
                "{\"profile\": \"fixedWing\"}",
                home,
                new Coordinate(-200, 200, 80),
                new Coordinate(-200, 0, 80),
                new Coordinate(0, 0, 80),
                home)));
  }

  private JobRequest wingRequest(PlanResult result) {
    Waypoint home = result.tours().get(0).waypoints().get(0);
    return Orchard.with(
        orchard.request(WING),
        JobRequest.class,
        "{\"home\": {\"lat\": "
            + home.lat()
            + ", \"lon\": "
            + home.lon()
            + "}, \"area\": {\"overfly\": \"anywhere\"}}");
  }

  @Test
  void launchesAFixedWingThatWasStoredWithoutCircuits() {
    PlanResult result = wingTour();
    List<double[]> items = items(wingRequest(result), result, null);
    assertThat(commands(items))
        .containsExactly(22, 178, 205, 31, 16, 206, 16, 206, 16, 206, 16, 206, 17);
    assertThat(items.get(0)).startsWith(3, 22, 15).endsWith(25);
    assertThat(items.get(1)).as("airspeed").startsWith(2, 178, 0, 7.5);
    assertThat(items.get(3)).startsWith(3, 31, 1, 61).endsWith(80);
    assertThat(items.get(4)).as("a right angle begins one radius early").startsWith(3, 16, 0, 61);
  }

  @Test
  void keepsAFixedWingAtItsOwnHeightOverTerrain() {
    PlanResult result = wingTour();
    JobRequest request =
        Orchard.with(wingRequest(result), JobRequest.class, "{\"terrain\": {\"id\": \"deleted\"}}");
    List<double[]> items = items(request, result, null);
    assertThat(items.get(items.size() - 1)).startsWith(3, 17, 0, 0, 61).endsWith(80);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dji-wpml", "litchi"})
  void refusesSprayersAndFixedWingsWhereTheFormatHasNone(String format) {
    assertThatThrownBy(
            () ->
                exporter.export(
                    orchard.request(SPRAYER), orchard.result(1, 7.5), ExportOptions.of(format)))
        .hasMessageContaining("no command for a sprayer");
    assertThatThrownBy(
            () -> exporter.export(wingRequest(wingTour()), wingTour(), ExportOptions.of(format)))
        .hasMessageContaining("for copters");
  }

  @Test
  void briefsThePilotOnTheFilesAndTheSettingsThatTheJobNeeds() throws Exception {
    PlanResult result = orchard.result(2, 7.5);
    Briefing camera = exporter.briefing(orchard.request("{}"), result, plan("px4"));
    assertThat(camera.missions())
        .extracting(Briefing.MissionFile::fileName)
        .containsExactlyElementsOf(
            Loader.unzip(exporter.export(orchard.request("{}"), result, plan("px4")).bytes())
                .keySet());
    assertThat(camera.settings())
        .extracting(Briefing.Setting::name)
        .contains("TRIG_MODE")
        .doesNotContain("RTL_RETURN_ALT");
    // 20 l/ha over 10 m at 1 m/s.
    assertThat(exporter.briefing(orchard.request(SPRAYER), result, plan(null)).settings())
        .extracting(Briefing.Setting::name, Briefing.Setting::value)
        .contains(tuple("FENCE_TYPE", "4"), tuple("SPRAY_PUMP_RATE", "what gives 1.2 l/min"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{}|77",
        "{\"camera\": {\"preset\": \"dji-mini-4-pro\"}}|68",
        "{\"vehicle\": {\"preset\": \"dji-matrice-300-rtk\"}}|60"
      })
  void writesForTheDjiAircraftThatAPresetNames(String json, String code) throws Exception {
    byte[] kmz =
        new Exporter(RasterSource.NONE)
            .export(
                orchard.request(json),
                orchard.result(1, 7.5),
                new ExportOptions("dji-wpml", null, 5000, null, null, null))
            .bytes();
    assertThat(
            Loader.text(Loader.xml(Loader.unzip(kmz).get("wpmz/waylines.wpml")), "droneEnumValue"))
        .isEqualTo(code);
  }
}
