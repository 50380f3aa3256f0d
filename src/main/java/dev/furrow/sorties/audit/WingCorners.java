package dev.furrow.sorties.audit;

import dev.furrow.contract.Waypoint;
import dev.furrow.flight.FixedWing;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;

/**
 * Checks that a fixed wing's corners leave room for its turns. It finds their radius from the bank
 * that each course takes.
 */
final class WingCorners {

  private static final int COURSES = 360;

  /** What rounding may add to an arc's share of a leg. */
  private static final double SLACK_METERS = 0.05;

  private final FixedWing wing;
  private final Coordinate[] points;

  /** For each waypoint, how far before and after it the wings are level. */
  private final double[] banked;

  WingCorners(FixedWing wing, Coordinate[] points) {
    this.wing = wing;
    this.points = points;
    double radius = leastRadius();
    banked = new double[points.length];
    for (int i = 1; i + 1 < points.length; i++) {
      banked[i] =
          radius
              * direction(i).subtract(direction(i - 1)).length()
              / direction(i).add(direction(i - 1)).length();
    }
  }

  /** The smallest circle over the ground that takes no more bank than the turn in still air. */
  private double leastRadius() {
    Vector2D wind = new Vector2D(wing.speeds().windX(), wing.speeds().windY());
    double airspeed = wing.speeds().air();
    double mostSideways = airspeed * airspeed / wing.turnRadiusMeters();
    double least = 0;
    for (int i = 0; i < COURSES; i++) {
      Vector2D nose = new Vector2D(1, 0).rotate(wind.angle() + 2 * Math.PI * i / COURSES);
      Vector2D overGround = nose.multiply(airspeed).add(wind);
      least =
          Math.max(
              least,
              overGround.lengthSquared() / (mostSideways * nose.dot(overGround.normalize())));
    }
    return least;
  }

  /** Why the leg from a waypoint cannot be flown, if it cannot. */
  @Nullable String fault(int leg, List<Waypoint> waypoints) {
    double straight = points[leg].distance(points[leg + 1]) - banked[leg] - banked[leg + 1];
    double lead = 0;
    if (Boolean.TRUE.equals(waypoints.get(leg).stop())) {
      return "stops a fixed wing";
    } else if (isCovering(waypoints, leg)) {
      return Math.max(banked[leg], banked[leg + 1]) > SLACK_METERS
          ? "banks on a covering leg"
          : null;
    } else if (Math.max(banked[leg], banked[leg + 1]) > SLACK_METERS
        && (isCovering(waypoints, leg - 1) || isCovering(waypoints, leg + 1))) {
      lead = wing.leadMeters();
    }
    return straight + SLACK_METERS >= lead ? null : "leaves no room for an arc and its lead";
  }

  private static boolean isCovering(List<Waypoint> waypoints, int leg) {
    return leg >= 0 && Boolean.TRUE.equals(waypoints.get(leg).covering());
  }

  private Vector2D direction(int leg) {
    return new Vector2D(points[leg], points[leg + 1]).normalize();
  }
}
