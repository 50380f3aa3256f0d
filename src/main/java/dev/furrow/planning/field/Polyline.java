package dev.furrow.planning.field;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.planning.ground.Angles;
import java.util.Arrays;

/** Paths and cycles as flat arrays {x0, y0, x1, y1, ...}. A cycle does not repeat its start. */
final class Polyline {
  /** Points closer than this are one waypoint. */
  static final double SAME_PLACE_METERS = 1e-5;

  private Polyline() {}

  static double distance(double ax, double ay, double bx, double by) {
    return Math.sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay));
  }

  /** The turn from one heading vector to another, in units of 90°; 0 if either is no heading. */
  static double quarterTurns(double ux, double uy, double vx, double vy) {
    return Angles.heading(ux * vx + uy * vy, Math.abs(ux * vy - uy * vx)) * (2 / Math.PI);
  }

  static double[] reversed(double[] path) {
    double[] back = new double[path.length];
    Arrays.setAll(back, i -> path[path.length - 2 - (i & ~1) + (i & 1)]);
    return back;
  }

  /** Appends a path, leaving out each point that repeats the one before it. */
  static void append(DoubleArrayList points, double... path) {
    for (int i = 0; i < path.length; i += 2) {
      int size = points.size();
      if (size == 0
          || distance(points.get(size - 2), points.get(size - 1), path[i], path[i + 1])
              >= SAME_PLACE_METERS) {
        points.add(path[i], path[i + 1]);
      }
    }
  }

  /** The points as a cycle: without a last point that repeats the first. */
  static double[] closed(DoubleArrayList points) {
    int size = points.size();
    boolean repeats =
        size > 2
            && distance(points.get(0), points.get(1), points.get(size - 2), points.get(size - 1))
                < SAME_PLACE_METERS;
    return Arrays.copyOf(points.buffer, repeats ? size - 2 : size);
  }

  /** The leg of a cycle that starts at the array index {@code at}, as {ax, ay, bx, by}. */
  static double[] leg(double[] cycle, int at) {
    int next = (at + 2) % cycle.length;
    return new double[] {cycle[at], cycle[at + 1], cycle[next], cycle[next + 1]};
  }
}
