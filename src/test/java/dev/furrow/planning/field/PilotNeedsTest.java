package dev.furrow.planning.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.Crs;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Position;
import dev.furrow.contract.SolverOptions;
import dev.furrow.contract.VehicleBuilder;
import dev.furrow.contract.Waypoint;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** What pilots miss in other planners. {@link Flown} checks obstacles and coverage every time. */
class PilotNeedsTest {
  private static final Geometry HORSESHOE =
      Job.box(0, 0, 300, 260).difference(Job.box(120, 60, 180, 300));

  @Test
  void noLegCrossesTheNeighbourInAConcaveField() {
    assertThat(new Job(HORSESHOE).fly().metersOutside(HORSESHOE)).isZero();
  }

  @Test
  void gapsAreCrossedWithTheSensorOffWhereThatIsAllowed() {
    Geometry bracket = Job.box(0, 0, 400, 400).difference(Job.box(20, 20, 380, 500));
    Job job = new Job(bracket).with(j -> j.overfly = PolygonArea.Overfly.ANYWHERE);

    Flown flown = job.fly();

    assertThat(flown.metersOutside(bracket)).isGreaterThan(300);
    assertThat(flown.coveringLegs()).hasSize(3);
    assertThat(flown.cost()).isLessThan(0.8 * new Job(bracket).fly().cost());
  }

  @Test
  void manyTreesAreKeptClearOfWithoutLeavingTheField() {
    Geometry orchard = Job.box(0, 0, 260, 200);
    for (int i = 0; i < 12; i++) {
      double x = 35 + 60 * (i % 4) + i;
      double y = 35 + 55 * (i / 4);
      orchard = orchard.difference(Job.box(x, y, x + 6, y + 8));
    }

    Flown flown = new Job(orchard).with(job -> job.clearance = 4.0).fly();

    assertThat(flown.metersOutside(orchard)).isZero();
    assertThat(flown.result().warnings())
        .singleElement()
        .asString()
        .startsWith("A failsafe return");
  }

  @Test
  void aDenselyTracedBoundaryIsThinnedAndStillKept() {
    Geometry centre = Shapes.FACTORY.createPoint(new Coordinate(0, 0));
    Geometry ring = centre.buffer(150, 3_000).difference(centre.buffer(40, 3_000));

    Flown flown = new Job(ring).with(job -> job.clearance = 3.0).fly();

    assertThat(flown.metersOutside(ring)).isZero();
    assertThat(flown.coveredShare(ring)).isGreaterThan(0.989);
    assertThat(flown.legs()).hasSizeLessThan(400);
  }

  @Test
  void obstaclesMayTouchTheOutlineOverlapAndLieOutside() {
    Job job = Job.over("POLYGON((0 0, 300 0, 300 200, 0 200, 0 0), (0 100, 60 80, 60 120, 0 100))");
    job.noFly =
        Shapes.FACTORY.buildGeometry(
            List.of(
                Job.box(150, 120, 200, 260),
                Job.box(180, 100, 240, 150),
                Job.box(-90, -90, -20, -10)));
    job.home(-120, -100);

    Flown flown = job.fly();

    assertThat(
            flown.coveredShare(
                job.field.difference(PlanePolygons.union(PlanePolygons.parts(job.noFly)))))
        .isGreaterThan(0.99);
  }

  @Test
  void noStripAlongTheRimStaysUnseen() {
    Job job = new Job(Job.box(0, 0, 400, 130));

    assertThat(job.fly().coveredShare(job.field.difference(Job.box(0, 10, 400, 120))))
        .isGreaterThan(0.93);
  }

  @Test
  void slackIsNotSpentOnALineInTheMiddle() {
    Job job = new Job(Job.box(0, 0, 500, 480)).with(j -> j.swath = 4.0);

    assertThat(job.fly().coveredShare(Job.box(20, 20, 480, 460))).isGreaterThan(0.999);
  }

  @Test
  void homeInTheFieldCostsNextToNothing() {
    double free = new Job(Job.box(0, 0, 300, 160)).fly().cost();

    assertThat(new Job(Job.box(0, 0, 300, 160)).home(290, 150).fly().cost())
        .isLessThan(1.02 * free);
  }

  @Test
  void workIsCutIntoSortiesFromHome() {
    Job job = new Job(HORSESHOE).home(150, -30);
    job.vehicle =
        VehicleBuilder.builder()
            .speedMetersPerSecond(10.0)
            .turnSeconds(2.0)
            .enduranceSeconds(240.0)
            .build();

    assertThat(job.fly().result().tours()).hasSizeBetween(2, 3);
  }

  @ParameterizedTest
  @CsvSource({"0, 10", "78.2, 15.6", "-16.8, 179.9995", "-89.9, 40"})
  void linesLieTrueMetresApartAnywhereOnTheGlobe(double lat, double lon) {
    Coordinate[] corners = Job.box(-150, -60, 150, 60).getCoordinates();
    for (Coordinate corner : corners) {
      GeodesicData place =
          Geodesic.WGS84.Direct(
              lat,
              lon,
              Math.toDegrees(Math.atan2(corner.x, corner.y)),
              Math.hypot(corner.x, corner.y));
      corner.setCoordinate(new Coordinate(place.lon2, place.lat2));
    }
    Job job = new Job(Shapes.FACTORY.createPolygon(corners)).with(j -> j.crs = Crs.WGS84);

    PlanResult result = job.plan();

    List<Waypoint> points = result.tours().get(0).waypoints();
    double meters = 0;
    for (int i = 1; i < points.size(); i++) {
      Waypoint a = points.get(i - 1);
      meters +=
          Geodesic.WGS84.Inverse(a.lat(), a.lon(), points.get(i).lat(), points.get(i).lon()).s12;
      assertThat(Math.abs(a.lon())).isLessThanOrEqualTo(180);
    }
    assertThat(meters).isBetween(0.98 * 300 * 120 / 20, 1.02 * 300 * 120 / 20);
    assertThat(result.cost().distance()).isCloseTo(meters, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0", "3, 0", "20, 0", "20, 3600"})
  void tinyFieldsOnTheGlobeKeepTheirCoverageWhenRounded(double swath, double seconds) {
    List<Geometry> plots =
        List.of(
            Job.box(10, 50, 10.00003, 50.00002),
            Job.box(10.001, 50, 10.00101, 50.00001),
            Job.box(10, 50.001, 10.00005, 50.001003));
    Job job = new Job(Shapes.FACTORY.buildGeometry(plots)).with(j -> j.crs = Crs.WGS84);
    job.swath = swath;
    job.minCoverage = 1.0;
    job.home = new Position(49.9995, 10.0, null, null);
    job.solver = new SolverOptions(SolverOptions.Algorithm.APPROXIMATION, seconds, null, null);

    assertThat(job.plan().coverage().fraction()).isGreaterThan(0.999);
  }
}
