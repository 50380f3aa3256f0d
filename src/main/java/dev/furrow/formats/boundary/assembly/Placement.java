package dev.furrow.formats.boundary.assembly;

import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import dev.furrow.formats.boundary.found.AxisOrder;
import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.formats.boundary.found.Warnings;
import dev.furrow.formats.output.Decimals;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import net.sf.geographiclib.Geodesic;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/**
 * Brings a file's shapes into longitude and latitude, or leaves them in local metres. Longitudes
 * run on past ±180° from the first vertex, so that a field on the antimeridian is one piece.
 */
final class Placement {

  /** About 111 km. Wider than any field, while a drawing in metres is at least this wide. */
  private static final double WIDEST_FIELD_DEGREES = 1;

  private static final double WIDEST_ZONE_DEGREES = 30;
  private static final double FURTHEST_METERS = 1e9;

  private static final String NAME_THE_CRS =
      "Name the system with crs, such as crs=EPSG:32632, or crs=local for plain metres. A Shapefile needs its .prj in the ZIP.";

  private final boolean local;
  private final Warnings warnings;
  private double referenceLongitude = Double.NaN;

  Placement(Findings findings) {
    this.local =
        findings.shapes().stream().anyMatch(shape -> CoordinateSystem.LOCAL.equals(shape.crs()));
    this.warnings = findings.warnings();
  }

  boolean isLocal() {
    return local;
  }

  /** The rings of a shape that may be flown. */
  List<List<Coordinate>> place(Shape shape) {
    return place(shape, WIDEST_FIELD_DEGREES);
  }

  /** The rings of a zone or a track, which may span a country. */
  List<List<Coordinate>> placeLarge(Shape shape) {
    return place(shape, WIDEST_ZONE_DEGREES);
  }

  private List<List<Coordinate>> place(Shape shape, double widestDegrees) {
    CoordinateSystem crs = shape.crs();
    List<List<Coordinate>> rings = new ArrayList<>();
    for (List<Coordinate> ring : shape.rings()) {
      List<Coordinate> placed =
          ring.stream()
              .map(
                  vertex ->
                      shape.order() == AxisOrder.LAT_LON
                          ? new Coordinate(vertex.y, vertex.x)
                          : new Coordinate(vertex.x, vertex.y))
              .toList();
      if (crs == null) {
        requireDegrees(placed, widestDegrees);
      } else if (!placed.isEmpty()) {
        placed = placed.stream().map(crs::toWgs84).toList();
        crs.warningAt(placed.get(0)).ifPresent(warnings::add);
      }
      if (local && !placed.stream().allMatch(at -> Math.hypot(at.x, at.y) < FURTHEST_METERS)) {
        throw FileText.broken(
            "A coordinate is too large to be metres in " + shape.label().quoted() + ".",
            "Correct it, or export the file again.");
      }
      rings.add(local ? placed : unwrap(placed));
    }
    return rings;
  }

  /** A placed vertex as a request gives it. */
  Coordinate wrap(Coordinate vertex) {
    return local || Math.abs(vertex.x) <= 180
        ? vertex
        : new Coordinate(Math.IEEEremainder(vertex.x, 360), vertex.y);
  }

  /** Placed geometries of one kind, as a request gives them. */
  JsonNode geoJson(List<? extends Geometry> geometries) {
    // Written before the longitudes are wrapped, while the winding can still be told.
    JsonNode geometry =
        GeoJson.write(
            geometries.isEmpty()
                ? Shapes.FACTORY.createMultiPolygon()
                : Shapes.FACTORY.buildGeometry(geometries));
    wrapLongitudes(geometry.path("coordinates"));
    return geometry;
  }

  private void wrapLongitudes(JsonNode list) {
    if (list instanceof ArrayNode position && position.path(0).isNumber()) {
      position.set(0, wrap(new Coordinate(position.get(0).asDouble(), 0)).x);
    } else {
      list.forEach(this::wrapLongitudes);
    }
  }

  /** A plane in true metres around a placed vertex. */
  LocalPlane planeAt(Coordinate vertex) {
    return local ? LocalPlane.IDENTITY : LocalPlane.centredOn(wrap(vertex));
  }

  /** Changes a placed geometry by an operation that works in metres and gives polygons. */
  List<Polygon> inMeters(Geometry geometry, UnaryOperator<Geometry> operation) {
    Coordinate origin = geometry.getCoordinate();
    LocalPlane plane = planeAt(origin);
    Geometry places = plane.toPlaces(operation.apply(LocalPlane.mapped(geometry, plane::toPlane)));
    return PlanePolygons.parts(
        GeometryFixer.fix(local ? places : LocalPlane.mapped(places, at -> beside(origin.x, at))));
  }

  double squareMeters(Geometry geometry) {
    if (local) {
      return geometry.getArea();
    }
    double sum = 0;
    for (Polygon polygon : PlanePolygons.parts(geometry)) {
      sum += geodesicArea(polygon.getExteriorRing());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        sum -= geodesicArea(polygon.getInteriorRingN(i));
      }
    }
    return sum;
  }

  private static double geodesicArea(LinearRing ring) {
    var area = new net.sf.geographiclib.PolygonArea(Geodesic.WGS84, false);
    Arrays.stream(ring.getCoordinates()).forEach(vertex -> area.AddPoint(vertex.y, vertex.x));
    return Math.abs(area.Compute(false, true).area);
  }

  private List<Coordinate> unwrap(List<Coordinate> ring) {
    List<Coordinate> unwrapped = new ArrayList<>();
    for (Coordinate vertex : ring) {
      if (Math.abs(vertex.y) > 90 || Math.abs(vertex.x) > 360) {
        throw Refusal.impossible(
                "wrong-crs",
                "In the system that was named, this corner is not on the globe.",
                "Check crs and axisOrder. " + NAME_THE_CRS)
            .in("crs")
            .at(vertex.x, vertex.y);
      }
      if (Double.isNaN(referenceLongitude)) {
        referenceLongitude = vertex.x;
      }
      unwrapped.add(beside(unwrapped.isEmpty() ? referenceLongitude : unwrapped.get(0).x, vertex));
    }
    return unwrapped;
  }

  private static Coordinate beside(double longitude, Coordinate vertex) {
    return new Coordinate(vertex.x - 360 * Math.rint((vertex.x - longitude) / 360), vertex.y);
  }

  private static void requireDegrees(List<Coordinate> ring, double widestDegrees) {
    if (ring.isEmpty()) {
      return;
    }
    Coordinate first = ring.get(0);
    Envelope box = new Envelope();
    ring.forEach(
        vertex -> box.expandToInclude(Math.IEEEremainder(vertex.x - first.x, 360), vertex.y));
    double largestX = ring.stream().mapToDouble(vertex -> Math.abs(vertex.x)).max().orElseThrow();
    double largestY = Math.max(-box.getMinY(), box.getMaxY());
    boolean plausible =
        box.getHeight() < widestDegrees
            && box.getWidth() * Math.abs(Math.cos(Math.toRadians(first.y))) < widestDegrees;
    if (plausible && largestY > 90 && largestY <= 180 && largestX <= 90) {
      throw Refusal.impossible(
              "unclear-axis-order",
              "A latitude of "
                  + Decimals.of(largestY)
                  + "° does not exist: latitude and longitude look swapped.",
              "Say which number comes first, with axisOrder=latLon or axisOrder=lonLat.")
          .in("axisOrder");
    }
    if (largestY > 90 || largestX > 360) {
      throw Refusal.impossible(
              "missing-crs",
              "Numbers such as "
                  + Decimals.of(largestX)
                  + " and "
                  + Decimals.of(largestY)
                  + " are not degrees, and the file does not say which projection they are in.",
              NAME_THE_CRS)
          .in("crs");
    }
    if (!plausible) {
      throw Refusal.impossible(
              "implausible-extent",
              "Read as degrees, an outline spans "
                  + Decimals.of(box.maxExtent())
                  + "°, which is too much to believe. The numbers look like local units, or a corner is mistyped.",
              "Import with crs=local if they are metres, or crs=wgs84 if they really are degrees. A vast zone is cut to size with near=lon,lat.")
          .in("crs");
    }
  }
}
