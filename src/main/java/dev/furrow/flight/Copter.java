package dev.furrow.flight;

import dev.furrow.geometry.Angles;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * A multicopter's motion. Each leg is a jerk-limited run from rest to rest, no faster than leaves
 * room to stop. At a corner the next leg starts before the last has ended, as early as keeps the
 * vehicle within the corner radius. So gentle bends are free, and short legs are dear.
 *
 * <p>Units are metres and seconds. docs/models.md has the formulas and their evidence.
 *
 * @param allowanceMeters how much further than its radius the vehicle may really cut
 * @param lagSeconds what tilting adds to a run from rest to rest
 * @param holdSeconds the wait at a waypoint with a stop
 * @param sharpestRadians it stops at any sharper corner
 */
public record Copter(
    Speeds speeds,
    double acceleration,
    double jerk,
    double radiusMeters,
    double allowanceMeters,
    double lagSeconds,
    double holdSeconds,
    double sharpestRadians)
    implements Motion {
  private static final int TRACK_STEPS = 12;
  private static final double LONG_LEG_METERS = 1e6;

  @Override
  public double cruise(double dx, double dy, double dz) {
    return speeds.seconds(dx, dy, dz);
  }

  @Override
  public double leg(double dx, double dy, double dz) {
    double meters = length(dx, dy, dz);
    return meters == 0 ? 0 : meters / topSpeed(dx, dy, dz);
  }

  @Override
  public double corner(double ux, double uy, double uz, double vx, double vy, double vz) {
    double before = length(ux, uy, uz);
    double after = length(vx, vy, vz);
    if (before == 0 || after == 0) {
      return rest(ux, uy, uz, vx, vy, vz);
    }
    if (radiusMeters == 0
        || (sharpestRadians < Math.PI
            && Angles.between(ux, uy, uz, vx, vy, vz) > sharpestRadians)) {
      return rest(ux, uy, uz, vx, vy, vz) + holdSeconds;
    }
    double braking = rampSeconds(topSpeed(ux, uy, uz));
    double starting = rampSeconds(topSpeed(vx, vy, vz));
    double halfSine =
        Math.sqrt(Math.max(0, 1 - (ux * vx + uy * vy + uz * vz) / (before * after)) / 2);
    double overlap = Math.min(braking, starting);
    if (overlap * overlap * overlap * jerk * halfSine > 24 * radiusMeters) {
      overlap = Math.cbrt(24 * radiusMeters / (jerk * halfSine));
    }
    return (braking + starting) / 2 - overlap;
  }

  @Override
  public double rest(double ux, double uy, double uz, double vx, double vy, double vz) {
    return lostAtRest(ux, uy, uz) + lostAtRest(vx, vy, vz);
  }

  @Override
  public double hold() {
    return holdSeconds;
  }

  @Override
  public double leastLeg(double meters) {
    return meters == 0 ? lagSeconds : meters / topSpeed(meters, speeds.fastest());
  }

  @Override
  public Prices linear() {
    return speeds.withTurns(corner(LONG_LEG_METERS, 0, 0, 0, LONG_LEG_METERS, 0));
  }

  @Override
  public double cutMeters() {
    return radiusMeters == 0 ? 0 : radiusMeters + allowanceMeters;
  }

  @Override
  public boolean passes(Corner before, Corner at, Corner after) {
    return radiusMeters > 0 && at.turnRadians(before, after) <= sharpestRadians;
  }

  @Override
  public List<Coordinate> track(Corner before, Corner at, Corner after) {
    double in = topSpeed(at.x() - before.x(), at.y() - before.y(), at.z() - before.z());
    double out = topSpeed(after.x() - at.x(), after.y() - at.y(), after.z() - at.z());
    double halfSine = Math.sin(at.turnRadians(before, after) / 2);
    double overlap = Math.min(rampSeconds(in), rampSeconds(out));
    for (double step = overlap / 2; step > 1e-3; step /= 2) {
      double shorter = overlap - step;
      if (2 * rampMeters(shorter / 2, Math.min(in, out)) * halfSine >= cutMeters()) {
        overlap = shorter;
      }
    }
    List<Coordinate> track = new ArrayList<>();
    for (int i = 0; i <= TRACK_STEPS; i++) {
      double seconds = overlap * i / TRACK_STEPS;
      Corner back = at.towards(before, rampMeters(overlap - seconds, in) / at.metersTo(before));
      Corner on = at.towards(after, rampMeters(seconds, out) / at.metersTo(after));
      track.add(
          new Coordinate(
              back.x() + on.x() - at.x(), back.y() + on.y() - at.y(), back.z() + on.z() - at.z()));
    }
    return track;
  }

  private double lostAtRest(double dx, double dy, double dz) {
    return length(dx, dy, dz) == 0 ? 0 : (rampSeconds(topSpeed(dx, dy, dz)) + lagSeconds) / 2;
  }

  /** From rest to a speed. */
  private double rampSeconds(double speed) {
    return speed * jerk < acceleration * acceleration
        ? 2 * Math.sqrt(speed / jerk)
        : speed / acceleration + acceleration / jerk;
  }

  /** The way made so long after starting towards a speed. The ramp's halves mirror each other. */
  private double rampMeters(double seconds, double speed) {
    double half = rampSeconds(speed) / 2;
    double early = Math.max(0, half - Math.abs(seconds - half));
    double tilting = Math.min(early, acceleration / jerk);
    return speed * Math.max(0, seconds - half)
        + jerk * tilting * (3 * early * (early - tilting) + tilting * tilting) / 6;
  }

  private double topSpeed(double dx, double dy, double dz) {
    double meters = length(dx, dy, dz);
    return topSpeed(meters, meters / speeds.seconds(dx, dy, dz));
  }

  /** Solves speed · (ramp + lag) = length, unless the full speed leaves room to stop. */
  private double topSpeed(double meters, double full) {
    if (full * (rampSeconds(full) + lagSeconds) <= meters) {
      return full;
    }
    double delay = acceleration / jerk + lagSeconds;
    double speed =
        acceleration / 2 * (Math.sqrt(delay * delay + 4 * meters / acceleration) - delay);
    if (speed * jerk >= acceleration * acceleration) {
      return speed;
    }
    // Newton's method on the cubic in the square root of the speed, from above.
    double factor = 2 / Math.sqrt(jerk);
    double root = Math.min(Math.cbrt(meters / factor), Math.sqrt(meters / lagSeconds));
    for (int i = 0; i < 3; i++) {
      root -=
          (root * root * (factor * root + lagSeconds) - meters)
              / (root * (3 * factor * root + 2 * lagSeconds));
    }
    return root * root;
  }

  private static double length(double dx, double dy, double dz) {
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
}
