package dev.furrow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.JobRequest;
import dev.furrow.raster.RasterSource;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class FenceExportTest {
  private final Orchard orchard = new Orchard(179.999);

  private ExportFile plan(JobRequest request, String autopilot) {
    return new Exporter(RasterSource.NONE)
        .export(
            request,
            orchard.result(1, 5),
            new ExportOptions("qgc-plan", null, null, autopilot, null, null));
  }

  private List<Polygon> fences(Geometry noFly, boolean inclusion) {
    return fences(plan(orchard.request("a", null, noFly), null), inclusion);
  }

  private List<Polygon> fences(ExportFile plan, boolean inclusion) {
    return JsonMapper.shared()
        .readTree(plan.bytes())
        .at("/geoFence/polygons")
        .valueStream()
        .filter(fence -> fence.get("inclusion").asBoolean() == inclusion)
        .map(fence -> polygon(fence.get("polygon")))
        .toList();
  }

  private Polygon polygon(JsonNode corners) {
    return Orchard.GEOMETRY.createPolygon(
        Stream.concat(corners.valueStream(), Stream.of(corners.get(0)))
            .map(corner -> orchard.meters(corner.get(0).asDouble(), corner.get(1).asDouble()))
            .toArray(Coordinate[]::new));
  }

  @Test
  void fencesTheFlightInAndTheNoFlyAreaOut() {
    assertThat(fences(Orchard.NO_FLY, true))
        .singleElement()
        .matches(fence -> fence.covers(Orchard.FIELD));
    assertThat(fences(Orchard.NO_FLY, false))
        .singleElement()
        .matches(fence -> !Orientation.isCCW(fence.getCoordinates()))
        .matches(fence -> fence.symDifference(Orchard.NO_FLY).getArea() < 1);
  }

  @Test
  void leavesTheFieldOpenWhenANoFlyAreaSurroundsIt() {
    Geometry around =
        Orchard.FIELD
            .getEnvelope()
            .buffer(100, 1)
            .difference(Orchard.FIELD.getEnvelope().buffer(50, 1));
    List<Polygon> fences = fences(around, false);
    assertThat(fences).noneMatch(Orchard.FIELD::intersects);
    assertThat(fences.stream().mapToDouble(Polygon::getArea).sum())
        .isCloseTo(around.getArea(), within(1.0));
  }

  private LineString flight() {
    return Orchard.GEOMETRY.createLineString(
        orchard.waypoints().stream()
            .map(waypoint -> orchard.meters(waypoint.lat(), waypoint.lon()))
            .toArray(Coordinate[]::new));
  }

  private static Geometry circle(double x, double y, double radius) {
    return Orchard.GEOMETRY.createPoint(new Coordinate(x, y)).buffer(radius, 32);
  }

  private static int vertices(List<Polygon> fences) {
    return fences.stream().mapToInt(fence -> fence.getNumPoints() - 1).sum();
  }

  @ParameterizedTest
  @CsvSource({"px4, 64", "ardupilot, 69"})
  void thinsNearbyZonesOutwardsAndDropsDistantOnes(String autopilot, int limit) {
    List<Geometry> near =
        IntStream.range(0, 5).mapToObj(i -> circle(150, 70 + 75 * i, 30)).toList();
    Geometry all =
        Orchard.GEOMETRY.buildGeometry(
            Stream.concat(
                    near.stream(),
                    IntStream.range(0, 100).mapToObj(i -> circle(2000 + 100 * i, 0, 30)))
                .toList());
    ExportFile plan = plan(orchard.request("a", null, all), autopilot);
    List<Polygon> fences = fences(plan, false);
    assertThat(plan.warnings()).noneMatch(warning -> warning.contains("fence"));
    assertThat(vertices(fences) + vertices(fences(plan, true))).isLessThanOrEqualTo(limit);
    assertThat(fences)
        .hasSize(5)
        .allMatch(fence -> fence.isValid() && fence.distance(flight()) > 1.9);
    assertThat(near)
        .allMatch(zone -> fences.stream().anyMatch(fence -> fence.buffer(0.01).covers(zone)));
  }

  @Test
  void followsTheKeepInAreaFromInside() {
    Geometry keepIn = circle(150, 200, 265);
    ExportFile plan =
        plan(orchard.request("{\"area\": {\"keepIn\": " + orchard.geoJson(keepIn) + "}}"), "px4");
    assertThat(fences(plan, true))
        .singleElement()
        .matches(keepIn.buffer(0.01)::covers)
        .matches(fence -> fence.covers(flight().buffer(1.9)))
        .matches(fence -> fence.getNumPoints() <= 61);
  }

  @Test
  void saysHowManyZonesDidNotFit() {
    Geometry posts =
        Orchard.GEOMETRY.buildGeometry(
            IntStream.range(0, 35).mapToObj(i -> circle(250, 45 + 10 * i, 1)).toList());
    ExportFile plan =
        plan(
            Orchard.with(
                orchard.request("a", null, posts),
                JobRequest.class,
                "{\"area\": {\"clearanceMeters\": 3}}"),
            "px4");
    List<Polygon> fences = fences(plan, false);
    assertThat(vertices(fences) + vertices(fences(plan, true))).isBetween(60, 64);
    assertThat(plan.warnings())
        .anyMatch(warning -> warning.contains((35 - fences.size()) + " of 35"));
  }
}
