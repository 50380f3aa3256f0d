package dev.furrow.flight;

import dev.furrow.geometry.Angles;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * A plane's motion. It holds its airspeed, never stops, and passes each corner on the arc that
 * touches both legs. The arc is shorter than the corner, so a corner's own cost is negative.
 *
 * @param turnRadiusMeters of its tightest turn in still air
 */
public record FixedWing(Speeds speeds, double turnRadiusMeters) implements Motion {
  /** Wings are level for so long before and after a covering leg. */
  private static final double LEAD_SECONDS = 1.5;

  /** ArduPlane's simulator flies a circle up to so much wider than it is asked to. */
  private static final double CIRCLE_GAIN = 1.25;

  private static final double GRAVITY = 9.81;
  private static final double USUAL_BANK_RADIANS = Math.toRadians(30);
  private static final double STEP_RADIANS = Math.toRadians(10);

  /** The radius of a level turn at a bank that is easy to fly. */
  static double usualRadiusMeters(double airspeed) {
    return airspeed * airspeed / (GRAVITY * Math.tan(USUAL_BANK_RADIANS));
  }

  /**
   * The radius of its arcs over the ground. The bank that a circle takes grows with the square of
   * the ground speed, so the circle is as wide as the downwind side demands.
   */
  @Override
  public double arcRadiusMeters() {
    double gain = speeds.fastest() / speeds.air();
    return turnRadiusMeters * gain * gain;
  }

  @Override
  public double circleMeters() {
    return CIRCLE_GAIN * arcRadiusMeters();
  }

  @Override
  public double leadMeters() {
    return LEAD_SECONDS * speeds.fastest();
  }

  @Override
  public double cruise(double dx, double dy, double dz) {
    return speeds.seconds(dx, dy, dz);
  }

  /** A corner without room for its arc is met only in estimates, and counts for nothing. */
  @Override
  public double corner(double ux, double uy, double uz, double vx, double vy, double vz) {
    double before = Math.sqrt(ux * ux + uy * uy);
    double after = Math.sqrt(vx * vx + vy * vy);
    double turn = Angles.heading(ux * vx + uy * vy, ux * vy - uy * vx);
    double cutMeters = arcRadiusMeters() * Math.tan(Math.abs(turn) / 2);
    if (cutMeters == 0 || cutMeters > Math.min(before, after)) {
      return 0;
    }
    return arcSeconds(Angles.heading(ux, uy), turn)
        - cutMeters * (cruise(ux, uy, 0) / before + cruise(vx, vy, 0) / after);
  }

  @Override
  public double rest(double ux, double uy, double uz, double vx, double vy, double vz) {
    return 0;
  }

  @Override
  public double leastLeg(double meters) {
    return meters / speeds.fastest();
  }

  /** Wind only slows a closed flight down. */
  @Override
  public double leastPerMeter() {
    return 1 / speeds.air();
  }

  @Override
  public Prices linear() {
    return speeds.withTurns(arcRadiusMeters() * Math.PI / 2 / speeds.air());
  }

  /** Planned corners turn by a right angle at most. */
  @Override
  public double cutMeters() {
    return (Math.sqrt(2) - 1) * arcRadiusMeters();
  }

  @Override
  public List<Coordinate> track(Corner before, Corner at, Corner after) {
    double heading = Angles.heading(at.x() - before.x(), at.y() - before.y());
    double onward = Angles.heading(after.x() - at.x(), after.y() - at.y());
    double turn = Math.IEEEremainder(onward - heading, 2 * Math.PI);
    double radius = arcRadiusMeters();
    Pose start = new Pose(at.x(), at.y(), heading).ahead(-radius * Math.tan(Math.abs(turn) / 2));
    int steps = 1 + (int) (Math.abs(turn) / STEP_RADIANS);
    double banked = radius * Math.tan(Math.abs(turn) / 2);
    double entry = heightAlong(at, before, banked);
    double exit = heightAlong(at, after, banked);
    return IntStream.rangeClosed(0, steps)
        .mapToObj(
            i -> {
              Pose pose = start.turned(turn * i / steps, radius);
              return new Coordinate(pose.x(), pose.y(), entry + (exit - entry) * i / steps);
            })
        .toList();
  }

  private static double heightAlong(Corner from, Corner to, double meters) {
    return from.z() == to.z()
        ? from.z()
        : from.towards(to, meters / from.point().distance(to.point())).z();
  }

  private double arcSeconds(double heading, double turn) {
    int steps = speeds.areEven() ? 1 : 1 + (int) (Math.abs(turn) / STEP_RADIANS);
    double secondsPerMeter = 0;
    for (int i = 0; i < steps; i++) {
      double course = heading + turn * (i + 0.5) / steps;
      secondsPerMeter += 1 / speeds.overGround(Math.cos(course), Math.sin(course)) / steps;
    }
    return arcRadiusMeters() * Math.abs(turn) * secondsPerMeter;
  }
}
