package dev.furrow.planning.ground;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A closed polyline in the plane. The last corner leads back to the first and does not repeat it.
 */
public final class Route {
  /** Corners closer than this are one. Rounding would give a leg between them any direction. */
  static final double SAME_PLACE_METERS = 1e-5;

  private static final double STRAIGHT_RADIANS = 1e-7;

  /** A requested point, and the compass bearing at which it is crossed. */
  public record Crossing(int point, double bearingDegrees) {}

  /**
   * A corner, and the leg that starts at it.
   *
   * @param z metres above the job's altitude
   * @param covering whether the leg has the sensor on
   */
  public record Corner(
      double x, double y, double z, boolean covering, @Nullable Crossing crossing) {
    public Corner(double x, double y, boolean covering) {
      this(x, y, 0, covering, null);
    }

    public Coordinate point() {
      return new Coordinate(x, y);
    }

    Corner inTransit() {
      return new Corner(x, y, z, false, null);
    }

    boolean isAt(Corner other) {
      return Effort.leg(this, other).meters() < SAME_PLACE_METERS;
    }
  }

  private final List<Corner> corners;

  /** Drops repeated corners, and all but the first of those where nothing changes. */
  public Route(List<Corner> corners) {
    List<Corner> distinct = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      if (!corners.get(i).isAt(corners.get((i + 1) % corners.size()))) {
        distinct.add(corners.get(i));
      }
    }
    List<Corner> kept = new ArrayList<>();
    for (int i = 0; i < distinct.size(); i++) {
      Corner next = distinct.get((i + 1) % distinct.size());
      if (i == 0 || !isNeedless(kept.get(kept.size() - 1), distinct.get(i), next)) {
        kept.add(distinct.get(i));
      }
    }
    this.corners = List.copyOf(kept);
  }

  public List<Corner> corners() {
    return corners;
  }

  /** The corner at any index from 0 up, counting round and round. */
  public Corner corner(int index) {
    return corners.get(index % corners.size());
  }

  /** Of one round, with the turn at every corner. */
  public Effort effort() {
    Effort sum = Effort.NONE;
    for (int i = 0; i < corners.size(); i++) {
      sum = sum.plus(Effort.leg(corner(i), corner(i + 1))).plus(turnAt(i + 1));
    }
    return sum;
  }

  public double cost(Prices prices) {
    return effort().cost(prices);
  }

  /** The corners, without the transit legs that are too short for any drone to tell. */
  List<Corner> thinned(double meters) {
    List<Corner> kept = new ArrayList<>();
    for (Corner corner : corners) {
      Corner last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
      if (last != null && !last.covering() && Effort.leg(last, corner).meters() < meters) {
        kept.set(
            kept.size() - 1,
            new Corner(last.x(), last.y(), last.z(), corner.covering(), corner.crossing()));
      } else {
        kept.add(corner);
      }
    }
    Corner last = kept.get(kept.size() - 1);
    if (!last.covering() && Effort.leg(last, kept.get(0)).meters() < meters) {
      kept.remove(kept.size() - 1);
    }
    return kept.size() < 2 ? corners : kept;
  }

  /** The turn at any index from 1 up. */
  Effort turnAt(int index) {
    return Effort.turn(corner(index - 1), corner(index), corner(index), corner(index + 1));
  }

  private static boolean isNeedless(Corner before, Corner corner, Corner after) {
    if (before.covering() != corner.covering() || corner.crossing() != null) {
      return false;
    }
    double radians = Effort.turn(before, corner, corner, after).radians();
    return radians < STRAIGHT_RADIANS
        && radians * Effort.leg(before, corner).meters() < Airspace.TOLERANCE_METERS;
  }
}
