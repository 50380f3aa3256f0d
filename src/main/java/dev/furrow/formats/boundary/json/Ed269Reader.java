package dev.furrow.formats.boundary.json;

import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Label;
import dev.furrow.geo.GeoJsonReader;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Reads ED-269 geozones: one, or a list of them. They resemble GeoJSON but are not. */
final class Ed269Reader {
  private Ed269Reader() {}

  static boolean recognises(JsonNode document) {
    return zones(document).stream()
        .flatMap(zone -> volumes(zone).stream())
        .anyMatch(volume -> volume.has("horizontalProjection"));
  }

  static void read(JsonNode document, Findings findings) {
    findings.expectDegrees();
    findings.declare(() -> null);
    for (JsonNode zone : zones(document)) {
      Label label = Geozones.label(zone, "restriction", findings);
      for (JsonNode volume : volumes(zone)) {
        Findings.Feature feature = findings.feature(label.from(Geozones.floor(volume)));
        JsonNode outline =
            volume.has("horizontalProjection") ? volume.path("horizontalProjection") : volume;
        if (outline.isMissingNode() || outline.isNull()) {
          findings.warnings().name("Zones without an outline were left out", label.quoted());
        } else if (GeoJsonReader.type(outline).equals("circle")) {
          Geozones.circle(outline.path("center"), outline.path("radius"), label, feature, findings);
        } else {
          GeoJsonFeatures.readGeometries(outline, "horizontalProjection", label, feature, findings);
        }
      }
    }
  }

  /** Authorities differ in what they call the list. */
  private static List<JsonNode> zones(JsonNode document) {
    return document.has("geometry")
        ? List.of(document)
        : document
            .valueStream()
            .filter(
                list -> list.isArray() && list.valueStream().anyMatch(zone -> zone.has("geometry")))
            .flatMap(JsonNode::valueStream)
            .toList();
  }

  private static List<JsonNode> volumes(JsonNode zone) {
    JsonNode geometry = zone.path("geometry");
    return geometry.isArray() && !geometry.isEmpty()
        ? geometry.valueStream().toList()
        : List.of(geometry.isArray() ? geometry.path(0) : geometry);
  }
}
