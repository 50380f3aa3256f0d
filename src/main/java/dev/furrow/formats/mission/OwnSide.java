package dev.furrow.formats.mission;

import java.util.List;
import org.locationtech.jts.algorithm.CGAlgorithms3D;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Keeps new legs of one vehicle apart from the others, and from the new legs that those may get.
 *
 * <p>A point p is allowed if d(p, others) ≥ separation + d(p, own), over the planned paths. For two
 * vehicles' allowed points, |pq| ≥ separation ± (d(p, own) - d(q, own)) with either sign, so the
 * separation holds whichever formats their missions are exported in.
 */
final class OwnSide {
  /** The least room to spare, which bounds the number of steps along a leg. */
  private static final double LEAST_SLACK_METERS = 0.2;

  private static final double LOOKOUT_METERS = 50;

  private final STRtree own = new STRtree();
  private final STRtree others = new STRtree();
  private final double meters;

  OwnSide(double meters) {
    this.meters = meters;
  }

  /** Corners are in metres, with the height as z. */
  void add(List<Coordinate> path, boolean isOwn) {
    for (int i = 1; i < path.size(); i++) {
      (isOwn ? own : others)
          .insert(
              new Envelope(path.get(i - 1), path.get(i)),
              new LineSegment(path.get(i - 1), path.get(i)));
    }
  }

  boolean allows(Coordinate from, Coordinate to) {
    double length = from.distance3D(to);
    for (double flown = 0; flown < length; ) {
      double share = flown / length;
      Coordinate at =
          new Coordinate(
              from.x + share * (to.x - from.x),
              from.y + share * (to.y - from.y),
              from.z + share * (to.z - from.z));
      double toOwn = nearest(own, at, LOOKOUT_METERS);
      for (double reach = 2 * LOOKOUT_METERS; toOwn == reach / 2; reach *= 2) {
        toOwn = nearest(own, at, reach);
      }
      double slack = nearest(others, at, meters + toOwn + LOOKOUT_METERS) - meters - toOwn;
      if (slack < LEAST_SLACK_METERS) {
        return false;
      }
      // Both distances change no faster than the point moves.
      flown += slack / 2;
    }
    return true;
  }

  /** The distance to the nearest leg, or the reach if that is less. */
  private static double nearest(STRtree legs, Coordinate point, double reachMeters) {
    Envelope box = new Envelope(point);
    box.expandBy(reachMeters);
    double least = reachMeters;
    for (Object found : legs.query(box)) {
      LineSegment leg = (LineSegment) found;
      least = Math.min(least, CGAlgorithms3D.distancePointSegment(point, leg.p0, leg.p1));
    }
    return least;
  }
}
