package dev.furrow.formats.mission;

import dev.furrow.flight.DjiDrone;
import dev.furrow.formats.output.Xml;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The gimbal and camera actions of one WPML file, numbered through. */
final class WpmlActions {
  private final Xml xml;
  private final Mission mission;
  private final boolean djiFly;
  private final @Nullable String lenses;
  private int groups;

  WpmlActions(Xml xml, Mission mission, DjiDrone drone, @Nullable String lenses) {
    this.xml = xml;
    this.mission = mission;
    this.djiFly = drone == DjiDrone.DJI_FLY;
    this.lenses = lenses;
  }

  void writeFor(int point) {
    if (point == 0) {
      openAction(point, point, "gimbalRotate");
      xml.text("wpml:gimbalHeadingYawBase", djiFly ? "aircraft" : "north")
          .text("wpml:gimbalRotateMode", "absoluteAngle");
      for (String axis : List.of("Pitch", "Roll", "Yaw")) {
        boolean pitch = axis.equals("Pitch");
        xml.text("wpml:gimbal" + axis + "RotateEnable", pitch ? 1 : 0)
            .text(
                "wpml:gimbal" + axis + "RotateAngle",
                pitch ? mission.payload().gimbalPitchDegrees() : 0);
      }
      xml.text("wpml:gimbalRotateTimeEnable", 0)
          .text("wpml:gimbalRotateTime", 0)
          .close()
          .close()
          .close();
    }
    if (mission.points().get(point).photo() != null) {
      photos(point, point);
    }
    if (mission.sensorStartsAt(point)) {
      int end = point + 1;
      while (!mission.sensorStopsAt(end)) {
        end++;
      }
      photos(point, end);
    }
  }

  private void photos(int first, int last) {
    openAction(first, last, "takePhoto");
    xml.text("wpml:fileSuffix", "wp" + first).text("wpml:useGlobalPayloadLensIndex", 0);
    if (lenses != null) {
      xml.text("wpml:payloadLensIndex", lenses);
    }
    xml.close().close().close();
  }

  /** Opens group, action and parameters. It acts once at a point, or by distance between two. */
  private void openAction(int first, int last, String function) {
    xml.open("wpml:actionGroup")
        .text("wpml:actionGroupId", groups++)
        .text("wpml:actionGroupStartIndex", first)
        .text("wpml:actionGroupEndIndex", last)
        .text("wpml:actionGroupMode", djiFly ? "parallel" : "sequence");
    xml.open("wpml:actionTrigger")
        .text("wpml:actionTriggerType", first == last ? "reachPoint" : "multipleDistance");
    if (first != last) {
      xml.text("wpml:actionTriggerParam", mission.payload().triggerDistanceMeters());
    }
    xml.close()
        .open("wpml:action")
        .text("wpml:actionId", 0)
        .text("wpml:actionActuatorFunc", function);
    xml.open("wpml:actionActuatorFuncParam").text("wpml:payloadPositionIndex", 0);
  }
}
