package dev.furrow.formats;

import static dev.furrow.planning.Ground.GLOBE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.JobRequestBuilder;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.contract.WaypointBuilder;
import dev.furrow.contract.Wind;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Samples;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.operation.buffer.BufferParameters;

class GivenToursTest {
  private static final String PARALLEL = ", 'pattern': 'parallel'";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      ""                      | ""
      ""                      | , 'vehicle': {'enduranceSeconds': 330}
      , 'pattern': 'parallel' | , 'fleet': [{}, {}], 'separationMeters': 10
      , 'pattern': 'parallel' | , 'terrain': {'id': 'slope'}, 'landing': {'lon': 9.307, 'lat': 50.703}
      , 'pattern': 'parallel' | , 'sprayer': {'litersPerHectare': 10, 'tankLiters': 70}, 'altitudeMeters': 4, 'transitAltitudeMeters': 30
      , 'pattern': 'parallel' | , 'target': {'format': 'dji-wpml', 'drone': 'dji-fly'}
      , 'pattern': 'parallel' | , 'launchSites': {'type': 'LineString', 'coordinates': [[9.299, 50.699], [9.307, 50.699]]}, 'maxDistanceMeters': 450
      , 'overfly': 'anywhere' | , 'vehicle': {'profile': 'vtol', 'turnRadiusMeters': 30, 'navigationPeriodSeconds': 8}
      ""                      | , 'coverage': {'mode': 'budget', 'budget': {'seconds': 200}}
      """)
  void aRepeatedFieldExportsTheSameBytes(String area, String more) {
    assertRepeats(BarnJob.field(area, more));
  }

  @Test
  void repeatedPointsAndGridsExportTheSameBytes() {
    assertRepeats(BarnJob.points(""));
    assertRepeats(BarnJob.grid(", 'vehicle': {'enduranceSeconds': 175}"));
  }

  private static void assertRepeats(BarnJob planned) {
    BarnJob again = planned.given(planned.result().tours());

    assertThat(again.export(null).bytes()).isEqualTo(planned.export(null).bytes());
    assertThat(again.export("geojson").bytes()).isEqualTo(planned.export("geojson").bytes());
    assertThat(again.result().tours())
        .usingRecursiveComparison()
        .withComparatorForType(
            (a, b) -> Math.abs(a - b) <= 1e-4 * Math.abs(a) ? 0 : 1, Double.class)
        .isEqualTo(planned.result().tours());
    assertThat(again.result().coverage().fraction())
        .isCloseTo(planned.result().coverage().fraction(), within(1e-6));
    assertThat(again.result().certificate().optimal()).isFalse();
  }

  @Test
  void aLineThatIsSwitchedOffIsReportedAndItsWaypointsStay() {
    BarnJob planned = BarnJob.field(PARALLEL, "");
    BarnJob edited =
        planned.edited(
            waypoints -> {
              int line =
                  IntStream.range(0, waypoints.size())
                      .filter(i -> waypoints.get(i).covering())
                      .findFirst()
                      .orElseThrow();
              Coordinate middle =
                  LineSegment.midPoint(
                      GLOBE.point(waypoints.get(line)), GLOBE.point(waypoints.get(line + 1)));
              waypoints.set(
                  line, WaypointBuilder.builder(waypoints.get(line)).covering(false).build());
              waypoints.add(line + 1, BarnJob.moved(waypoints.get(line), middle.x, middle.y));
            });

    assertThat(edited.first()).hasSize(planned.first().size() + 1);
    Geometry seen =
        Shapes.FACTORY
            .buildGeometry(
                GLOBE.coveringLegs(edited.result()).stream()
                    .map(leg -> leg.buffer(15, 1, BufferParameters.CAP_SQUARE))
                    .toList())
            .union();
    assertThat(edited.result().coverage().fraction())
        .isLessThan(0.97)
        .isCloseTo(
            seen.intersection(BarnJob.FIELD).getArea() / BarnJob.FIELD.getArea(), within(1e-3));
    assertThat(edited.result().warnings())
        .anyMatch(warning -> warning.startsWith("The given tours cover"));
  }

  @Test
  void aTourThatBreaksARuleIsRefusedAtThePlace() {
    BarnJob planned =
        BarnJob.field(PARALLEL, ", 'vehicle': {'enduranceSeconds': 900}, 'maxHeightMeters': 100");

    Refusal barn =
        refused(
            planned,
            waypoints -> waypoints.set(3, BarnJob.moved(waypoints.get(3), 200, 145)),
            "no-fly");
    Coordinate at =
        GLOBE.plane().toPlane(new Coordinate(barn.coordinate().get(0), barn.coordinate().get(1)));
    assertThat(BarnJob.BARN.distance(Shapes.FACTORY.createPoint(at))).isLessThan(0.01);
    assertThat(barn.path()).isEqualTo("tours[0]");
    refused(planned, waypoints -> waypoints.remove(waypoints.size() - 1), "does not end");
    refused(planned, waypoints -> waypoints.add(3, waypoints.get(3)), "repeats");
    refused(
        planned,
        waypoints -> waypoints.add(1, BarnJob.moved(waypoints.get(0), -4000, 0)),
        "outlasts");
    refused(
        planned,
        waypoints ->
            waypoints.set(
                3, WaypointBuilder.builder(waypoints.get(3)).altitudeMeters(101.0).build()),
        "maxHeightMeters");
    refused(
        planned,
        waypoints ->
            waypoints.set(
                3, WaypointBuilder.builder(waypoints.get(3)).altitudeMeters(-1.0).build()),
        "below the ground");
    refused(
        BarnJob.grid(""),
        waypoints -> waypoints.set(3, BarnJob.moved(waypoints.get(3), 47, 33)),
        "pixels");
  }

  @Test
  void aSprayerMayNotFlyItsToursTwice() {
    BarnJob planned = BarnJob.field("", ", 'sprayer': {'litersPerHectare': 10}");
    Tour tour = planned.result().tours().get(0);

    assertThat(Samples.refusal(() -> planned.given(List.of(tour, tour))).detail())
        .contains("twice");
  }

  @Test
  void aWingIsNotSentOffWithTodaysWindBehindIt() {
    BarnJob planned =
        BarnJob.field(
            ", 'overfly': 'anywhere'",
            ", 'vehicle': {'profile': 'fixedWing', 'turnRadiusMeters': 30, 'navigationPeriodSeconds': 8}");
    double behind = (planned.result().tours().get(0).takeOff().courseDegrees() + 180) % 360;
    BarnJob windy =
        new BarnJob(
            JobRequestBuilder.builder(planned.request()).wind(new Wind(1.5, behind)).build(),
            planned.result());

    assertThat(Samples.refusal(() -> windy.given(planned.result().tours())).code())
        .isEqualTo("tour-not-flyable");
  }

  private static Refusal refused(BarnJob planned, Consumer<List<Waypoint>> change, String rule) {
    Refusal refusal = Samples.refusal(() -> planned.edited(change));
    assertThat(refusal.code()).isEqualTo("tour-not-flyable");
    assertThat(refusal.detail()).contains(rule);
    assertThat(refusal.coordinate()).hasSize(2);
    return refusal;
  }

  @Test
  void aPointCountsOnlyWhereItsWaypointStillLiesOnIt() {
    BarnJob edited =
        BarnJob.points("")
            .edited(
                waypoints -> {
                  int visit =
                      IntStream.range(0, waypoints.size())
                          .filter(i -> waypoints.get(i).point() != null)
                          .findFirst()
                          .orElseThrow();
                  waypoints.set(visit, BarnJob.moved(waypoints.get(visit), 30, -30));
                });

    assertThat(edited.result().coverage().fraction()).isEqualTo(7 / 8.0);
    assertThat(edited.result().warnings())
        .contains("The given tours miss 1 of the required points.");
  }

  @Test
  void aPlainGridScoresAnyClosedWalk() {
    String job =
        "{'area': {'type': 'grid', 'rows': ['###', '###']}, 'tours': [{'waypoints': [{'x': 0, 'y': 0}, {'x': 1, 'y': 0}, {'x': 1, 'y': %d}, {'x': 0, 'y': 1}, {'x': 0, 'y': 0}]}]}";
    PlanResult square = Samples.plan(job.replace("%d", "1"));

    assertThat(square.cost().total()).isEqualTo(4 + 4);
    assertThat(square.coverage().fraction()).isEqualTo(4 / 6.0);
    assertThat(Samples.refusal(() -> Samples.plan(job.replace("%d", "2"))).coordinate())
        .containsExactly(1.0, 2.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      []                                             | tours
      [null]                                         | tours[0]
      [{}]                                           | tours[0].waypoints
      [{'waypoints': [{}]}]                          | tours[0].waypoints[1]
      [{'waypoints': [{}, {}], 'vehicle': 1}]        | tours[0].vehicle
      [{'waypoints': [{}, {'point': 0}]}]            | tours[0].waypoints[1].point
      """)
  void malformedToursNameTheirField(String tours, String path) {
    assertThat(
            Samples.refusal("{'area': {'type': 'grid', 'rows': ['##']}, 'tours': " + tours + "}")
                .path())
        .isEqualTo(path);
  }
}
