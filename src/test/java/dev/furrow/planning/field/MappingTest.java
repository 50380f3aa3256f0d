package dev.furrow.planning.field;

import static dev.furrow.planning.Ground.LOCAL;
import static dev.furrow.planning.Samples.box;
import static dev.furrow.planning.Samples.shape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Presets;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Vehicle;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Hardware;
import dev.furrow.flight.Optics;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Ground;
import dev.furrow.planning.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.locationtech.jts.operation.buffer.BufferParameters;

class MappingTest {
  /** From 100 m it sees 100 m across and 75 m along, at 2.5 cm a pixel. */
  private static final String CAMERA =
      "'camera': {'sensorWidthMillimeters': 10, 'focalLengthMillimeters': 10, 'imageWidthPixels': 4000, 'imageHeightPixels': 3000, 'groundSampleCentimeters': 2.5";

  private static final Geometry POND = box(80, 60, 110, 90);
  private static final Geometry FARM =
      shape("POLYGON((0 0, 240 0, 240 120, 150 120, 150 220, 0 220, 0 0))");

  private static String job(Geometry geometry, String area, String more) {
    return "{'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 600}, 'area': {'type': 'polygon', 'crs': 'local', 'geometry': "
        + LOCAL.json(geometry)
        + (area.isEmpty() ? "" : ", ")
        + area
        + "}"
        + (more.isEmpty() ? "" : ", ")
        + more
        + "}";
  }

  private static LineString path(PlanResult result) {
    assertThat(result.tours()).hasSize(1);
    return LOCAL.path(result.tours().get(0).waypoints());
  }

  @Test
  void anOuterMarginIsCoveredAndLeavesHolesAndZonesAsTheyAre() {
    Geometry zone = box(245, 20, 260, 60);
    PlanResult result =
        Samples.plan(
            job(
                FARM.difference(POND),
                "'swathWidthMeters': 20, 'marginMeters': 25, 'noFly': " + LOCAL.json(zone),
                ""));
    Geometry wanted = FARM.buffer(25).difference(POND).difference(zone);
    assertThat(Ground.share(wanted, Ground.under(LOCAL.coveringLegs(result), 20, false)))
        .isGreaterThan(0.989);
    assertThat(path(result).intersects(POND.union(zone))).isFalse();
    assertThat(FARM.buffer(25.1).covers(path(result))).isTrue();
  }

  @Test
  void anInnerMarginKeepsFlightsFromEveryBorder() {
    Geometry field = FARM.difference(POND);
    PlanResult result =
        Samples.plan(
            job(
                field,
                "'swathWidthMeters': 10, 'marginMeters': -20",
                "'home': {'x': 30, 'y': 30}"));
    assertThat(path(result).distance(field.getBoundary())).isBetween(19.98, 25.0);
    assertThat(Ground.share(field.buffer(-20), Ground.under(LOCAL.coveringLegs(result), 10, false)))
        .isGreaterThan(0.985);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7, 2.9})
  void aBranchingCorridorIsFlownThereAndBackWithTheSensorOn(double radians) {
    Geometry lines =
        AffineTransformation.rotationInstance(radians)
            .transform(
                shape(
                    "MULTILINESTRING((0 0, 500 40), (500 40, 900 400, 950 900), (500 40, 700 -500), (900 400, 1400 350))"));
    PlanResult result =
        Samples.plan(
            job(
                lines,
                "'swathWidthMeters': 20, 'corridorWidthMeters': 40",
                "'home': {'x': 0, 'y': 0}"));
    assertThat(path(result).getLength()).isLessThan(2.05 * lines.getLength());
    assertThat(Ground.meters(LOCAL.coveringLegs(result)))
        .isGreaterThan(0.95 * path(result).getLength());
    assertThat(
            Ground.share(
                lines.buffer(20, 8, BufferParameters.CAP_FLAT),
                Ground.under(LOCAL.coveringLegs(result), 20, false)))
        .isGreaterThan(0.985);
  }

  @Test
  void aCameraGetsTwoRowsInACorridorThatOneWouldCover() {
    PlanResult result =
        Samples.plan(
            job(
                shape("LINESTRING(0 0, 600 0, 1000 200)"),
                "'corridorWidthMeters': 28",
                CAMERA + "}"));
    assertThat(result.survey().swathWidthMeters()).isEqualTo(14);
    assertThat(Ground.meters(LOCAL.coveringLegs(result)))
        .isGreaterThan(0.95 * path(result).getLength());
  }

  @Test
  void photosAreCountedAsAMissionTakesThem() {
    PlanResult result =
        Samples.plan(job(FARM, "'marginMeters': 20", CAMERA + "}, 'home': {'x': -90, 'y': 0}"));
    List<Waypoint> waypoints = result.tours().get(0).waypoints();
    assertThat(waypoints.get(1).altitudeMeters()).isCloseTo(100, within(1e-9));
    List<Geometry> photos = new ArrayList<>();
    for (int start = 0, end; start < waypoints.size() - 1; start = end + 1) {
      end = start;
      while (waypoints.get(end).covering()) {
        end++;
      }
      if (end > start) {
        addPhotos(LOCAL.path(waypoints.subList(start, end + 1)), photos);
      }
    }
    long fewest = Long.MAX_VALUE;
    for (double x = 0.05; x < 240; x += 1.999) {
      for (double y = 0.05; y < 220; y += 1.999) {
        Geometry point = Shapes.FACTORY.createPoint(new Coordinate(x, y));
        fewest =
            FARM.contains(point)
                ? Math.min(
                    fewest,
                    photos.stream()
                        .filter(
                            photo ->
                                SimplePointInAreaLocator.isContained(point.getCoordinate(), photo))
                        .count())
                : fewest;
      }
    }
    assertThat(result.survey().photoCount()).isEqualTo(photos.size());
    assertThat((long) result.survey().fewestPhotosOfAPoint()).isBetween(fewest - 1, fewest);
    assertThat(result.survey().photoIntervalSeconds()).isCloseTo(2.25, within(1e-9));
  }

  private static void addPhotos(LineString run, List<Geometry> photos) {
    LengthIndexedLine line = new LengthIndexedLine(run);
    for (double at = 0; at < run.getLength(); at += 22.5) {
      Coordinate here = line.extractPoint(at);
      photos.add(
          AffineTransformation.rotationInstance(
                  new LineSegment(here, line.extractPoint(at + 1e-3)).angle())
              .translate(here.x, here.y)
              .transform(box(-37.5, -50, 37.5, 50)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-90, -65})
  void theMarginAndSpeedThatWarningsNameMendThem(int pitch) {
    Geometry site = box(0, 0, 40, 25);
    String camera =
        CAMERA
            + ", 'frontOverlapPercent': 80, 'minIntervalSeconds': 2, 'gimbalPitchDegrees': "
            + pitch
            + "}";
    PlanResult poor = Samples.plan(job(site, "", camera));
    assertThat(poor.warnings()).hasSize(2);
    PlanResult mended =
        Samples.plan(
            job(
                site,
                "'marginMeters': " + advice(poor, "marginMeters"),
                camera
                    + ", 'vehicle': {'speedMetersPerSecond': "
                    + advice(poor, "speedMetersPerSecond")
                    + "}"));
    assertThat(mended.warnings()).isEmpty();
    assertThat(mended.survey().photoIntervalSeconds()).isBetween(2 - 1e-9, 2.05);
  }

  private static String advice(PlanResult result, String field) {
    Matcher value =
        Pattern.compile(field + " to ([0-9.]*[0-9])").matcher(result.warnings().toString());
    assertThat(value.find()).as(result.warnings().toString()).isTrue();
    return value.group(1);
  }

  @Test
  void noMarginMendsTooLittleOverlap() {
    PlanResult result =
        Samples.plan(
            job(FARM, "", CAMERA + ", 'frontOverlapPercent': 40, 'sideOverlapPercent': 30}"));
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("sideOverlapPercent")
        .doesNotContain("marginMeters");
  }

  @Test
  void everyPresetPlansAndGivesWayToFieldsBesideIt() {
    for (Presets.CameraPreset preset : Hardware.PRESETS.cameras()) {
      Optics own =
          Samples.setup("'camera': {'preset': '" + preset.name() + "'}", LocalPlane.IDENTITY)
              .camera();
      Optics zoomed =
          Samples.setup(
                  "'camera': {'preset': '"
                      + preset.name()
                      + "', 'focalLengthMillimeters': "
                      + 2 * preset.camera().focalLengthMillimeters()
                      + "}",
                  LocalPlane.IDENTITY)
              .camera();
      assertThat(zoomed.swathMeters()).isCloseTo(own.swathMeters() / 2, within(1e-9));
    }
    for (Presets.VehiclePreset preset : Hardware.PRESETS.vehicles()) {
      String vehicle =
          "'home': {'x': 0, 'y': 0}, 'vehicle': {'preset': '"
              + preset.name()
              + "', 'speedMetersPerSecond': 13}";
      Tour tour =
          Samples.plan(job(box(0, 0, 200, 100), "'swathWidthMeters': 50", vehicle)).tours().get(0);
      assertThat(tour.profile())
          .isEqualTo(
              Boolean.TRUE.equals(preset.vtol())
                  ? Vehicle.Profile.VTOL
                  : preset.vehicle().profile());
      assertThat(preset.vehicle().profile()).isNotEqualTo(Vehicle.Profile.VTOL);
      assertThat(tour.speedMetersPerSecond()).isEqualTo(13);
    }
  }

  @Test
  void refusalsNameTheirRemedy() {
    Geometry line = shape("LINESTRING(0 0, 100 0)");
    assertThat(Samples.refusal(job(line, "'swathWidthMeters': 10", "")).remedy())
        .contains("corridorWidthMeters");
    assertThat(
            Samples.refusal(job(FARM, "'swathWidthMeters': 10, 'corridorWidthMeters': 20", ""))
                .code())
        .isEqualTo("not-a-line");
    assertThat(
            Samples.refusal(job(FARM, "'swathWidthMeters': 10, 'marginMeters': -200", "")).path())
        .isEqualTo("area.marginMeters");
    assertThat(Samples.refusal(job(FARM, "", CAMERA + "}, 'altitudeMeters': 60")).remedy())
        .contains("groundSampleCentimeters");
    assertThat(Samples.refusal(job(FARM, "", CAMERA + ", 'gimbalPitchDegrees': 90}")).path())
        .isEqualTo("camera.gimbalPitchDegrees");
  }
}
