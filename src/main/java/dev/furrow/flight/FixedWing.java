package dev.furrow.flight;

import dev.furrow.geometry.Angles;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * A plane's motion. It holds its airspeed, never stops, and passes each corner on the arc that
 * touches both legs. The arc is shorter than the corner, so a corner's own cost is negative.
 *
 * <p>Its autopilot steers at a point that lies some way ahead on the leg, and so strays from the
 * arcs. Radius, lead and sway grow with that look-ahead. docs/models.md has the evidence.
 *
 * @param turnRadiusMeters of its tightest turn in still air
 * @param periodSeconds of its navigation controller
 */
public record FixedWing(Speeds speeds, double turnRadiusMeters, double periodSeconds)
    implements Motion {
  /** ArduPlane's defaults. */
  public static final double USUAL_PERIOD_SECONDS = 17;

  public static final double DAMPING = 0.75;

  /**
   * In look-aheads: the tightest arc that it follows well, how early it takes the next leg at
   * least, and how long it takes to settle on that.
   */
  private static final double TIGHTEST_ARC = 1;

  private static final double EARLIEST_TURN = 0.85;
  private static final double LEAD = 1.5;

  /** In look-aheads: how far it strays in and after a turn, and once it has flown its lead. */
  private static final double SWAY = 0.32;

  private static final double SETTLED_SWAY = 0.13;

  /** Its height follows the plan up to so much later. */
  private static final double HEIGHT_LAG_SECONDS = 2.5;

  private static final double ROLLING_SECONDS = 0.5;

  /** A slighter bend is passed at its waypoint. */
  private static final double SLIGHT_RADIANS = 0.01;

  /** ArduPlane stores a turn's start in a byte, and takes 0 as leave to guess. */
  private static final double LONGEST_TURN_START_METERS = 255;

  /**
   * ArduPlane's simulator flies a circle that it joins from inside up to so much wider than it is
   * asked to.
   */
  private static final double CIRCLE_GAIN = 1.4;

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
    return Math.max(
        turnRadiusMeters * gain * gain, TIGHTEST_ARC * lookAheadMeters(speeds.fastest()));
  }

  @Override
  public double circleMeters() {
    return CIRCLE_GAIN * arcRadiusMeters();
  }

  @Override
  public double leadMeters() {
    return LEAD * lookAheadMeters(speeds.fastest());
  }

  @Override
  public double swayMeters() {
    return SWAY * lookAheadMeters(speeds.fastest());
  }

  @Override
  public double settledSwayMeters() {
    return SETTLED_SWAY * lookAheadMeters(speeds.fastest());
  }

  /** How far on it may be before it has the height that was planned for a place. */
  public double heightLagMeters() {
    return HEIGHT_LAG_SECONDS * speeds.fastest();
  }

  /** How near to a corner its missions let it take the next leg, in whole metres. */
  public double turnStartMeters(Coordinate before, Coordinate at, Coordinate after) {
    double heading = Angles.heading(at.x - before.x, at.y - before.y);
    double turn = Angles.between(heading, Angles.heading(after.x - at.x, after.y - at.y));
    double meters =
        Math.max(
            arcRadiusMeters() * Math.tan(turn / 2),
            EARLIEST_TURN
                * lookAheadMeters(speeds.overGround(Math.cos(heading), Math.sin(heading))));
    return turn < SLIGHT_RADIANS ? 1 : Math.min(Math.ceil(meters), LONGEST_TURN_START_METERS);
  }

  /** ArduPlane's default, or what its tightest turn takes. */
  public double mostBankDegrees() {
    return Math.max(
        45,
        Math.ceil(
            Math.toDegrees(Math.atan(speeds.air() * speeds.air() / (GRAVITY * turnRadiusMeters)))));
  }

  /** How far it flies while it rolls into a circle, in whole metres. */
  public double rollingMeters() {
    return Math.ceil(ROLLING_SECONDS * speeds.air());
  }

  /** Of the whole circles that it flies to climb or descend for so long. */
  double circlingSeconds(double seconds) {
    double lap = arcSeconds(0, 2 * Math.PI);
    return lap * Math.max(0, Math.ceil(seconds / lap));
  }

  private double lookAheadMeters(double groundSpeed) {
    return DAMPING * periodSeconds * groundSpeed / Math.PI;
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
