package dev.furrow.formats.boundary.assembly;

import dev.furrow.crs.CoordinateSystem;
import dev.furrow.formats.boundary.found.AxisOrder;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.distance.DistanceOp;

/** The surroundings of a place, which is longitude and latitude, or x and y in a local file. */
public record Neighbourhood(Coordinate place, double radiusMeters) {
  private static final double METERS_A_DEGREE = 111_000;

  /** A job's plane could not hold a wider zone. */
  private static final double WIDEST_WHOLE_DEGREES = 2;

  /** A border along a parallel is a curve in a job's plane. */
  private static final double LONGEST_EDGE_DEGREES = 0.01;

  /**
   * The parts of a vast zone within twice the radius, such as of one that forbids all the world but
   * a country. Nothing for any other shape.
   */
  Optional<List<Shape>> cut(Shape shape) {
    List<List<Coordinate>> rings =
        shape.rings().stream()
            .map(
                ring ->
                    ring.stream()
                        .map(
                            at ->
                                shape.order() == AxisOrder.LAT_LON
                                    ? new Coordinate(at.y, at.x)
                                    : at)
                        .toList())
            .toList();
    if (!shape.isArea() || (shape.crs() != null && !shape.crs().isGeographic()) || !isVast(rings)) {
      return Optional.empty();
    }
    Envelope box = new Envelope(place);
    double degrees = 2 * radiusMeters / METERS_A_DEGREE;
    box.expandBy(Math.min(180, degrees / Math.cos(Math.toRadians(place.y))), degrees);
    Geometry inside = Shapes.FACTORY.createPolygon();
    for (List<Coordinate> ring : rings) {
      Coordinate[] closed = Walk.closed(ring);
      Geometry part =
          closed.length < 4
              ? Shapes.FACTORY.createPolygon()
              : Shapes.intersection(
                  GeometryFixer.fix(Shapes.FACTORY.createPolygon(closed)),
                  Shapes.FACTORY.toGeometry(box));
      inside =
          PlanePolygons.union(
              List.of(
                  PlanePolygons.difference(inside, part), PlanePolygons.difference(part, inside)));
    }
    return Optional.of(
        PlanePolygons.parts(Densifier.densify(inside, LONGEST_EDGE_DEGREES * Math.max(1, degrees)))
            .stream()
            .map(
                part ->
                    new Shape(
                        shape.feature(),
                        shape.label(),
                        Shape.Form.SHELL_FIRST,
                        ringsOf(part),
                        AxisOrder.LON_LAT,
                        CoordinateSystem.WGS84,
                        0))
            .toList());
  }

  /**
   * One that steps across the antimeridian only looks so, unless it spans the globe's height too.
   */
  private static boolean isVast(List<List<Coordinate>> rings) {
    Envelope box = new Envelope();
    boolean wraps = false;
    for (List<Coordinate> ring : rings) {
      for (int i = 0; i < ring.size(); i++) {
        box.expandToInclude(ring.get(i));
        wraps |= i > 0 && Math.abs(ring.get(i).x - ring.get(i - 1).x) > 180;
      }
    }
    return new Envelope(-180, 180, -90, 90).covers(box)
        && (wraps ? box.getHeight() > 90 : box.maxExtent() > WIDEST_WHOLE_DEGREES);
  }

  private static List<List<Coordinate>> ringsOf(Polygon polygon) {
    return IntStream.range(-1, polygon.getNumInteriorRing())
        .mapToObj(
            i ->
                List.of(
                    (i < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i))
                        .getCoordinates()))
        .toList();
  }

  /** To the convex hull, which no repair of the shape exceeds. */
  double metersTo(List<List<Coordinate>> rings, Placement placement) {
    Geometry hull =
        Shapes.FACTORY
            .createMultiPointFromCoords(
                rings.stream().flatMap(List::stream).toArray(Coordinate[]::new))
            .convexHull();
    if (hull.isEmpty()) {
      return 0;
    }
    LocalPlane plane = placement.planeAt(place);
    if (!plane.isOnGlobe()) {
      return hull.distance(Shapes.FACTORY.createPoint(place));
    }
    // Found in degrees that are shrunk to equal length: the plane folds zones on the far side.
    double shrink = Math.cos(Math.toRadians(place.y));
    double turns = 360 * Math.rint((hull.getCoordinate().x - place.x) / 360);
    Geometry around =
        LocalPlane.mapped(
            hull, at -> new Coordinate((at.x - turns - place.x) * shrink, at.y - place.y));
    Coordinate nearest =
        DistanceOp.nearestPoints(around, Shapes.FACTORY.createPoint(new Coordinate()))[0];
    return plane.metersFromCentre(
        new Coordinate(place.x + nearest.x / shrink, place.y + nearest.y));
  }
}
