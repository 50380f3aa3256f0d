package dev.furrow.airspace;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.geometry.Angles;
import dev.furrow.run.Abort;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;

/**
 * The corners that a taut way can bend around, and the straight legs that are tangent at both ends.
 * A corner's legs are found when they are first asked for. Thread-safe.
 */
final class VisibilityGraph {
  /** The legs that leave one place. */
  static final class Legs {
    final int[] targets;
    final double[] headings;
    final double[] meters;

    private Legs(int count) {
      targets = new int[count];
      headings = new double[count];
      meters = new double[count];
    }
  }

  /** For each corner: x, y, and the unit vectors to its two neighbours on the ring. */
  private final double[] corners;

  private final Walls walls;
  private final AtomicReferenceArray<@Nullable Legs> legs;

  /** The rings are open and have the region on their left. */
  VisibilityGraph(List<Coordinate[]> rings, Walls walls) {
    DoubleArrayList found = new DoubleArrayList();
    for (Coordinate[] ring : rings) {
      for (int i = 0; i < ring.length; i++) {
        Coordinate before = ring[(i + ring.length - 1) % ring.length];
        Coordinate after = ring[(i + 1) % ring.length];
        if (Orientation.index(before, ring[i], after) == Orientation.CLOCKWISE) {
          Vector2D back = new Vector2D(ring[i], before).normalize();
          Vector2D on = new Vector2D(ring[i], after).normalize();
          found.add(ring[i].x, ring[i].y, back.getX(), back.getY(), on.getX(), on.getY());
        }
      }
    }
    corners = found.toArray();
    this.walls = walls;
    legs = new AtomicReferenceArray<>(cornerCount());
  }

  int cornerCount() {
    return corners.length / 6;
  }

  double x(int corner) {
    return corners[6 * corner];
  }

  double y(int corner) {
    return corners[6 * corner + 1];
  }

  /** Whether the line from a point through a corner grazes its obstacle rather than entering it. */
  boolean isTangent(int corner, double x, double y) {
    double dx = x - x(corner);
    double dy = y - y(corner);
    double back = dx * corners[6 * corner + 3] - dy * corners[6 * corner + 2];
    double on = dx * corners[6 * corner + 5] - dy * corners[6 * corner + 4];
    if (back * on >= 0) {
      return true;
    }
    // A point may lie just outside the region, and the direction of a short edge is imprecise.
    double slack = 2 * FreeSpace.TOLERANCE_METERS + 1e-4 * (Math.abs(dx) + Math.abs(dy));
    return Math.abs(back) <= slack || Math.abs(on) <= slack;
  }

  boolean sees(int corner, double x, double y) {
    return !walls.block(x(corner), y(corner), x, y);
  }

  Legs legsOf(int corner) {
    Legs known = legs.get(corner);
    if (known == null) {
      known = findLegs(x(corner), y(corner), other -> isTangent(corner, x(other), y(other)));
      legs.set(corner, known);
    }
    return known;
  }

  /** The legs from any point of the region. */
  Legs legsFrom(double x, double y) {
    return findLegs(x, y, other -> true);
  }

  private Legs findLegs(double x, double y, IntPredicate mayLeaveFor) {
    Abort.checkpoint();
    IntArrayList targets = new IntArrayList();
    for (int other = 0; other < cornerCount(); other++) {
      if (mayLeaveFor.test(other)
          && isTangent(other, x, y)
          && (x(other) != x || y(other) != y)
          && sees(other, x, y)) {
        targets.add(other);
      }
    }
    Legs found = new Legs(targets.size());
    for (int i = 0; i < targets.size(); i++) {
      double dx = x(targets.get(i)) - x;
      double dy = y(targets.get(i)) - y;
      found.targets[i] = targets.get(i);
      found.headings[i] = Angles.heading(dx, dy);
      found.meters[i] = Math.sqrt(dx * dx + dy * dy);
    }
    return found;
  }
}
