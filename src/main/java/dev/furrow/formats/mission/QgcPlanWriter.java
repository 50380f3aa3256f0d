package dev.furrow.formats.mission;

import dev.furrow.formats.output.Decimals;
import dev.furrow.formats.scene.Scene;
import java.math.BigDecimal;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** QGroundControl's {@code .plan}. Simple items only: it would redraw a survey item's lines. */
public final class QgcPlanWriter extends MavlinkWriter {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN).build();
  private static final int QUADROTOR = 2;
  private static final int ALTITUDE_ABOVE_HOME = 1;

  private final Fence fence;

  public QgcPlanWriter(Autopilot autopilot, Scene scene) {
    super(autopilot);

    this.fence = new Fence(scene);
  }

  @Override
  public byte[] write(Mission mission) {
    ObjectNode plan =
        JSON.createObjectNode()
            .put("fileType", "Plan")
            .put("version", 1)
            .put("groundStation", "Furrow");
    // Mission Planner reads these two speeds as integers. The exact speed is a mission item.
    long speed = Math.max(1, Math.round(mission.speedMetersPerSecond()));
    ObjectNode flight =
        plan.putObject("mission")
            .put("version", 2)
            .put("firmwareType", autopilot.firmwareType)
            .put("vehicleType", QUADROTOR)
            .put("cruiseSpeed", speed)
            .put("hoverSpeed", speed)
            .put("globalPlanAltitudeMode", ALTITUDE_ABOVE_HOME);
    Mission.Stop home = mission.stops().get(0);
    flight.putArray("plannedHomePosition").add(degrees(home.lat())).add(degrees(home.lon())).add(0);
    ArrayNode items = flight.putArray("items");
    for (MavlinkItem item : MavlinkItem.of(mission, autopilot)) {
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
    fence.keepIn(mission).ifPresent(ring -> addFence(polygons, true, ring));
    fence.keepOut().forEach(ring -> addFence(polygons, false, ring));
    plan.putObject("rallyPoints").put("version", 2).putArray("points");
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(plan);
  }

  private static void addFence(ArrayNode polygons, boolean inclusion, List<Coordinate> ring) {
    ArrayNode corners =
        polygons.addObject().put("version", 1).put("inclusion", inclusion).putArray("polygon");
    ring.forEach(corner -> corners.addArray().add(degrees(corner.y)).add(degrees(corner.x)));
  }

  private static BigDecimal degrees(double value) {
    return new BigDecimal(Decimals.degrees(value));
  }
}
