package dev.furrow.formats.mission;

import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Intersection;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.index.quadtree.Quadtree;

/**
 * Takes vertices from fence outlines by forbidding more ground, never less.
 *
 * <p>Each step forbids one triangle and saves one vertex: it bridges a notch, or drops an edge by
 * extending its two neighbours until they meet. The smallest triangle goes first. Every outline
 * stays simple, and no triangle takes ground that the flight needs. JTS's hull simplifier only
 * bridges notches, and so leaves a circle as it is.
 */
final class Outlines {

  /** Nearly parallel edges meet far away. */
  private static final double LONGEST_EXTENSION_METERS = 2_000;

  /** A ring with the forbidden ground on its left. */
  private static final class Ring {
    final List<Vertex> vertices = new ArrayList<>();
    final Quadtree edges = new Quadtree();
    int size;
  }

  /** A vertex, and the edge that starts at it. */
  private static final class Vertex {
    final Ring ring;
    Coordinate at;
    Vertex previous = this;
    Vertex next = this;

    /** Goes up whenever the steps that were queued for it no longer hold. */
    int version;

    boolean removed;

    Vertex(Ring ring, Coordinate at) {
      this.ring = ring;
      this.at = at;
    }

    Envelope edgeBox() {
      return new Envelope(at, next.at);
    }

    int turn() {
      return Orientation.index(previous.at, at, next.at);
    }
  }

  /** Removes the vertex. With a tip, the next one moves there. */
  private record Step(Vertex vertex, int version, @Nullable Coordinate tip, double squareMeters) {}

  private final Predicate<Polygon> spare;
  private final List<Ring> rings = new ArrayList<>();
  private final Queue<Step> steps =
      new PriorityQueue<>(Comparator.comparingDouble(Step::squareMeters));
  private int vertices;

  /** {@code spare} tells whether the flight can do without a piece of ground. */
  Outlines(Predicate<Polygon> spare) {
    this.spare = spare;
  }

  /** Adds the shell of a polygon that the drone stays in, or out of. */
  void add(Polygon polygon, boolean keepIn) {
    Coordinate[] corners =
        CoordinateArrays.removeRepeatedPoints(polygon.getExteriorRing().getCoordinates()).clone();
    if (Orientation.isCCWArea(corners) == keepIn) {
      CoordinateArrays.reverse(corners);
    }
    Ring ring = new Ring();
    List<Vertex> all = ring.vertices;
    for (int i = 1; i < corners.length; i++) {
      all.add(new Vertex(ring, corners[i]));
    }
    for (int i = 0; i < all.size(); i++) {
      link(all.get(i), all.get((i + 1) % all.size()));
    }
    all.forEach(this::queueStep);
    ring.size = all.size();
    vertices += ring.size;
    rings.add(ring);
  }

  /** Whether it got down to so many vertices. If not, it has gone as far as it can. */
  boolean thinTo(int mostVertices) {
    while (vertices > mostVertices && !steps.isEmpty()) {
      Step step = steps.remove();
      if (step.version == step.vertex.version && step.vertex.ring.size > 3 && isAllowed(step)) {
        take(step);
      }
    }
    return vertices <= mostVertices;
  }

  /** In the order in which they were added. */
  List<Polygon> polygons() {
    return rings.stream().map(Outlines::polygon).toList();
  }

  private static Polygon polygon(Ring ring) {
    CoordinateList corners = new CoordinateList();
    ring.vertices.stream().filter(vertex -> !vertex.removed).forEach(v -> corners.add(v.at, true));
    corners.closeRing();
    return Shapes.FACTORY.createPolygon(corners.toCoordinateArray());
  }

  private void queueStep(Vertex vertex) {
    Coordinate before = vertex.previous.at;
    Coordinate after = vertex.next.at;
    vertex.version++;
    if (vertex.turn() != Orientation.LEFT) {
      steps.add(new Step(vertex, vertex.version, null, Triangle.area(before, vertex.at, after)));
    } else if (vertex.next.turn() == Orientation.LEFT) {
      Coordinate tip = Intersection.intersection(before, vertex.at, after, vertex.next.next.at);
      if (tip != null
          && Orientation.index(vertex.at, after, tip) == Orientation.RIGHT
          && tip.distance(vertex.at) < LONGEST_EXTENSION_METERS) {
        steps.add(new Step(vertex, vertex.version, tip, Triangle.area(vertex.at, tip, after)));
      }
    }
  }

  private boolean isAllowed(Step step) {
    Vertex vertex = step.vertex;
    // The triangle lies against the ring from the first vertex to the last.
    Vertex first = step.tip == null ? vertex.previous : vertex;
    Vertex last = vertex.next;
    Coordinate apex = step.tip == null ? vertex.at : step.tip;
    Polygon triangle =
        Shapes.FACTORY.createPolygon(new Coordinate[] {first.at, apex, last.at, first.at});
    for (Object found : vertex.ring.edges.query(triangle.getEnvelopeInternal())) {
      Vertex edge = (Vertex) found;
      if (edge == first || edge == vertex) {
        continue;
      }
      // The two adjoining edges touch the triangle anyway, so only their far ends count.
      boolean inTheWay =
          (edge.next == first || edge == last)
              ? triangle.intersects(
                  Shapes.FACTORY.createPoint(edge == last ? edge.next.at : edge.at))
              : triangle.intersects(
                  new LineSegment(edge.at, edge.next.at).toGeometry(Shapes.FACTORY));
      if (inTheWay) {
        return false;
      }
    }
    return step.squareMeters == 0 || spare.test(triangle);
  }

  private void take(Step step) {
    Vertex gone = step.vertex;
    Vertex before = gone.previous;
    Vertex after = gone.next;
    for (Vertex edge : List.of(before, gone, after)) {
      gone.ring.edges.remove(edge.edgeBox(), edge);
    }
    if (step.tip != null) {
      after.at = step.tip;
    }
    link(before, after);
    link(after, after.next);
    gone.version++;
    gone.removed = true;
    gone.ring.size--;
    vertices--;
    List.of(before.previous, before, after, after.next).forEach(this::queueStep);
  }

  private static void link(Vertex from, Vertex to) {
    from.next = to;
    to.previous = from;
    from.ring.edges.insert(from.edgeBox(), from);
  }
}
