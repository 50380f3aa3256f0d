package dev.furrow.planning.ground;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A vehicle with every default filled in.
 *
 * @param home where it takes off, in the plane
 * @param homePath the field of the request that gave the home
 * @param enduranceSeconds infinite if there is no limit
 */
public record Drone(
    @Nullable Coordinate home,
    String homePath,
    double speedMetersPerSecond,
    double turnSeconds,
    double climbMetersPerSecond,
    double enduranceSeconds) {

  double seconds(Effort effort) {
    return effort.levelMeters() / speedMetersPerSecond
        + effort.verticalMeters() / climbMetersPerSecond
        + effort.radians() * (2 / Math.PI) * turnSeconds;
  }

  /** The time to climb from home to a height and to come down again. */
  double upAndDownSeconds(double heightMeters) {
    return home == null ? 0 : 2 * heightMeters / climbMetersPerSecond;
  }
}
