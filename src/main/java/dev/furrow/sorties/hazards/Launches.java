package dev.furrow.sorties.hazards;

import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Launch;
import dev.furrow.flight.Terrain;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * A fixed wing climbs the way that it is thrown, so the pilot must know which ways the ground is
 * too high.
 */
final class Launches {
  private static final List<String> COMPASS =
      List.of(
          "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west");
  private static final int RAYS_A_POINT = 15;

  /** The launch must pass the ground by this share of what it has climbed. */
  private static final double SPARE_SHARE = 0.3;

  private Launches() {}

  static List<String> warnings(FlightSetup setup, Terrain terrain) {
    List<String> warnings = new ArrayList<>();
    for (Drone drone : setup.drones()) {
      Coordinate home = drone.home();
      if (home != null && !drone.canHover()) {
        Launch launch = Launch.over(terrain, home, drone);
        List<String> blocked =
            IntStream.range(0, COMPASS.size())
                .filter(
                    point ->
                        IntStream.rangeClosed(0, RAYS_A_POINT)
                            .anyMatch(
                                ray ->
                                    isBlocked(
                                        terrain,
                                        home,
                                        launch,
                                        2
                                            * Math.PI
                                            * (point - 0.5 + (double) ray / RAYS_A_POINT)
                                            / COMPASS.size())))
                .mapToObj(COMPASS::get)
                .toList();
        if (!blocked.isEmpty()) {
          warnings.add(
              "From "
                  + drone.homePath()
                  + ", do not launch to the "
                  + String.join(", ", blocked)
                  + ": the ground there is too high for the climb and the turn back.");
        }
      }
    }
    return warnings.stream().distinct().toList();
  }

  private static boolean isBlocked(
      Terrain terrain, Coordinate home, Launch launch, double bearing) {
    double ground = terrain.elevationAt(home.x, home.y);
    double height = Math.max(Launch.HEIGHT_METERS, launch.heightMeters());
    double step = terrain.window().cellMeters() / 2;
    for (double meters = step;
        meters < Launch.RUN_A_METER * height + launch.radiusMeters();
        meters += step) {
      double rise =
          terrain.elevationOrNaN(
                  home.x + meters * Math.sin(bearing), home.y + meters * Math.cos(bearing))
              - ground;
      if (rise > (1 - SPARE_SHARE) * Math.min(height, meters / Launch.RUN_A_METER) + 1) {
        return true;
      }
    }
    return false;
  }
}
