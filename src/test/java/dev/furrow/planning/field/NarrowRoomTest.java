package dev.furrow.planning.field;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.contract.PlanResult;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Ground;
import dev.furrow.planning.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Lanes where there is little room, planned with no time to search. */
class NarrowRoomTest {
  private static final Ground LOCAL = Ground.LOCAL;
  private static final long NO_TIME = 1_000_000_000;

  @Test
  void aFixedWingCoversTheFarSideOfAForestOfObstacles() {
    SplittableRandom random = new SplittableRandom(1);
    List<Geometry> masts = new ArrayList<>();
    for (int row = 0; row < 10; row++) {
      for (int column = 0; column < 5; column++) {
        Coordinate at =
            new Coordinate(
                95 + 190 * column + random.nextDouble(-45, 45),
                95 + 190 * row + random.nextDouble(-45, 45));
        masts.add(Shapes.FACTORY.createPoint(at).buffer(40, 2));
      }
    }
    Geometry field = Samples.box(0, 0, 950, 1900);
    Geometry forbidden = PlanePolygons.union(masts);
    PlanResult result =
        Samples.planOnClock(
            "{'area': {'type': 'polygon', 'crs': 'local', 'swathWidthMeters': 70, 'clearanceMeters': 15, 'geometry': "
                + LOCAL.json(field)
                + ", 'noFly': "
                + LOCAL.json(forbidden)
                + "}, 'home': {'x': 450, 'y': -300}, 'vehicle': {'profile': 'fixedWing', 'speedMetersPerSecond': 18, 'turnRadiusMeters': 60, 'navigationPeriodSeconds': 8}, 'solver': {'timeLimitSeconds': 1}}",
            NO_TIME);

    assertThat(
            Ground.share(
                field.difference(forbidden), Ground.under(LOCAL.coveringLegs(result), 70, false)))
        .isGreaterThan(0.9);
    assertThat(result.tours())
        .allMatch(tour -> LOCAL.path(tour.waypoints()).distance(forbidden) >= 15);
  }

  @Test
  void aSprayerFliesAlongACorridorThatItsSwathFits() {
    PlanResult result = sprayedCorridor(15, "free");
    assertThat(result.coverage().fraction()).isGreaterThan(0.99);
    assertThat(LOCAL.coveringLegs(result)).hasSizeBetween(9, 14);
    assertThat(result.warnings()).noneMatch(warning -> warning.contains("swaths wide"));
  }

  @Test
  void aSprayerFliesAcrossAnyOtherAndNamesTheSwathThatWouldFit() {
    PlanResult result = sprayedCorridor(14, "free");
    assertThat(result.coverage().fraction()).isGreaterThan(0.988);
    assertThat(result.warnings())
        .anyMatch(warning -> warning.matches(".*2.8 swaths wide.*swath of 4.67 m fits.*"));
  }

  @Test
  void parallelLinesFollowABentCorridorThatOneBearingWouldLeaveDry() {
    PlanResult result = sprayedCorridor(10, "parallel");

    assertThat(result.coverage().fraction()).isGreaterThan(0.99);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("leave the common bearing"));
  }

  private static PlanResult sprayedCorridor(double widthMeters, String pattern) {
    return Samples.planOnClock(
        "{'area': {'type': 'polygon', 'crs': 'local', 'swathWidthMeters': 5, 'corridorWidthMeters': "
            + widthMeters
            + ", 'pattern': '"
            + pattern
            + "'"
            + ", 'geometry': {'type': 'LineString', 'coordinates': [[0, 0], [200, 40], [370, 220], [600, 260]]}}, 'sprayer': {'litersPerHectare': 20}, 'solver': {'timeLimitSeconds': 1}}",
        NO_TIME);
  }
}
