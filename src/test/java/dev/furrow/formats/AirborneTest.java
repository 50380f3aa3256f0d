package dev.furrow.formats;

import static dev.furrow.planning.Ground.GLOBE;
import static dev.furrow.planning.Samples.box;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Samples;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.buffer.BufferParameters;

class AirborneTest {
  private static final String PARALLEL = ", 'pattern': 'parallel', 'angleDegrees': 90";
  private static final List<Double> TAKE_OFFS = List.of(22.0, 84.0);

  private static String start(Waypoint at, String more) {
    return "'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 600}, 'start': {'lon': "
        + at.lon()
        + ", 'lat': "
        + at.lat()
        + more
        + "}";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      ""                      | 150 | ""
      ""                      | 900 | , 'vehicle': {'enduranceSeconds': 1000}
      , 'pattern': 'parallel' | 200 | , 'terrain': {'id': 'slope'}, 'maxDistanceMeters': 600
      , 'pattern': 'parallel' | 150 | , 'terrain': {'id': 'slope'}, 'landing': {'lon': 9.307, 'lat': 50.703}
      , 'pattern': 'parallel' | 900 | , 'terrain': {'id': 'slope'}, 'landing': {'lon': 9.307, 'lat': 50.703}
      , 'pattern': 'parallel' | 200 | , 'sprayer': {'litersPerHectare': 10}, 'altitudeMeters': 4, 'transitAltitudeMeters': 30
      """)
  void itGoesOnFromWhereItIsAroundAZoneThatHasJustClosed(String area, double seconds, String more) {
    BarnJob planned = BarnJob.field(area, more);
    int stop = planned.first().size() / 3;
    Waypoint drone = planned.first().get(stop);
    Geometry closed = GLOBE.point(drone).x < 200 ? box(280, 60, 330, 240) : box(70, 60, 120, 240);

    BarnJob rest =
        BarnJob.of(
            planned.rest(
                "{'flown': [{'toWaypoint': "
                    + stop
                    + "}], 'noFly': "
                    + GLOBE.json(closed)
                    + ", "
                    + start(drone, ", 'altitudeMeters': 35, 'enduranceSeconds': " + seconds)
                    + "}"));

    Tour first = rest.result().tours().get(0);
    assertThat(GLOBE.point(rest.first().get(0)).distance(GLOBE.point(drone))).isLessThan(0.01);
    assertThat(GLOBE.point(first.home()).distance(BarnJob.HOME)).isLessThan(0.01);
    assertThat(first.durationSeconds()).isBetween(first.lengthMeters() / 10, seconds);
    assertThat(rest.result().tours())
        .allMatch(tour -> GLOBE.path(tour.waypoints()).distance(closed.union(BarnJob.BARN)) >= 3);
    assertThat(rest.result().tours().size() == 1).isEqualTo(seconds == 900);
    List<LineString> legs =
        new ArrayList<>(GLOBE.coveringLegs(planned.first().subList(0, stop + 1)));
    legs.addAll(GLOBE.coveringLegs(rest.result()));
    Geometry open = BarnJob.FIELD.difference(closed.union(BarnJob.BARN).buffer(15));
    assertThat(
            open.difference(
                    Shapes.FACTORY.buildGeometry(legs).buffer(15, 1, BufferParameters.CAP_SQUARE))
                .getArea())
        .isLessThan(0.03 * open.getArea());
    assertNoTakeOff(rest);
    assertThat(rest.given(rest.result().tours()).export(null).bytes())
        .isEqualTo(rest.export(null).bytes());
  }

  private static void assertNoTakeOff(BarnJob job) {
    String text =
        new String(
            BarnJob.EXPORTER
                .export(
                    job.request(),
                    job.result(),
                    new ExportOptions("waypoints", 0, null, null, null, null))
                .bytes(),
            StandardCharsets.UTF_8);
    assertThat(text.lines().skip(1).map(line -> Double.valueOf(line.split("\t", -1)[3])))
        .doesNotContainAnyElementsOf(TAKE_OFFS);
    String[] home = text.lines().toList().get(1).split("\t", -1);
    assertThat(
            GLOBE
                .plane()
                .toPlane(new Coordinate(Double.parseDouble(home[9]), Double.parseDouble(home[8])))
                .distance(BarnJob.HOME))
        .isLessThan(0.02);
  }

  @Test
  void heightsStillCountFromHome() {
    BarnJob planned = BarnJob.field(PARALLEL, ", 'terrain': {'id': 'slope', 'toleranceMeters': 1}");
    Waypoint uphill = BarnJob.moved(planned.first().get(0), 100, 290);

    BarnJob rest = BarnJob.of(planned.rest("{'flown': [], " + start(uphill, "") + "}"));

    // The slope rises by 4 %, and the drone is 340 m north of its home.
    assertThat(rest.first().get(0).altitudeMeters()).isCloseTo(50 + 0.04 * 340, within(1.2));
    assertThat(rest.result().tours().get(0).returnHeightMeters()).isGreaterThan(62);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixedWing", "vtol"})
  void aWingCirclesWhereItIs(String profile) {
    BarnJob planned =
        BarnJob.field(
            ", 'overfly': 'anywhere'",
            ", 'terrain': {'id': 'slope', 'toleranceMeters': 10}, 'vehicle': {'profile': '"
                + profile
                + "', 'turnRadiusMeters': 30, 'navigationPeriodSeconds': 8}");

    BarnJob rest =
        BarnJob.of(
            planned.rest(
                "{'flown': [{'toWaypoint': 8}], "
                    + start(
                        BarnJob.moved(planned.first().get(0), 420, 20), ", 'enduranceSeconds': 300")
                    + "}"));

    assertThat(rest.result().tours().get(0).takeOff()).isNull();
    assertThat(rest.result().tours().get(0).durationSeconds()).isBetween(150.0, 300.0);
    assertNoTakeOff(rest);
  }

  @Test
  void withLittleLeftItOnlyFliesHomeAndWithLessItIsTold() {
    BarnJob planned = BarnJob.field(PARALLEL, "");
    Waypoint far = BarnJob.moved(planned.first().get(0), 390, 290);

    BarnJob home =
        BarnJob.of(
            planned.rest("{'flown': [{}], " + start(far, ", 'enduranceSeconds': 130") + "}"));

    assertThat(home.result().tours()).hasSize(1);
    assertThat(GLOBE.coveringLegs(home.result())).isEmpty();
    assertThat(GLOBE.path(home.first()).distance(BarnJob.BARN)).isGreaterThanOrEqualTo(3);
    assertNoTakeOff(home);
    assertThat(
            Samples.refusal(
                    () ->
                        BarnJob.of(
                            planned.rest(
                                "{'flown': [], " + start(far, ", 'enduranceSeconds': 60") + "}")))
                .path())
        .isEqualTo("start.enduranceSeconds");
    assertThat(
            Samples.refusal(
                    () ->
                        BarnJob.of(
                            planned.rest(
                                "{'flown': [], " + start(BarnJob.moved(far, 200, 145), "") + "}")))
                .remedy())
        .startsWith("Fly the vehicle");
  }

  @Test
  void aSprayerFliesOnlyWhatIsLeftInItsTank() {
    BarnJob planned =
        BarnJob.field(PARALLEL, ", 'sprayer': {'litersPerHectare': 10, 'tankLiters': 200}");

    BarnJob rest =
        BarnJob.of(
            planned.rest(
                "{'flown': [{'toWaypoint': 4}], "
                    + start(planned.first().get(4), ", 'liters': 20")
                    + "}"));

    assertThat(rest.result().tours().get(0).liters()).isBetween(19.0, 20.0);
  }

  @Test
  void pointsInTheClosedZoneAreSkipped() {
    BarnJob planned = BarnJob.points("");

    BarnJob rest =
        BarnJob.of(
            planned.rest(
                "{'flown': [], 'noFly': "
                    + GLOBE.json(box(250, -20, 290, 20))
                    + ", "
                    + start(BarnJob.moved(planned.first().get(0), 40, 30), "")
                    + "}"));

    assertThat(rest.result().coverage().fraction()).isEqualTo(7 / 8.0);
    assertThat(rest.result().warnings()).anyMatch(warning -> warning.contains("are skipped"));
  }

  @Test
  void anItemNumberIsTheWaypointThatItsFileHasThere() {
    BarnJob planned = BarnJob.field(PARALLEL, "");
    List<String[]> rows =
        new String(planned.export("waypoints").bytes(), StandardCharsets.UTF_8)
            .lines()
            .skip(2)
            .map(line -> line.split("\t", -1))
            .filter(row -> row[3].equals("16"))
            .toList();

    for (int waypoint = 1; waypoint < 8; waypoint++) {
      JobRequest expected = planned.rest("{'flown': [{'toWaypoint': " + waypoint + "}]}");
      assertThat(planned.rest("{'flown': [{'toItem': " + rows.get(waypoint)[0] + "}]}"))
          .isEqualTo(expected);
      assertThat(
              planned.rest(
                  "{'loadedAs': {'format': 'litchi'}, 'flown': [{'toItem': "
                      + (waypoint + 1)
                      + "}]}"))
          .isEqualTo(expected);
    }
    assertThat(Samples.refusal(() -> planned.rest("{'flown': [{'toItem': 999}]}")).path())
        .isEqualTo("flown[0].toItem");
  }
}
