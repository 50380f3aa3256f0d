package dev.furrow.sorties.audit;

import dev.furrow.contract.Vehicle;
import dev.furrow.flight.Circuit;
import dev.furrow.flight.Copter;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FixedWing;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Speeds;
import dev.furrow.flight.SteadyTiming;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector3D;

/**
 * Flies waypoints again for the audit. It takes only a vehicle's limits, and finds speeds and the
 * overlap of legs by bisection, where the planner's model has closed forms.
 */
final class Replay {
  private static final int TRACK_STEPS = 16;

  /** A straight run from rest to a top speed, and back to rest. */
  private final class Dash {
    final Vector3D direction;
    final double meters;
    final double full;
    final double top;

    Dash(Coordinate from, Coordinate to) {
      direction = new Vector3D(from, to).normalize();
      meters = from.distance3D(to);
      full = largest(1_000, speed -> isWithinLimits(direction, speed));
      top =
          drone.motion() instanceof Copter copter
              ? largest(full, speed -> canStop(copter, speed))
              : full;
    }

    private boolean canStop(Copter copter, double speed) {
      return 2 * made(copter, speed, rampEnd(copter, speed)) + speed * copter.lagSeconds()
          <= meters;
    }
  }

  private final Drone drone;
  private final Coordinate[] points;
  private final boolean[] stops;
  private final List<Dash> runs = new ArrayList<>();
  private final @Nullable WingTrack wing;

  /** The points have heights, and no two in a row are the same. */
  Replay(Drone drone, Coordinate[] points, boolean[] stops) {
    this.drone = drone;
    this.points = points;
    this.stops = stops;
    Circuit takeOff = drone.site() == null ? null : drone.site().takeOff();
    wing =
        drone.motion() instanceof FixedWing motion
            ? new WingTrack(
                motion, points, takeOff == null ? 0 : takeOff.gate().distance(points[0]))
            : null;
    for (int i = 1; i < points.length; i++) {
      runs.add(new Dash(points[i - 1], points[i]));
    }
  }

  /**
   * From arming to disarming, or without a home from the first waypoint to the last. The last lies
   * so high above its ground.
   */
  double seconds(double lastMeters) {
    LaunchSite site = drone.site();
    double seconds =
        site == null
            ? 0
            : secondsToFirstWaypoint(site)
                + verticalSeconds(site.approach(), lastMeters, drone.speeds().descent())
                + drone.groundSeconds() / 2;
    if (wing != null && drone.timing() instanceof FixedWing) {
      return seconds + wing.seconds();
    }
    for (int i = 0; i < runs.size(); i++) {
      Dash run = runs.get(i);
      if (drone.timing() instanceof Copter copter) {
        seconds += run.meters / run.top + rampEnd(copter, run.top);
        seconds += i == 0 || stops[i] ? copter.lagSeconds() : -overlap(copter, i);
        seconds += i > 0 && stops[i] ? copter.holdSeconds() : 0;
      } else {
        seconds += run.meters / run.full;
      }
      if (drone.timing() instanceof SteadyTiming steady) {
        double cosine = run.direction.dot(runs.get(Math.floorMod(i - 1, runs.size())).direction);
        seconds +=
            Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, cosine))))
                / 90
                * steady.quarterTurnSeconds();
      }
    }
    return seconds;
  }

  private double secondsToFirstWaypoint(LaunchSite site) {
    Speeds speeds = drone.speeds();
    if (site.start() == null) {
      return drone.groundSeconds() / 2
          + verticalSeconds(site.takeOff(), points[0].z, speeds.climb());
    }
    double up = points[0].z - site.start().altitudeMeters();
    return Math.abs(up) / (up > 0 ? speeds.climb() : speeds.descent());
  }

  /** A circle is flown round and round, until a lap ends with the height reached. */
  private double verticalSeconds(@Nullable Circuit circuit, double meters, double rate) {
    if (circuit == null) {
      return meters / rate;
    }
    double lap = 0;
    for (int degrees = 0; degrees < 360; degrees++) {
      Vector3D course =
          new Vector3D(Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees)), 0);
      lap +=
          Math.toRadians(1)
              * circuit.radiusMeters()
              / largest(1_000, speed -> isWithinLimits(course, speed));
    }
    double circling = 0;
    while (circuit.heightMeters() + rate * circling < meters) {
      circling += lap;
    }
    return circling + (drone.profile() == Vehicle.Profile.VTOL ? circuit.heightMeters() / rate : 0);
  }

  /**
   * The track past a waypoint between two others, and with wings on to the next turn. It is empty
   * where the vehicle stops.
   */
  Coordinate[] track(int waypoint) {
    if (wing != null) {
      return wing.along(waypoint);
    }
    if (stops[waypoint] || !(drone.motion() instanceof Copter copter)) {
      return new Coordinate[0];
    }
    Dash in = runs.get(waypoint - 1);
    Dash out = runs.get(waypoint);
    double overlap = overlap(copter, waypoint);
    Coordinate[] track = new Coordinate[TRACK_STEPS + 1];
    for (int i = 0; i < track.length; i++) {
      double left = made(copter, in.top, overlap * (TRACK_STEPS - i) / TRACK_STEPS);
      double done = made(copter, out.top, overlap * i / TRACK_STEPS);
      Coordinate at = points[waypoint];
      track[i] =
          new Coordinate(
              at.x + done * out.direction.getX() - left * in.direction.getX(),
              at.y + done * out.direction.getY() - left * in.direction.getY(),
              at.z + done * out.direction.getZ() - left * in.direction.getZ());
    }
    return track;
  }

  private double overlap(Copter copter, int waypoint) {
    Dash in = runs.get(waypoint - 1);
    Dash out = runs.get(waypoint);
    double slower = Math.min(in.top, out.top);
    double apart = in.direction.subtract(out.direction).length();
    return largest(
        rampEnd(copter, slower),
        seconds -> apart * made(copter, slower, seconds / 2) <= copter.radiusMeters());
  }

  private boolean isWithinLimits(Vector3D direction, double speed) {
    Speeds limits = drone.speeds();
    double east = speed * direction.getX();
    double north = speed * direction.getY();
    double up = speed * direction.getZ();
    double airEast = east - limits.windX();
    double airNorth = north - limits.windY();
    return east * east + north * north <= limits.ground() * limits.ground()
        && airEast * airEast + airNorth * airNorth <= limits.air() * limits.air()
        && up <= limits.climb()
        && -up <= limits.descent();
  }

  private static double tiltSeconds(Copter copter, double top) {
    return Math.min(copter.acceleration() / copter.jerk(), Math.sqrt(top / copter.jerk()));
  }

  private static double rampEnd(Copter copter, double top) {
    double tilt = tiltSeconds(copter, top);
    return top / (copter.jerk() * tilt) + tilt;
  }

  /** The way made on a ramp: the sum of the jerk's four steps, each integrated three times. */
  private static double made(Copter copter, double top, double seconds) {
    double tilt = tiltSeconds(copter, top);
    double end = rampEnd(copter, top);
    return copter.jerk()
        / 6
        * (cube(seconds) - cube(seconds - tilt) - cube(seconds - end + tilt) + cube(seconds - end));
  }

  private static double cube(double seconds) {
    return seconds > 0 ? seconds * seconds * seconds : 0;
  }

  private static double largest(double most, DoublePredicate fits) {
    if (fits.test(most)) {
      return most;
    }
    double low = 0;
    for (double step = most / 2; step > 1e-11 * most; step /= 2) {
      low += fits.test(low + step) ? step : 0;
    }
    return low;
  }
}
