package dev.furrow.planning.field.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.Tour;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Samples;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/** Every kind of survey over random fields, no-fly areas, fences, winds, fleets and batteries. */
class RandomKindsTest {
  private static final double TURN_RADIUS = 25;
  private static final double AIRSPEED = 14;
  private static final double TANK_LITERS = 12;

  private enum Kind {
    FREE,
    PARALLEL,
    CROSSHATCH,
    SPRAYER,
    WING,
    WING_PARALLEL,
    WING_CROSSHATCH,
    WING_SPRAYER
  }

  /** Each kind once, and the quicker ones of a copter twice. */
  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noTrackIsForbiddenAndNoSortieOutlastsItsBatteryOrTank(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String kind = List.of(Kind.values()).get(seed % Kind.values().length).name();
    boolean isWing = kind.contains("WING");
    boolean sprays = kind.contains("SPRAYER");
    double size = kind.equals("FREE") ? 110 : 220;
    Geometry field = Samples.blob(0, 0, size, random.nextInt(4, 10), random);
    Geometry noFly = Samples.blobs(random.nextInt(1, 4), 0.6 * size, 0.15 * size, random);
    Geometry keepIn = Samples.box(-330, random.nextBoolean() ? -130 : -330, 400, 330);
    double clearance = random.nextInt(3) * 4;
    double wind = random.nextInt(3) * 2;
    double endurance = random.nextBoolean() ? 330 : 5_000;
    double swath = sprays ? random.nextDouble(8, 14) : random.nextDouble(20, 45);
    String area =
        ", 'noFly': "
            + GeoJson.write(noFly)
            + ", 'keepIn': "
            + GeoJson.write(keepIn)
            + ", 'clearanceMeters': "
            + clearance
            + (kind.contains("PARALLEL")
                ? ", 'pattern': 'parallel'"
                : kind.contains("CROSSHATCH") ? ", 'pattern': 'crosshatch'" : "")
            + (isWing || random.nextInt(3) == 0 ? ", 'overfly': 'anywhere'" : "")
            + (random.nextBoolean() ? ", 'angleDegrees': " + random.nextInt(180) : "");
    String more =
        ", 'altitudeMeters': 30, 'home': {'x': 280, 'y': "
            + random.nextInt(-60, 200)
            + "}"
            + ", 'wind': {'speedMetersPerSecond': "
            + wind
            + ", 'fromDegrees': "
            + random.nextInt(360)
            + "}"
            + ", 'vehicle': {'enduranceSeconds': "
            + endurance
            + ", 'speedMetersPerSecond': "
            + AIRSPEED
            + (isWing
                ? ", 'profile': 'fixedWing', 'navigationPeriodSeconds': 8, 'turnRadiusMeters': "
                    + TURN_RADIUS
                : "")
            + "}"
            + (sprays
                ? ", 'sprayer': {'litersPerHectare': 10, 'tankLiters': " + TANK_LITERS + "}"
                : "")
            + (random.nextInt(3) == 0 ? ", 'fleet': [{}, {'home': {'x': -260, 'y': 250}}]" : "");

    Surveyed flown = Surveyed.plan(field, swath, area, more);

    double radius = isWing ? TURN_RADIUS * Math.pow(1 + wind / AIRSPEED, 2) : 0;
    for (Tour tour : flown.result().tours()) {
      for (double flownRadius : new double[] {radius, isWing ? TURN_RADIUS : 0}) {
        Geometry track = Surveyed.trackWithArcs(tour, flownRadius);
        assertThat(track.distance(noFly)).isPositive().isGreaterThanOrEqualTo(clearance);
        assertThat(keepIn.getEnvelopeInternal().covers(track.getEnvelopeInternal())).isTrue();
      }
      double covering =
          Surveyed.coveringLegs(tour).stream().mapToDouble(LineSegment::getLength).sum();
      assertThat(tour.durationSeconds()).isBetween(covering / (AIRSPEED + wind), endurance);
      if (sprays) {
        assertThat(tour.liters())
            .isCloseTo(covering * swath / 1_000, within(1e-6))
            .isLessThanOrEqualTo(TANK_LITERS);
      }
    }
    Geometry covered = flown.under(flown.coveringLegs(), sprays);
    assertThat(flown.result().coverage().fraction())
        .isCloseTo(Surveyed.share(field, covered), within(1e-4));
    Geometry reachable =
        PlanePolygons.difference(
            Shapes.intersection(field, keepIn), noFly.buffer(2 * clearance + 3));
    boolean admitsLess =
        flown.result().warnings().stream().anyMatch(warning -> warning.contains("best lanes"));
    assertThat(!admitsLess || isWing || sprays).as("a copter's camera reaches all").isTrue();
    assertThat(Surveyed.share(reachable, covered)).isGreaterThan(admitsLess ? 0.7 : 0.985);
    assertThat(flown.result().flightBound().lowerBound())
        .isPositive()
        .isLessThan(flown.result().cost().total());
  }
}
