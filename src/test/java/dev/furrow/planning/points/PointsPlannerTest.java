package dev.furrow.planning.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.airspace.FreeSpace;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Prices;
import dev.furrow.geo.GeoJson;
import dev.furrow.planning.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;

class PointsPlannerTest {
  private static final Geometry WALL = Samples.box(40, -30, 60, 30);
  private static final Geometry YARD =
      Samples.box(80, -20, 120, 20).difference(Samples.box(90, -10, 110, 10));
  private static final String PAIR = "{'at': [0, 0]}, {'at': [100, 0]}";

  @Property(tries = 15, seed = "7")
  void linksAreSymmetricAndNoCheaperThanTheirEstimates(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    FreeSpace free =
        new FreeSpace(Samples.box(-99, -99, 99, 99).difference(Samples.blobs(6, 40, 12, random)));
    List<PointNetwork.Site> sites =
        Stream.generate(
                () ->
                    new PointNetwork.Site(
                        25 * random.nextInt(-2, 3),
                        25 * random.nextInt(-2, 3),
                        List.of(random.nextDouble(-3, 3), 0.0)))
            .filter(site -> free.partAt(site.x(), site.y()) == free.partAt(98, 98))
            .limit(8)
            .toList();
    PointNetwork network = new PointNetwork(sites, free, new Prices(1, 20));
    for (int port = 0; port < network.portCount(); port++) {
      for (int other = 0; other < 2 * network.firstStrip(network.siteOf(port)); other++) {
        double cost = network.linkCost(port, other);
        assertThat(network.linkCost(other, port)).isEqualTo(cost);
        assertThat(network.estimate(port, other))
            .isBetween(network.siteEstimate(network.siteOf(port), network.siteOf(other)), cost);
        int via = random.nextInt(network.portCount());
        assertThat(network.linkCost(port, via) + network.linkCost(via ^ 1, other))
            .isGreaterThan(cost - 1e-6);
      }
    }
  }

  @Test
  void eachPointIsCrossedAlongItsTrueBearingInSortiesFromHome() {
    List<String> points =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    "{'at': ["
                        + (180 - 0.02 * (i % 4) * (i % 4) + 0.03)
                        + ", "
                        + (80 + 0.004 * i)
                        + "], 'orientationsDegrees': ["
                        + (25 * i - 40)
                        + "]}")
            .toList();
    PlanResult result =
        Samples.plan(
            "{'area': {'type': 'points', 'points': "
                + points
                + "}, 'home': {'lat': 80.02, 'lon': 179.95},"
                + " 'vehicle': {'enduranceSeconds': 1000}, 'solver': {'algorithm': 'approximation'}}");
    List<Integer> crossed = new ArrayList<>();
    assertThat(result.tours())
        .hasSizeGreaterThan(1)
        .allMatch(tour -> tour.durationSeconds() <= 1000);
    for (Tour tour : result.tours()) {
      for (int i = 0; i + 1 < tour.waypoints().size(); i++) {
        Waypoint at = tour.waypoints().get(i);
        Waypoint next = tour.waypoints().get(i + 1);
        assertThat(at.covering()).isEqualTo(at.point() != null);
        if (at.point() != null) {
          crossed.add(at.point());
          double flown = Geodesic.WGS84.Inverse(at.lat(), at.lon(), next.lat(), next.lon()).azi1;
          assertThat(Math.IEEEremainder(flown - at.headingDegrees(), 360))
              .isCloseTo(0, within(0.02));
          assertThat(Math.IEEEremainder(at.headingDegrees() - (25 * at.point() - 40), 180))
              .isZero();
          assertThat(at.lat()).isCloseTo(80 + 0.004 * at.point(), within(1e-9));
        }
      }
    }
    assertThat(crossed).hasSize(12).doesNotHaveDuplicates();
  }

  @Test
  void repeatedAndCollinearPointsAreOrdinary() {
    String line =
        "{'at': [0, 0]}, {'at': [0, 10]}, {'at': [-0.0, 10]}, {'at': [0, 20]}, {'at': [0, 0]}, {'at': [0, 30]}";
    PlanResult result = Samples.plan(job(line, null, "", ", 'costs': {'distance': 1, 'turn': 10}"));
    assertThat(result.certificate().cost()).isCloseTo(100, within(1e-6));
    assertThat(result.cost().total()).isCloseTo(100, within(0.1));
    assertThat(result.coverage().fraction()).isEqualTo(1);
  }

  @Test
  void onePlaceMayBeCrossedInTwoOrientations() {
    String twice =
        "{'at': [0, 0], 'orientationsDegrees': [0]}, {'at': [0, 0], 'orientationsDegrees': [90]}, {'at': [50, 0]}";
    assertThat(Samples.plan(job(twice, null, "", "")).tours().get(0).waypoints())
        .extracting(Waypoint::point)
        .contains(0, 1, 2);
  }

  @Test
  void pointsThatFaceAWallAreStillCrossed() {
    String onWall =
        "{'at': [40, 0], 'orientationsDegrees': [80]}, {'at': [40, 0], 'orientationsDegrees': [90]}, {'at': [0, 0]}";
    assertThat(Samples.plan(job(onWall, WALL, "", "")).tours().get(0).waypoints())
        .extracting(Waypoint::point)
        .contains(0, 1, 2);
  }

  @Test
  void aSinglePointIsFlownToFromHome() {
    PlanResult result =
        Samples.plan(
            job(
                "{'at': [100, 0]}",
                WALL,
                "",
                ", 'home': {'x': 0, 'y': 0}, 'vehicle': {'turnSeconds': 3}"));
    assertThat(result.tours().get(0).lengthMeters()).isCloseTo(240, within(0.1));
    assertThat(Samples.refusal(job("{'at': [100, 0]}", WALL, "", "")).code())
        .isEqualTo("too-few-points");
  }

  @Test
  void aPointOnTheBorderOfAnObstacleOrItsClearanceIsFlown() {
    assertThat(
            Samples.plan(job("{'at': [40, 30]}, {'at': [60, 0]}", WALL, ", 'orientations': 1", ""))
                .tours())
        .hasSize(1);
    String onClearance =
        "{'at': [10, 70]}, {'at': [0, 60]}, {'at': [26, 78]}, {'at': [-8, 44]}, {'at': [110, 0]}";
    PlanResult result = Samples.plan(job(onClearance, WALL, ", 'clearanceMeters': 50", ""));
    assertThat(result.warnings())
        .filteredOn(warning -> !warning.startsWith("A failsafe return"))
        .isNotEmpty()
        .allMatch(warning -> warning.matches("area.points.[0-3]. is passed .* aside.*"));
  }

  @Test
  void skippedPointsArePaidForAndListed() {
    PlanResult result =
        Samples.plan(
            job(
                PAIR + ", {'at': [9000, 0]}, {'at': [9000, 0]}",
                null,
                "",
                ", 'coverage': {'mode': 'penalty', 'defaultPenalty': 40}"));
    assertThat(result.cost().penalty()).isEqualTo(80);
    assertThat(result.coverage().fraction()).isEqualTo(0.5);
    assertThat(result.coverage().uncovered().toString()).contains("[9000.0,0.0]");
  }

  @Test
  void aPointInAnObstacleOrWalledInIsNamed() {
    Refusal inside = Samples.refusal(job(PAIR + ", {'at': [50, 0]}", WALL, "", ""));
    assertThat(inside.code()).isEqualTo("point-in-obstacle");
    assertThat(inside.path()).isEqualTo("area.points[2]");
    assertThat(inside.coordinate()).containsExactly(50.0, 0.0);
    assertThat(Samples.refusal(job(PAIR, WALL, ", 'clearanceMeters': 41", "")).detail())
        .contains("clearance");
    for (String rest : List.of("", ", 'home': {'x': 0, 'y': 50}", ", 'goal': 'cycleCover'")) {
      Refusal walled = Samples.refusal(job(PAIR, YARD, "", rest));
      assertThat(walled.code()).isEqualTo("point-walled-in");
      assertThat(walled.path()).isEqualTo("area.points[1]");
    }
    assertThat(
            Samples.refusal(
                    job("{'at': [0, 0]}, {'at': [0, 9]}", YARD, "", ", 'home': {'x': 100, 'y': 0}"))
                .code())
        .isEqualTo("home-walled-in");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      null                                          | area.points[2]
      {}                                            | area.points[2].at
      {'at': [1, 2, 3]}                             | area.points[2].at
      {'at': [1, 1e99]}                             | area.points[2].at
      {'at': [1, 2], 'orientationsDegrees': []}     | area.points[2].orientationsDegrees
      {'at': [1, 2], 'orientationsDegrees': [null]} | area.points[2].orientationsDegrees[0]
      """)
  void badPointsAreNamed(String point, String path) {
    assertThat(Samples.refusal(job(PAIR + ", " + point, null, "", "")).path()).isEqualTo(path);
  }

  private static String job(String points, Geometry obstacles, String inArea, String rest) {
    return "{'area': {'type': 'points', 'crs': 'local', 'points': ["
        + points
        + "]"
        + (obstacles == null ? "" : ", 'obstacles': " + GeoJson.write(obstacles))
        + inArea
        + "}"
        + rest
        + "}";
  }
}
