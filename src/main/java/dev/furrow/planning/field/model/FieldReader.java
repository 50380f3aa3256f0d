package dev.furrow.planning.field.model;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.AirspaceRules;
import dev.furrow.contract.Coverage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Limits;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Optics;
import dev.furrow.geo.FieldShape;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Angles;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Partition.Region;
import dev.furrow.geometry.Partition.Worth;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.job.RequestRules;
import dev.furrow.planning.job.Solving;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import tools.jackson.databind.JsonNode;

/** Checks a polygon request, and puts it in the plane. */
public final class FieldReader {
  private static final double DEFAULT_MIN_COVERAGE = 0.99;
  private static final double NARROWEST_SWATH_METERS = 0.05;
  private static final double WIDEST_SWATH_METERS = 100_000;

  /** The limit on the length of the outline, and on the job's diameter, in swaths. */
  private static final int LONGEST_SWATHS = 200_000;

  private static final int MOST_ZONES = 1_000;

  /** Finding ways around corners takes quadratic time, so outlines with more are thinned. */
  private static final int UNTHINNED_VERTICES = 20_000;

  private static final double THINNING_SWATHS = 0.02;
  private static final double MOST_THINNING_METERS = 0.5;

  /**
   * From this coverage on, a gap is at most so many swaths wide unless the request says otherwise.
   */
  private static final double GAPLESS_COVERAGE = 0.95;

  private static final double DEFAULT_GAP_SWATHS = 0.2;

  /** Rows of photos that are closer than this see the ground from much the same side. */
  private static final double CLOSEST_ROWS_SWATHS = 0.125;

  private FieldReader() {}

  /** Throws a {@link Refusal} for a request that is malformed, too large or impossible. */
  public static FieldJob read(JobRequest request, PolygonArea area) {
    Require.between(area.minCoverage(), 0, 1, "area.minCoverage");
    Require.between(area.maxGapMeters(), 0, WIDEST_SWATH_METERS, "area.maxGapMeters");
    Require.between(area.angleDegrees(), -360, 360, "area.angleDegrees");
    FieldShape field = FieldShape.read(area);
    List<Polygon> noFly =
        area.noFly() == null ? List.of() : GeoJson.polygons(area.noFly(), "area.noFly");

    List<Coverage.Zone> givenZones = givenZones(request);
    List<List<Polygon>> zoneOutlines = new ArrayList<>();
    for (int i = 0; i < givenZones.size(); i++) {
      Coverage.Zone zone = Require.present(givenZones.get(i), zonePath(i));
      zoneOutlines.add(polygons(zone.geometry(), zonePath(i) + ".geometry"));
    }
    long vertices =
        field.area().getNumPoints()
            + Stream.concat(Stream.of(noFly), zoneOutlines.stream())
                .flatMap(List::stream)
                .mapToLong(Polygon::getNumPoints)
                .sum();
    Require.atMost(vertices, Limits.VERTICES, "vertices", "area.geometry");

    LocalPlane plane = field.plane();
    FlightSetup setup = FlightSetup.read(request, plane);
    PlanResult.Survey survey = survey(area, setup);
    double width = Objects.requireNonNull(survey.swathWidthMeters());

    Coverage.Mode mode = RequestRules.mode(request);
    List<Region> zones = new ArrayList<>();
    // Where a value map says what to cover, the field stands in until that is read.
    if (givenZones.isEmpty()) {
      zones.add(new Region(field.area(), Worth.REQUIRED));
    }
    for (int i = 0; i < givenZones.size(); i++) {
      Geometry drawn =
          PlanePolygons.of(zoneOutlines.get(i), plane, zonePath(i) + ".geometry").area();
      zones.add(
          new Region(within(field.area(), drawn, plane, i), worth(givenZones.get(i), mode, i)));
    }
    Geometry wanted = PlanePolygons.union(zones.stream().map(Region::ground).toList());
    checkSize(field.area(), wanted, width);
    Geometry forbidden = PlanePolygons.forbiddenBy(noFly, plane, "area.noFly");
    Geometry flyOver = ground(area.flyOver(), plane, "area.flyOver");
    Geometry obstacles =
        PlanePolygons.union(
            List.of(flyOver.isEmpty() ? field.holes() : closedHoles(field, flyOver), forbidden));
    SurveyKind kind = SurveyKind.read(request, area, setup);
    boolean fenced = kind.canHover() && area.overfly() != PolygonArea.Overfly.ANYWHERE;
    Double bearing = area.angleDegrees();
    double minCoverage = Objects.requireNonNullElse(area.minCoverage(), DEFAULT_MIN_COVERAGE);
    return new FieldJob(
        new Airspace(
            setup,
            new AirspaceRules(
                flyOver.isEmpty() ? field.area() : joined(field.area(), flyOver, plane),
                fenced,
                obstacles,
                AirspaceRules.keepIn(area.keepIn(), plane),
                area.clearanceMeters(),
                ReachableGround.REACH_SWATHS * width,
                vertices > UNTHINNED_VERTICES
                    ? Math.min(MOST_THINNING_METERS, THINNING_SWATHS * width)
                    : 0)),
        field.area(),
        forbidden,
        zones,
        mode == Coverage.Mode.SUBSET ? wanted : field.area(),
        ground(area.done(), plane, "area.done"),
        survey,
        width,
        minCoverage,
        Objects.requireNonNullElse(
            area.maxGapMeters(),
            minCoverage >= GAPLESS_COVERAGE
                ? DEFAULT_GAP_SWATHS * width
                : Double.POSITIVE_INFINITY),
        bearing == null ? null : Line.atAngle(Angles.fromBearing(bearing)),
        // Every cycle would have to be flown from home and back, so one tour serves better.
        Solving.singleTour(request) || !setup.homes().isEmpty(),
        field.given(),
        StartLines.read(area, field, width, setup.homes()),
        kind);
  }

  /**
   * What is left of the holes, without the hairlines that rounding leaves along a common border.
   */
  private static Geometry closedHoles(FieldShape field, Geometry flyOver) {
    return PlanePolygons.difference(field.holes(), flyOver.buffer(field.plane().marginMeters(), 1));
  }

  private static Geometry joined(Geometry field, Geometry flyOver, LocalPlane plane) {
    return PlanePolygons.union(List.of(field, flyOver.buffer(plane.marginMeters(), 1)));
  }

  /** Optional polygons, in the plane. */
  public static Geometry ground(@Nullable JsonNode given, LocalPlane plane, String path) {
    List<Polygon> polygons = given == null ? List.of() : GeoJson.polygons(given, path);
    Require.atMost(
        polygons.stream().mapToLong(Polygon::getNumPoints).sum(),
        Limits.VERTICES,
        "vertices",
        path);
    return PlanePolygons.of(polygons, plane, path).area();
  }

  private static List<Polygon> polygons(@Nullable JsonNode geometry, String path) {
    List<Polygon> polygons = GeoJson.polygons(Require.present(geometry, path), path);
    if (polygons.isEmpty()) {
      throw FieldShape.empty(path);
    }
    return polygons;
  }

  private static List<Coverage.Zone> givenZones(JobRequest request) {
    Coverage coverage = request.coverage();
    if (coverage == null || coverage.zones() == null) {
      return List.of();
    }
    Require.atMost(coverage.zones().size(), MOST_ZONES, "zones", "coverage.zones");
    if (coverage.zones().isEmpty()) {
      throw Refusal.impossible(
              "empty-area", "coverage.zones is empty.", "Add a zone, or set coverage.mode to full.")
          .in("coverage.zones");
    }
    return coverage.zones();
  }

  private static String zonePath(int index) {
    return "coverage.zones[" + index + "]";
  }

  private static Geometry within(Geometry field, Geometry zone, LocalPlane plane, int index) {
    if (zone.isEmpty()) {
      throw FieldShape.empty(zonePath(index) + ".geometry");
    }
    Geometry part = Shapes.intersection(zone, field);
    if (part.isEmpty()) {
      throw plane.locate(
          Refusal.impossible(
                  "not-in-area",
                  zonePath(index) + " lies outside the field.",
                  "Move the zone into the field, or leave it out.")
              .in(zonePath(index) + ".geometry"),
          zone.getInteriorPoint().getCoordinate());
    }
    return part;
  }

  private static Worth worth(Coverage.Zone zone, Coverage.Mode mode, int index) {
    String path = zonePath(index) + ".penaltyPerSquareMeter";
    Double penalty = zone.penaltyPerSquareMeter();
    if (mode == Coverage.Mode.SUBSET) {
      Require.absent(penalty, path, "Set coverage.mode to penalty, or leave the field out.");
    }
    Require.between(penalty, 0, Limits.COST, path);
    return penalty == null ? Worth.REQUIRED : new Worth(0, penalty);
  }

  /**
   * A swath that is given counts before the camera's, which then only sets the trigger distance.
   */
  private static PlanResult.Survey survey(PolygonArea area, FlightSetup setup) {
    Optics camera = setup.camera();
    Double given = area.swathWidthMeters();
    Double width =
        given != null || camera == null ? given : Double.valueOf(lineSpacing(area, camera));
    if (width == null) {
      throw Refusal.impossible(
              "missing-field",
              "The job has no swath width.",
              "Give area.swathWidthMeters, or a camera.")
          .in("area.swathWidthMeters");
    }
    Require.between(given, NARROWEST_SWATH_METERS, WIDEST_SWATH_METERS, "area.swathWidthMeters");
    if (!(width >= NARROWEST_SWATH_METERS && width <= WIDEST_SWATH_METERS)) {
      throw Refusal.impossible(
              "out-of-range",
              "At this altitude and overlap the camera's lines lie " + width + " m apart.",
              "Check altitudeMeters and the camera's sizes and side overlap.")
          .in("camera");
    }
    return new PlanResult.Survey(
        width,
        camera == null ? null : camera.triggerMeters(),
        camera == null ? null : 100 * camera.pixelMeters(),
        null,
        null,
        null);
  }

  /**
   * A corridor is flown there and back in any case, and two rows of photos stitch where one does
   * not.
   */
  private static double lineSpacing(PolygonArea area, Optics camera) {
    double swath = camera.swathMeters();
    if (area.corridorWidthMeters() == null) {
      return swath;
    }
    double half =
        area.corridorWidthMeters() / 2 + Objects.requireNonNullElse(area.marginMeters(), 0.0);
    return half < CLOSEST_ROWS_SWATHS * swath ? swath : Math.min(swath, half);
  }

  private static void checkSize(Geometry field, Geometry wanted, double width) {

    double longest = Math.max(wanted.getLength(), field.getEnvelopeInternal().getDiameter());
    if (wanted.getArea() / (width * width) > Limits.PIXELS || longest / width > LONGEST_SWATHS) {
      throw Refusal.tooLarge(
              "over-limit",
              String.format(
                  Locale.ROOT,
                  "The job covers %.0f squares of one swath, and its outline or extent is %.0f swaths"
                      + " long; the limits are %d and %d.",
                  wanted.getArea() / (width * width),
                  longest / width,
                  Limits.PIXELS,
                  LONGEST_SWATHS),
              "Use a wider swath, or split the job.")
          .in("area.swathWidthMeters");
    }
  }
}
