package dev.furrow.formats.scene;

import dev.furrow.contract.Area;
import dev.furrow.contract.Coverage;
import dev.furrow.contract.Crs;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Position;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.geo.FieldShape;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import tools.jackson.databind.JsonNode;

/**
 * A job and the tours chosen for export. Geometry comes in the job's own coordinates, and {@link
 * #flat} turns it into true-scale metres.
 */
public final class Scene {

  private final JobRequest request;
  private final PlanResult result;
  private final List<Integer> tourIndices;
  private final List<Polygon> fields;
  private final LocalPlane plane;

  /** Shows the one tour, or all if none is named. */
  public Scene(JobRequest request, PlanResult result, @Nullable Integer tour) {
    int tours = result.tours().size();
    if (tour != null && (tour < 0 || tour >= tours)) {
      throw Refusal.impossible(
              "no-such-tour",
              "There is no tour " + tour + ": the result has " + tours + ".",
              "Count tours from 0, or leave tour out to get all.")
          .in("tour");
    }
    this.request = request;
    this.result = result;
    this.tourIndices = tour == null ? IntStream.range(0, tours).boxed().toList() : List.of(tour);
    this.fields = fieldsOf(request.area());
    Coordinate origin = originOnGlobe();
    this.plane =
        origin == null
            ? LocalPlane.IDENTITY
            : LocalPlane.around(Crs.WGS84, List.of(origin), "area");
  }

  private @Nullable Coordinate originOnGlobe() {
    if (request.area() instanceof GridArea grid) {
      Position origin = grid.georeference() == null ? null : grid.georeference().origin();
      return origin == null || origin.lon() == null || origin.lat() == null
          ? null
          : new Coordinate(origin.lon(), origin.lat());
    }
    if (request.area() instanceof PolygonArea area) {
      return area.crs() == Crs.LOCAL ? null : fields().get(0).getCoordinate();
    }
    return ((PointsArea) request.area()).crs() == Crs.LOCAL ? null : points().get(0);
  }

  public JobRequest request() {
    return request;
  }

  public PlanResult result() {
    return result;
  }

  public String name() {
    return request.name() == null || request.name().isBlank() ? "Furrow" : request.name();
  }

  public List<Integer> tourIndices() {
    return tourIndices;
  }

  public Tour tour(int index) {
    return result.tours().get(index);
  }

  public boolean onGlobe() {
    return plane.isOnGlobe();
  }

  /** Refuses a job without latitude and longitude. */
  public void requireGlobe() {
    if (!onGlobe()) {
      throw Refusal.impossible(
              "not-georeferenced",
              "This format needs latitude and longitude, and the job has none.",
              "Export svg, geojson or csv, or plan again with a georeference or in WGS84.")
          .in("format");
    }
  }

  /** The ground to cover: corridors as wide as they are, and with the margin. */
  public List<Polygon> fields() {
    return fields;
  }

  private static List<Polygon> fieldsOf(Area given) {
    if (given instanceof PolygonArea area
        && (area.marginMeters() != null || area.corridorWidthMeters() != null)) {
      FieldShape shape = FieldShape.read(area);
      return PlanePolygons.parts(shape.plane().toPlaces(shape.area()));
    }
    return outlinesOf(given);
  }

  /** The polygons as the request drew them. Only their holes are obstacles. */
  private static List<Polygon> outlinesOf(Area given) {
    return polygons(
        given instanceof PolygonArea area && area.corridorWidthMeters() == null
            ? area.geometry()
            : null);
  }

  /** The no-fly zones of a field, or the obstacles among points. */
  public List<Polygon> noFly() {
    if (request.area() instanceof PointsArea area) {
      return polygons(area.obstacles());
    }
    return polygons(request.area() instanceof PolygonArea area ? area.noFly() : null);
  }

  List<Polygon> keepIn() {
    if (request.area() instanceof PointsArea area) {
      return polygons(area.keepIn());
    }
    return polygons(request.area() instanceof PolygonArea area ? area.keepIn() : null);
  }

  /** How far apart the lines are, or 0 for points. */
  public double swathMeters() {
    Double meters = result.survey() == null ? null : result.survey().swathWidthMeters();
    if (meters == null && request.area() instanceof GridArea grid && grid.georeference() != null) {
      meters = grid.georeference().cellSizeMeters();
    }
    return meters == null ? 0 : meters;
  }

  public LocalPlane plane() {
    return plane;
  }

  /** In metres: the no-fly areas and the fields' holes, except where another field fills one. */
  Geometry flatKeepOut() {
    List<Polygon> holes = new ArrayList<>();
    List<Polygon> outlines = outlinesOf(request.area());
    for (Polygon field : outlines) {
      for (int i = 0; i < field.getNumInteriorRing(); i++) {
        holes.add(Shapes.FACTORY.createPolygon(field.getInteriorRingN(i)));
      }
    }
    Geometry openHoles =
        OverlayNGRobust.overlay(flatUnion(holes), flatUnion(outlines), OverlayNG.DIFFERENCE);
    return OverlayNGRobust.union(List.of(openHoles, flatUnion(noFly())));
  }

  Geometry flatUnion(List<Polygon> polygons) {
    return polygons.isEmpty()
        ? Shapes.FACTORY.createPolygon()
        : OverlayNGRobust.union(
            polygons.stream().map(polygon -> GeometryFixer.fix(flat(polygon))).toList());
  }

  List<Polygon> zones() {
    Coverage coverage = request.coverage();
    return coverage == null || coverage.zones() == null
        ? List.of()
        : coverage.zones().stream().flatMap(zone -> polygons(zone.geometry()).stream()).toList();
  }

  List<Polygon> uncovered() {
    return polygons(request.area() instanceof PolygonArea ? result.coverage().uncovered() : null);
  }

  List<Coordinate> points() {
    if (!(request.area() instanceof PointsArea area) || area.points() == null) {
      return List.of();
    }
    return area.points().stream()
        .map(point -> Objects.requireNonNull(point.at()))
        .map(at -> new Coordinate(at.get(0), at.get(1)))
        .toList();
  }

  /** Longitude and latitude, or x and y; z is the altitude, or a cubic grid's layer. */
  public Coordinate place(Waypoint waypoint) {
    Number x = onGlobe() ? waypoint.lon() : waypoint.x();
    Number y = onGlobe() ? waypoint.lat() : waypoint.y();
    Number z = waypoint.altitudeMeters() != null ? waypoint.altitudeMeters() : waypoint.z();
    return new Coordinate(
        Objects.requireNonNull(x).doubleValue(),
        Objects.requireNonNull(y).doubleValue(),
        z == null ? Coordinate.NULL_ORDINATE : z.doubleValue());
  }

  /** The ground at the take-off, above sea level, if the tour follows the terrain. */
  public static @Nullable Double homeElevationMeters(Tour tour) {
    return tour.home().groundElevationMeters();
  }

  public Coordinate flat(Coordinate place) {
    return plane.toPlane(place);
  }

  Geometry flat(Geometry geometry) {
    Geometry copy = geometry.copy();
    copy.apply((CoordinateFilter) vertex -> vertex.setCoordinate(flat(vertex)));
    copy.geometryChanged();
    return copy;
  }

  private static List<Polygon> polygons(@Nullable JsonNode geoJson) {
    return geoJson == null || geoJson.isNull() ? List.of() : GeoJson.polygons(geoJson, "area");
  }
}
