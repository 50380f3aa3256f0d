package dev.furrow.flight;

import org.locationtech.jts.geom.Coordinate;

/**
 * Counts the corners that lie too far from a home, each for more than 1. A disc is convex, so the
 * legs need no look.
 */
record Range(Coordinate home, double meters) implements Measure {
  @Override
  public double leg(Corner from, Corner to) {
    return 0;
  }

  @Override
  public double corner(Corner before, Corner at, Corner after) {
    double share = Math.hypot(at.x() - home.x, at.y() - home.y) / meters;
    return share > 1 ? 1 + share : 0;
  }
}
