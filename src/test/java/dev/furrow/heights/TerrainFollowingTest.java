package dev.furrow.heights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.AirspaceRules;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.flight.Terrain;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Samples;
import dev.furrow.raster.PlaneCells;
import dev.furrow.raster.RasterKind;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.TourWriter;
import dev.furrow.sorties.search.Sortie;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class TerrainFollowingTest {
  private static final String FOLLOW = ", 'terrain': {'id': 't'}";
  private static final Geometry FIELD = Samples.box(-200, -100, 200, 100);
  private static final Landscape LEVEL = new Landscape(50, (x, y) -> 300);
  private static final Landscape EAST_SLOPE = new Landscape(50, (x, y) -> 800 + 0.5 * x);

  private static String home(Landscape land, double x, double y) {
    return ", 'home': " + land.position(x, y);
  }

  private static List<Waypoint> waypoints(PlanResult result) {
    return result.tours().stream().flatMap(tour -> tour.waypoints().stream()).toList();
  }

  @Test
  void levelGroundChangesNothing() {
    String job = LEVEL.points(new Coordinate(0, 0), new Coordinate(300, 50)) + home(LEVEL, -300, 0);
    PlanResult followed = LEVEL.plan(job + FOLLOW);
    assertThat(waypoints(followed))
        .hasSameSizeAs(waypoints(LEVEL.plan(job)))
        .allMatch(at -> at.altitudeMeters() == 50 && at.groundElevationMeters() == 300);
    assertThat(followed.cost().total()).isCloseTo(LEVEL.plan(job).cost().total(), within(1e-3));
    assertThat(followed.warnings()).isEmpty();
  }

  @Test
  void aRidgeTakesOneWaypointEachWayAndItsClimbTakesTime() {
    Landscape ridge = new Landscape(10, (x, y) -> 300 - 0.5 * Math.abs(x));
    String job = ridge.points(new Coordinate(300, 0)) + home(ridge, -300, 0);
    PlanResult followed = ridge.plan(job + FOLLOW);
    assertThat(waypoints(followed)).hasSize(waypoints(ridge.plan(job)).size() + 2);
    assertThat(followed.cost().total()).isGreaterThan(2 * (135 / 2.5 + 135 / 1.5));
    assertThat(followed.warnings()).first().asString().contains("above home", "120 m");
    ridge.assertFollowed(followed.tours(), 50, 5);
  }

  @Test
  void linesFollowTheContoursEvenAcrossALongField() {
    PlanResult result =
        EAST_SLOPE.plan(EAST_SLOPE.field(FIELD, "") + home(EAST_SLOPE, -200, -100) + FOLLOW);
    List<Waypoint> waypoints = waypoints(result);
    double climbed =
        IntStream.range(1, waypoints.size())
            .mapToDouble(
                i ->
                    Math.max(
                        0,
                        waypoints.get(i).altitudeMeters() - waypoints.get(i - 1).altitudeMeters()))
            .sum();
    // Lines along the field would climb its 180 m three times.
    assertThat(climbed).isBetween(160.0, 230.0);
  }

  @Test
  void eachVehicleCountsFromItsOwnHome() {
    PlanResult result =
        EAST_SLOPE.plan(
            EAST_SLOPE.field(FIELD, "")
                + FOLLOW
                + ", 'fleet': [{'home': "
                + EAST_SLOPE.position(-210, 0)
                + "}, {'home': "
                + EAST_SLOPE.position(210, 0)
                + "}]");
    assertThat(result.tours())
        .hasSize(2)
        .allMatch(tour -> tour.waypoints().get(0).altitudeMeters() == 50);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("below home"));
    EAST_SLOPE.assertFollowed(result.tours(), 50, 5);
  }

  @Test
  void withoutAHomeHeightsCountFromTheFirstWaypointAlsoOnTheAntimeridian() {
    Landscape land =
        new Landscape(new Coordinate(180, -17), 30, Landscape.hills(new SplittableRandom(1)));
    PlanResult result =
        land.plan(land.points(new Coordinate(-200, 0), new Coordinate(250, 90)) + FOLLOW);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("no home"));
    land.assertFollowed(result.tours(), 50, 5);
  }

  @Test
  void aLowFlightGetsASmallerToleranceByDefault() {
    Landscape land = new Landscape(30, Landscape.hills(new SplittableRandom(2)));
    land.assertFollowed(
        land.plan(
                land.points(new Coordinate(250, 90))
                    + home(land, -300, 0)
                    + FOLLOW
                    + ", 'altitudeMeters': 3")
            .tours(),
        3,
        1.5);
  }

  @Test
  void aFixedWingFliesAlongASlopeThatItCannotClimb() {
    Landscape land = new Landscape(30, (x, y) -> 800 + 0.2 * x + 10 * Math.sin(y / 120));
    String wing =
        home(land, 0, -400)
            + ", 'terrain': {'id': 't', 'toleranceMeters': 8}"
            + ", 'vehicle': {'profile': 'fixedWing', 'speedMetersPerSecond': 15, 'climbMetersPerSecond': 2, 'navigationPeriodSeconds': 10}";
    land.assertFollowed(land.plan(land.field(FIELD, "") + wing).tours(), 50, 8);
    Refusal across =
        Samples.refusal(() -> land.plan(land.field(FIELD, ", 'angleDegrees': 90") + wing));
    assertThat(across.code()).isEqualTo("terrain-too-steep");
  }

  @Test
  void voidsAreRefusedOnlyUnderTheFlight() {
    Landscape lake = new Landscape(10, (x, y) -> Math.hypot(x, y) < 20 ? Double.NaN : 300);
    Refusal inField = Samples.refusal(() -> lake.check(lake.field(FIELD, "") + FOLLOW));
    Refusal underLeg =
        Samples.refusal(
            () -> lake.plan(lake.points(new Coordinate(300, 0)) + home(lake, -300, 0) + FOLLOW));
    for (Refusal refusal : List.of(inField, underLeg)) {
      assertThat(refusal.code()).isEqualTo("terrain-void");
      assertThat(
              lake.plane.metersFromCentre(
                  new Coordinate(refusal.coordinate().get(0), refusal.coordinate().get(1))))
          .isLessThan(40);
    }
    lake.assertFollowed(
        lake.plan(
                lake.field(FIELD, ", 'noFly': " + lake.geoJson(Samples.box(-40, -40, 40, 40)))
                    + FOLLOW)
            .tours(),
        50,
        5);
  }

  @Test
  void whatCannotBeFollowedIsRefusedAtOnce() {
    String field = LEVEL.field(FIELD, "");
    assertRefused(field + ", 'terrain': {'id': 'other'}", "unknown-terrain", "terrain.id");
    assertRefused(field + ", 'terrain': {}", "missing-field", "terrain.id");
    double beyond = Landscape.HALF_METERS + 200;
    assertRefused(field + FOLLOW + home(LEVEL, beyond, 0), "outside-terrain", "home");
    assertRefused(
        LEVEL.field(Samples.box(500, 0, beyond, 200), "") + FOLLOW,
        "outside-terrain",
        "terrain.id");
    assertRefused(
        field + ", 'terrain': {'id': 't', 'toleranceMeters': 0}",
        "out-of-range",
        "terrain.toleranceMeters");
    assertRefused(
        field + ", 'terrain': {'id': 't', 'toleranceMeters': 50}",
        "out-of-range",
        "terrain.toleranceMeters");
    assertRefused(
        "'area': {'type': 'points', 'crs': 'local', 'points': [{'at': [0, 0]}, {'at': [9, 0]}]}"
            + FOLLOW,
        "terrain-needs-globe",
        "terrain");
    assertRefused(
        "'area': {'type': 'grid', 'pixels': [[0, 0], [1, 0]]}" + FOLLOW,
        "terrain-on-grid",
        "terrain");
  }

  @Test
  void theAuditFindsALegAndACutCornerThatAreTooLow() {
    Landscape ridge = new Landscape(2, (x, y) -> 300 - 0.3 * Math.abs(x));
    Envelope box = new Envelope(-400, 400, -100, 100);
    FlightSetup setup =
        Samples.setup(home(ridge, -300, 0).substring(1), ridge.plane)
            .withTerrain(
                new Terrain(
                    ridge.plane,
                    box,
                    ridge
                        .source
                        .find(RasterKind.TERRAIN, "t")
                        .window(PlaneCells.lonLatBox(ridge.plane, box)),
                    5,
                    5,
                    10));
    Conditions conditions =
        Conditions.of(
            new Airspace(
                setup,
                new AirspaceRules(FIELD, false, Shapes.FACTORY.createPolygon(), null, null, 0, 0)));
    Consumer<Corner> fly =
        crest -> {
          Path path =
              Path.closed(
                  List.of(
                      new Corner(-300, 0, 210, true), crest, new Corner(300, 0, 210, true), crest));
          conditions
              .audit()
              .check(new TourWriter(conditions).tours(List.of(new Sortie(0, null, path))).get(0));
        };
    fly.accept(new Corner(0, 0, 300, true));
    fly.accept(new Corner(0, 0, 295.2, true).withStop());
    for (Corner crest :
        List.of(
            new Corner(0, 0, 295.2, true),
            new Corner(0, 0, 294, true).withStop(),
            new Corner(0, 0, 306, true))) {
      assertThatIllegalStateException()
          .isThrownBy(() -> fly.accept(crest))
          .withMessageContaining("off its height");
    }
  }

  private static void assertRefused(String fields, String code, String path) {
    assertThat(Samples.refusal(() -> LEVEL.check(fields)))
        .returns(code, Refusal::code)
        .returns(path, Refusal::path);
  }
}
