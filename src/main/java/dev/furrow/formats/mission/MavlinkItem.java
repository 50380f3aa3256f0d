package dev.furrow.formats.mission;

import dev.furrow.formats.mission.Mission.Stop;
import dev.furrow.formats.output.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A mission command with its seven parameters as text. A yaw left to the vehicle is "null". */
record MavlinkItem(int command, int frame, List<String> params) {
  static final String UNSET = "null";

  private static final int NAV_WAYPOINT = 16;
  private static final int NAV_RETURN_TO_LAUNCH = 20;
  private static final int NAV_TAKEOFF = 22;
  private static final int DO_CHANGE_SPEED = 178;
  private static final int DO_DIGICAM_CONTROL = 203;
  private static final int DO_SET_CAM_TRIGG_DIST = 206;
  private static final int IMAGE_START_CAPTURE = 2000;
  private static final int FRAME_WITHOUT_POSITION = 2;
  private static final int FRAME_ABOVE_HOME = 3;

  /** Take-off, speed, the stops with their camera commands, and the return. */
  static List<MavlinkItem> of(Mission mission, Autopilot autopilot) {
    List<MavlinkItem> items = new ArrayList<>();
    items.add(at(NAV_TAKEOFF, mission.stops().get(0)));
    items.add(command(DO_CHANGE_SPEED, 1, mission.speedMetersPerSecond(), -1));
    // The first stop follows the take-off, since ArduPilot climbs wherever it stands.
    for (int i = 0; i < mission.stops().size(); i++) {
      Stop stop = mission.stops().get(i);
      items.add(at(NAV_WAYPOINT, stop));
      if (stop.photo()) {
        items.add(
            autopilot == Autopilot.PX4
                ? command(IMAGE_START_CAPTURE, 0, 0, 1)
                : command(DO_DIGICAM_CONTROL, 0, 0, 0, 0, 1));
      }
      if (mission.sensorStartsAt(i)) {
        items.add(command(DO_SET_CAM_TRIGG_DIST, mission.triggerDistanceMeters(), 0, 1));
      } else if (mission.sensorStopsAt(i)) {
        items.add(command(DO_SET_CAM_TRIGG_DIST, 0, 0, 1));
      }
    }
    items.add(command(NAV_RETURN_TO_LAUNCH));
    return items;
  }

  private static MavlinkItem at(int command, Stop stop) {
    return new MavlinkItem(
        command,
        FRAME_ABOVE_HOME,
        List.of(
            "0",
            "0",
            "0",
            UNSET,
            Decimals.degrees(stop.lat()),
            Decimals.degrees(stop.lon()),
            Decimals.of(stop.altitudeMeters())));
  }

  private static MavlinkItem command(int command, double... params) {
    return new MavlinkItem(
        command,
        FRAME_WITHOUT_POSITION,
        Arrays.stream(Arrays.copyOf(params, 7)).mapToObj(Decimals::of).toList());
  }
}
