package dev.furrow.formats.scene;

import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.geo.GeoJson;
import dev.furrow.geometry.Shapes;
import org.locationtech.jts.geom.Coordinate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A FeatureCollection: each tour as a line, then the ground. The property "kind" tells them apart.
 */
public final class GeoJsonExport {
  private GeoJsonExport() {}

  public static String write(Scene scene) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("type", "FeatureCollection")
            .put("name", scene.name());
    ArrayNode features = root.putArray("features");
    for (int index : scene.tourIndices()) {
      addTour(features, scene, index);
    }
    scene.fields().forEach(polygon -> add(features, "field", GeoJson.write(polygon)));
    scene.noFly().forEach(polygon -> add(features, "noFly", GeoJson.write(polygon)));
    scene.keepIn().forEach(polygon -> add(features, "keepIn", GeoJson.write(polygon)));
    scene.zones().forEach(polygon -> add(features, "zone", GeoJson.write(polygon)));
    scene.uncovered().forEach(polygon -> add(features, "uncovered", GeoJson.write(polygon)));
    scene
        .points()
        .forEach(point -> add(features, "point", GeoJson.write(Shapes.FACTORY.createPoint(point))));
    return root.toString();
  }

  private static void addTour(ArrayNode features, Scene scene, int index) {
    Tour tour = scene.tour(index);
    ObjectNode line = features.objectNode().put("type", "LineString");
    ArrayNode positions = line.putArray("coordinates");
    ArrayNode covering = features.arrayNode();
    ArrayNode altitudes = features.arrayNode();
    for (Waypoint waypoint : tour.waypoints()) {
      Coordinate place = scene.place(waypoint);
      ArrayNode position = positions.addArray().add(place.x).add(place.y);
      // GeoJSON heights count from the ellipsoid, so heights above home go into a property.
      if (waypoint.altitudeMeters() != null) {
        altitudes.add(waypoint.altitudeMeters());
      } else if (waypoint.z() != null) {
        position.add(place.z);
      }
      if (waypoint.covering() != null) {
        covering.add(waypoint.covering());
      }
    }
    ObjectNode properties =
        add(features, "tour", line)
            .put("tour", index)
            .put("stroke", Palette.tour(index))
            .put("vehicle", tour.vehicle())
            .put("lengthMeters", tour.lengthMeters())
            .put("durationSeconds", tour.durationSeconds())
            .put("value", tour.value());
    properties.set("covering", covering).set("altitudeMeters", altitudes);
    properties.removeIf(value -> value.isNull() || (value.isArray() && value.isEmpty()));
  }

  private static ObjectNode add(ArrayNode features, String kind, JsonNode geometry) {
    return features
        .addObject()
        .put("type", "Feature")
        .set("geometry", geometry)
        .putObject("properties")
        .put("kind", kind);
  }
}
