package dev.furrow.formats.boundary.assembly;

import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.noding.IntersectionAdder;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * Finds the ground that a line goes round. Someone who walks an outline stops short of the start or
 * passes it, and the receiver draws small loops wherever they stand still.
 */
final class Walk {
  /** Of the line's length. Three sides of a square leave a third. */
  private static final double WIDEST_GAP_SHARE = 0.2;

  /** Of all that the line encloses. With less, it is a figure of eight and not a lap. */
  private static final double LEAST_LAP_SHARE = 0.95;

  /** With fewer, the corners were typed or drawn, and a crossing is a mistake. */
  private static final int FEWEST_WALKED_VERTICES = 8;

  private static final int MOST_CROSSINGS = 50_000;

  private Walk() {}

  /** The outline that a line stands for, if it comes back to where it began, or nearly. */
  static Optional<Polygon> outlineOf(List<Coordinate> vertices) {
    Coordinate[] open =
        new CoordinateList(vertices.toArray(Coordinate[]::new), false).toCoordinateArray();
    if (open.length < 4) {
      return Optional.empty();
    }
    Polygon closed = Shapes.FACTORY.createPolygon(closed(vertices));
    double gap = open[0].distance(open[open.length - 1]);
    return gap <= WIDEST_GAP_SHARE * (closed.getLength() - gap) && closed.isValid()
        ? Optional.of(closed)
        : lapOf(vertices);
  }

  /** The one large loop of a line that meets itself, without its ends. */
  static Optional<Polygon> lapOf(List<Coordinate> vertices) {
    if (vertices.size() < FEWEST_WALKED_VERTICES) {
      return Optional.empty();
    }
    LineString line = Shapes.FACTORY.createLineString(vertices.toArray(Coordinate[]::new));
    // A straight line from the end to the start could cut a corner that the overshoot went round.
    LineString forwards = rejoined(line);
    LineString backwards = rejoined(line.reverse());
    LineString joined = forwards.getLength() < backwards.getLength() ? forwards : backwards;
    boolean isNear = joined.getLength() <= (1 + WIDEST_GAP_SHARE) * line.getLength();
    List<Polygon> faces = faces(isNear ? joined : line);
    double all = faces.stream().mapToDouble(Polygon::getArea).sum();
    return faces.stream()
        .filter(face -> face.getArea() >= LEAST_LAP_SHARE * all)
        // The loop at a standstill is no lap.
        .filter(face -> face.getLength() >= line.getLength() / 4)
        .map(face -> Shapes.FACTORY.createPolygon(face.getExteriorRing()))
        .findFirst();
  }

  /** The line, led on from its end to the nearest place on its first half. */
  private static LineString rejoined(LineString line) {
    Coordinate[] vertices = line.getCoordinates();
    Coordinate end = vertices[vertices.length - 1];
    Coordinate nearest = vertices[0];
    int before = 1;
    double left = line.getLength() / 2;
    for (int i = 1; i < vertices.length && left > 0; i++) {
      LineSegment segment = new LineSegment(vertices[i - 1], vertices[i]);
      Coordinate candidate = segment.closestPoint(end);
      if (candidate.distance(end) < nearest.distance(end)) {
        nearest = candidate;
        before = i;
      }
      left -= segment.getLength();
    }
    List<Coordinate> joined = new ArrayList<>(List.of(vertices));
    joined.add(before, nearest);
    joined.add(nearest);
    return Shapes.FACTORY.createLineString(joined.toArray(Coordinate[]::new));
  }

  static Coordinate[] closed(List<Coordinate> vertices) {
    CoordinateList ring = new CoordinateList(vertices.toArray(Coordinate[]::new), false);
    ring.closeRing();
    return ring.toCoordinateArray();
  }

  /** Every piece of ground that the line cuts off from the outside; none for a mere scribble. */
  static List<Polygon> faces(LineString line) {
    if (isScribble(line)) {
      return List.of();
    }
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.add(OverlayNGRobust.union(line));
    Collection<?> faces = polygonizer.getPolygons();
    // The polygonizer orders faces, and starts their rings, differently each time.
    return faces.stream().map(face -> (Polygon) ((Polygon) face).norm()).sorted().toList();
  }

  /** Vertices in random order cross in the square of their number, which no memory holds. */
  private static boolean isScribble(LineString line) {
    var counter =
        new IntersectionAdder(new RobustLineIntersector()) {
          @Override
          public boolean isDone() {
            return numInteriorIntersections > MOST_CROSSINGS;
          }
        };
    new MCIndexNoder(counter)
        .computeNodes(List.of(new NodedSegmentString(line.getCoordinates(), null)));
    return counter.isDone();
  }
}
