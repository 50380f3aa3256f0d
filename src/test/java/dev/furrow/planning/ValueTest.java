package dev.furrow.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.ResumeRequest;
import dev.furrow.contract.ResumeRequestBuilder;
import dev.furrow.contract.Tour;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import dev.furrow.heights.Landscape;
import dev.furrow.planning.resume.Resumption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.operation.buffer.BufferParameters;

/** Value maps and budgets on every kind of area. The landscape's heights serve as the values. */
class ValueTest {
  private static final Geometry FIELD = Samples.box(-400, -300, 400, 300);

  /** A trail runs from south-west to north-east through poor ground. */
  private static final Landscape TRAIL =
      new Landscape(10, (x, y) -> Math.abs(y - 0.6 * x) < 20 ? 20 : x > 300 ? 0 : 0.1);

  private static final String HOME = ", 'home': " + TRAIL.position(0, 0);
  private static final String MAP = "'valueMap': {'id': 't'}";

  private static String budget(String amount) {
    return ", 'coverage': {'mode': 'budget', 'budget': {" + amount + "}, " + MAP + "}" + HOME;
  }

  private static String battery(int seconds) {
    return ", 'vehicle': {'speedMetersPerSecond': 10, 'enduranceSeconds': " + seconds + "}";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", ", 'pattern': 'parallel'", ", 'overfly': 'anywhere', 'angleDegrees': 20"})
  void aFieldGetsItsRichestSortieFirstAndCountsGroundOnce(String more) {
    Geometry tower = Samples.box(100, 40, 140, 90);
    PlanResult result =
        TRAIL.plan(
            TRAIL.field(FIELD, more + ", 'noFly': " + TRAIL.geoJson(tower))
                + budget("'sorties': 3")
                + battery(260));

    assertThat(result.tours()).hasSize(3).allMatch(tour -> tour.durationSeconds() <= 260);
    assertThat(result.tours().stream().map(tour -> -tour.value() / tour.durationSeconds()).toList())
        .isSorted();
    assertThat(swaths(result, 0.01, false).distance(tower)).isPositive();
    assertGathers(result, swaths(result, 40, false), 0.5);
    assertThat(result.certificate().optimal()).isFalse();
  }

  @Test
  void aDiagonalTrailIsFlownAlong() {
    PlanResult result = TRAIL.plan(TRAIL.field(FIELD, "") + budget("'sorties': 1") + battery(330));
    assertThat(result.tours().get(0).waypoints()).hasSizeLessThan(16);
    assertGathers(result, swaths(result, 40, false), 0.88);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", 'turnSeconds': 0"})
  void aHundredthOfEachBatteryIsKeptBack(String turns) {
    PlanResult result =
        TRAIL.plan(
            TRAIL.field(FIELD, "")
                + budget("'sorties': 1")
                + ", 'vehicle': {'enduranceSeconds': 400"
                + turns
                + "}");

    assertThat(result.tours().get(0).durationSeconds()).isBetween(385.0, 396.0);
  }

  @Test
  void secondsAreCountedOverAllSortiesOfAFleet() {
    PlanResult result =
        TRAIL.plan(
            TRAIL.field(FIELD, "")
                + budget("'seconds': 420")
                + battery(240)
                + ", 'fleet': [{}, {'home': "
                + TRAIL.position(-300, -200)
                + "}]");
    assertThat(result.tours()).extracting(Tour::vehicle).containsExactlyInAnyOrder(0, 1);
    assertThat(result.tours().stream().mapToDouble(Tour::durationSeconds).sum())
        .isBetween(400.0, 420.0);
  }

  @Test
  void aSprayerSpendsItsTanks() {
    PlanResult result =
        TRAIL.plan(
            TRAIL.field(FIELD, "")
                + budget("'sorties': 2")
                + battery(900)
                + ", 'sprayer': {'litersPerHectare': 10, 'tankLiters': 24}");
    assertThat(result.tours())
        .hasSize(2)
        .allMatch(tour -> tour.liters() > 20 && tour.liters() <= 24);
    assertGathers(result, swaths(result, 40, true), 0.6);
  }

  @Test
  void aWingAndATerrainKeepTheBudgetToo() {
    Landscape hill = new Landscape(20, (x, y) -> 900 + 30 * Math.cos(x / 300) * Math.cos(y / 300));
    for (String vehicle : List.of("", "'profile': 'fixedWing', 'navigationPeriodSeconds': 8, ")) {
      PlanResult result =
          hill.plan(
              hill.field(FIELD, "")
                  + budget("'sorties': 1")
                  + ", 'terrain': {'id': 't'}, 'vehicle': {"
                  + vehicle
                  + "'enduranceSeconds': 400}");
      assertThat(result.tours().get(0).durationSeconds()).isBetween(340.0, 400.0);
      assertThat(result.coverage().value().covered()).isPositive();
    }
  }

  @Test
  void anAmpleBudgetCoversAllAndStopsThere() {
    PlanResult result =
        TRAIL.plan(
            TRAIL.field(Samples.box(-120, -80, 120, 80), "")
                + ", 'coverage': {'mode': 'budget', 'budget': {'sorties': 3}}"
                + HOME
                + battery(900));
    assertThat(result.coverage().value().total()).isCloseTo(240 * 160, withinPercentage(0.1));
    assertThat(result.coverage().fraction()).isGreaterThan(0.97);
    assertThat(result.tours()).hasSize(1).allMatch(tour -> tour.durationSeconds() < 330);
  }

  static Stream<String> areas() {
    return Stream.of(
        TRAIL.field(FIELD, ""),
        TRAIL.points(
            IntStream.range(0, 24)
                .mapToObj(
                    i ->
                        new Coordinate(
                            90 * (i % 8) - 330, 54 * (i % 8) - 198 + 70 * Math.floorDiv(i - 8, 8)))
                .toArray(Coordinate[]::new)),
        "'area': {'type': 'grid', 'rows': "
            + Collections.nCopies(10, "'" + "#".repeat(16) + "'")
            + ", 'georeference': {'cellSizeMeters': 40, 'origin': "
            + TRAIL.position(-320, -200)
            + "}}");
  }

  @ParameterizedTest
  @MethodSource("areas")
  void searchedGroundIsWorthNothingMore(String area) {
    JobRequest job = TRAIL.check(area + budget("'sorties': 1") + battery(200));
    PlanResult first = Samples.plan(job, TRAIL.source);
    ResumeRequest flown =
        ResumeRequestBuilder.builder()
            .flown(List.of(new ResumeRequest.FlownTour(0, null, null)))
            .budget(new Coverage.Allowance(2, null))
            .build();

    PlanResult rest = Samples.plan(Resumption.rest(job, first, flown), TRAIL.source);

    PlanResult.Value before = first.coverage().value();
    assertThat(before.covered()).isBetween(0.2 * before.total(), before.upperBound());
    assertThat(rest.coverage().value().total())
        .isCloseTo(before.total() - before.covered(), withinPercentage(0.5));
    assertThat(rest.tours()).hasSize(2);
  }

  @ParameterizedTest
  @MethodSource("areas")
  void aThresholdRequiresTheTrailAndAPriceBuysIt(String area) {
    PlanResult subset =
        TRAIL.plan(
            area
                + ", 'coverage': {'mode': 'subset', 'valueMap': {'id': 't', 'threshold': 20}}"
                + HOME);
    assertThat(subset.coverage().fraction()).isGreaterThan(0.98);
    assertThat(subset.tours().get(0).lengthMeters()).isLessThan(3_000);

    double price = area.contains("points") ? 2 : 0.1;
    PlanResult priced =
        TRAIL.plan(
            area
                + ", 'coverage': {'mode': 'penalty', 'valueMap': {'id': 't', 'penaltyPerUnit': "
                + price
                + "}}"
                + HOME);
    PlanResult.Value value = priced.coverage().value();
    assertThat(value.covered()).isGreaterThan(0.75 * value.total());
    assertThat(priced.cost().penalty())
        .isCloseTo(price * (value.total() - value.covered()), withinPercentage(0.1));
    assertThat(priced.tours().get(0).lengthMeters()).isLessThan(3_000);
  }

  @ParameterizedTest
  @MethodSource("areas")
  void aResultWithoutAFlightSaysWhy(String area) {
    PlanResult cheap =
        TRAIL.plan(
            area
                + ", 'coverage': {'mode': 'penalty', 'valueMap': {'id': 't', 'penaltyPerUnit': 1e-6}}"
                + HOME);
    assertThat(cheap.tours()).isEmpty();
    assertThat(cheap.warnings()).anyMatch(warning -> warning.contains("skipping everything costs"));

    PlanResult brief = TRAIL.plan(area + budget("'seconds': 20"));
    assertThat(brief.tours()).isEmpty();
    assertThat(brief.warnings()).anyMatch(warning -> warning.contains("Raise the budget"));
  }

  @Test
  void aBudgetCutShortByItsClockIsStillKept() {
    PlanResult result =
        Samples.planOnClock(
            "{'area': {'type': 'polygon', 'crs': 'local', 'swathWidthMeters': 40, 'geometry': "
                + GeoJson.write(FIELD)
                + "}, 'home': {'x': 0, 'y': 0}, 'coverage': {'mode': 'budget', 'budget': {'sorties': 2}}, 'solver': {'timeLimitSeconds': 1}"
                + battery(300)
                + "}",
            200_000_000);
    assertThat(result.stopReason()).isEqualTo(PlanResult.StopReason.TIME_LIMIT);
    assertThat(result.tours())
        .hasSize(2)
        .allMatch(tour -> tour.durationSeconds() > 240 && tour.durationSeconds() <= 300);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    'mode': 'budget' | missing-field | coverage.budget
    'mode': 'budget', 'budget': {'sorties': 1} | missing-field | vehicle.enduranceSeconds
    'mode': 'budget', 'budget': {'sorties': 0} | out-of-range | coverage.budget.sorties
    'mode': 'budget', 'budget': {'seconds': 60}, 'valueMap': {'id': 'x'} | unknown-value-map | coverage.valueMap.id
    'mode': 'subset', 'valueMap': {'id': 't'} | missing-field | coverage.valueMap.threshold
    'mode': 'subset', 'valueMap': {'id': 't', 'threshold': 21} | empty-area | coverage.valueMap.threshold
    'mode': 'penalty', 'valueMap': {'id': 't'} | missing-field | coverage.valueMap.penaltyPerUnit
    """)
  void whatCannotBeSpentIsRefused(String coverage, String code, String path) {
    assertThat(
            Samples.refusal(
                () ->
                    TRAIL.plan(TRAIL.field(FIELD, "") + HOME + ", 'coverage': {" + coverage + "}")))
        .returns(code, Refusal::code)
        .returns(path, Refusal::path);
  }

  @Test
  void aPixelThatOnlyTheMapRequiresIsRefusedLikeAnyOther() {
    String grid =
        "'area': {'type': 'grid', 'pixels': [[0, 0], [0, 4], [1, 4]], 'georeference': {'cellSizeMeters': 40, 'origin': "
            + TRAIL.position(0, 0)
            + "}}";
    assertThat(
            Samples.refusal(
                    () ->
                        TRAIL.plan(
                            grid
                                + ", 'coverage': {'mode': 'subset', 'valueMap': {'id': 't', 'threshold': 20}}"))
                .code())
        .isEqualTo("isolated-pixel");
  }

  /** Holds the reported value against samples every two metres. */
  private static void assertGathers(PlanResult result, Geometry swaths, double leastShare) {
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(swaths);
    double seen = 0;
    for (double x = -399; x < 400; x += 2) {
      for (double y = -299; y < 300; y += 2) {
        seen +=
            locator.locate(new Coordinate(x, y)) == Location.INTERIOR
                ? TRAIL.at(new Coordinate(x, y)) * 4 / 100
                : 0;
      }
    }
    PlanResult.Value value = result.coverage().value();
    assertThat(value.covered())
        .isCloseTo(seen, withinPercentage(3))
        .isBetween(leastShare * value.total(), value.upperBound());
    assertThat(result.tours().stream().mapToDouble(Tour::value).sum())
        .isCloseTo(value.covered(), withinPercentage(1e-3));
  }

  private static Geometry swaths(PlanResult result, double width, boolean sprays) {
    List<Geometry> swaths = new ArrayList<>();
    for (Tour tour : result.tours()) {
      List<Coordinate> points =
          tour.waypoints().stream()
              .map(at -> TRAIL.plane.toPlane(new Coordinate(at.lon(), at.lat())))
              .toList();
      for (int i = 1; i < points.size(); i++) {
        if (tour.waypoints().get(i - 1).covering()) {
          swaths.add(
              Shapes.FACTORY
                  .createLineString(points.subList(i - 1, i + 1).toArray(Coordinate[]::new))
                  .buffer(
                      width / 2,
                      1,
                      sprays ? BufferParameters.CAP_FLAT : BufferParameters.CAP_SQUARE));
        }
      }
    }
    return PlanePolygons.union(swaths);
  }
}
