package dev.furrow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.formats.Loader.Fix;
import dev.furrow.formats.Loader.Loaded;
import dev.furrow.raster.RasterSource;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/** The ways that the parts of a split mission add, over hills and beside other vehicles. */
class SplitHeightsTest {

  private final Orchard orchard = new Orchard(171);

  private static double ridge(double y) {
    return Math.max(0, 60 - Math.abs(y - 200) / 2);
  }

  /** Every metre of all parts. */
  private List<Coordinate> flown(String format, ExportFile file) throws Exception {
    List<Loaded> parts = Loader.loadAll(format, file);
    assertThat(parts).hasSizeGreaterThan(1);
    List<Coordinate> samples = new ArrayList<>();
    for (Loaded part : parts) {
      for (int i = 1; i < part.fixes().size(); i++) {
        Fix from = part.fixes().get(i - 1);
        Fix to = part.fixes().get(i);
        Coordinate a = orchard.meters(from.lat(), from.lon());
        Coordinate b = orchard.meters(to.lat(), to.lon());
        for (int meter = 0; meter < a.distance(b); meter++) {
          double share = meter / a.distance(b);
          samples.add(
              new Coordinate(
                  a.x + share * (b.x - a.x),
                  a.y + share * (b.y - a.y),
                  from.altitude() + share * (to.altitude() - from.altitude())));
        }
      }
    }
    return samples;
  }

  /** From home south in lines 10 m apart, and back along the way given. */
  private static Coordinate[] sweep(DoubleUnaryOperator height, Coordinate... back) {
    List<Coordinate> corners =
        new ArrayList<>(List.of(new Coordinate(50, 398, height.applyAsDouble(398))));
    for (int line = 0; line < 39; line++) {
      double y = 390 - 10 * line;
      corners.add(new Coordinate(5 + 90 * (line % 2), y, height.applyAsDouble(y)));
      corners.add(new Coordinate(95 - 90 * (line % 2), y, height.applyAsDouble(y)));
    }
    corners.addAll(List.of(back));
    corners.add(corners.get(0));
    return corners.toArray(Coordinate[]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"qgc-plan", "waypoints", "dji-wpml", "litchi"})
  void clearsARidgeWithoutTheTerrainFile(String format) throws Exception {
    ExportFile file = splitOverTheRidge(format, RasterSource.NONE);
    assertThat(flown(format, file)).allMatch(at -> at.z - ridge(at.y) > 29.9);
    assertThat(file.warnings()).anyMatch(warning -> warning.contains("terrain is deleted"));
  }

  @Test
  void measuresThePiecesAgainstTheTerrain() {
    assertThat(splitOverTheRidge("qgc-plan", terrain(1)).warnings())
        .noneMatch(warning -> warning.contains("terrain is deleted"));
    assertThatThrownBy(() -> splitOverTheRidge("qgc-plan", terrain(1.2)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("closer to the ground");
  }

  private ExportFile splitOverTheRidge(String format, RasterSource rasters) {
    Tour tour =
        orchard.tour(
            "{}",
            sweep(
                y -> 30 + ridge(y),
                new Coordinate(5, 80, 30),
                new Coordinate(5, 200, 90),
                new Coordinate(5, 320, 30)));
    return new Exporter(rasters)
        .export(
            orchard.request("{\"terrain\": {\"id\": \"ridge\"}, \"altitudeMeters\": 30}"),
            Orchard.result(List.of(tour)),
            new ExportOptions(format, null, 45, null, null, null));
  }

  private RasterSource terrain(double ridgeScale) {
    float[][] meters = new float[200][2];
    for (int row = 0; row < meters.length; row++) {
      Arrays.fill(meters[row], (float) (ridgeScale * ridge(700 - 5 * (row + 0.5))));
    }
    double north = orchard.onGlobe(new Coordinate(0, 700)).y;
    double south = orchard.onGlobe(new Coordinate(0, -300)).y;
    return RasterSource.ofGrid("ridge", new Envelope(170.9, 171.1, south, north), meters);
  }

  @Test
  void keepsApartFromAnotherVehicle() throws Exception {
    // The other vehicle works in a bay that the straight way home would cross.
    List<Coordinate> corners =
        new ArrayList<>(
            List.of(sweep(y -> 30, new Coordinate(2, 2, 30), new Coordinate(2, 398, 30))));
    corners.replaceAll(
        at -> at.x == 95 && Math.abs(at.y - 200) < 55 ? new Coordinate(20, at.y, 30) : at);
    Tour own = orchard.tour("{}", corners.toArray(Coordinate[]::new));
    Coordinate west = new Coordinate(35, 200, 30);
    Coordinate east = new Coordinate(95, 200, 30);
    Tour other = orchard.tour("{\"vehicle\": 1}", east, west, east);
    JobRequest request =
        orchard.request(
            "{\"separationMeters\": 10, \"fleet\": [{}, {\"home\": {\"lon\": %s, \"lat\": %s}}]}"
                .formatted(other.waypoints().get(0).lon(), other.waypoints().get(0).lat()));
    ExportFile file =
        new Exporter(RasterSource.NONE)
            .export(
                request,
                Orchard.result(List.of(own, other)),
                new ExportOptions("litchi", 0, 45, null, null, null));
    assertThat(flown("litchi", file))
        .allMatch(at -> new LineSegment(west, east).distance(at) >= 10);
  }

  @ParameterizedTest
  @CsvSource({"arducopter, 0", "px4, 1"})
  void cutsACrestNoFurtherThanItsPlanAllowedFor(String profile, double hold) {
    Coordinate home = new Coordinate(50, 398, 30);
    Tour tour =
        orchard.tour(
            "{\"profile\": \"" + profile + "\"}",
            home,
            new Coordinate(50, 200, 90),
            new Coordinate(95, 200, 60),
            home);
    JobRequest request =
        orchard.request(
            "{\"terrain\": {\"id\": \"deleted\"}, \"vehicle\": {\"profile\": \""
                + profile
                + "\"}}");
    ExportFile plan =
        new Exporter(RasterSource.NONE)
            .export(
                request,
                Orchard.result(List.of(tour)),
                new ExportOptions("qgc-plan", null, null, "ardupilot", null, null));
    assertThat(Loader.items(new String(plan.bytes(), StandardCharsets.UTF_8)))
        .filteredOn(item -> item[1] == 16 && item[8] == 90)
        .singleElement()
        .matches(item -> item[2] == hold);
  }
}
