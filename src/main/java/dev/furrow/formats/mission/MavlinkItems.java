package dev.furrow.formats.mission;

import static java.lang.Double.NaN;

import dev.furrow.flight.Autopilot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A mission as the commands that an autopilot understands. {@link WingItems} has those of winged
 * aircraft.
 */
class MavlinkItems {
  static final int NAV_WAYPOINT = 16;
  private static final int NAV_RETURN_TO_LAUNCH = 20;
  static final int NAV_LAND = 21;
  static final int NAV_TAKEOFF = 22;
  private static final int CONDITION_YAW = 115;
  private static final int DO_CHANGE_SPEED = 178;
  private static final int DO_SET_RELAY = 181;
  private static final int DO_SET_ACTUATOR = 187;
  private static final int DO_DIGICAM_CONTROL = 203;
  private static final int DO_MOUNT_CONTROL = 205;
  private static final int DO_SET_CAM_TRIGG_DIST = 206;
  private static final int DO_SPRAYER = 216;
  private static final int MOUNT_MODE_TARGETING = 2;
  private static final int AIRSPEED = 0;
  private static final int GROUND_SPEED = 1;

  /** Any hold makes a copter come to rest, and ArduPilot counts it in whole seconds. */
  private static final int HOLD_SECONDS = 1;

  final Mission mission;
  final List<MissionPoint> points;
  final boolean px4;
  final List<MavlinkItem> items = new ArrayList<>();
  private final Map<Integer, Integer> pointOfItem = new HashMap<>();

  MavlinkItems(Mission mission, Autopilot autopilot) {
    this.mission = mission;
    points = mission.points();
    px4 = autopilot == Autopilot.PX4;
  }

  static List<MavlinkItem> of(Mission mission, FlightRules rules, Autopilot autopilot) {
    return written(mission, rules, autopilot).items;
  }

  static MavlinkItems written(Mission mission, FlightRules rules, Autopilot autopilot) {
    Wings wings = mission.wings();
    MavlinkItems written =
        wings == null
            ? new MavlinkItems(mission, autopilot)
            : new WingItems(mission, wings, rules, autopilot);
    written.addAll();
    return written;
  }

  /** As {@link MissionWriter#pointsReached}. */
  final int[] pointsReached() {
    int[] reached = new int[items.size() + 1];
    for (int number = 1; number < items.size(); number++) {
      reached[number] = pointOfItem.getOrDefault(number, reached[number - 1]);
    }
    reached[items.size()] = points.size() - 1;
    return reached;
  }

  final void addWaypointItem(int point, double... params) {
    items.add(MavlinkItem.at(points.get(point), NAV_WAYPOINT, params));
    pointOfItem.put(items.size(), point);
  }

  void addAll() {
    if (mission.launchedFrom() == null) {
      items.add(MavlinkItem.at(points.get(0), NAV_TAKEOFF, 0, 0, 0, NaN));
    }
    addPreparation();
    // The first point follows the take-off, since ArduPilot climbs wherever it stands.
    for (int i = 0; i < points.size(); i++) {
      MissionPoint point = points.get(i);
      Double heading = point.headingDegrees();
      if (heading != null && !px4) {
        // ArduCopter ignores a waypoint's own yaw. It obeys this on its way there.
        items.add(MavlinkItem.of(CONDITION_YAW, heading));
      }
      double yaw = heading != null && px4 ? heading : NaN;
      addWaypointItem(i, point.stop() ? HOLD_SECONDS : 0, 0, 0, yaw);
      if (point.photo() != null) {
        // PX4 passes this on to a wired camera too, which IMAGE_START_CAPTURE never reaches.
        items.add(MavlinkItem.of(DO_DIGICAM_CONTROL, 0, 0, 0, 0, 1));
      }
      addSwitch(i);
    }
    items.add(
        mission.endsAtHome()
            ? MavlinkItem.of(NAV_RETURN_TO_LAUNCH)
            : MavlinkItem.at(mission.touchdown(), NAV_LAND, 0, 0, 0, NaN));
  }

  final void addPreparation() {
    items.add(
        MavlinkItem.of(
            DO_CHANGE_SPEED,
            mission.wings() == null ? GROUND_SPEED : AIRSPEED,
            mission.speedMetersPerSecond(),
            -1));
    Mission.Payload payload = mission.payload();
    if (mission.launchedFrom() != null && !payload.sprays()) {
      // The mission that this one replaces may have left the camera shooting.
      items.add(MavlinkItem.of(DO_SET_CAM_TRIGG_DIST));
    }
    items.add(
        payload.sprays()
            ? sensor(false)
            : MavlinkItem.of(
                DO_MOUNT_CONTROL,
                payload.gimbalPitchDegrees(),
                0,
                0,
                0,
                0,
                0,
                MOUNT_MODE_TARGETING));
  }

  /** Turns the sensor on or off, if a point asks for that. */
  final void addSwitch(int point) {
    if (mission.sensorStartsAt(point) || mission.sensorStopsAt(point)) {
      items.add(sensor(mission.sensorStartsAt(point)));
    }
  }

  /**
   * A camera also shoots at once, so that both ends of a line have a photo. ArduPlane has no
   * sprayer.
   */
  private MavlinkItem sensor(boolean on) {
    if (!mission.payload().sprays()) {
      return MavlinkItem.of(
          DO_SET_CAM_TRIGG_DIST, on ? mission.payload().triggerDistanceMeters() : 0, 0, 1);
    } else if (px4) {
      return MavlinkItem.of(DO_SET_ACTUATOR, on ? 1 : -1, NaN, NaN, NaN);
    }
    return mission.wings() == null
        ? MavlinkItem.of(DO_SPRAYER, on ? 1 : 0)
        : MavlinkItem.of(DO_SET_RELAY, 0, on ? 1 : 0);
  }
}
