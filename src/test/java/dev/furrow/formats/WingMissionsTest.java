package dev.furrow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.geometry.Shapes;
import dev.furrow.heights.Landscape;
import dev.furrow.planning.Samples;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.math.Vector2D;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Judges what winged missions say, from take-off to landing. */
class WingMissionsTest {
  private static final Landscape LEVEL = new Landscape(50, (x, y) -> 200);
  private static final Geometry FIELD = Samples.box(-200, -100, 200, 100);
  private static final String WIND = ", 'wind': {'speedMetersPerSecond': 4, 'fromDegrees': 250}";

  private record Planned(JobRequest request, PlanResult result, Exporter exporter) {
    static Planned over(Landscape land, String job) {
      JobRequest request = land.check(job);
      return new Planned(request, Samples.plan(request, land.source), new Exporter(land.source));
    }

    /** Home, and then each item as its frame, its command and its parameters. */
    List<double[]> rows(String autopilot, int tour) {
      JsonNode mission =
          JsonMapper.shared()
              .readTree(
                  exporter
                      .export(
                          request,
                          result,
                          new ExportOptions("qgc-plan", tour, null, autopilot, null, null))
                      .bytes())
              .get("mission");
      List<double[]> rows = new ArrayList<>();
      JsonNode home = mission.get("plannedHomePosition");
      rows.add(new double[] {0, 16, 0, 0, 0, 0, home.get(0).asDouble(), home.get(1).asDouble(), 0});
      for (JsonNode item : mission.get("items")) {
        rows.add(
            Stream.concat(
                    Stream.of(item.get("frame"), item.get("command")),
                    item.get("params").valueStream())
                .mapToDouble(value -> value.asDouble(0))
                .toArray());
      }
      return rows;
    }

    List<Integer> commands(String autopilot) {
      return rows(autopilot, 0).stream().skip(1).map(row -> (int) row[1]).toList();
    }
  }

  private static Planned level(String area, String more) {
    return Planned.over(
        LEVEL, LEVEL.field(FIELD, area) + ", 'home': " + LEVEL.position(0, -300) + more);
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("wings.seeds", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theItemsKeepClearOfZonesAndHillsWithTheirCirclesAndReturns(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    DoubleBinaryOperator hills = Landscape.hills(random);
    Landscape land =
        new Landscape(
            new Coordinate(9, 48), 2_000, 40, (x, y) -> 0.25 * hills.applyAsDouble(x / 2, y / 2));
    Geometry zones = Samples.blobs(random.nextInt(1, 4), 300, 50, random);
    int period = random.nextInt(8, 21);
    double from = random.nextDouble(2 * Math.PI);
    Vector2D wind = new Vector2D(-Math.sin(from), -Math.cos(from)).multiply(2 * random.nextInt(3));
    Planned planned =
        Planned.over(
            land,
            land.field(
                        Samples.blob(0, 0, 330, 6, random),
                        ", 'clearanceMeters': 10, 'noFly': " + land.geoJson(zones))
                    .replace("'swathWidthMeters': 40", "'swathWidthMeters': 80")
                + ", 'home': "
                + land.position(random.nextDouble(-300, 300), -650)
                + ", 'altitudeMeters': 70, 'maxHeightMeters': 120, 'terrain': {'id': 't'}, 'wind': {'speedMetersPerSecond': "
                + wind.length()
                + ", 'fromDegrees': "
                + Math.toDegrees(from)
                + "}, 'vehicle': {'enduranceSeconds': 900, 'navigationPeriodSeconds': "
                + period
                + List.of(
                        ", 'profile': 'fixedWing'}",
                        ", 'profile': 'vtol'}",
                        ", 'profile': 'fixedWing'}, 'runway': {'headingDegrees': 80}")
                    .get(seed % 3));

    for (int i = 0; i < planned.result.tours().size(); i++) {
      Tour tour = planned.result.tours().get(i);
      Coordinate home = land.samples(tour).get(0);
      for (double grip : new double[] {0.74, 1}) {
        List<Coordinate> track =
            new Plane(planned.rows("ardupilot", i), land.plane, 15, period, grip, wind).track;
        assertThat(
                Shapes.FACTORY.createLineString(track.toArray(Coordinate[]::new)).distance(zones))
            .isGreaterThan(10);
        DoubleSummaryStatistics above =
            track.stream()
                .mapToDouble(at -> land.at(home) + at.z - land.at(at))
                .summaryStatistics();
        assertThat(above.getMin()).isGreaterThan(15);
        assertThat(above.getMax()).isLessThan(120);
        assertThat(track)
            .allMatch(at -> land.at(at) < land.at(home) + tour.returnHeightMeters() - 10);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardupilot", "px4"})
  void aRunwayIsUsedIntoTheWindAndTheMissionEndsOnIt(String autopilot) {
    Planned planned =
        level("", WIND + ", 'vehicle': {'profile': 'fixedWing'}, 'runway': {'headingDegrees': 60}");

    List<double[]> rows = planned.rows(autopilot, 0);
    double[] top = rows.get(rows.size() - 2);
    double[] touchdown = rows.get(rows.size() - 1);
    Vector2D glide =
        new Vector2D(
            LEVEL.plane.toPlane(new Coordinate(top[7], top[6])),
            LEVEL.plane.toPlane(new Coordinate(touchdown[7], touchdown[6])));
    assertThat(Math.toDegrees(glide.angle())).isCloseTo(90 - 240, within(0.1));
    assertThat(Math.toDegrees(Math.atan(top[8] / glide.length()))).isCloseTo(4.5, within(0.05));
    assertThat(planned.result.tours().get(0).takeOff().courseDegrees()).isEqualTo(240);
    assertThat(planned.commands(autopilot))
        .startsWith(22, 178, 205, 16, 31, 16)
        .endsWith(16, 31, 16, 21);
    assertThat(planned.commands(autopilot).contains(189)).isEqualTo(autopilot.equals("px4"));
  }

  @Test
  void aRunwayThatLeadsIntoANoFlyAreaIsRefused() {
    Refusal refusal =
        Samples.refusal(
            () ->
                level(
                    ", 'noFly': " + LEVEL.geoJson(Samples.box(150, -450, 250, -150)),
                    WIND
                        + ", 'vehicle': {'profile': 'fixedWing'}, 'runway': {'headingDegrees': 90}"));
    assertThat(refusal.code()).isEqualTo("no-room-to-turn");
    assertThat(refusal.getMessage()).contains("to land at home");
  }

  @Test
  void theDeltaQuadIsAPx4VtolWhoseCameraWaitsForItsGates() {
    Planned planned = level("", ", 'vehicle': {'preset': 'deltaquad'}");

    assertThat(planned.result.target().autopilot()).isEqualTo("px4");
    List<Integer> commands = planned.commands(null);
    assertThat(commands).startsWith(84).endsWith(189, 16, 31, 16, 85);
    assertThat(IntStream.range(0, commands.size()).filter(i -> commands.get(i) == 206))
        .isNotEmpty()
        .allMatch(i -> commands.get(i - 1) == 4501);
    assertThat(
            planned
                .exporter
                .export(planned.request, planned.result, ExportOptions.of(null))
                .fileName())
        .endsWith(".plan");
  }

  @Test
  void arduPlaneSpraysByARelayAndIsToldToFollowItsSlopes() {
    Planned planned =
        level(
            "",
            ", 'vehicle': {'profile': 'fixedWing'}, 'sprayer': {'litersPerHectare': 5}, 'terrain': {'id': 't'}");

    assertThat(planned.commands("ardupilot")).contains(181).doesNotContain(216);
    assertThat(
            planned
                .exporter
                .briefing(planned.request, planned.result, ExportOptions.of("waypoints"))
                .settings())
        .extracting(setting -> setting.name() + " " + setting.value())
        .contains("GLIDE_SLOPE_MIN 1", "NAVL1_PERIOD 17", "NAVL1_LIM_BANK 45")
        .noneMatch(setting -> setting.startsWith("SPRAY_"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardupilot", "px4"})
  void eachTourIsOneMissionWithinTheItemLimit(String autopilot) {
    Planned planned =
        level(
            "",
            ", 'vehicle': {'profile': 'vtol'}, 'target': {'maxItems': 32, 'autopilot': '"
                + autopilot
                + "'}");

    assertThat(planned.result.tours()).hasSizeGreaterThan(1);
    assertThat(
            planned
                .exporter
                .briefing(planned.request, planned.result, ExportOptions.of(null))
                .missions())
        .hasSameSizeAs(planned.result.tours());
  }
}
