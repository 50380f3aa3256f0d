package dev.furrow.flight;

import dev.furrow.geometry.Angles;
import dev.furrow.geometry.Polyline;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A corner of a {@link Path}, and the leg that starts at it.
 *
 * @param z metres above the job's altitude. Over terrain, a finished flight has the ground's
 *     elevation added.
 * @param covering whether the leg has the sensor on
 * @param stop whether the vehicle comes to rest here
 */
public record Corner(
    double x, double y, double z, boolean covering, boolean stop, @Nullable Crossing crossing) {
  /** A requested point, and the compass bearing at which it is crossed. */
  public record Crossing(int point, double bearingDegrees) {
    public Crossing reversed() {
      return new Crossing(point, bearingDegrees + (bearingDegrees < 180 ? 180 : -180));
    }
  }

  public Corner(double x, double y, boolean covering) {
    this(x, y, 0, covering);
  }

  public Corner(double x, double y, double z, boolean covering) {
    this(x, y, z, covering, false, null);
  }

  public static Corner inTransit(Coordinate point) {
    return new Corner(point.x, point.y, false);
  }

  public Corner inTransit() {
    return new Corner(x, y, z, false, stop, null);
  }

  public Corner movedTo(double newX, double newY, double newZ) {
    return new Corner(newX, newY, newZ, covering, stop, crossing);
  }

  public Corner withCovering(boolean on) {
    return new Corner(x, y, z, on, stop, crossing);
  }

  public Corner withStop() {
    return new Corner(x, y, z, covering, true, crossing);
  }

  /** The place at a share of the way to another corner, with this leg's sensor. */
  public Corner towards(Corner to, double share) {
    double rest = 1 - share;
    return new Corner(
        to.x + rest * (x - to.x), to.y + rest * (y - to.y), to.z + rest * (z - to.z), covering);
  }

  public Coordinate point() {
    return new Coordinate(x, y);
  }

  public double metersTo(Corner to) {
    return Math.sqrt((to.x - x) * (to.x - x) + (to.y - y) * (to.y - y) + (to.z - z) * (to.z - z));
  }

  public boolean isAt(Corner other) {
    return metersTo(other) < Polyline.SAME_PLACE_METERS;
  }

  public double turnRadians(Corner before, Corner after) {
    return Angles.between(
        x - before.x, y - before.y, z - before.z, after.x - x, after.y - y, after.z - z);
  }
}
