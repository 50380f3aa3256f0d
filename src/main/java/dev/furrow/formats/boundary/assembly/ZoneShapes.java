package dev.furrow.formats.boundary.assembly;

import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.FileLimits;
import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.formats.boundary.found.Shape.Form;
import dev.furrow.formats.boundary.found.Vocabulary;
import dev.furrow.formats.boundary.found.Warnings;
import dev.furrow.formats.output.Decimals;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * Makes forbidden ground of any shape. The result covers the shape however it is drawn: what is
 * broken grows rather than shrinks, and is named.
 */
final class ZoneShapes {
  private static final int QUADRANT_SEGMENTS = 8;

  /** JTS rounds a corner with chords of up to one and a half steps, which lie inside the arc. */
  private static final double CHORD_GROWTH = 1 / Math.cos(1.5 * Math.PI / 4 / QUADRANT_SEGMENTS);

  /** Loops smaller than this share of a zone are slips of the pen, not corners out of order. */
  private static final double SLIP_SHARE = 0.01;

  private static final int MOST_VERTICES = 5 * FileLimits.VERTICES;

  private final Warnings warnings;
  private final Placement placement;
  private final double obstacleRadiusMeters;
  private long vertices;

  ZoneShapes(Warnings warnings, Placement placement, double obstacleRadiusMeters) {
    this.warnings = warnings;
    this.placement = placement;
    this.obstacleRadiusMeters = obstacleRadiusMeters;
  }

  List<Polygon> of(Shape shape) {
    return of(shape, placement.placeLarge(shape));
  }

  List<Polygon> of(Shape shape, List<List<Coordinate>> rings) {
    List<Polygon> zone =
        switch (shape.form()) {
          case CIRCLE -> Circles.around(rings.get(0).get(0), shape.radiusMeters(), placement);
          case POINT -> buffered(shape, rings.get(0));
          case LINE -> ofLine(shape, rings.get(0));
          default -> ofRings(shape, rings);
        };
    vertices += zone.stream().mapToInt(Polygon::getNumPoints).sum();
    if (vertices > MOST_VERTICES) {
      throw tooMany("The file's zones come to more than a million vertices.");
    }
    return zone;
  }

  static Refusal tooMany(String detail) {
    return Refusal.tooLarge(
        "file-too-large",
        detail,
        "Send it to POST /api/v1/zones/import with near=lon,lat and a small radiusMeters, which keeps what is nearby.");
  }

  /** How far the zone may reach beyond the shape's vertices. */
  double reachMeters(Shape shape) {
    return shape.form() == Form.CIRCLE
        ? shape.radiusMeters()
        : Math.max(
            obstacleRadiusMeters,
            Math.max(shape.radiusMeters(), shape.label().figures().radiusMeters()));
  }

  /** A line around something forbids what is inside. Only a wire is itself the obstacle. */
  private List<Polygon> ofLine(Shape shape, List<Coordinate> line) {
    Optional<Polygon> outline = Walk.outlineOf(line);
    boolean closed = line.size() > 3 && line.get(0).equals2D(line.get(line.size() - 1));
    boolean isWire = Vocabulary.namesWire(shape.label().mark() + " " + shape.label().name());
    if (isWire || (outline.isEmpty() && !closed)) {
      return buffered(shape, line);
    }
    List<Polygon> ground =
        new ArrayList<>(outline.map(List::of).orElseGet(() -> outwards(shape, line)));
    if (!closed || ground.stream().allMatch(this::isSliver)) {
      ground.addAll(buffered(shape, line));
    }
    return PlanePolygons.parts(PlanePolygons.union(ground));
  }

  private boolean isSliver(Polygon polygon) {
    double meters = Math.sqrt(placement.squareMeters(polygon) / polygon.getArea());
    return placement.squareMeters(polygon) < polygon.getLength() * meters;
  }

  private List<Polygon> ofRings(Shape shape, List<List<Coordinate>> rings) {
    try {
      // Winding and the like change nothing about a zone, and would only bury what does.
      return new RingRepair(new Warnings(), placement).polygonsExactly(shape, rings);
    } catch (Refusal broken) {
      warnings.name("Broken zones were repaired outwards", shape.label().quoted());
      return covering(shape, rings);
    }
  }

  /** All that any of the rings could mean, holes included. */
  List<Polygon> covering(Shape shape, List<List<Coordinate>> rings) {
    return PlanePolygons.parts(
        PlanePolygons.union(
            rings.stream().flatMap(ring -> outwards(shape, ring).stream()).toList()));
  }

  private List<Polygon> outwards(Shape shape, List<Coordinate> ring) {
    if (ring.isEmpty()) {
      return List.of();
    }
    Coordinate[] closed = Walk.closed(ring);
    Geometry hull = Shapes.FACTORY.createMultiPointFromCoords(closed).convexHull();
    if (!(hull instanceof Polygon convex)) {
      return buffered(shape, ring);
    }
    List<Polygon> faces = Walk.faces(Shapes.FACTORY.createLineString(closed));
    double all = faces.stream().mapToDouble(Polygon::getArea).sum();
    return faces.stream().anyMatch(face -> face.getArea() >= (1 - SLIP_SHARE) * all)
        ? PlanePolygons.parts(PlanePolygons.union(faces))
        : List.of(convex);
  }

  private List<Polygon> buffered(Shape shape, List<Coordinate> line) {
    double meters = Circles.checked(reachMeters(shape));
    warnings.name(
        "Points and lines were read as obstacles, with at least "
            + Decimals.of(obstacleRadiusMeters)
            + " m around them (obstacleRadiusMeters)",
        shape.label().quoted());
    if (!shape.label().figures().unreadRadius().isEmpty()) {
      warnings.name(
          "These are no lengths that Furrow reads, so their zones may be much larger",
          FileText.quote(shape.label().figures().unreadRadius()));
    }
    if (line.stream().allMatch(line.get(0)::equals2D)) {
      return Circles.around(line.get(0), meters, placement);
    }
    return placement.inMeters(
        Shapes.FACTORY.createLineString(line.toArray(Coordinate[]::new)),
        plane -> plane.buffer(meters * CHORD_GROWTH, QUADRANT_SEGMENTS));
  }
}
