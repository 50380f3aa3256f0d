package dev.furrow.formats;

import static dev.furrow.formats.boundary.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Position;
import dev.furrow.contract.TourBuilder;
import dev.furrow.contract.Waypoint;
import dev.furrow.contract.WaypointBuilder;
import dev.furrow.formats.Loader.Fix;
import dev.furrow.formats.Loader.Loaded;
import dev.furrow.raster.RasterSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

class MissionExportTest {
  private final Orchard orchard = new Orchard(171);

  private static ExportOptions limited(String format, int items) {
    return new ExportOptions(format, null, items, null, null, null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"qgc-plan", "waypoints", "dji-wpml", "litchi"})
  void fliesTheTourWithTheCameraOnCoveringLegsOnly(String format) throws Exception {
    List<Loaded> missions = Loader.loadAll(format, orchard.export(limited(format, 500)));
    assertThat(missions).hasSize(1);
    assertThat(missions.get(0).fixes())
        .zipSatisfy(
            orchard.waypoints(),
            (fix, waypoint) ->
                assertThat(
                        new double[] {
                          fix.lat(), fix.lon(), fix.altitude(), fix.speed(), fix.trigger()
                        })
                    .containsExactly(
                        new double[] {
                          waypoint.lat(), waypoint.lon(), 45.5, 7.5, waypoint.covering() ? 7.25 : 0
                        },
                        within(1e-9)));
  }

  @ParameterizedTest
  @CsvSource({
    "qgc-plan, 40, 171, INSIDE",
    "qgc-plan, 17, 179.999, ANYWHERE",
    "waypoints, 101, 171, ANYWHERE",
    "dji-wpml, 25, 171, INSIDE",
    "litchi, 12, 179.999, INSIDE"
  })
  void splitsIntoSafeSelfContainedParts(
      String format, int limit, double lon, PolygonArea.Overfly overfly) throws Exception {
    Orchard job = new Orchard(lon);
    List<Loaded> parts =
        Loader.loadAll(
            format,
            new Exporter(RasterSource.NONE)
                .export(job.request("a", overfly), job.result(1, 7.5), limited(format, limit)));
    assertThat(parts).hasSizeGreaterThan(1);
    List<Long> coveredLines = new ArrayList<>();
    for (Loaded part : parts) {
      assertThat(part.items()).isLessThanOrEqualTo(limit);
      List<Fix> fixes = part.fixes();
      Coordinate[] path =
          fixes.stream().map(fix -> job.meters(fix.lat(), fix.lon())).toArray(Coordinate[]::new);
      assertThat(path[0].distance(new Coordinate(50, 398))).isLessThan(0.001);
      assertThat(path[path.length - 1]).isEqualTo(path[0]);
      assertThat(fixes.get(fixes.size() - 1).trigger()).isZero();
      assertThat(fixes).allMatch(fix -> fix.speed() == 7.5);
      LineString flight = Orchard.GEOMETRY.createLineString(path);
      assertThat(flight.distance(Orchard.NO_FLY)).isGreaterThanOrEqualTo(Orchard.CLEARANCE_METERS);
      assertThat(
              overfly == PolygonArea.Overfly.ANYWHERE || Orchard.FIELD.buffer(0.1).covers(flight))
          .isTrue();
      for (int i = 0; i < path.length - 1; i++) {
        if (fixes.get(i).trigger() > 0) {
          assertThat(path[i].distance(path[i + 1])).isCloseTo(90, within(0.001));
          coveredLines.add(Math.round(1000 * Math.rint(path[i].x) + path[i].y));
        }
      }
    }
    assertThat(coveredLines).hasSize(Orchard.LINES).doesNotHaveDuplicates();
  }

  @Test
  void splitsAGridTourWithoutLeavingItsPixels() throws Exception {
    List<Waypoint> corners = new ArrayList<>();
    int[] ring = {0, 0, 4, 0, 4, 4, 0, 4, 0, 0};
    for (int lap = 0; lap < 4; lap++) {
      for (int i = lap == 0 ? 0 : 2; i < ring.length; i += 2) {
        corners.add(
            WaypointBuilder.builder()
                .x(ring[i])
                .y(ring[i + 1])
                .lat(ring[i + 1] * 1e-4)
                .lon(ring[i] * 1e-4)
                .altitudeMeters(30.0)
                .covering(true)
                .build());
      }
    }
    GridArea grid =
        new GridArea(
            null,
            List.of("#####", "#...#", "#...#", "#...#", "#####"),
            null,
            new GridArea.Georeference(new Position(0.0, 0.0, null, null), 11.1, null));
    JobRequest request = JobRequest.plain(grid, null, null, null, null);
    List<Loaded> parts =
        Loader.loadAll(
            "litchi",
            new Exporter(RasterSource.NONE)
                .export(
                    request,
                    Orchard.result(
                        List.of(
                            TourBuilder.builder()
                                .waypoints(corners)
                                .lengthMeters(700.0)
                                .durationSeconds(200.0)
                                .turnDegrees(1440.0)
                                .speedMetersPerSecond(5.0)
                                .vehicle(0)
                                .build())),
                    limited("litchi", 7)));
    assertThat(parts).hasSizeGreaterThan(1);
    for (Loaded part : parts) {
      for (int i = 1; i < part.items(); i++) {
        Fix from = part.fixes().get(i - 1);
        assertThat(
                from.lat() == part.fixes().get(i).lat() || from.lon() == part.fixes().get(i).lon())
            .isTrue();
      }
    }
  }

  @Test
  void appliesEachTargetsUsualLimit() throws Exception {
    assertThat(Loader.unzip(orchard.export(ExportOptions.of("litchi")).bytes()))
        .containsOnlyKeys("orchard-part-1-of-2.csv", "orchard-part-2-of-2.csv");

    assertThat(orchard.export(ExportOptions.of("qgc-plan")).fileName()).isEqualTo("orchard.plan");
  }

  @Test
  void refusesWhatATargetCannotFly() {
    assertThat(refusal(() -> orchard.export(limited("qgc-plan", 9))).code())
        .isEqualTo("mission-too-large");
    assertThat(
            refusal(
                    () ->
                        new Exporter(RasterSource.NONE)
                            .export(
                                orchard.request("a", null),
                                orchard.result(1, 18),
                                ExportOptions.of("dji-wpml")))
                .code())
        .isEqualTo("too-fast-for-format");
    assertThat(refusal(() -> orchard.export(ExportOptions.of("pdf"))).remedy())
        .contains("qgc-plan", "svg");
    assertThat(
            refusal(() -> orchard.export(new ExportOptions("kml", 1, null, null, null, null)))
                .path())
        .isEqualTo("tour");
  }

  @Test
  void keepsLitchisLegsWithinItsRange() throws Exception {
    List<Waypoint> corners =
        Stream.of(0.0, 2e-6, 0.05, 0.0)
            .map(
                north ->
                    WaypointBuilder.builder()
                        .lat(-44 + north)
                        .lon(171.0)
                        .altitudeMeters(30.0)
                        .covering(true)
                        .build())
            .toList();
    List<Fix> fixes =
        Loader.loadAll(
                "litchi",
                new Exporter(RasterSource.NONE)
                    .export(
                        orchard.request("a", null),
                        Orchard.result(
                            List.of(
                                TourBuilder.builder()
                                    .waypoints(corners)
                                    .lengthMeters(11e3)
                                    .durationSeconds(2e3)
                                    .turnDegrees(360.0)
                                    .speedMetersPerSecond(5.0)
                                    .vehicle(0)
                                    .build())),
                        ExportOptions.of("litchi")))
            .get(0)
            .fixes();
    assertThat(
            IntStream.range(1, fixes.size())
                .mapToObj(
                    i ->
                        Math.hypot(
                            111_100 * (fixes.get(i).lat() - fixes.get(i - 1).lat()),
                            fixes.get(i).altitude() - fixes.get(i - 1).altitude())))
        .hasSize(7)
        .allMatch(meters -> meters > 0.6 && meters < 1999);
    assertThat(fixes.get(1).lat()).isCloseTo(corners.get(1).lat(), within(1e-9));
  }

  @Test
  void givesEachSortieItsOwnFile() throws Exception {
    JobRequest request = orchard.request("../Süd \"Wiese\"\r\n", null);
    assertThat(
            Loader.unzip(
                new Exporter(RasterSource.NONE)
                    .export(request, orchard.result(2, 5), ExportOptions.of("waypoints"))
                    .bytes()))
        .containsOnlyKeys("sud-wiese-flight-1.waypoints", "sud-wiese-flight-2.waypoints");
    assertThat(
            new Exporter(RasterSource.NONE)
                .export(
                    request,
                    orchard.result(2, 5),
                    new ExportOptions("waypoints", 1, null, null, null, null))
                .fileName())
        .isEqualTo("sud-wiese-flight-2.waypoints");
  }
}
