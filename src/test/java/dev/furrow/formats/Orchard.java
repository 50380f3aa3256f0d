package dev.furrow.formats;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.furrow.contract.Area;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.JobRequestBuilder;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.PolygonAreaBuilder;
import dev.furrow.contract.Position;
import dev.furrow.contract.Tour;
import dev.furrow.contract.TourBuilder;
import dev.furrow.contract.Vehicle;
import dev.furrow.contract.Waypoint;
import dev.furrow.contract.WaypointBuilder;
import dev.furrow.geo.GeoJson;
import dev.furrow.raster.RasterSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A job with a result laid out without any planner: a sweep of the two arms of a U-shaped field,
 * with a no-fly area between them. Any straight line from the east arm to home crosses that area.
 */
final class Orchard {
  static final GeometryFactory GEOMETRY = new GeometryFactory();
  static final Geometry NO_FLY = GEOMETRY.toGeometry(new Envelope(120, 180, 40, 420));
  static final Geometry FIELD =
      GEOMETRY
          .toGeometry(new Envelope(0, 300, 0, 400))
          .difference(GEOMETRY.toGeometry(new Envelope(100, 200, 30, 400)));
  static final double CLEARANCE_METERS = 12;
  static final int LINES = 72;

  private final double lon;
  private final List<Waypoint> waypoints = new ArrayList<>();

  Orchard(double lon) {
    this.lon = lon;
    add(50, 398, false);
    sweep(5);
    add(95, 10, false);
    add(205, 10, false);
    sweep(205);
    add(205, 10, false);
    add(95, 10, false);
    add(50, 398, false);
  }

  private void sweep(double west) {
    for (int line = 0; line < LINES / 2; line++) {
      add(west + 90 * (line % 2), 40 + 10 * line, true);
      add(west + 90 * (1 - line % 2), 40 + 10 * line, false);
    }
  }

  private void add(double x, double y, boolean covering) {
    Coordinate place = onGlobe(new Coordinate(x, y));
    waypoints.add(
        WaypointBuilder.builder()
            .lat(place.y)
            .lon(place.x)
            .altitudeMeters(45.5)
            .covering(covering)
            .build());
  }

  List<Waypoint> waypoints() {
    return waypoints;
  }

  Coordinate meters(double lat, double longitude) {
    GeodesicData line = Geodesic.WGS84.Inverse(-44, lon, lat, longitude);
    return new Coordinate(
        line.s12 * Math.sin(Math.toRadians(line.azi1)),
        line.s12 * Math.cos(Math.toRadians(line.azi1)));
  }

  Coordinate onGlobe(Coordinate at) {
    GeodesicData line =
        Geodesic.WGS84.Direct(
            -44, lon, Math.toDegrees(Math.atan2(at.x, at.y)), Math.hypot(at.x, at.y));
    return new Coordinate(line.lon2, line.lat2);
  }

  JsonNode geoJson(Geometry area) {
    Geometry copy = area.copy();
    Arrays.stream(copy.getCoordinates()).forEach(vertex -> vertex.setCoordinate(onGlobe(vertex)));
    return GeoJson.write(copy);
  }

  JobRequest request(String name, PolygonArea.Overfly overfly) {
    return request(name, overfly, NO_FLY);
  }

  JobRequest request(String name, PolygonArea.Overfly overfly, Geometry noFly) {
    Area area =
        PolygonAreaBuilder.builder()
            .geometry(geoJson(FIELD))
            .swathWidthMeters(10.0)
            .noFly(geoJson(noFly))
            .clearanceMeters(CLEARANCE_METERS)
            .overfly(overfly)
            .build();
    Position home = new Position(waypoints.get(0).lat(), waypoints.get(0).lon(), null, null);
    return JobRequestBuilder.builder().name(name).area(area).home(home).build();
  }

  PlanResult result(int tours, double speed) {
    return result(
        Collections.nCopies(
            tours,
            TourBuilder.builder()
                .waypoints(waypoints)
                .lengthMeters(8000.0)
                .durationSeconds(1200.0)
                .turnDegrees(13000.0)
                .speedMetersPerSecond(speed)
                .vehicle(0)
                .build()));
  }

  static PlanResult result(List<Tour> tours) {
    return new PlanResult(
        new PlanResult.Cost(1, 1, 0, 0),
        new PlanResult.Certificate(1, 1, 0.0, true, "lattice"),
        new PlanResult.Covered(1, null),
        tours,
        new PlanResult.Survey(10.0, 7.25, null, null, null, null),
        null,
        List.of(),
        PlanResult.StopReason.OPTIMAL,
        Map.of(),
        null);
  }

  ExportFile export(ExportOptions options) {
    return new Exporter(RasterSource.NONE)
        .export(request("Orchard", null), result(1, 7.5), options);
  }

  /** The value with some of its JSON fields set. */
  static <T> T with(T value, Class<T> type, String json) {
    JsonMapper mapper =
        JsonMapper.builder()
            .changeDefaultPropertyInclusion(
                all -> all.withValueInclusion(JsonInclude.Include.NON_NULL))
            .build();
    JsonNode tree = mapper.valueToTree(value);
    JsonNode merged = mapper.readerForUpdating(tree).readValue(json);
    return mapper.treeToValue(merged, type);
  }

  JobRequest request(String json) {
    return with(request("a", null), JobRequest.class, json);
  }

  /**
   * A tour through corners in metres, each with its height as z. Covering legs start at the odd
   * ones.
   */
  Tour tour(String json, Coordinate... corners) {
    List<Waypoint> all = new ArrayList<>();
    for (Coordinate corner : corners) {
      Coordinate place = onGlobe(corner);
      all.add(
          WaypointBuilder.builder()
              .lat(place.y)
              .lon(place.x)
              .altitudeMeters(corner.z)
              .covering(all.size() % 2 == 1)
              .build());
    }
    return with(
        new Tour(
            all,
            8000.0,
            1200.0,
            13000.0,
            7.5,
            0,
            null,
            null,
            Vehicle.Profile.ARDUCOPTER,
            null,
            null,
            null,
            null,
            null,
            null),
        Tour.class,
        json);
  }
}
