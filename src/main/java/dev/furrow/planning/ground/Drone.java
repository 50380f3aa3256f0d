package dev.furrow.planning.ground;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A vehicle with every default filled in.
 *
 * @param home where it takes off, in the plane
 * @param homePath the field of the request that gave the home
 * @param endurancePath the field that gave the endurance
 * @param enduranceSeconds infinite if there is no limit
 */
public record Drone(
    @Nullable Coordinate home,
    String homePath,
    String endurancePath,
    double speedMetersPerSecond,
    double turnSeconds,
    double climbMetersPerSecond,
    double enduranceSeconds) {

  /** The time of a flight, with the climb from home to its first waypoint and the descent. */
  double flightSeconds(Effort effort, double heightMeters) {
    double verticalMeters = effort.verticalMeters() + (home == null ? 0 : 2 * heightMeters);
    return effort.levelMeters() / speedMetersPerSecond
        + verticalMeters / climbMetersPerSecond
        + effort.radians() * (2 / Math.PI) * turnSeconds;
  }
}
