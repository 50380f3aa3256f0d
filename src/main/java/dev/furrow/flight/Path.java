package dev.furrow.flight;

import dev.furrow.run.Abort;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Corners to fly through, none of them repeated or, unless a client gave them, needless. A closed
 * path leads from its last corner back to its first. Immutable.
 */
public final class Path {
  private static final double STRAIGHT_RADIANS = 1e-7;
  private static final double STRAIGHT_METERS = 1e-6;

  private final List<Corner> corners;
  private final boolean closed;

  private Path(List<Corner> corners, boolean closed) {
    this.corners = List.copyOf(corners);
    this.closed = closed;
  }

  private static Path tidied(List<Corner> given, boolean closed) {
    Abort.checkpoint();
    List<Corner> distinct = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      boolean isEnd = !closed && i + 1 == given.size();
      if (isEnd || !given.get(i).isAt(given.get((i + 1) % given.size()))) {
        distinct.add(given.get(i));
      }
    }
    List<Corner> kept = new ArrayList<>();
    for (int i = 0; i < distinct.size(); i++) {
      boolean isEnd = i == 0 || (!closed && i + 1 == distinct.size());
      Corner next = distinct.get((i + 1) % distinct.size());
      if (isEnd || !isNeedless(kept.get(kept.size() - 1), distinct.get(i), next)) {
        kept.add(distinct.get(i));
      }
    }
    return new Path(kept, closed);
  }

  public static Path closed(List<Corner> corners) {
    return tidied(corners, true);
  }

  public static Path open(List<Corner> corners) {
    return tidied(corners, false);
  }

  /** Keeps the needless corners too, since a client put them there. None may be repeated. */
  public static Path asGiven(List<Corner> corners, boolean closed) {
    return new Path(corners, closed);
  }

  /** An open path with the sensor off. */
  public static Path through(List<Coordinate> points) {
    return open(points.stream().map(Corner::inTransit).toList());
  }

  public List<Corner> corners() {
    return corners;
  }

  public List<Coordinate> points() {
    return corners.stream().map(Corner::point).toList();
  }

  public boolean isClosed() {
    return closed;
  }

  public int legCount() {
    return closed ? corners.size() : corners.size() - 1;
  }

  /** The corner at any index, counting round and round. */
  public Corner corner(int index) {
    return corners.get(Math.floorMod(index, corners.size()));
  }

  /** A path of the same kind through other corners. */
  public Path along(List<Corner> others) {
    return tidied(others, closed);
  }

  /** A requested point is crossed where its covering leg starts, which reversing would not keep. */
  public boolean crossesPoints() {
    return corners.stream().anyMatch(corner -> corner.crossing() != null);
  }

  /** The same legs, flown the other way. A closed path keeps its first corner. */
  public Path reversed() {
    return along(
        IntStream.rangeClosed(0, legCount())
            .map(i -> legCount() - i)
            .mapToObj(i -> corner(i).withCovering(i > 0 && corner(i - 1).covering()))
            .toList());
  }

  public double meters() {
    return IntStream.range(0, legCount()).mapToDouble(i -> corner(i).metersTo(corner(i + 1))).sum();
  }

  /** Over the ground, with the sensor on. */
  public double coveringMeters() {
    return IntStream.range(0, legCount())
        .filter(i -> corner(i).covering())
        .mapToDouble(i -> corner(i).point().distance(corner(i + 1).point()))
        .sum();
  }

  public double turnRadians() {
    return IntStream.range(closed ? 0 : 1, legCount())
        .mapToDouble(i -> corner(i).turnRadians(corner(i - 1), corner(i + 1)))
        .sum();
  }

  /** The path without the transit legs that are too short for any drone to tell. */
  public Path thinned(double meters) {
    List<Corner> kept = new ArrayList<>();
    for (Corner corner : corners) {
      Corner last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
      if (last != null && !last.covering() && last.metersTo(corner) < meters) {
        boolean isEnd = !closed && corner.equals(corner(-1));
        kept.set(kept.size() - 1, isEnd ? corner : corner.movedTo(last.x(), last.y(), last.z()));
      } else {
        kept.add(corner);
      }
    }
    Corner last = kept.get(kept.size() - 1);
    if (closed && !last.covering() && last.metersTo(kept.get(0)) < meters) {
      kept.remove(kept.size() - 1);
    }
    return kept.size() < 2 ? this : along(kept);
  }

  private static boolean isNeedless(Corner before, Corner corner, Corner after) {
    if (before.covering() != corner.covering() || corner.crossing() != null || corner.stop()) {
      return false;
    }
    double radians = corner.turnRadians(before, after);
    return radians < STRAIGHT_RADIANS && radians * before.metersTo(corner) < STRAIGHT_METERS;
  }
}
