package dev.furrow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class FenceExportTest {
  private final Orchard orchard = new Orchard(179.999);

  private List<Polygon> fences(Geometry noFly, boolean inclusion) {
    ExportFile plan =
        new Exporter()
            .export(
                orchard.request("a", null, noFly),
                orchard.result(1, 5),
                ExportOptions.of("qgc-plan"));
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
}
