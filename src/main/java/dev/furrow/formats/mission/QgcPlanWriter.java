package dev.furrow.formats.mission;

import dev.furrow.contract.Briefing;
import dev.furrow.flight.Autopilot;
import dev.furrow.formats.output.Decimals;
import dev.furrow.geo.LocalPlane;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Polygon;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** QGroundControl's {@code .plan}. Simple items only: it would redraw a survey item's lines. */
final class QgcPlanWriter extends MavlinkWriter {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN).build();
  private static final int FIXED_WING = 1;
  private static final int QUADROTOR = 2;
  private static final int VTOL_QUADROTOR = 20;
  private static final int ALTITUDE_ABOVE_HOME = 1;

  QgcPlanWriter(Autopilot autopilot) {
    super(autopilot);
  }

  @Override
  public List<Briefing.Setting> settings(Mission mission, FlightRules rules) {
    AutopilotSettings settings = new AutopilotSettings(mission, rules);
    return autopilot == Autopilot.PX4 ? settings.px4() : settings.ardupilot(true);
  }

  @Override
  public byte[] write(Mission mission, FlightRules rules, List<String> warnings) {
    Fence fence = rules.fence(mission, autopilot);
    warnings.addAll(fence.warnings());
    ObjectNode plan =
        JSON.createObjectNode()
            .put("fileType", "Plan")
            .put("version", 1)
            .put("groundStation", "Furrow");
    if (!warnings.isEmpty()) {
      warnings.forEach(plan.putArray("warnings")::add);
    }
    // Mission Planner reads these two speeds as integers. The exact speed is a mission item.
    long speed = Math.max(1, Math.round(mission.speedMetersPerSecond()));
    ObjectNode flight =
        plan.putObject("mission")
            .put("version", 2)
            .put("firmwareType", autopilot.firmwareType)
            .put(
                "vehicleType",
                mission.wings() == null
                    ? QUADROTOR
                    : mission.wings().isVtol() ? VTOL_QUADROTOR : FIXED_WING)
            .put("cruiseSpeed", speed)
            .put("hoverSpeed", speed)
            .put("globalPlanAltitudeMode", ALTITUDE_ABOVE_HOME);
    MissionPoint home = mission.home();
    flight
        .putArray("plannedHomePosition")
        .add(degrees(home.lat()))
        .add(degrees(home.lon()))
        .add(new BigDecimal(Decimals.of(mission.homeElevationMeters())));
    ArrayNode items = flight.putArray("items");
    for (MavlinkItem item : MavlinkItems.of(mission, rules, autopilot)) {
      int id = items.size() + 1;
      ArrayNode params =
          items
              .addObject()
              .put("type", "SimpleItem")
              .put("doJumpId", id)
              .put("command", item.command())
              .put("frame", item.frame())
              .put("autoContinue", true)
              .putArray("params");
      item.params()
          .forEach(
              param -> params.add(param.equals(MavlinkItem.UNSET) ? null : new BigDecimal(param)));
    }
    ObjectNode geoFence = plan.putObject("geoFence").put("version", 2);
    geoFence.putArray("circles");
    ArrayNode polygons = geoFence.putArray("polygons");
    Polygon keepIn = fence.keepIn();
    if (keepIn != null) {
      addFence(polygons, true, keepIn, rules.plane());
    }
    fence.keepOut().forEach(zone -> addFence(polygons, false, zone, rules.plane()));
    plan.putObject("rallyPoints").put("version", 2).putArray("points");
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(plan);
  }

  private static void addFence(
      ArrayNode polygons, boolean inclusion, Polygon polygon, LocalPlane plane) {
    ArrayNode corners =
        polygons.addObject().put("version", 1).put("inclusion", inclusion).putArray("polygon");
    // Clockwise, as JTS's normal form is, and without the closing corner.
    Arrays.stream(polygon.norm().getCoordinates())
        .skip(1)
        .map(plane::toPlace)
        .forEach(corner -> corners.addArray().add(degrees(corner.y)).add(degrees(corner.x)));
  }

  private static BigDecimal degrees(double value) {
    return new BigDecimal(Decimals.degrees(value));
  }
}
