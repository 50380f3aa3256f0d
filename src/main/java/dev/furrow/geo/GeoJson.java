package dev.furrow.geo;

import dev.furrow.contract.Limits;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Reads polygons from GeoJSON and writes any geometry to it, in the coordinates as given. */
public final class GeoJson {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private GeoJson() {}

  /**
   * Every polygon of a Polygon, MultiPolygon, GeometryCollection, Feature or FeatureCollection.
   * Open rings are closed and repeated vertices and heights dropped. Whether the polygons are
   * valid, or lie on the globe, is for the caller to judge. An empty collection gives none.
   *
   * @throws Refusal for anything malformed, and for any geometry that is not a polygon
   */
  public static List<Polygon> polygons(JsonNode node, String fieldPath) {
    List<Polygon> polygons = new ArrayList<>();
    GeoJsonReader.visit(
        node,
        fieldPath,
        (geometry, path) -> {
          for (List<List<Coordinate>> rings : GeoJsonReader.polygonRings(geometry, path)) {
            polygons.add(GeoJsonReader.polygon(rings, path));
          }
        });
    return polygons;
  }

  /**
   * Every line of a LineString or MultiLineString, bare or in features and collections, without
   * repeated vertices and heights.
   *
   * @throws Refusal for anything malformed, any other geometry, and if no line has a length
   */
  public static List<LineString> lines(JsonNode node, String fieldPath) {
    List<LineString> lines = new ArrayList<>();
    GeoJsonReader.visit(
        node, fieldPath, (geometry, path) -> lines.addAll(GeoJsonReader.lines(geometry, path)));
    if (lines.isEmpty()) {
      throw Refusal.impossible(
              "not-a-line",
              fieldPath + " holds no line.",
              "Give a line of two different positions or more.")
          .in(fieldPath);
    }
    Require.atMost(
        lines.stream().mapToLong(LineString::getNumPoints).sum(),
        Limits.VERTICES,
        "vertices",
        fieldPath);
    return lines;
  }

  /** The geometry as GeoJSON, with shells counter-clockwise and holes clockwise (RFC 7946). */
  public static JsonNode write(Geometry geometry) {
    String type = geometry instanceof LineString ? "LineString" : geometry.getGeometryType();
    ObjectNode node = JSON.objectNode().put("type", type);
    if (type.equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      ArrayNode members = node.putArray("geometries");
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        members.add(write(geometry.getGeometryN(i)));
      }
      return node;
    }
    return node.set("coordinates", coordinates(geometry));
  }

  private static ArrayNode coordinates(Geometry geometry) {
    ArrayNode array = JSON.arrayNode();
    if (geometry.isEmpty()) {
      return array;
    }
    if (geometry instanceof Point point) {
      array.add(point.getX()).add(point.getY());
    } else if (geometry instanceof LineString line) {
      for (Coordinate vertex : line.getCoordinates()) {
        array.addArray().add(vertex.x).add(vertex.y);
      }
    } else if (geometry instanceof Polygon polygon) {
      array.add(wound(polygon.getExteriorRing(), true));
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        array.add(wound(polygon.getInteriorRingN(i), false));
      }
    } else {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        array.add(coordinates(geometry.getGeometryN(i)));
      }
    }
    return array;
  }

  private static ArrayNode wound(LinearRing ring, boolean counterClockwise) {
    boolean asWanted = Orientation.isCCW(ring.getCoordinates()) == counterClockwise;
    return coordinates(asWanted ? ring : ring.reverse());
  }

  /**
   * Every point and line, bare or in features and collections, as one collection.
   *
   * @throws Refusal for anything malformed, any other geometry, and if there is nothing
   */
  public static Geometry pointsAndLines(JsonNode node, String fieldPath) {
    GeometryFactory factory = new GeometryFactory();
    List<Geometry> parts = new ArrayList<>();
    String remedy = "Give GeoJSON points or lines, bare or in a Feature or collection.";
    GeoJsonReader.visit(
        node,
        fieldPath,
        (geometry, path) -> {
          JsonNode given = geometry.path("coordinates");
          switch (GeoJsonReader.type(geometry)) {
            case "point", "multipoint" ->
                GeoJsonReader.positions(
                        given.path(0).isArray() || given.isEmpty()
                            ? given
                            : JsonNodeFactory.instance.arrayNode().add(given),
                        path + ".coordinates")
                    .forEach(at -> parts.add(factory.createPoint(new Coordinate(at.x, at.y))));
            case "linestring", "multilinestring" ->
                parts.addAll(GeoJsonReader.lines(geometry, path));
            default ->
                throw Refusal.impossible(
                        "not-a-line", path + " is neither points nor lines.", remedy)
                    .in(path);
          }
        });
    if (parts.isEmpty()) {
      throw Refusal.impossible("not-a-line", fieldPath + " holds no point and no line.", remedy)
          .in(fieldPath);
    }
    Geometry all = factory.createGeometryCollection(parts.toArray(Geometry[]::new));
    Require.atMost(all.getNumPoints(), Limits.VERTICES, "vertices", fieldPath);
    return all;
  }
}
