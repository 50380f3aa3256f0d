package dev.furrow.planning.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Tour;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Samples;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Fields on the globe with the autopilot's own timing, which is what most requests are. */
class FlownFieldsTest {
  private static final LocalPlane GLOBE =
      LocalPlane.around(null, List.of(new Coordinate(9, 48)), "area");
  private static final Geometry RECTANGLE = Samples.box(0, 0, 410, 270);

  @Property(tries = 12, seed = "4")
  void anyFieldIsFlownWithoutHolesShortLegsOrACutIntoTheClearance(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Geometry field = Samples.blob(0, 0, 170, random.nextInt(4, 12), random);
    Geometry zones = Samples.blobs(3, 90, 20, random);
    double swath = random.nextDouble(8, 30);
    String profile = List.of("arducopter", "px4", "dji").get(random.nextInt(3));
    PlanResult result =
        plan(
            field,
            ", 'noFly': " + geoJson(zones) + ", 'swathWidthMeters': " + swath,
            home(-200, -50)
                + ", 'vehicle': {'profile': '"
                + profile
                + "', 'enduranceSeconds': 500}");

    assertThat(result.coverage().widestGapMeters()).isLessThanOrEqualTo(0.21 * swath);
    assertThat(result.flightBound().lowerBound()).isPositive().isLessThan(result.cost().total());
    assertThat(result.tours().size()).isLessThanOrEqualTo(result.sweep().tours().size());
    for (Tour tour : result.tours()) {
      Coordinate[] points = track(tour).getCoordinates();
      assertThat(track(tour).distance(zones)).isGreaterThanOrEqualTo(3);
      assertThat(tour.durationSeconds()).isLessThanOrEqualTo(500);
      for (int i = 1; i < points.length; i++) {
        assertThat(points[i - 1].distance(points[i])).isGreaterThan(0.5);
      }
    }
  }

  @Test
  void theCostIsTheFlightsOwnSecondsAndTheSweepCoversAsMuch() {
    PlanResult result = plan(RECTANGLE, ", 'swathWidthMeters': 25", home(12, 12));
    assertThat(result.tours().get(0).durationSeconds())
        .isCloseTo(result.cost().total() + 50 / 2.5 + 50 / 1.5 + 33, within(1e-6));
    assertThat(result.sweep().coverageFraction())
        .isCloseTo(result.coverage().fraction(), within(0.003));
    assertThat(result.flightBound().gap()).isBetween(0.0, 0.5);
  }

  @Test
  void aLimitOnGapsHoldsAtALowCoverageToo() {
    String area = ", 'swathWidthMeters': 25, 'minCoverage': 0.7";
    assertThat(plan(RECTANGLE, area, "").coverage().widestGapMeters()).isGreaterThan(6);
    assertThat(plan(RECTANGLE, area + ", 'maxGapMeters': 6", "").coverage().widestGapMeters())
        .isLessThanOrEqualTo(6);
  }

  @Test
  void fullCoverageIsNoCliff() {
    Geometry cross = Samples.box(-200, -40, 200, 40).union(Samples.box(-40, -200, 40, 200));
    String area = ", 'swathWidthMeters': 20, 'minCoverage': ";
    assertThat(plan(cross, area + 1, "").cost().total())
        .isLessThan(1.02 * plan(cross, area + 0.9999, "").cost().total());
  }

  @Test
  void noLegLeavesTheKeepInFence() {
    Geometry fence = Samples.box(-20, -20, 200, 300).union(Samples.box(0, -20, 500, 100));
    PlanResult result =
        plan(
            RECTANGLE,
            ", 'swathWidthMeters': 25, 'overfly': 'anywhere', 'keepIn': " + geoJson(fence),
            home(-10, 280));
    assertThat(fence.contains(track(result.tours().get(0)))).isTrue();
    assertThat(result.warnings()).first().asString().contains("out of reach");
    assertThat(
            Samples.refusal(
                    request(
                        RECTANGLE,
                        ", 'swathWidthMeters': 25, 'keepIn': " + geoJson(fence),
                        home(400, 200)))
                .code())
        .isEqualTo("home-outside-keep-in");
  }

  @Test
  void eachSideOfAWallIsFlownFromItsOwnHome() {
    Geometry wall = Samples.box(190, -50, 460, 320).difference(Samples.box(200, -40, 450, 310));
    PlanResult result =
        plan(
            RECTANGLE,
            ", 'swathWidthMeters': 25, 'noFly': " + geoJson(wall),
            ", 'fleet': [{"
                + home(-10, 0).substring(1)
                + "}, {"
                + home(420, 0).substring(1)
                + "}]");
    assertThat(result.tours()).extracting(Tour::vehicle).containsExactly(0, 1);
    assertThat(result.coverage().fraction()).isGreaterThan(0.99 * 400 / 410);
  }

  @Test
  void groundThatIsDoneIsNotFlownAgain() {
    String area = ", 'swathWidthMeters': 25";
    PlanResult rest =
        plan(RECTANGLE, area + ", 'done': " + geoJson(Samples.box(-5, -5, 415, 200)), "");
    assertThat(rest.coverage().fraction()).isGreaterThanOrEqualTo(0.99);
    assertThat(rest.cost().total()).isLessThan(0.4 * plan(RECTANGLE, area, "").cost().total());
  }

  private static PlanResult plan(Geometry field, String area, String rest) {
    return Samples.plan(request(field, area, rest));
  }

  private static String request(Geometry field, String area, String rest) {
    return "{'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 3600}, 'area': {'type': 'polygon', 'geometry': "
        + geoJson(field)
        + area
        + "}"
        + rest
        + "}";
  }

  private static String geoJson(Geometry inPlane) {
    return GeoJson.write(GLOBE.toPlaces(inPlane)).toString();
  }

  private static String home(double x, double y) {
    Coordinate place = GLOBE.toPlace(new Coordinate(x, y));
    return ", 'home': {'lon': " + place.x + ", 'lat': " + place.y + "}";
  }

  private static Geometry track(Tour tour) {
    return Shapes.FACTORY.createLineString(
        tour.waypoints().stream()
            .map(at -> GLOBE.toPlane(new Coordinate(at.lon(), at.lat())))
            .toArray(Coordinate[]::new));
  }
}
