package dev.furrow.geometry;

import dev.furrow.geo.PlanePolygons;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** Between JTS and flat arrays, and an intersection that does not fail on rounding. */
public final class Shapes {
  public static final GeometryFactory FACTORY = new GeometryFactory();

  private Shapes() {}

  /** Polygons that do not overlap, as one geometry. */
  public static Geometry collect(List<Polygon> polygons) {
    return FACTORY.createMultiPolygon(polygons.toArray(Polygon[]::new));
  }

  public static Geometry intersection(Geometry a, Geometry b) {
    return PlanePolygons.overlay(a, b, OverlayNG.INTERSECTION);
  }

  /** Every ring as a {@link Polyline} cycle with the inside on its left. */
  public static List<double[]> rings(Geometry geometry) {
    List<double[]> rings = new ArrayList<>();
    for (Polygon polygon : PlanePolygons.parts(geometry)) {
      rings.add(ring(polygon.getExteriorRing(), true));
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        rings.add(ring(polygon.getInteriorRingN(i), false));
      }
    }
    return rings;
  }

  private static double[] ring(LinearRing ring, boolean counterClockwise) {
    double[] points = flat(Arrays.asList(ring.getCoordinates()).subList(1, ring.getNumPoints()));
    boolean isRight = Orientation.isCCW(ring.getCoordinateSequence()) == counterClockwise;
    return isRight ? points : Polyline.reversed(points);
  }

  public static double[] flat(List<Coordinate> points) {
    double[] flat = new double[2 * points.size()];
    Arrays.setAll(flat, i -> points.get(i / 2).getOrdinate(i & 1));
    return flat;
  }

  /** The points of a cycle, with the first repeated at the end. */
  public static Coordinate[] closedRing(double[] cycle) {
    Coordinate[] ring = new Coordinate[cycle.length / 2 + 1];
    Arrays.setAll(
        ring, i -> new Coordinate(cycle[2 * i % cycle.length], cycle[2 * i % cycle.length + 1]));
    return ring;
  }

  public static Envelope envelope(double[] points) {
    Envelope box = new Envelope();
    for (int i = 0; i < points.length; i += 2) {
      box.expandToInclude(points[i], points[i + 1]);
    }
    return box;
  }

  /** A little larger than a box, which may be empty, so that nothing lies on its border. */
  public static Envelope around(Envelope box) {
    Envelope wider = box.isNull() ? new Envelope(0, 0, 0, 0) : new Envelope(box);
    wider.expandBy(1);
    return wider;
  }
}
