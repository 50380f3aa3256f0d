package dev.furrow.planning;

import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.buffer.BufferParameters;

/** Measures results from their waypoints alone, in local metres or near one place on the globe. */
public record Ground(LocalPlane plane) {
  public static final Ground LOCAL = new Ground(LocalPlane.IDENTITY);

  public static final Ground GLOBE =
      new Ground(LocalPlane.around(null, List.of(new Coordinate(9.3, 50.7)), "area"));

  /** A point in metres as a position of a request. */
  public String position(double x, double y) {
    Coordinate place = plane.toPlace(new Coordinate(x, y));
    return plane.isOnGlobe()
        ? "{'lon': " + place.x + ", 'lat': " + place.y + "}"
        : "{'x': " + x + ", 'y': " + y + "}";
  }

  /** A shape in metres as the GeoJSON of a request. */
  public String json(Geometry shape) {
    return GeoJson.write(plane.toPlaces(shape)).toString();
  }

  public Coordinate point(Waypoint waypoint) {
    return plane.isOnGlobe()
        ? plane.toPlane(new Coordinate(waypoint.lon(), waypoint.lat()))
        : new Coordinate(waypoint.x().doubleValue(), waypoint.y().doubleValue());
  }

  public LineString path(List<Waypoint> waypoints) {
    return Shapes.FACTORY.createLineString(
        waypoints.stream().map(this::point).toArray(Coordinate[]::new));
  }

  public List<LineString> coveringLegs(List<Waypoint> waypoints) {
    return IntStream.range(0, waypoints.size() - 1)
        .filter(i -> waypoints.get(i).covering())
        .mapToObj(i -> path(waypoints.subList(i, i + 2)))
        .toList();
  }

  public List<LineString> coveringLegs(PlanResult result) {
    return result.tours().stream()
        .map(Tour::waypoints)
        .flatMap(waypoints -> coveringLegs(waypoints).stream())
        .toList();
  }

  public static double meters(List<LineString> legs) {
    return legs.stream().mapToDouble(LineString::getLength).sum();
  }

  public static Geometry under(List<LineString> legs, double swathMeters, boolean sprays) {
    return PlanePolygons.union(
        legs.stream()
            .map(
                leg ->
                    leg.buffer(
                        swathMeters / 2,
                        1,
                        sprays ? BufferParameters.CAP_FLAT : BufferParameters.CAP_SQUARE))
            .toList());
  }

  public static double share(Geometry field, Geometry covered) {
    return Shapes.intersection(field, covered).getArea() / field.getArea();
  }
}
