package dev.furrow.planning.field.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.planning.Samples;
import dev.furrow.raster.RasterSource;
import dev.furrow.sorties.audit.FleetAudit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class FleetTest {
  private static final Geometry MEADOW = Samples.box(0, 0, 300, 240);
  private static final String THREE = "'home': {'x': 150, 'y': -60}, 'fleet': [{}, {}, {}]";

  private static String request(Geometry field, String area, String more) {
    return """
        {'area': {'type': 'polygon', 'crs': 'local', 'geometry': %s, %s}, %s,
         'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 600}}"""
        .formatted(GeoJson.write(field), area, more);
  }

  private static PlanResult plan(String more) {
    return Samples.plan(request(MEADOW, "'swathWidthMeters': 20", more));
  }

  @Test
  void withoutSeparationAFleetIsWarnedAndTheAuditWouldRefuseIt() {
    PlanResult result = plan(THREE);

    assertThat(result.warnings()).anyMatch(warning -> warning.contains("not kept apart"));
    assertThat(Encounters.nearestMeters(result.tours(), 10)).isLessThan(1);
    assertThatThrownBy(
            () -> FleetAudit.check(Samples.setup(THREE, LocalPlane.IDENTITY), result.tours(), 1))
        .hasMessageContaining("comes within");
  }

  @Test
  void vehiclesTakeTurnsAtASharedHome() {
    PlanResult result = plan(THREE + ", 'separationMeters': 10");

    assertThat(Encounters.nearestMeters(result.tours(), 10)).isEqualTo(10);
    // From 50 m, climbing takes 20 s and descending 33 s.
    List<double[]> onThePad = new ArrayList<>();
    for (Tour tour : result.tours()) {
      double landed = tour.startSeconds() + tour.durationSeconds();
      onThePad.add(new double[] {tour.startSeconds(), tour.startSeconds() + 20});
      onThePad.add(new double[] {landed - 33, landed});
      assertThat(result.warnings())
          .anyMatch(
              note ->
                  note.contains(
                      "fleet[%d] at %d s"
                          .formatted(tour.vehicle(), Math.round(tour.startSeconds()))));
    }
    onThePad.sort(Comparator.comparingDouble(span -> span[0]));
    assertThat(onThePad).hasSize(6);
    for (int i = 1; i < onThePad.size(); i++) {
      assertThat(onThePad.get(i)[0]).isGreaterThan(onThePad.get(i - 1)[1]);
    }
  }

  @Test
  void vehiclesWithHomesOfTheirOwnNeitherWaitNorClimb() {
    PlanResult result =
        plan(
            "'fleet': [{'home': {'x': -20, 'y': 20}}, {'home': {'x': -20, 'y': 220}}], 'separationMeters': 10");

    assertThat(result.tours()).extracting(Tour::startSeconds).containsExactly(0.0, 0.0);
    assertThat(result.tours())
        .flatExtracting(Tour::waypoints)
        .extracting(Waypoint::altitudeMeters)
        .containsOnly(50.0);
  }

  @Test
  void aSeparationOfAWholeSwathLeavesNoHole() {
    PlanResult result = plan(THREE + ", 'separationMeters': 20");

    assertThat(Encounters.nearestMeters(result.tours(), 20)).isEqualTo(20);
    assertThat(result.coverage().fraction()).isGreaterThanOrEqualTo(0.99);
    assertThat(result.coverage().widestGapMeters()).isLessThanOrEqualTo(4);
  }

  @Test
  void aWiderOneIsRefusedAtOnceWithWhatWouldDo() {
    Refusal refusal =
        Samples.refusal(
            request(MEADOW, "'swathWidthMeters': 20", THREE + ", 'separationMeters': 30"));

    assertThat(refusal.code()).isEqualTo("no-separation");
    assertThat(refusal.remedy()).contains("separationMeters to 18.9", "swath to 31.7 m");
    PlanResult open =
        Samples.plan(
            request(
                MEADOW,
                "'swathWidthMeters': 20, 'minCoverage': 0.8",
                THREE + ", 'separationMeters': 30"));
    assertThat(Encounters.nearestMeters(open.tours(), 30)).isEqualTo(30);
  }

  @Test
  void fieldsThatLieApartAllowAWiderOne() {
    Geometry fields = Samples.box(0, 0, 100, 200).union(Samples.box(180, 0, 340, 200));
    PlanResult result =
        Samples.plan(
            request(
                fields,
                "'swathWidthMeters': 20",
                "'home': {'x': 150, 'y': -60}, 'fleet': [{}, {}], 'separationMeters': 40"));

    assertThat(result.tours()).hasSize(2);
    assertThat(Encounters.nearestMeters(result.tours(), 40)).isEqualTo(40);
  }

  @Test
  void aCrosshatchKeepsItsBearingsOverAllStrips() {
    Geometry bent =
        MEADOW.difference(Samples.shape("POLYGON ((150 240, 300 240, 300 150, 150 240))"));
    PlanResult result =
        Samples.plan(
            request(
                bent,
                "'swathWidthMeters': 30, 'pattern': 'crosshatch'",
                THREE + ", 'separationMeters': 10"));

    assertThat(Encounters.nearestMeters(result.tours(), 10)).isEqualTo(10);
    assertThat(result.coverage().widestGapMeters()).isLessThanOrEqualTo(6);
  }

  @Test
  void fixedWingsNeedHomesOfTheirOwn() {
    String wings =
        "'vehicle': {'profile': 'fixedWing', 'speedMetersPerSecond': 15, 'turnRadiusMeters': 40}, 'separationMeters': 20,"
            + " 'fleet': [{'home': {'x': -200, 'y': 100}}, {'home': {'x': -200, 'y': %d}}]";
    Geometry field = Samples.box(0, 0, 900, 600);
    String area = "'swathWidthMeters': 60, 'overfly': 'anywhere'";

    PlanResult result = Samples.plan(request(field, area, wings.formatted(500)));

    assertThat(result.tours()).hasSize(2);
    assertThat(Encounters.nearestMeters(result.tours(), 20)).isEqualTo(20);
    assertThat(Samples.refusal(request(field, area, wings.formatted(100))).remedy())
        .contains("Spread the homes");
  }

  @Test
  void pointsAreRefused() {
    Refusal refusal =
        Samples.refusal(
            "{'area': {'type': 'points', 'crs': 'local', 'points': [{'at': [0, 0]}]}, "
                + THREE
                + ", 'separationMeters': 5}");

    assertThat(refusal.code()).isEqualTo("no-separation");
  }

  @Test
  void aSlowChangeOfBatteryMovesWorkToTheVehicleThatNeedsNone() {
    String fleet =
        "'home': {'x': 150, 'y': -20}, 'fleet': [{'vehicle': {'enduranceSeconds': 200, 'batteryChangeSeconds': %d}}, {}]";

    assertThat(plan(fleet.formatted(0)).tours())
        .filteredOn(tour -> tour.vehicle() == 0)
        .hasSizeGreaterThan(1);
    assertThat(plan(fleet.formatted(900)).tours())
        .filteredOn(tour -> tour.vehicle() == 0)
        .hasSize(1);
  }

  @Test
  void overTerrainHeightsAreComparedAboveSeaLevel() {
    float[][] meters = new float[60][60];
    for (int row = 0; row < 60; row++) {
      for (int column = 0; column < 60; column++) {
        meters[row][column] = (float) (300 + 3 * column + 12 * Math.sin(row / 3.0));
      }
    }
    RasterSource hills =
        RasterSource.ofGrid("hills", new Envelope(-0.006, 0.006, -0.006, 0.006), meters);
    LocalPlane plane = LocalPlane.centredOn(new Coordinate(0, 0));
    JobRequest request =
        Samples.request(
            """
            {'area': {'type': 'polygon', 'geometry': %s, 'swathWidthMeters': 20}, 'terrain': {'id': 'hills'},
             'fleet': [{'home': {'lon': -0.0004, 'lat': -0.0006}}, {'home': {'lon': -0.0004, 'lat': -0.0006}},
                       {'home': {'lon': 0.0004, 'lat': -0.0008}}, {'home': {'lon': 0.0004, 'lat': -0.0008}}],
             'separationMeters': 12, 'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 600}}"""
                .formatted(GeoJson.write(plane.toPlaces(MEADOW))));

    PlanResult result = Samples.plan(request, hills);

    assertThat(result.tours()).hasSize(4);
    assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Transits pass over"));
    assertThat(
            Encounters.nearestMeters(
                result.tours(),
                12,
                (tour, waypoint) -> {
                  Coordinate at = plane.toPlane(new Coordinate(waypoint.lon(), waypoint.lat()));
                  return new Coordinate(
                      at.x,
                      at.y,
                      waypoint.altitudeMeters() + tour.waypoints().get(0).groundElevationMeters());
                }))
        .isEqualTo(12);
  }
}
