package dev.furrow.formats.boundary.json;

import dev.furrow.crs.CoordinateSystem;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Label;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.geo.GeoJsonReader;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Reads GeoJSON with its properties, and ED-318 geozones, which extend it by layers and circles.
 */
final class GeoJsonFeatures {
  private GeoJsonFeatures() {}

  static boolean recognises(JsonNode document) {
    return !GeoJsonReader.type(document).isEmpty()
        && Stream.of("features", "geometry", "geometries", "coordinates").anyMatch(document::has);
  }

  static void read(JsonNode root, Findings findings) {
    findings.expectDegrees();
    findings.declare(() -> declaredCrs(root.path("crs")));
    read(root, "", findings.file(), findings);
  }

  private static @Nullable CoordinateSystem declaredCrs(JsonNode crs) {
    if (crs.isMissingNode() || crs.isNull()) {
      return null;
    }
    JsonNode name =
        crs.isString()
            ? crs
            : crs.path("properties").path(crs.path("properties").has("code") ? "code" : "name");
    CoordinateSystem declared = CoordinateSystem.named(JsonAttributes.text(name));
    // Writers put CRS84 on anything, so such numbers get the same checks as unlabelled ones.
    return declared.equals(CoordinateSystem.WGS84) ? null : declared;
  }

  private static void read(JsonNode node, String path, Label outer, Findings findings) {
    JsonNode features = node.path("features");
    if (features.isArray()) {
      Label label = outer;
      for (JsonNode name :
          List.of(node.path("title"), node.path("properties").path("name"), node.path("name"))) {
        label =
            JsonAttributes.text(name).isBlank() ? label : label.inFile(JsonAttributes.text(name));
      }
      for (int i = 0; i < features.size(); i++) {
        read(
            features.get(i),
            (path.isEmpty() ? "" : path + ".") + "features[" + i + "]",
            label,
            findings);
      }
    } else if (node.path("geometry").isNull()) {
      findings.warnings().skip("empty feature");
    } else {
      Label label = label(node, outer, findings);
      readGeometries(node, path, label, findings.feature(label), findings);
    }
  }

  private static Label label(JsonNode feature, Label outer, Findings findings) {
    JsonNode properties = feature.path("properties");
    boolean isGeozone =
        properties.has("zoneAuthority")
            || (properties.has("identifier")
                && properties.has("country")
                && Stream.of("variant", "restriction").anyMatch(properties::has))
            || feature.path("geometry").path("layer").has("upperReference");
    if (isGeozone) {
      JsonNode limits =
          Stream.of(feature.path("geometry").path("layer"), properties.path("geometry"))
              .filter(JsonNode::isObject)
              .findFirst()
              .orElse(properties);
      return Geozones.label(
              properties, properties.has("restriction") ? "restriction" : "type", findings)
          .from(Geozones.floor(limits));
    }
    Map<String, String> attributes = JsonAttributes.of(properties);
    for (String member : List.of("name", "id")) {
      attributes.putIfAbsent(member, JsonAttributes.text(feature.path(member)));
    }
    return outer.with(attributes);
  }

  static void readGeometries(
      JsonNode node, String nodePath, Label label, Findings.Feature feature, Findings findings) {
    GeoJsonReader.visit(
        node,
        nodePath,
        (geometry, path) -> {
          JsonNode coordinates = geometry.path("coordinates");
          switch (GeoJsonReader.type(geometry)) {
            case "point" -> {
              if (geometry.has("extent")) {
                Geozones.circle(
                    coordinates, geometry.path("extent").path("radius"), label, feature, findings);
              } else if (!coordinates.isArray() || !coordinates.isEmpty()) {
                feature.point(position(coordinates, path));
              }
            }
            case "multipoint" -> GeoJsonReader.positions(coordinates, path).forEach(feature::point);
            case "linestring" -> feature.line(GeoJsonReader.positions(coordinates, path));
            case "multilinestring" ->
                coordinates.forEach(line -> feature.line(GeoJsonReader.positions(line, path)));
            default ->
                GeoJsonReader.polygonRings(geometry, path)
                    .forEach(rings -> feature.rings(Shape.Form.POLYGON, rings));
          }
        });
  }

  static Coordinate position(JsonNode position, String path) {
    return GeoJsonReader.positions(JsonNodeFactory.instance.arrayNode().add(position), path).get(0);
  }
}
