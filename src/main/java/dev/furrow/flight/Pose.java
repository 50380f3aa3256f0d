package dev.furrow.flight;

import dev.furrow.geometry.Angles;
import org.locationtech.jts.geom.Coordinate;

/** A point of the plane, and the heading there or {@link Angles#ANY}. */
public record Pose(double x, double y, double heading) {
  public static Pose anyHeading(Coordinate point) {
    return new Pose(point.x, point.y, Angles.ANY);
  }

  public Coordinate point() {
    return new Coordinate(x, y);
  }

  public Pose reversed() {
    return new Pose(x, y, Angles.opposite(heading));
  }

  public Pose ahead(double meters) {
    return new Pose(x + meters * Math.cos(heading), y + meters * Math.sin(heading), heading);
  }

  /** The point so far to the left. */
  public Coordinate beside(double meters) {
    return new Coordinate(x - meters * Math.sin(heading), y + meters * Math.cos(heading));
  }

  /** The pose after an arc, which is to the left if the angle is positive. */
  public Pose turned(double radians, double radiusMeters) {
    double chord = 2 * radiusMeters * Math.sin(Math.abs(radians) / 2);
    double middle = heading + radians / 2;
    return new Pose(
        x + chord * Math.cos(middle),
        y + chord * Math.sin(middle),
        Math.IEEEremainder(heading + radians, 2 * Math.PI));
  }

  /** At a corner, on the course of a leg. */
  public static Pose on(Corner at, Corner legStart, Corner legEnd) {
    return new Pose(
        at.x(), at.y(), Angles.heading(legEnd.x() - legStart.x(), legEnd.y() - legStart.y()));
  }
}
