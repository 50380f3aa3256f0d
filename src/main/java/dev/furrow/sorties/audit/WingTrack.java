package dev.furrow.sorties.audit;

import dev.furrow.flight.FixedWing;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.math.Vector2D;

/**
 * Flies waypoints through the wind, step by step, as ArduPlane's navigation controller does: it
 * banks towards a point on the leg, a fixed time ahead (Park, Deyst and How's L1 guidance). Its
 * lags and its grip are fitted to its simulator.
 */
final class WingTrack {
  private static final double STEP_SECONDS = 0.1;
  private static final double ROLL_LAG_SECONDS = 0.15;

  /** It slips, and so gains only this share of the turn that its bank would give. */
  private static final double GRIP = 0.74;

  private static final double HEIGHT_LAG_SECONDS = 1.5;
  private static final double GRAVITY = 9.81;

  /** It meets a leg at this angle at most. */
  private static final double STEEPEST_RADIANS = Math.PI / 4;

  /**
   * The track is kept as chords, which end after such a turn or such a change of height against the
   * last.
   */
  private static final double CHORD_RADIANS = 0.03;

  private static final double CHORD_ERROR_METERS = 0.05;

  private final FixedWing wing;
  private final Vector2D wind;
  private final double mostBank;
  private final List<Coordinate[]> ofLegs = new ArrayList<>();
  private final Coordinate at;
  private double nose;
  private double bank;
  private double seconds;

  /** It starts in line with the first leg, and cannot turn within some metres of that start. */
  WingTrack(FixedWing wing, Coordinate[] points, double straightMeters) {
    this.wing = wing;
    double air = wing.speeds().air();
    wind = new Vector2D(wing.speeds().windX(), wing.speeds().windY());
    mostBank = Math.toRadians(wing.mostBankDegrees());
    at = points[0].copy();
    Vector2D course = new Vector2D(points[0], points[1]).normalize();
    nose = course.angle() - Math.asin(wind.dot(course.rotateByQuarterCircle(1)) / air);
    double flown = 0;
    for (int leg = 0; leg + 1 < points.length; leg++) {
      fly(
          points[leg],
          points[leg + 1],
          leg + 2 < points.length
              ? wing.turnStartMeters(points[leg], points[leg + 1], points[leg + 2])
              : 0,
          straightMeters - flown);
      flown += points[leg].distance(points[leg + 1]);
    }
  }

  double seconds() {
    return seconds;
  }

  /** What it flies while a leg is its goal. */
  Coordinate[] along(int leg) {
    return ofLegs.get(leg);
  }

  private void fly(Coordinate from, Coordinate to, double reachedMeters, double leastMeters) {
    LineSegment leg = new LineSegment(from, to);
    Vector2D direction = new Vector2D(from, to).normalize();
    double length = leg.getLength();
    List<Coordinate> track = new ArrayList<>(List.of(at.copy()));
    Vector2D chord = overGround();
    double chordClimb = Double.NaN;
    double chordSeconds = 0;
    for (double along = direction.dot(new Vector2D(from, at));
        along < length
            && ((along < leastMeters && leastMeters > 0) || at.distance(to) > reachedMeters);
        along = direction.dot(new Vector2D(from, at))) {
      Vector2D velocity = overGround();
      double step = Math.min(STEP_SECONDS, (length - along + 1e-6) / velocity.length());
      steer(from, direction, velocity, step);
      double climb =
          (from.z + Math.max(0, along / length) * (to.z - from.z) - at.z) / HEIGHT_LAG_SECONDS;
      chordClimb = chordSeconds == 0 ? climb : chordClimb;
      at.setCoordinate(
          new Coordinate(
              at.x + step * velocity.getX(), at.y + step * velocity.getY(), at.z + step * climb));
      seconds += step;
      chordSeconds += step;
      if (Math.abs(chord.angleTo(velocity)) * Math.max(1, chordSeconds) > CHORD_RADIANS
          || Math.abs(climb - chordClimb) * chordSeconds > 4 * CHORD_ERROR_METERS) {
        track.add(at.copy());
        chord = velocity;
        chordSeconds = 0;
      }
    }
    track.add(at.copy());
    ofLegs.add(track.toArray(Coordinate[]::new));
  }

  private Vector2D overGround() {
    return new Vector2D(Math.cos(nose), Math.sin(nose)).multiply(wing.speeds().air()).add(wind);
  }

  private void steer(Coordinate from, Vector2D direction, Vector2D velocity, double step) {
    double speed = velocity.length();
    double ahead = FixedWing.DAMPING * wing.periodSeconds() * speed / Math.PI;
    Vector2D offset = new Vector2D(from, at);
    double mostSine = Math.sin(STEEPEST_RADIANS);
    boolean isWellBehind =
        offset.length() > ahead && offset.dot(direction) < -mostSine * offset.length();
    Vector2D wanted =
        isWellBehind
            ? offset.negate()
            : direction.rotate(
                -Math.asin(
                    Math.max(
                        -mostSine,
                        Math.min(
                            mostSine, offset.dot(direction.rotateByQuarterCircle(1)) / ahead))));
    double error = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, velocity.angleTo(wanted)));
    double sideways =
        4 * FixedWing.DAMPING * FixedWing.DAMPING * speed * speed / ahead * Math.sin(error);
    bank +=
        (Math.max(-mostBank, Math.min(mostBank, Math.atan(sideways / GRAVITY))) - bank)
            * step
            / ROLL_LAG_SECONDS;
    nose += GRIP * GRAVITY * Math.tan(bank) / wing.speeds().air() * step;
  }
}
