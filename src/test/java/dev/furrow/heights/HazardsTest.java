package dev.furrow.heights;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.contract.Briefing;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.formats.ExportOptions;
import dev.furrow.formats.Exporter;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Samples;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/** What lies beside, above and between the lines. */
class HazardsTest {
  private static final Landscape LEVEL = new Landscape(20, (x, y) -> 200);
  private static final Landscape QUARRY = new Landscape(2, (x, y) -> x > 100 ? 260 : 200);
  private static final Landscape CONE =
      new Landscape(5, (x, y) -> 200 + Math.max(0, 100 - Math.hypot(x, y) / 2));
  private static final String TERRAIN = ", 'terrain': {'id': 't'}";
  private static final String WING = ", 'vehicle': {'profile': 'fixedWing'}";
  private static final String SPRAYER =
      ", 'altitudeMeters': 4, 'sprayer': {'litersPerHectare': 20, 'tankLiters': 15}";
  private static final Geometry PARCELS =
      Samples.box(-300, -60, -220, 60).union(Samples.box(220, 100, 300, 180));

  private static String job(Landscape land, Geometry field, double homeX, double homeY) {
    return land.field(field, ", 'pattern': 'parallel'")
        + ", 'home': "
        + land.position(homeX, homeY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"arducopter", "dji"})
  void aLineBesideAWallRisesToKeepItsClearanceAndSaysSo(String profile) {
    PlanResult result =
        QUARRY.plan(
            QUARRY.field(
                    Samples.box(-5, -80, 115, 80), ", 'pattern': 'parallel', 'angleDegrees': 0")
                + ", 'home': "
                + QUARRY.position(0, -100)
                + TERRAIN
                + ", 'altitudeMeters': 30, 'vehicle': {'profile': '"
                + profile
                + "'}");
    assertThat(QUARRY.samples(result.tours().get(0)))
        .allMatch(at -> QUARRY.metersToGround(at, at.z, 10) >= 10);
    assertThat(result.warnings())
        .anyMatch(warning -> warning.startsWith("To keep 10.0 m from steep ground"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void overAnyHillsTheCeilingTheClearanceAndTheReturnHold(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    DoubleBinaryOperator hills = Landscape.hills(random);
    Landscape land = new Landscape(random.nextDouble(3, 25), hills);
    int altitude = random.nextInt(20, 120);
    PlanResult result =
        land.plan(
            job(land, Samples.blob(0, 0, 200, 7, random), -280, 40)
                + TERRAIN
                + ", 'altitudeMeters': "
                + altitude
                + ", 'maxHeightMeters': "
                + altitude
                + ", 'vehicle': {'enduranceSeconds': 700}");

    land.assertFollowed(result.tours(), altitude, 5);
    for (Tour tour : result.tours()) {
      List<Coordinate> samples = land.samples(tour);
      assertThat(samples).allMatch(at -> at.z - land.at(at) <= altitude + 0.05);
      double level = land.at(samples.get(0)) + tour.returnHeightMeters();
      for (Coordinate from : samples) {
        for (double share = 0; share < 1; share += 0.02) {
          assertThat(land.at(new LineSegment(from, samples.get(0)).pointAlong(share)))
              .isLessThan(level - 10);
        }
      }
    }
  }

  @Test
  void aReturnClearsAHillThatTheFlightGoesRound() {
    Geometry ring = Samples.box(-260, -260, 260, 260).difference(Samples.box(-220, -220, 220, 300));
    JobRequest request =
        CONE.check(
            job(CONE, ring, 240, 240) + TERRAIN + ", 'altitudeMeters': 30, 'maxHeightMeters': 60");
    PlanResult result = Samples.plan(request, CONE.source);

    double height = result.tours().get(0).returnHeightMeters();
    assertThat(height).isBetween(125.0, 131.0);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("is above maxHeightMeters"));
    assertThat(
            new Exporter(CONE.source)
                .briefing(request, result, ExportOptions.of("dji-wpml"))
                .settings())
        .filteredOn(setting -> setting.name().equals("Return-to-home altitude"))
        .extracting(Briefing.Setting::value)
        .containsExactly((int) height + " m");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 207, 213})
  void aLowFlightsReturnClearsASharpSummitInCoarseCells(int homeX) {
    Landscape spike = new Landscape(30, (x, y) -> Math.hypot(x - 15, y - 15) < 10 ? 260 : 200);
    Geometry ring = Samples.box(-260, -260, 260, 260).difference(Samples.box(-220, -220, 220, 300));
    PlanResult result =
        spike.plan(job(spike, ring, homeX + 30, 240) + TERRAIN + ", 'altitudeMeters': 6");

    assertThat(result.tours().get(0).returnHeightMeters()).isBetween(70.0, 120.0);
  }

  @ParameterizedTest
  @CsvSource({"-150, true", "300, false"})
  void aReturnAcrossANoFlyAreaIsNamed(double zoneX, boolean isCrossed) {
    PlanResult result =
        LEVEL.plan(
            LEVEL.field(
                    Samples.box(0, 0, 120, 80),
                    ", 'noFly': " + LEVEL.geoJson(Samples.box(zoneX, 20, zoneX + 20, 60)))
                + ", 'home': "
                + LEVEL.position(-300, 40));
    assertThat(
            result.warnings().stream()
                .anyMatch(warning -> warning.contains("crosses a no-fly area")))
        .isEqualTo(isCrossed);
  }

  @ParameterizedTest
  @CsvSource({"120, false", "121, true"})
  void aFlightAbove120MetersGetsAWarning(int altitude, boolean warns) {
    PlanResult result =
        LEVEL.plan(
            job(LEVEL, Samples.box(0, 0, 120, 80), 0, 0) + ", 'altitudeMeters': " + altitude);
    assertThat(
            result.warnings().stream().anyMatch(warning -> warning.contains("may not pass 120 m")))
        .isEqualTo(warns);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", TERRAIN, ", 'fleet': [{}, {}], 'separationMeters': 5"})
  void aSprayerFerriesAtItsOwnHeightInThePlanAndInASplitExport(String more) {
    Landscape land = more.equals(TERRAIN) ? CONE : LEVEL;
    JobRequest request =
        land.check(
            job(land, PARCELS, 0, -250).replace("'swathWidthMeters': 40", "'swathWidthMeters': 8")
                + SPRAYER
                + ", 'transitAltitudeMeters': 25"
                + more);
    PlanResult result = Samples.plan(request, land.source);

    Geometry near = PARCELS.buffer(40);
    assertThat(result.tours()).hasSizeGreaterThan(2);
    for (Tour tour : result.tours()) {
      assertThat(land.samples(tour))
          .filteredOn(at -> !near.contains(Shapes.FACTORY.createPoint(at)))
          .isNotEmpty()
          .allMatch(at -> at.z - land.at(at) >= (more.equals(TERRAIN) ? 23 : 25 - 1e-6));
      assertThat(tour.waypoints())
          .filteredOn(at -> at.covering() && at.groundElevationMeters() == null)
          .allMatch(at -> at.altitudeMeters() == 4);
    }
    assertThat(result.warnings()).noneMatch(warning -> warning.contains("ferries"));
    assertThat(
            new Exporter(land.source)
                .briefing(
                    request,
                    result,
                    new ExportOptions(
                        "waypoints", null, more.equals(TERRAIN) ? 45 : 34, null, null, null))
                .missions())
        .hasSizeGreaterThan(result.tours().size());
  }

  @ParameterizedTest
  @CsvSource({"-200, true", "-10, false"})
  void aLowFerryGetsAWarning(double homeY, boolean warns) {
    PlanResult result = LEVEL.plan(job(LEVEL, Samples.box(0, 0, 120, 80), 0, homeY) + SPRAYER);
    assertThat(
            result.warnings().stream()
                .anyMatch(warning -> warning.contains("ferries over other ground at only 4.0 m")))
        .isEqualTo(warns);
  }

  @Test
  void aFixedWingOnASlopeIsNotLaunchedUphill() {
    Landscape slope = new Landscape(10, (x, y) -> 200 + 0.25 * Math.max(0, Math.min(160, x - 110)));
    PlanResult result =
        slope.plan(
            job(slope, Samples.box(-380, -100, -200, 100), 0, 0)
                + TERRAIN
                + WING
                + ", 'wind': {'speedMetersPerSecond': 2, 'fromDegrees': 90}");

    Tour.Circuit takeOff = result.tours().get(0).takeOff();
    assertThat(Math.abs(takeOff.courseDegrees() - 90)).isBetween(30.0, 120.0);
  }

  @ParameterizedTest
  @CsvSource({"-330, true", "330, false"})
  void aHillBetweenThePilotAndTheFlightIsNamed(double fieldX, boolean isHidden) {
    PlanResult result =
        CONE.plan(job(CONE, Samples.box(fieldX - 40, -60, fieldX + 40, 60), 250, 0) + TERRAIN);
    assertThat(
            result.warnings().stream()
                .anyMatch(warning -> warning.startsWith("The terrain hides flight 1")))
        .isEqualTo(isHidden);
  }

  @Test
  void cellsWiderThanTheCameraSeesGetAWarning() {
    PlanResult result =
        Samples.plan(
            "{'area': {'type': 'grid', 'rows': ['##', '##'], 'georeference': {'cellSizeMeters': 200, 'origin': {'lon': 9, 'lat': 48}}}, 'camera': {'preset': 'sony-rx1r-ii'}, 'solver': {'algorithm': 'approximation'}}");
    assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Cells are 200 m wide"));
  }

  @Test
  void aCorridorTooSteepForAFixedWingNamesTheToleranceThatDoes() {
    Landscape hill = new Landscape(10, (x, y) -> 200 + 45 * Math.exp(-x * x / (2 * 110 * 110)));
    String job =
        "'area': {'type': 'polygon', 'swathWidthMeters': 30, 'corridorWidthMeters': 60, 'geometry': "
            + hill.geoJson(Samples.shape("LINESTRING (-400 0, 400 20)"))
            + "}, 'home': "
            + hill.position(-400, -150)
            + WING
            + ", 'terrain': {'id': 't', 'toleranceMeters': ";
    Refusal refusal = Samples.refusal(() -> hill.plan(job + "2}"));
    assertThat(refusal.code()).isEqualTo("terrain-too-steep");

    String enough = refusal.remedy().replaceAll(".*of about (\\d+).*", "$1");
    assertThat(hill.plan(job + enough + "}").tours().get(0).lengthMeters()).isLessThan(3_600);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          above-ceiling        | altitudeMeters        | -100 | 'altitudeMeters': 130, 'maxHeightMeters': 120
          above-ceiling        | transitAltitudeMeters | -100 | 'transitAltitudeMeters': 130, 'maxHeightMeters': 120
          above-ceiling        | maxHeightMeters       | -100 | 'altitudeMeters': 30, 'maxHeightMeters': 50, 'terrain': {'id': 't'}
          out-of-range         | transitAltitudeMeters | -100 | 'transitAltitudeMeters': 20
          field-not-applicable | transitAltitudeMeters | -100 | 'transitAltitudeMeters': 80, 'vehicle': {'profile': 'fixedWing'}
          no-room-to-turn      | home                  | 70   | 'vehicle': {'profile': 'fixedWing'}, 'terrain': {'id': 't'}
          """)
  void heightsThatCannotHoldAreRefused(String code, String path, double homeX, String more) {
    Refusal refusal =
        Samples.refusal(
            () -> QUARRY.plan(job(QUARRY, Samples.box(0, -80, 200, 80), homeX, 0) + ", " + more));
    assertThat(List.of(refusal.code(), refusal.path())).containsExactly(code, path);
  }
}
