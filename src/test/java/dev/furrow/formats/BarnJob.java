package dev.furrow.formats;

import static dev.furrow.planning.Ground.GLOBE;
import static dev.furrow.planning.Samples.box;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.JobRequestBuilder;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.ResumeRequest;
import dev.furrow.contract.Tour;
import dev.furrow.contract.TourBuilder;
import dev.furrow.contract.Waypoint;
import dev.furrow.contract.WaypointBuilder;
import dev.furrow.planning.Samples;
import dev.furrow.planning.resume.Resumption;
import dev.furrow.raster.RasterSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import tools.jackson.databind.json.JsonMapper;

/** A planned job over a field with a barn, on a slope if it asks for the terrain. */
record BarnJob(JobRequest request, PlanResult result) {
  static final Geometry FIELD = box(0, 0, 400, 300);
  static final Geometry BARN = box(180, 130, 220, 160);
  static final Coordinate HOME = new Coordinate(-60, -50);
  static final RasterSource SLOPE = slope();
  static final Exporter EXPORTER = new Exporter(SLOPE);

  private static RasterSource slope() {
    Coordinate southWest = GLOBE.plane().toPlace(new Coordinate(-2000, -2000));
    Coordinate northEast = GLOBE.plane().toPlace(new Coordinate(2000, 2000));
    float[][] meters = new float[40][40];
    for (int row = 0; row < meters.length; row++) {
      Arrays.fill(meters[row], 500 - 4f * row);
    }
    return RasterSource.ofGrid("slope", new Envelope(southWest, northEast), meters);
  }

  static BarnJob of(JobRequest request) {
    return new BarnJob(request, Samples.plan(request, SLOPE));
  }

  static BarnJob field(String area, String more) {
    return area(
        "'type': 'polygon', 'swathWidthMeters': 30, 'geometry': "
            + GLOBE.json(FIELD)
            + ", 'noFly': "
            + GLOBE.json(BARN)
            + area,
        more);
  }

  static BarnJob area(String area, String more) {
    String home = more.contains("launchSites") ? "" : ", 'home': " + GLOBE.position(HOME.x, HOME.y);
    return of(
        Samples.request(
            "{'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 600}, 'area': {"
                + area
                + "}"
                + home
                + more
                + "}"));
  }

  static BarnJob points(String more) {
    String points =
        Stream.of(0, 1, 2, 3, 4, 5, 6, 7)
            .map(i -> GLOBE.plane().toPlace(new Coordinate(90 * (i % 4), 70 * (i / 4))))
            .map(at -> "{'at': [" + at.x + ", " + at.y + "]}")
            .collect(Collectors.joining(", "));
    return area("'type': 'points', 'points': [" + points + "]", more);
  }

  static BarnJob grid(String more) {
    return area(
        "'type': 'grid', 'rows': ['######', '##..##', '######', '######'], 'georeference': {'cellSizeMeters': 20, 'origin': "
            + GLOBE.position(0, 0)
            + "}",
        more);
  }

  BarnJob given(List<Tour> tours) {
    return of(JobRequestBuilder.builder(request).tours(tours).build());
  }

  /** Given its own tours, with the waypoints of the first changed. */
  BarnJob edited(Consumer<List<Waypoint>> change) {
    List<Waypoint> waypoints = new ArrayList<>(first());
    change.accept(waypoints);
    List<Tour> tours = new ArrayList<>(result.tours());
    tours.set(0, TourBuilder.builder(tours.get(0)).waypoints(waypoints).build());
    return given(tours);
  }

  JobRequest rest(String body) {
    ResumeRequest resume =
        JsonMapper.shared().readValue(body.replace('\'', '"'), ResumeRequest.class);
    return Resumption.rest(
        request, result, EXPORTER.withWaypointsForItems(request, result, resume));
  }

  List<Waypoint> first() {
    return result.tours().get(0).waypoints();
  }

  ExportFile export(String format) {
    return EXPORTER.export(request, result, ExportOptions.of(format));
  }

  static Waypoint moved(Waypoint waypoint, double x, double y) {
    Coordinate place = GLOBE.plane().toPlace(new Coordinate(x, y));
    return WaypointBuilder.builder(waypoint).lon(place.x).lat(place.y).build();
  }
}
