package dev.furrow.airspace;

import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import dev.furrow.flight.Prices;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.run.Abort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.operation.distance.DistanceOp;

/**
 * A region that may be flown, border included. Immutable and thread-safe.
 *
 * <p>Legs run along borders and end on them all the time, where floating point cannot tell inside
 * from outside. So the walls that are tested stand a micrometre outside the region.
 */
public final class FreeSpace {
  static final double TOLERANCE_METERS = 1e-6;

  /** By turn radius and lead. They take long to prepare. */
  final Map<List<Double>, WingWays> wingWays = new ConcurrentHashMap<>();

  private final Geometry region;
  private final List<Polygon> parts;
  private final List<Walls> partWalls = new ArrayList<>();
  private final Walls walls;
  private final VisibilityGraph graph;

  /** Takes valid polygonal geometry as it is. {@link Airspace} adds margins and clearances. */
  public FreeSpace(Geometry region) {
    this.region = region;
    parts = PlanePolygons.parts(region);
    List<Coordinate[]> rings = new ArrayList<>();
    List<LineSegment> all = new ArrayList<>();
    for (Polygon part : parts) {
      int first = all.size();
      for (int i = -1; i < part.getNumInteriorRing(); i++) {
        Coordinate[] ring =
            regionOnLeft(i < 0 ? part.getExteriorRing() : part.getInteriorRingN(i), i < 0);
        rings.add(ring);
        addWalls(ring, all);
      }
      partWalls.add(new Walls(all.subList(first, all.size())));
    }
    walls = parts.size() == 1 ? partWalls.get(0) : new Walls(all);
    graph = new VisibilityGraph(rings, walls);
  }

  public Geometry region() {
    return region;
  }

  /** The connected parts of the region. There is a way between any two points of a part. */
  public List<Polygon> parts() {
    return parts;
  }

  /** The index of the part that holds a point, or -1. */
  public int partAt(double x, double y) {
    for (int part = 0; part < parts.size(); part++) {
      if (partWalls.get(part).enclose(x, y)) {
        return part;
      }
    }
    return -1;
  }

  public boolean contains(double x, double y) {
    return walls.enclose(x, y);
  }

  public boolean holdsCircle(Coordinate centre, double radiusMeters) {
    return !walls.comeWithin(centre.x, centre.y, radiusMeters) && contains(centre.x, centre.y);
  }

  /** Whether a leg that starts in the region stays in it. */
  public boolean isClear(double fromX, double fromY, double toX, double toY) {
    Abort.checkpoint();
    return !walls.block(fromX, fromY, toX, toY);
  }

  /**
   * The point itself if it is in the region, which must not be empty, or else the nearest one that
   * is.
   */
  public Coordinate nearest(Coordinate point) {
    return contains(point.x, point.y)
        ? point
        : DistanceOp.nearestPoints(region, region.getFactory().createPoint(point))[0];
  }

  /** The cheapest way in length plus turns between two poses in the region, if there is one. */
  public @Nullable Path cheapestWay(Pose from, Pose to, Prices prices) {
    return cheapestWay(from, to, prices, Double.POSITIVE_INFINITY);
  }

  /** The same, but gives up early on ways that cost more than a limit. */
  public @Nullable Path cheapestWay(Pose from, Pose to, Prices prices, double limit) {
    return cheapestWay(null, from, to, prices, limit);
  }

  /** A point of the region from which many ways will start. */
  public final class Lookout {
    private final double x;
    private final double y;
    private final VisibilityGraph.Legs legs;

    private Lookout(double x, double y) {
      this.x = x;
      this.y = y;
      legs = graph.legsFrom(x, y);
    }

    /** As {@link FreeSpace#cheapestWay}, but it already knows which corners are in sight. */
    public @Nullable Path wayTo(double heading, Pose to, Prices prices) {
      return cheapestWay(legs, new Pose(x, y, heading), to, prices, Double.POSITIVE_INFINITY);
    }
  }

  public Lookout lookout(double x, double y) {
    return new Lookout(x, y);
  }

  private @Nullable Path cheapestWay(
      VisibilityGraph.@Nullable Legs firstLegs, Pose from, Pose to, Prices prices, double limit) {
    if (isClear(from.x(), from.y(), to.x(), to.y())) {
      return prices.direct(from, to) <= limit
          ? Path.through(List.of(from.point(), to.point()))
          : null;
    }
    if (parts.size() > 1 && partAt(from.x(), from.y()) != partAt(to.x(), to.y())) {
      return null;
    }
    return WaySearch.find(graph, firstLegs, from, to, prices, limit);
  }

  /** The first point of a leg that lies on the border of a part, if there is one. */
  @Nullable Coordinate entry(Coordinate from, Coordinate to, int part) {
    if (!partWalls.get(part).block(from.x, from.y, to.x, to.y)) {
      return null;
    }
    LineSegment leg = new LineSegment(from, to);
    Coordinate first = null;
    Geometry border = parts.get(part).getBoundary();
    for (int ring = 0; ring < border.getNumGeometries(); ring++) {
      Coordinate[] corners = border.getGeometryN(ring).getCoordinates();
      for (int i = 1; i < corners.length; i++) {
        Coordinate met = leg.intersection(new LineSegment(corners[i - 1], corners[i]));
        if (met != null && (first == null || from.distance(met) < from.distance(first))) {
          first = met;
        }
      }
    }
    return first;
  }

  /** The ring's distinct corners, without the closing one. */
  private static Coordinate[] regionOnLeft(LinearRing ring, boolean shell) {
    Coordinate[] corners = CoordinateArrays.removeRepeatedPoints(ring.getCoordinates()).clone();
    if (Orientation.isCCWArea(corners) != shell) {
      CoordinateArrays.reverse(corners);
    }
    return Arrays.copyOf(corners, corners.length - 1);
  }

  private static void addWalls(Coordinate[] ring, List<LineSegment> walls) {
    List<Coordinate> moved = new ArrayList<>();
    for (int i = 0; i < ring.length; i++) {
      Vector2D in = new Vector2D(ring[(i + ring.length - 1) % ring.length], ring[i]).normalize();
      Vector2D out = new Vector2D(ring[i], ring[(i + 1) % ring.length]).normalize();
      double cosine = in.dot(out);
      if (cosine < 0 && in.getX() * out.getY() > in.getY() * out.getX()) {
        // A mitre would reach far beyond a sharp tip of the region, so the tip is boxed in.
        moved.add(shifted(ring[i], in.rotateByQuarterCircle(-1).add(in)));
        moved.add(shifted(ring[i], out.rotateByQuarterCircle(-1).subtract(out)));
      } else {
        moved.add(
            shifted(
                ring[i], in.add(out).rotateByQuarterCircle(-1).divide(Math.max(1 + cosine, 1e-6))));
      }
    }
    for (int i = 0; i < moved.size(); i++) {
      walls.add(new LineSegment(moved.get(i), moved.get((i + 1) % moved.size())));
    }
  }

  private static Coordinate shifted(Coordinate corner, Vector2D direction) {
    return direction.multiply(TOLERANCE_METERS).translate(corner);
  }
}
