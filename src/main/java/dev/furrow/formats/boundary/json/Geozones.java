package dev.furrow.formats.boundary.json;

import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Floor;
import dev.furrow.formats.boundary.found.Label;
import dev.furrow.formats.boundary.found.Lengths;
import dev.furrow.formats.boundary.found.Role;
import org.locationtech.jts.geom.Coordinate;
import tools.jackson.databind.JsonNode;

/** What the two European formats for drone zones, ED-269 and ED-318, have in common. */
final class Geozones {
  private Geozones() {}

  /** Every kind of restriction forbids the zone, an unknown one too. */
  static Label label(JsonNode properties, String restrictionKey, Findings findings) {
    findings
        .warnings()
        .add("Geozones are no-fly at every time, whatever their schedules and conditions say.");
    String name = JsonAttributes.text(properties.path("name"));
    return findings
        .file()
        .named(name.isBlank() ? JsonAttributes.text(properties.path("identifier")) : name)
        .as(
            JsonAttributes.text(properties.path(restrictionKey)).equals("NO_RESTRICTION")
                ? Role.UNRESTRICTED
                : Role.NO_FLY);
  }

  /** Of an ED-269 volume, or an ED-318 layer. */
  static Floor floor(JsonNode limits) {
    boolean isLayer = limits.has("lower");
    return Floor.of(
        JsonAttributes.text(limits.path(isLayer ? "lower" : "lowerLimit")),
        isLayer
            ? (limits.has("uom") ? JsonAttributes.text(limits.path("uom")) : "m")
            : JsonAttributes.text(limits.path("uomDimensions")),
        JsonAttributes.text(limits.path(isLayer ? "lowerReference" : "lowerVerticalReference")));
  }

  /** The radius is read as metres even beside heights in feet, which can only enlarge the zone. */
  static void circle(
      JsonNode centre, JsonNode radius, Label label, Findings.Feature feature, Findings findings) {
    Coordinate place = GeoJsonFeatures.position(centre, "center");
    double meters = Lengths.meters(JsonAttributes.text(radius), "m").orElse(0);
    if (meters > 0) {
      feature.circle(place, meters);
    } else {
      findings
          .warnings()
          .name(
              "Circles without a radius were read as points, and may be much larger",
              label.quoted());
      feature.point(place);
    }
  }
}
