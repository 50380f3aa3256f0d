package dev.furrow.formats;

import dev.furrow.geo.LocalPlane;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;

/**
 * Flies the rows of a .waypoints file as ArduPlane steers, from the first circle to the last. It
 * knows nothing of tours.
 */
final class Plane {
  private static final double STEP_SECONDS = 0.1;

  final List<Coordinate> track = new ArrayList<>();
  private final double airspeed;
  private final double period;
  private final double grip;
  private final Vector2D wind;
  private Coordinate at;
  private double nose;

  /**
   * A row is frame, command and seven parameters. {@code grip} is 1 for a plane that does not slip.
   */
  Plane(
      List<double[]> rows,
      LocalPlane plane,
      double airspeed,
      double period,
      double grip,
      Vector2D wind) {
    this.airspeed = airspeed;
    this.period = period;
    this.grip = grip;
    this.wind = wind;
    List<double[]> placed =
        rows.stream().filter(row -> row[1] == 16 || row[1] == 17 || row[1] == 31).toList();
    List<Coordinate> places =
        placed.stream()
            .map(
                row -> {
                  Coordinate point = plane.toPlane(new Coordinate(row[7], row[6]));
                  return new Coordinate(point.x, point.y, row[8]);
                })
            .toList();
    at = places.get(1).copy();
    Vector2D course = new Vector2D(places.get(0), at).normalize();
    nose = course.angle() - Math.asin(wind.dot(course.rotateByQuarterCircle(1)) / airspeed);
    for (int i = 2; i < placed.size(); i++) {
      if (placed.get(i)[1] == 16) {
        leg(
            placed.get(i - 1)[1] == 31 ? at.copy() : places.get(i - 1),
            places.get(i),
            placed.get(i)[3]);
      } else {
        circle(
            places.get(i),
            placed.get(i)[placed.get(i)[1] == 31 ? 3 : 4],
            i + 1 < places.size() ? places.get(i + 1) : null);
      }
    }
  }

  private Vector2D velocity() {
    return new Vector2D(airspeed, 0).rotate(nose).add(wind);
  }

  private void leg(Coordinate from, Coordinate to, double acceptance) {
    Vector2D line = new Vector2D(from, to).normalize();
    while (at.distance(to) > acceptance && new Vector2D(at, to).dot(line) > 0) {
      double speed = velocity().length();
      double ahead = 0.75 * period * speed / Math.PI;
      double off = new Vector2D(from, at).dot(line.rotateByQuarterCircle(1));
      double error =
          velocity().angleTo(line) - Math.asin(Math.max(-0.7071, Math.min(0.7071, off / ahead)));
      double share = Math.max(0, new Vector2D(from, at).dot(line) / from.distance(to));
      move(
          2.25 * speed * speed / ahead * Math.sin(Math.max(-1.57, Math.min(1.57, error))),
          (from.z + share * (to.z - from.z) - at.z) / 2);
    }
  }

  /**
   * For a lap at least, and then until it is high enough and heads for its exit. A positive radius
   * is clockwise.
   */
  private void circle(Coordinate centre, double radius, Coordinate exit) {
    double omega = 2 * Math.PI / period;
    for (double turned = 0; turned < 7 * Math.PI; ) {
      Vector2D out = new Vector2D(centre, at).normalize();
      double across = velocity().dot(out.rotateByQuarterCircle(1));
      double inwards =
          omega * omega * (at.distance(centre) - Math.abs(radius))
              + 1.5 * omega * velocity().dot(out)
              + across * across / Math.max(Math.abs(radius) / 2, at.distance(centre));
      Vector2D before = velocity();
      move(-Math.signum(radius) * inwards, Math.max(-5, Math.min(5, centre.z - at.z)));
      turned += Math.abs(before.angleTo(velocity()));
      Vector2D tangent = out.rotateByQuarterCircle(radius > 0 ? -1 : 1);
      if (exit != null
          && turned > Math.PI
          && Math.abs(centre.z - at.z) < 1
          && Math.abs(
                  tangent.angleTo(
                      new Vector2D(out.multiply(Math.abs(radius)).translate(centre), exit)))
              < Math.toRadians(10)) {
        return;
      }
    }
  }

  private void move(double leftwards, double climb) {
    nose += grip * Math.max(-9.81, Math.min(9.81, leftwards)) / airspeed * STEP_SECONDS;
    at =
        new Coordinate(
            at.x + velocity().getX() * STEP_SECONDS,
            at.y + velocity().getY() * STEP_SECONDS,
            at.z + climb * STEP_SECONDS);
    track.add(at);
  }
}
