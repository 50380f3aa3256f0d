package dev.furrow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.formats.Loader.Loaded;
import dev.furrow.planning.Samples;
import dev.furrow.raster.RasterSource;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Random fields, planned for one autopilot and exported in parts for each. */
class PlannedExportTest {
  private static final List<String> PROFILES = List.of("arducopter", "px4", "dji");
  private static final double BATTERY_SECONDS = 700;

  private final Orchard orchard = new Orchard(171);

  static IntStream seeds() {
    return IntStream.range(0, 3);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyPartKeepsClearanceAndBatteryAndTheWorkIsDoneOnce(int seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    Geometry field = Samples.blob(0, 0, 200, 9, random);
    Geometry noFly =
        Samples.blob(-40, 20, 30, 7, random).union(Samples.blob(60, -30, 25, 5, random));
    Coordinate home = orchard.onGlobe(new Coordinate(0, seed % 2 == 0 ? -60 : -260));
    String json =
        "{'area': {'type': 'polygon', 'swathWidthMeters': 14, 'geometry': "
            + orchard.geoJson(field)
            + ", 'noFly': "
            + orchard.geoJson(noFly)
            + ", 'clearanceMeters': 4}, 'home': {'lat': "
            + home.y
            + ", 'lon': "
            + home.x
            + "}, 'solver': {'algorithm': 'approximation'}, 'vehicle': {'enduranceSeconds': "
            + BATTERY_SECONDS
            + ", 'profile': '"
            + PROFILES.get(seed % 3)
            + "'}}";
    JobRequest request = Samples.request(json);
    PlanResult result = Samples.plan(json);
    double planned = 0;
    for (Tour tour : result.tours()) {
      for (int i = 1; i < tour.waypoints().size(); i++) {
        Waypoint from = tour.waypoints().get(i - 1);
        Waypoint to = tour.waypoints().get(i);
        planned +=
            from.covering()
                ? orchard
                    .meters(from.lat(), from.lon())
                    .distance(orchard.meters(to.lat(), to.lon()))
                : 0;
      }
    }
    for (String format : List.of("qgc-plan", "waypoints", "litchi")) {
      ExportOptions options =
          new ExportOptions(format, null, format.equals("litchi") ? 22 : 30, null, null, null);
      assertThat(new Exporter(RasterSource.NONE).briefing(request, result, options).missions())
          .hasSizeGreaterThan(result.tours().size())
          .allMatch(part -> part.durationSeconds() <= BATTERY_SECONDS);
      double covering = 0;
      for (Loaded part :
          Loader.loadAll(
              format, new Exporter(RasterSource.NONE).export(request, result, options))) {
        Coordinate[] path =
            part.fixes().stream()
                .map(fix -> orchard.meters(fix.lat(), fix.lon()))
                .toArray(Coordinate[]::new);
        assertThat(Orchard.GEOMETRY.createLineString(path).distance(noFly))
            .isGreaterThanOrEqualTo(4);
        for (int i = 1; i < path.length; i++) {
          covering += part.fixes().get(i - 1).trigger() > 0 ? path[i - 1].distance(path[i]) : 0;
        }
      }
      assertThat(covering).as(format).isCloseTo(planned, within(0.01));
    }
  }
}
