package dev.furrow.planning.ground;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * A way between two poses.
 *
 * @param corners from the start to the end, both included
 * @param cost its length and turns, those at both ends included
 */
public record Way(List<Coordinate> corners, double cost) {
  /** Prices the polyline between two poses. Repeated corners are dropped. */
  static Way through(List<Coordinate> corners, Pose from, Pose to, Prices prices) {
    List<Coordinate> kept = new ArrayList<>(List.of(corners.get(0)));
    double heading = from.heading();
    double cost = 0;
    for (Coordinate corner : corners) {
      Coordinate last = kept.get(kept.size() - 1);
      if (!corner.equals2D(last)) {
        double next = Angles.heading(corner.x - last.x, corner.y - last.y);
        cost += prices.of(last.distance(corner), Angles.between(heading, next));
        heading = next;
        kept.add(corner);
      }
    }
    return new Way(kept, cost + prices.of(0, Angles.between(heading, to.heading())));
  }
}
