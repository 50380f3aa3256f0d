package dev.furrow.formats.boundary;

import dev.furrow.contract.Refusal;
import dev.furrow.geo.GeoJsonReader;
import java.util.ArrayList;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.locationtech.jts.geom.Coordinate;
import tools.jackson.databind.JsonNode;

/** Takes survey outlines, their line spacing and the keep-out fences from a QGroundControl plan. */
final class PlanReader {
  private static final int CIRCLE_CORNERS = 24;

  private PlanReader() {}

  static void read(JsonNode plan, Findings findings) {
    boolean surveyed = false;
    for (JsonNode item : plan.path("mission").path("items")) {
      if (item.path("complexItemType").asString("").equalsIgnoreCase("survey")) {
        surveyed = true;
        add(
            findings,
            GeoJsonReader.positions(item.path("polygon"), "mission.items.polygon"),
            false);
        double spacing =
            item.path("TransectStyleComplexItem")
                .path("CameraCalc")
                .path("AdjustedFootprintSide")
                .asDouble(item.path("grid").path("spacing").asDouble(0));
        if (spacing > 0 && Double.isFinite(spacing)) {
          findings.swath(spacing);
        }
      } else {
        findings.skip(item.has("complexItemType") ? "other pattern" : "plain mission item");
      }
    }
    for (String kind : List.of("polygons", "circles")) {
      for (JsonNode fence : plan.path("geoFence").path(kind)) {
        boolean keepIn = fence.path("inclusion").asBoolean(true);
        if (keepIn && surveyed) {
          findings.warn("A keep-in fence was not imported: the survey's outline is the field.");
          continue;
        } else if (keepIn) {
          findings.warn("The plan has no survey, so its keep-in fence was read as the field.");
        }
        add(
            findings,
            kind.equals("circles")
                ? circle(fence.path("circle"), keepIn)
                : GeoJsonReader.positions(fence.path("polygon"), "geoFence.polygons"),
            !keepIn);
      }
    }
    if (!plan.path("geoFence").path("polygon").isEmpty()) {
      findings.skip("version 1 keep-in fence");
    }
  }

  private static void add(Findings findings, List<Coordinate> ring, boolean noFly) {
    findings.add(List.of(ring), Findings.Rings.FREE, AxisOrder.LAT_LON, noFly);
  }

  /** A polygon that errs on the safe side: around a keep-out circle, inside a keep-in one. */
  private static List<Coordinate> circle(JsonNode circle, boolean keepIn) {
    double lat = circle.path("center").path(0).asDouble(Double.NaN);
    double lon = circle.path("center").path(1).asDouble(Double.NaN);
    double radius =
        circle.path("radius").asDouble(0) / (keepIn ? 1 : Math.cos(Math.PI / CIRCLE_CORNERS));
    if (!(Math.abs(lat) <= 90 && radius > 0 && Double.isFinite(lon + radius))) {
      throw Refusal.unreadable(
              "broken-file",
              "A fence circle has no usable centre or radius.",
              "Draw the circle again.")
          .in("geoFence.circles");
    }
    List<Coordinate> ring = new ArrayList<>();
    for (int corner = 0; corner < CIRCLE_CORNERS; corner++) {
      GeodesicData at = Geodesic.WGS84.Direct(lat, lon, 360.0 * corner / CIRCLE_CORNERS, radius);
      ring.add(new Coordinate(at.lat2, at.lon2));
    }
    return ring;
  }
}
