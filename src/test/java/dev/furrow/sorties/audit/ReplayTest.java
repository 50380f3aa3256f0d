package dev.furrow.sorties.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.Path;
import dev.furrow.geo.LocalPlane;
import dev.furrow.planning.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Coordinate;

class ReplayTest {
  @Property(tries = 100, seed = "8")
  void theReplayAndTheModelAgree(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String request =
        String.format(
            Locale.ROOT,
            "'vehicle': {'speedMetersPerSecond': %d, 'profile': '%s'}, 'wind': {'speedMetersPerSecond': %d, 'fromDegrees': 40}",
            random.nextInt(3, 20),
            List.of("arducopter", "px4", "dji").get(random.nextInt(3)),
            random.nextInt(10));
    Drone drone = Samples.setup(request, LocalPlane.IDENTITY).drones().get(0);
    Coordinate[] points = new Coordinate[12];
    boolean[] stops = new boolean[points.length];
    List<Corner> corners = new ArrayList<>();
    Corner at = new Corner(0, 0, false);
    for (int i = 0; i < points.length; i++) {
      double meters = Math.exp(random.nextDouble(0, 6));
      at =
          new Corner(
              at.x() + meters * random.nextGaussian(),
              at.y() + meters * random.nextGaussian(),
              at.z() + meters * random.nextGaussian() / 5,
              false);
      stops[i] = drone.motion().cutMeters() == 0 || random.nextInt(4) == 0;
      corners.add(stops[i] ? at.withStop() : at);
      points[i] = new Coordinate(at.x(), at.y(), at.z());
    }
    assertThat(new Replay(drone, points, stops).seconds(0))
        .isCloseTo(drone.timing().flight(Path.open(corners)), withinPercentage(0.3));
  }
}
