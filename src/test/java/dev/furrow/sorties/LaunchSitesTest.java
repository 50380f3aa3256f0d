package dev.furrow.sorties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.Briefing;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.formats.ExportOptions;
import dev.furrow.formats.Exporter;
import dev.furrow.geometry.Shapes;
import dev.furrow.heights.Landscape;
import dev.furrow.planning.Samples;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Sorties from wherever the crew can stand, and to wherever it waits. */
class LaunchSitesTest {
  private static final Landscape LAND =
      new Landscape(new Coordinate(9, 48), 3_000, 50, (x, y) -> 200 + x / 50);
  private static final Exporter EXPORTER = new Exporter(LAND.source);
  private static final Geometry STRIP = Samples.box(-1_200, 0, 1_200, 160);
  private static final Geometry ROAD = Samples.shape("LINESTRING (-1400 -40, 1400 -40)");
  private static final String BY_THE_ROAD = ", 'launchSites': " + LAND.geoJson(ROAD);
  private static final String LINE =
      LAND.field(
              Samples.shape("LINESTRING (-1500 0, -300 300, 1500 0)"),
              ", 'corridorWidthMeters': 36")
          + ", 'home': "
          + LAND.position(-1_500, 0)
          + ", 'landing': "
          + LAND.position(1_500, 20);

  private static List<Coordinate> points(Tour tour) {
    return tour.waypoints().stream()
        .map(at -> LAND.plane.toPlane(new Coordinate(at.lon(), at.lat())))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      450 | 3 | ""
      450 | 3 | , 'terrain': {'id': 't'}, 'vehicle': {'enduranceSeconds': 400}, 'transitAltitudeMeters': 60
      450 | 4 | , 'fleet': [{}, {}]
      900 | 3 | , 'vehicle': {'profile': 'vtol'}
      """)
  void aLongFieldIsFlownInSightFromFewPlacesOnTheRoad(int range, int mostSites, String more) {
    JobRequest request =
        LAND.check(
            LAND.field(STRIP, ", 'pattern': 'parallel'")
                + BY_THE_ROAD
                + ", 'maxDistanceMeters': "
                + range
                + more);
    PlanResult result = Samples.plan(request, LAND.source);

    assertThat(result.coverage().fraction()).isGreaterThan(0.99);
    assertThat(result.tours().stream().map(Tour::site).distinct()).hasSizeBetween(2, mostSites);
    Tour before = null;
    for (Tour tour : result.tours()) {
      Coordinate site = points(tour).get(0);
      assertThat(ROAD.distance(Shapes.FACTORY.createPoint(site))).isLessThan(0.3);
      assertThat(points(tour)).endsWith(site).allMatch(at -> at.distance(site) <= range);
      if (before != null && before.vehicle().equals(tour.vehicle())) {
        assertThat(tour.startSeconds() - before.startSeconds() - before.durationSeconds())
            .isCloseTo(tour.site().equals(before.site()) ? 120 : 720, within(1e-6));
      }
      before = tour;
    }

    assertThat(EXPORTER.briefing(request, result, ExportOptions.of("waypoints")).missions())
        .allSatisfy(
            mission -> {
              assertThat(mission.takeOff().lat())
                  .isEqualTo(result.tours().get(mission.tour()).waypoints().get(0).lat());
              assertThat(mission.site()).isEqualTo(result.tours().get(mission.tour()).site());
            });
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "3000, 1"})
  void theTruckMovesOnlyIfThatPays(int relocationSeconds, int sites) {
    PlanResult result =
        LAND.plan(
            LAND.points(
                    new Coordinate(-900, 0),
                    new Coordinate(-900, 80),
                    new Coordinate(900, 0),
                    new Coordinate(900, 80))
                + ", 'launchSites': "
                + LAND.geoJson(Samples.shape("MULTIPOINT ((-900 -50), (900 -50))"))
                + ", 'vehicle': {'speedMetersPerSecond': 5, 'relocationSeconds': "
                + relocationSeconds
                + "}");
    assertThat(result.tours().stream().map(Tour::site).distinct()).hasSize(sites);
  }

  @Test
  void aSiteThatIsWalledInIsPassedOver() {
    Geometry wall = Samples.box(60, -90, 140, -10).difference(Samples.box(70, -80, 130, -20));
    PlanResult result =
        LAND.plan(
            LAND.field(Samples.box(0, 0, 200, 200), ", 'noFly': " + LAND.geoJson(wall))
                + ", 'launchSites': "
                + LAND.geoJson(Samples.shape("MULTIPOINT ((100 -50), (400 -20))")));
    assertThat(points(result.tours().get(0)).get(0).x).isCloseTo(400, within(0.01));
  }

  @Test
  void aSiteInANoFlyAreaIsPassedOver() {
    PlanResult result =
        LAND.plan(
            LAND.field(
                    Samples.box(0, 0, 200, 200),
                    ", 'noFly': " + LAND.geoJson(Samples.box(80, -60, 120, -5)))
                + ", 'launchSites': "
                + LAND.geoJson(Samples.shape("MULTIPOINT ((100 -20), (400 -20))")));
    assertThat(points(result.tours().get(0)).get(0).x).isCloseTo(400, within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      21 | , 'vehicle': {'enduranceSeconds': 450}
      21 | , 'terrain': {'id': 't'}
      85 | , 'vehicle': {'profile': 'vtol'}, 'terrain': {'id': 't'}
      17 | , 'vehicle': {'profile': 'fixedWing'}
      """)
  void aCorridorIsFlownOneWay(int lastCommand, String more) {
    JobRequest request = LAND.check(LINE + more);
    PlanResult result = Samples.plan(request, LAND.source);

    assertThat(result.tours()).hasSize(1);
    List<Coordinate> points = points(result.tours().get(0));
    assertThat(points.get(points.size() - 1).distance(new Coordinate(1_500, 20))).isLessThan(0.01);
    assertThat(result.tours().get(0).lengthMeters()).isLessThan(lastCommand == 21 ? 3_120 : 6_500);
    List<String> rows =
        new String(
                EXPORTER.export(request, result, ExportOptions.of("waypoints")).bytes(),
                StandardCharsets.UTF_8)
            .lines()
            .toList();
    String[] last = rows.get(rows.size() - 1).split("\t", -1);
    assertThat(last[3]).isEqualTo(Integer.toString(lastCommand));
    assertThat(
            LAND.plane.toPlane(
                    new Coordinate(Double.parseDouble(last[9]), Double.parseDouble(last[8])))
                .x)
        .isCloseTo(1_500, within(0.05));
  }

  @Test
  void onlyTheLastSortieAndTheLastPartOfItsExportEndAtTheLanding() {
    JobRequest request =
        LAND.check(
            LAND.field(Samples.box(0, 0, 600, 400), "")
                + ", 'home': "
                + LAND.position(-20, 0)
                + ", 'landing': "
                + LAND.position(620, 400)
                + ", 'vehicle': {'enduranceSeconds': 400}");
    PlanResult result = Samples.plan(request, LAND.source);

    List<Long> ends =
        result.tours().stream()
            .map(tour -> Math.round(points(tour).get(tour.waypoints().size() - 1).x))
            .toList();
    assertThat(ends).hasSizeGreaterThan(1).endsWith(-20L, 620L).containsOnlyOnce(620L);
    List<Briefing.MissionFile> parts =
        EXPORTER
            .briefing(
                request, result, new ExportOptions("litchi", ends.size() - 1, 7, null, null, null))
            .missions();
    assertThat(parts).hasSizeGreaterThan(1).allMatch(part -> part.durationSeconds() <= 400);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      out-of-reach         | maxDistanceMeters | ROAD, 'maxDistanceMeters': 150
      out-of-reach         | maxDistanceMeters | HOME, 'maxDistanceMeters': 1000
      missing-field        | home              | , 'maxDistanceMeters': 1000
      field-not-applicable | home              | ROAD HOME
      field-not-applicable | launchSites       | ROAD, 'fleet': [{}, {}], 'separationMeters': 5
      field-not-applicable | landing           | HOME, 'fleet': [{}, {}], 'landing': {'lat': 48, 'lon': 9}
      field-not-applicable | runway            | HOME, 'runway': {'headingDegrees': 10}
      not-a-line           | launchSites       | , 'launchSites': {'type': 'MultiPoint', 'coordinates': []}
      """)
  void whatCannotHoldIsRefused(String code, String path, String more) {
    Refusal refusal =
        Samples.refusal(
            () ->
                LAND.plan(
                    LAND.field(STRIP, "")
                        + more.replace("ROAD", BY_THE_ROAD)
                            .replace("HOME", ", 'home': " + LAND.position(0, -40))));
    assertThat(List.of(refusal.code(), refusal.path())).containsExactly(code, path);
  }
}
