package dev.furrow.planning.field.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.planning.Samples;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

class LanePatternTest {
  private static final Geometry FARM =
      Samples.shape("POLYGON((0 0, 410 -25, 450 210, 260 190, 230 350, -30 310, 0 0))");
  private static final Geometry POND =
      Samples.shape("POLYGON((100 110, 150 100, 165 150, 110 160, 100 110))");
  private static final String HOME = ", 'home': {'x': -120, 'y': -120}";
  private static final String WING =
      ", 'vehicle': {'profile': 'fixedWing', 'navigationPeriodSeconds': 10, 'speedMetersPerSecond': 15, 'turnRadiusMeters': 40}";
  private static final String SPRAYER = ", 'sprayer': {'litersPerHectare': 20}";
  private static final String PARALLEL = ", 'pattern': 'parallel'";

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 0.99, 1})
  void onlyLinesAtTheBearingCover(double coverage) {
    Surveyed flown =
        Surveyed.plan(
            FARM, 25, PARALLEL + ", 'angleDegrees': 70, 'minCoverage': " + coverage, HOME);

    assertThat(flown.coveringLegs(70)).isEqualTo(flown.coveringLegs());
    assertThat(Surveyed.share(FARM, flown.under(flown.coveringLegs(), false)))
        .isBetween(coverage - 1e-4, coverage + 0.03);
    assertThat(flown.result().sweep().saving()).isNotNegative();
    assertThat(flown.result().certificate().model()).isEqualTo("lanes");
  }

  @Test
  void eachDirectionOfACrosshatchCoversWhatItHasLeft() {
    Geometry done = Samples.box(-50, -50, 500, 150);
    Surveyed flown =
        Surveyed.plan(
            FARM,
            25,
            ", 'pattern': 'crosshatch', 'angleDegrees': 90, 'doneAlong': " + GeoJson.write(done),
            "");

    Geometry along = flown.under(flown.coveringLegs(90), false);
    assertThat(Surveyed.share(FARM, along.union(done))).isGreaterThan(0.99);
    assertThat(Surveyed.share(FARM.intersection(done), along)).isLessThan(0.15);
    assertThat(Surveyed.share(FARM, flown.under(flown.coveringLegs(0), false))).isGreaterThan(0.99);
  }

  @Test
  void aZoneIsCoveredOnlyIfItsPenaltyPays() {
    Geometry cheap = Samples.box(300, 20, 400, 120);
    Geometry dear = Samples.box(20, 20, 120, 120);
    String zones =
        "[{'geometry': "
            + GeoJson.write(cheap)
            + ", 'penaltyPerSquareMeter': 0.001}, {'geometry': "
            + GeoJson.write(dear)
            + ", 'penaltyPerSquareMeter': 1}]";
    Surveyed flown =
        Surveyed.plan(
            FARM, 20, PARALLEL, ", 'coverage': {'mode': 'penalty', 'zones': " + zones + "}");

    Geometry covered = flown.under(flown.coveringLegs(), false);
    assertThat(Surveyed.share(dear, covered)).isGreaterThan(0.99);
    assertThat(Surveyed.share(cheap, covered)).isZero();
    assertThat(flown.result().cost().penalty()).isCloseTo(10, within(2.0));
  }

  @Test
  void aSprayerDosesTheFieldOnceAndSparesNeighboursAndDoneGround() {
    Geometry done = Samples.shape("POLYGON((-50 250, 300 300, 300 400, -50 400, -50 250))");
    Surveyed flown =
        Surveyed.plan(
            FARM,
            5,
            ", 'noFly': " + GeoJson.write(POND) + ", 'done': " + GeoJson.write(done),
            SPRAYER);

    Geometry ground = FARM.difference(POND);
    Geometry wet = flown.under(flown.coveringLegs(), true);
    double sprayed = 5 * flown.coveringLegs().stream().mapToDouble(LineSegment::getLength).sum();
    assertThat(Surveyed.share(ground, wet.union(done))).isGreaterThan(0.99);
    assertThat(PlanePolygons.difference(wet, ground).getArea())
        .isLessThan(0.002 * ground.getArea());
    assertThat(sprayed - PlanePolygons.difference(wet, done).getArea())
        .isLessThan(0.02 * ground.getArea());
    for (LineSegment leg : flown.coveringLegs()) {
      assertThat(flown.coveringLegs())
          .filteredOn(other -> leg.intersection(other) != null)
          .containsExactly(leg);
    }
  }

  @Test
  void aSwathThatDoesNotFitWarnsOrIsRefused() {
    Geometry strip = Samples.box(0, 0, 45, 25);

    assertThat(Surveyed.plan(strip, 10, PARALLEL, SPRAYER).result().warnings())
        .singleElement()
        .asString()
        .contains("neither spray off the field");
    assertThat(
            Samples.refusal(
                    () -> Surveyed.plan(strip, 10, PARALLEL + ", 'minCoverage': 0.99", SPRAYER))
                .code())
        .isEqualTo("coverage-out-of-reach");
  }

  @Test
  void aFixedWingSkipsLinesAndIsTimedAlongItsArcs() {
    Surveyed flown =
        Surveyed.plan(Samples.box(0, 0, 800, 240), 20, ", 'overfly': 'anywhere'", HOME + WING);

    Tour tour = flown.result().tours().get(0);
    List<LineSegment> lanes = flown.coveringLegs();
    assertThat(lanes).hasSize(12);
    assertThat(
            IntStream.range(1, 12)
                .filter(i -> Math.abs(lanes.get(i).p0.y - lanes.get(i - 1).p0.y) > 55)
                .count())
        .isGreaterThan(8);
    List<LineSegment> legs = Surveyed.legs(tour);
    double meters = tour.lengthMeters();
    for (int i = 1; i < legs.size(); i++) {
      double turn = Angle.diff(legs.get(i - 1).angle(), legs.get(i).angle());
      meters -= 40 * (2 * Math.tan(turn / 2) - turn);
    }
    assertThat(flown.result().cost().total()).isCloseTo(meters / 15, within(1e-3));
    double oneLap = 2 * Math.PI * 40 / 15;
    assertThat(tour.durationSeconds())
        .isCloseTo(meters / 15 + oneLap + 50.0 / 2 + 60, within(1e-3));
  }

  @Test
  void aFixedWingClosesTheGapsBeforeAnObstacle() {
    Geometry field = Samples.box(-200, -200, 500, 500);
    Surveyed flown =
        Surveyed.plan(
            field,
            30,
            ", 'overfly': 'anywhere', 'maxGapMeters': 6, 'noFly': " + GeoJson.write(POND),
            WING);

    assertThat(flown.result().coverage().widestGapMeters()).isLessThanOrEqualTo(6);
    assertThat(Surveyed.trackWithArcs(flown.result().tours().get(0), 40).distance(POND))
        .isPositive();
  }

  @Test
  void parallelLinesOfAWingGetOthersBesideAnObstacleOnlyIfTheJobNeedsThem() {
    Geometry field = Samples.box(-200, -200, 500, 500);
    String area =
        PARALLEL + ", 'angleDegrees': 0, 'overfly': 'anywhere', 'noFly': " + GeoJson.write(POND);
    Surveyed whole = Surveyed.plan(field, 30, area, WING);
    Surveyed lax =
        Surveyed.plan(field, 30, area + ", 'minCoverage': 0.9, 'maxGapMeters': 300", WING);

    int others = whole.coveringLegs().size() - whole.coveringLegs(0).size();
    assertThat(whole.result().coverage().fraction()).isGreaterThan(0.989);
    assertThat(others).isPositive();
    assertThat(whole.result().warnings())
        .anyMatch(warning -> warning.startsWith(others + " of the lines leave the common bearing"));
    assertThat(lax.coveringLegs(0)).isEqualTo(lax.coveringLegs());
    assertThat(lax.result().warnings()).noneMatch(warning -> warning.contains("bearing"));
  }

  @ParameterizedTest
  @CsvSource({"0, 90", "90, 0"})
  void aFixedWingFliesASquareAcrossTheWind(int fromDegrees, double bearing) {
    String wind = ", 'wind': {'speedMetersPerSecond': 8, 'fromDegrees': " + fromDegrees + "}";
    Surveyed flown =
        Surveyed.plan(Samples.box(0, 0, 1500, 1500), 100, ", 'overfly': 'anywhere'", WING + wind);

    assertThat(flown.coveringLegs(bearing)).hasSize(15).isEqualTo(flown.coveringLegs());
  }

  @Test
  void aSingleLaneIsAWholeFlight() {
    Surveyed flown = Surveyed.plan(Samples.box(0, 0, 300, 15), 20, ", 'overfly': 'anywhere'", WING);

    assertThat(flown.coveringLegs()).hasSize(1);
    assertThat(Surveyed.trackWithArcs(flown.result().tours().get(0), 40).getLength())
        .isGreaterThan(2 * 280 + 2 * Math.PI * 40);
  }

  @Test
  void aFleetThatKeepsApartSharesOneBearing() {
    Surveyed flown =
        Surveyed.plan(FARM, 25, PARALLEL, HOME + ", 'fleet': [{}, {}, {}], 'separationMeters': 10");

    assertThat(flown.result().tours()).hasSize(3);
    assertThat(flown.coveringLegs(flown.result().sweep().angleDegrees()))
        .isEqualTo(flown.coveringLegs());
  }

  static Stream<Arguments> refusals() {
    String points =
        "{'area': {'type': 'points', 'crs': 'local', 'points': [{'at': [0, 0]}, {'at': [90, 0]}]}";
    return Stream.of(
        Arguments.of(points + WING + "}", "kind-not-flyable", "vehicle.profile"),
        Arguments.of(points + SPRAYER + "}", "kind-not-flyable", "sprayer"),
        Arguments.of(
            farm(", 'pattern': 'crosshatch'", SPRAYER), "kind-not-flyable", "area.pattern"),
        Arguments.of(farm(", 'overfly': 'inside'", WING), "kind-not-flyable", "area.overfly"),
        Arguments.of(
            farm(
                "",
                HOME
                    + ", 'fleet': [{}, {'vehicle': {'profile': 'fixedWing', 'navigationPeriodSeconds': 10}}]"),
            "kind-not-flyable",
            "fleet"),
        Arguments.of(
            farm(", 'noFly': " + GeoJson.write(POND), WING + ", 'home': {'x': 80, 'y': 110}"),
            "no-room-to-turn",
            "home"),
        Arguments.of(
            farm("", ", 'vehicle': {'turnRadiusMeters': 40}"),
            "field-not-applicable",
            "vehicle.turnRadiusMeters"),
        Arguments.of(
            farm("", WING + ", 'wind': {'speedMetersPerSecond': 14, 'fromDegrees': 0}"),
            "wind-too-strong",
            "wind.speedMetersPerSecond"),
        Arguments.of(farm("", ", 'sprayer': {}"), "missing-field", "sprayer.litersPerHectare"),
        Arguments.of(
            farm("", ", 'sprayer': {'litersPerHectare': 20, 'tankLiters': 9}"),
            "missing-field",
            "home"),
        Arguments.of(
            farm("", HOME + ", 'sprayer': {'litersPerHectare': 200, 'tankLiters': 1}"),
            "tank-too-small",
            "sprayer.tankLiters"));
  }

  private static String farm(String area, String more) {
    return Surveyed.json(FARM, 10, area, more);
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void whatCannotBeFlownIsRefusedAtOnce(String request, String code, String path) {
    Refusal refusal = Samples.refusal(request);

    assertThat(refusal.code()).isEqualTo(code);
    assertThat(refusal.path()).isEqualTo(path);
  }
}
