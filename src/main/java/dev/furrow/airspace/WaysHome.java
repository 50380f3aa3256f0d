package dev.furrow.airspace;

import dev.furrow.flight.Pose;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * A way to one pose from each grazing pose that has any, as a tree that Dijkstra's algorithm grows
 * backwards. Among hundreds of obstacles, a search of its own for each way would take too long.
 */
final class WaysHome {
  static final int HOME = -1;

  /** It is tested when its turn comes. */
  private record Hop(int pose, int next, DubinsPath path, double meters) {}

  private final double[] meters;
  private final int[] next;

  WaysHome(GrazingPoses grazing, TurnRoom room, Pose home) {
    meters = new double[grazing.count()];
    next = new int[grazing.count()];
    Arrays.fill(meters, Double.POSITIVE_INFINITY);
    PriorityQueue<Hop> queue = new PriorityQueue<>(Comparator.comparingDouble(Hop::meters));
    for (int pose = 0; pose < grazing.count(); pose++) {
      DubinsPath path = room.shortest(grazing.get(pose), home);
      queue.add(new Hop(pose, HOME, path, path.meters()));
    }
    while (!queue.isEmpty()) {
      Hop hop = queue.remove();
      if (!reaches(hop.pose) && room.corners(grazing.get(hop.pose), hop.path) != null) {
        meters[hop.pose] = hop.meters;
        next[hop.pose] = hop.next;
        for (int behind : grazing.ahead(hop.pose ^ 1)) {
          if (!reaches(behind ^ 1)) {
            DubinsPath path = room.shortest(grazing.get(behind ^ 1), grazing.get(hop.pose));
            queue.add(new Hop(behind ^ 1, hop.pose, path, hop.meters + path.meters()));
          }
        }
      }
    }
  }

  boolean reaches(int pose) {
    return Double.isFinite(meters[pose]);
  }

  double meters(int pose) {
    return meters[pose];
  }

  /** The pose that the shortest Dubins path leads on to, or {@link #HOME}. */
  int next(int pose) {
    return next[pose];
  }
}
