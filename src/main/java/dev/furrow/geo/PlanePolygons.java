package dev.furrow.geo;

import dev.furrow.contract.Refusal;
import dev.furrow.run.Abort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.union.UnaryUnionOp;
import org.locationtech.jts.operation.union.UnionStrategy;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/**
 * Polygons of a request, merged and in the plane. They may touch and overlap, and a hole may touch
 * or cross its outline.
 *
 * @param area what the polygons cover, as valid polygonal geometry
 * @param holes what their holes enclose and no other polygon covers
 */
public record PlanePolygons(Geometry area, Geometry holes) {
  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  /** Two readings of an edge that are closer than this count as the same. */
  private static final double SAME_EDGE_METERS = 0.005;

  private static final int MOST_HALVINGS = 6;

  /** Towards the far side of the globe, the plane turns polygons inside out. */
  private static final double HORIZON_METERS = 5e6;

  private static final double WIDEST_DEGREES = 45;

  /**
   * Projects the polygons. A field that arrives cut in two at the antimeridian is joined again.
   *
   * @throws Refusal if a ring crosses itself or is not on the globe
   */
  public static PlanePolygons of(List<Polygon> polygons, LocalPlane plane, String path) {
    List<Geometry> areas = new ArrayList<>();
    List<Geometry> holes = new ArrayList<>();
    List<Geometry> halves = new ArrayList<>();
    for (Polygon polygon : polygons) {
      List<Geometry> rings = rings(polygon, ring -> project(ring, plane, path));
      holes.addAll(rings.subList(1, rings.size()));
      if (plane.isOnGlobe() && endsAtAntimeridian(polygon)) {
        halves.add(punched(rings(polygon, ring -> unwrap(ring, plane))));
      } else {
        areas.add(punched(rings));
      }
    }
    // In degrees the two sides of the cut are exactly in line; in the plane they leave slivers.
    areas.add(GeometryFixer.fix(LocalPlane.mapped(union(halves), plane::toPlane)));
    Geometry area = union(areas);
    return new PlanePolygons(area, difference(union(holes), area));
  }

  /**
   * The ground that no-fly polygons forbid. GeoJSON draws an edge straight in degrees, while an
   * autopilot's fence takes the shortest line; 10 km long, they lie metres apart. Both are
   * forbidden.
   */
  public static Geometry forbiddenBy(List<Polygon> given, LocalPlane plane, String path) {
    List<Polygon> polygons =
        given.stream()
            .filter(zone -> !plane.isOnGlobe() || isWithinHorizon(zone, plane, path))
            .toList();
    List<Geometry> readings = new ArrayList<>(List.of(of(polygons, plane, path).area()));
    for (Polygon polygon : plane.isOnGlobe() ? polygons : List.<Polygon>of()) {
      List<Geometry> rings = rings(polygon, ring -> straightInDegrees(ring, plane));
      if (rings.stream().mapToInt(Geometry::getNumPoints).sum() > polygon.getNumPoints()) {
        readings.add(punched(rings));
      }
    }
    return union(readings);
  }

  /** The corners of all the polygons, for {@link LocalPlane#around}. */
  public static List<Coordinate> corners(List<Polygon> polygons) {
    return polygons.stream().flatMap(polygon -> Arrays.stream(polygon.getCoordinates())).toList();
  }

  /** The non-empty polygons in a geometry. */
  public static List<Polygon> parts(Geometry geometry) {
    List<?> found = PolygonExtracter.getPolygons(geometry);
    return found.stream().map(Polygon.class::cast).filter(part -> !part.isEmpty()).toList();
  }

  /** A union of polygonal geometries that does not fail on rounding, and is always polygonal. */
  public static Geometry union(List<? extends Geometry> geometries) {
    List<Geometry> parts = new ArrayList<>();
    geometries.stream().filter(geometry -> !geometry.isEmpty()).forEach(parts::add);
    List<Polygon> merged = new ArrayList<>();
    clusters(parts).forEach(cluster -> merged.addAll(parts(merged(cluster))));
    return merged.isEmpty() ? GEOMETRY.createPolygon() : GEOMETRY.buildGeometry(merged);
  }

  /** A difference of polygonal geometries that does not fail on rounding. */
  public static Geometry difference(Geometry from, Geometry removed) {
    return from.isEmpty() || removed.isEmpty()
        ? from
        : overlay(from, removed, OverlayNG.DIFFERENCE);
  }

  /** The polygons of an {@link OverlayNG} operation that does not fail on rounding. */
  public static Geometry overlay(Geometry a, Geometry b, int operation) {
    Abort.checkpoint();
    return polygonal(OverlayNGRobust.overlay(a, b, operation));
  }

  /** Groups whose boxes do not meet. JTS would overlay them with each other again and again. */
  private static List<List<Geometry>> clusters(List<Geometry> geometries) {
    STRtree index = new STRtree();
    IntStream.range(0, geometries.size())
        .forEach(i -> index.insert(geometries.get(i).getEnvelopeInternal(), i));
    boolean[] taken = new boolean[geometries.size()];
    List<List<Geometry>> clusters = new ArrayList<>();
    for (int first = 0, count = 0; first < taken.length; first++) {
      if (taken[first]) {
        continue;
      }
      taken[first] = true;
      List<Geometry> cluster = new ArrayList<>(List.of(geometries.get(first)));
      for (int next = 0; next < cluster.size() && count + cluster.size() < taken.length; next++) {
        index.query(
            cluster.get(next).getEnvelopeInternal(),
            found -> {
              if (!taken[(Integer) found]) {
                taken[(Integer) found] = true;
                cluster.add(geometries.get((Integer) found));
              }
            });
      }
      count += cluster.size();
      clusters.add(cluster);
    }
    return clusters;
  }

  /** As {@link OverlayNGRobust#union}, with a checkpoint at each step. */
  private static Geometry merged(List<Geometry> parts) {
    UnaryUnionOp union = new UnaryUnionOp(parts);
    union.setUnionFunction(
        new UnionStrategy() {
          @Override
          public Geometry union(Geometry a, Geometry b) {
            return overlay(a, b, OverlayNG.UNION);
          }

          @Override
          public boolean isFloatingPrecision() {
            return true;
          }
        });
    return union.union();
  }

  private static Geometry polygonal(Geometry geometry) {
    List<Polygon> parts = parts(geometry);
    return parts.isEmpty() ? GEOMETRY.createPolygon() : GEOMETRY.buildGeometry(parts);
  }

  private static List<Geometry> rings(Polygon polygon, Function<Polygon, Geometry> mapping) {
    List<Geometry> rings = new ArrayList<>();
    rings.add(mapping.apply(GEOMETRY.createPolygon(polygon.getExteriorRing())));
    for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
      rings.add(mapping.apply(GEOMETRY.createPolygon(polygon.getInteriorRingN(i))));
    }
    return rings;
  }

  private static Geometry punched(List<Geometry> rings) {
    return difference(rings.get(0), union(rings.subList(1, rings.size())));
  }

  private static Geometry project(Polygon ring, LocalPlane plane, String path) {
    Geometry projected = LocalPlane.mapped(ring, place -> plane.toPlane(plane.check(place, path)));
    TopologyValidationError error = new IsValidOp(projected).getValidationError();
    if (error == null) {
      return projected;
    }
    // A ring that only touches itself is unambiguous, and so is one that was sound in degrees.
    IsValidOp asDrawn =
        new IsValidOp(plane.isOnGlobe() ? LocalPlane.mapped(ring, plane::unwrapped) : ring);
    asDrawn.setSelfTouchingRingFormingHoleValid(true);
    if (asDrawn.isValid()) {
      return polygonal(GeometryFixer.fix(projected));
    }
    throw plane.locate(
        Refusal.impossible(
                "self-crossing",
                "An outline in " + path + " crosses or doubles back on itself.",
                "Move or reorder its corners near this coordinate.")
            .in(path),
        error.getCoordinate());
  }

  /**
   * Refuses a zone that would forbid nothing, or the wrong ground, against its author's plain
   * intent.
   */
  private static boolean isWithinHorizon(Polygon zone, LocalPlane plane, String path) {
    Coordinate first = plane.check(zone.getCoordinate(), path);
    if (plane.metersFromCentre(first) > 2 * LocalPlane.REACH_METERS
        && Math.abs(first.x) <= 90
        && plane.metersFromCentre(new Coordinate(first.y, first.x))
            < LocalPlane.REACH_METERS / 10) {
      throw Refusal.impossible(
              "axes-swapped",
              "A polygon in "
                  + path
                  + " is far away, but would be at the job with its axes swapped.",
              "Write longitude first and latitude second.")
          .in(path)
          .at(first.x, first.y);
    }
    double[] meters =
        Arrays.stream(zone.getCoordinates())
            .mapToDouble(place -> plane.metersFromCentre(plane.check(place, path)))
            .sorted()
            .toArray();
    if (LocalPlane.mapped(zone, LocalPlane.centredOn(first)::unwrapped)
                .getEnvelopeInternal()
                .maxExtent()
            > WIDEST_DEGREES
        || (meters[0] < HORIZON_METERS / 2 && meters[meters.length - 1] > HORIZON_METERS)) {
      throw Refusal.impossible(
              "extent-too-large",
              "A polygon in " + path + " spans a large part of the globe.",
              "Clip it to the surroundings of the job.")
          .in(path)
          .at(first.x, first.y);
    }
    return meters[meters.length - 1] <= HORIZON_METERS;
  }

  private static boolean endsAtAntimeridian(Polygon polygon) {
    return Arrays.stream(polygon.getCoordinates()).anyMatch(place -> Math.abs(place.x) == 180);
  }

  private static Geometry unwrap(Polygon ring, LocalPlane plane) {
    return polygonal(GeometryFixer.fix(LocalPlane.mapped(ring, plane::unwrapped)));
  }

  private static Geometry straightInDegrees(Polygon ring, LocalPlane plane) {
    Coordinate[] places = ring.getCoordinates();
    List<Coordinate> points = new ArrayList<>(List.of(plane.toPlane(places[0])));
    for (int i = 1; i < places.length; i++) {
      follow(places[i - 1], places[i], plane, MOST_HALVINGS, points);
    }
    return polygonal(GeometryFixer.fix(GEOMETRY.createPolygon(points.toArray(Coordinate[]::new))));
  }

  private static void follow(
      Coordinate from, Coordinate to, LocalPlane plane, int halvings, List<Coordinate> points) {
    Coordinate middle =
        new Coordinate(from.x + Math.IEEEremainder(to.x - from.x, 360) / 2, (from.y + to.y) / 2);
    LineSegment chord = new LineSegment(points.get(points.size() - 1), plane.toPlane(to));
    if (halvings > 0 && chord.distance(plane.toPlane(middle)) > SAME_EDGE_METERS) {
      follow(from, middle, plane, halvings - 1, points);
      follow(middle, to, plane, halvings - 1, points);
    } else {
      points.add(chord.p1);
    }
  }
}
