package dev.furrow.heights;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.contract.PlanResult;
import dev.furrow.planning.Samples;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

/** Whatever the ground, no leg is too low, no covering leg too high, and no sortie too long. */
class RandomHillsTest {
  private static final String[] PROFILES = {"arducopter", "arducopter", "px4", "dji"};

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("hills.seeds", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void flightsHoldTheirHeight(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    DoubleBinaryOperator hills = Landscape.hills(random);
    // Every third model is a fine one, with woods as a surface model shows them.
    Landscape land =
        seed % 3 == 0
            ? new Landscape(
                2,
                (x, y) ->
                    hills.applyAsDouble(x, y)
                        + (Math.sin(x / 41 + seed) * Math.sin(y / 57) > 0.8
                            ? 18 + 2 * Math.sin(x * y)
                            : 0))
            : new Landscape(random.nextDouble(8, 60), hills);
    double tolerance = random.nextDouble(0.5, 8);
    double altitude = tolerance + random.nextDouble(2, 80);
    double endurance = random.nextDouble(900, 1_500);
    String area =
        seed % 4 == 3
            ? land.points(
                Stream.generate(
                        () ->
                            new Coordinate(
                                random.nextDouble(-300, 300), random.nextDouble(-300, 300)))
                    .limit(12)
                    .toArray(Coordinate[]::new))
            : land.field(
                Samples.blob(0, 0, 260, 7, random),
                ", 'noFly': " + land.geoJson(Samples.blob(60, 40, 50, 5, random)));
    String home = land.position(random.nextDouble(-350, -200), random.nextDouble(-350, 350));
    String fleet =
        seed % 5 == 4 ? ", 'fleet': [{}, {'home': " + land.position(300, -250) + "}]" : "";

    PlanResult result =
        land.plan(
            area
                + fleet
                + ", 'home': "
                + home
                + ", 'altitudeMeters': "
                + altitude
                + ", 'terrain': {'id': 't', 'toleranceMeters': "
                + tolerance
                // Beside woods, a clearance would lift the flight beyond its tolerance.
                + (seed % 3 == 0 ? ", 'clearanceMeters': 0" : "")
                + "}, 'vehicle': {'enduranceSeconds': "
                + endurance
                + ", 'speedMetersPerSecond': "
                + random.nextInt(4, 15)
                + ", 'profile': '"
                + PROFILES[random.nextInt(PROFILES.length)]
                + "'}");

    land.assertFollowed(result.tours(), altitude, tolerance);
    assertThat(result.tours())
        .allSatisfy(tour -> assertThat(tour.durationSeconds()).isLessThanOrEqualTo(endurance));
    if (result.sweep() != null) {
      land.assertFollowed(result.sweep().tours(), altitude, tolerance);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void soDoLanesAndFixedWings(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    DoubleBinaryOperator hills = Landscape.hills(random);
    boolean isWing = seed % 2 == 0;
    Landscape land = new Landscape(20, (x, y) -> (isWing ? 0.25 : 1) * hills.applyAsDouble(x, y));
    String pattern = ", 'pattern': '" + (random.nextBoolean() ? "parallel" : "crosshatch") + "'";
    String vehicle =
        isWing
            ? "'profile': 'fixedWing', 'speedMetersPerSecond': 15, 'enduranceSeconds': 500"
            : "'enduranceSeconds': 700";
    PlanResult result =
        land.plan(
            land.field(Samples.blob(0, 0, 240, 7, random), pattern)
                + ", 'home': "
                + land.position(-300, random.nextDouble(-300, 300))
                + ", 'terrain': {'id': 't'}, 'vehicle': {"
                + vehicle
                + "}");

    land.assertFollowed(result.tours(), 50, 5);
  }
}
