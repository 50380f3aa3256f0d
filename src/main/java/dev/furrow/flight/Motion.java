package dev.furrow.flight;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** How an autopilot flies through waypoints: in how many seconds, and along which track. */
public interface Motion extends FlightModel {
  /** The farthest that the track strays from a corner. 0 if the vehicle stops at each. */
  double cutMeters();

  /** Whether it can pass a corner without a stop. */
  default boolean passes(Corner before, Corner at, Corner after) {
    return true;
  }

  /** The track by which a corner is passed without a stop, from one leg to the other. */
  List<Coordinate> track(Corner before, Corner at, Corner after);

  /** The radius of its turns over the ground. 0 if it can hover, and turn on the spot. */
  default double arcRadiusMeters() {
    return 0;
  }

  /** How far from home it gets while it circles there. */
  default double circleMeters() {
    return 0;
  }

  /** The straight flight that it needs at each end of a covering leg. */
  default double leadMeters() {
    return 0;
  }

  /** How far it may stray from its legs, its tracks and what lies between the two. */
  default double swayMeters() {
    return 0;
  }

  /** The same on a covering leg. */
  default double settledSwayMeters() {
    return 0;
  }
}
