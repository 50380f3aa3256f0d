package dev.furrow.formats.mission;

import static java.lang.Double.NaN;

import dev.furrow.flight.Autopilot;
import java.util.ArrayList;
import java.util.List;

/** A mission as the commands that an autopilot understands. */
final class MavlinkItems {
  private static final int NAV_WAYPOINT = 16;
  private static final int NAV_LOITER_UNLIM = 17;
  private static final int NAV_RETURN_TO_LAUNCH = 20;
  private static final int NAV_TAKEOFF = 22;
  private static final int NAV_LOITER_TO_ALT = 31;
  private static final int CONDITION_YAW = 115;
  private static final int DO_CHANGE_SPEED = 178;
  private static final int DO_SET_ACTUATOR = 187;
  private static final int DO_DIGICAM_CONTROL = 203;
  private static final int DO_MOUNT_CONTROL = 205;
  private static final int DO_SET_CAM_TRIGG_DIST = 206;
  private static final int DO_SPRAYER = 216;
  private static final int IMAGE_START_CAPTURE = 2000;
  private static final int MOUNT_MODE_TARGETING = 2;
  private static final int AIRSPEED = 0;
  private static final int GROUND_SPEED = 1;

  /** Any hold makes a copter come to rest, and ArduPilot counts it in whole seconds. */
  private static final int HOLD_SECONDS = 1;

  private static final double LAUNCH_PITCH_DEGREES = 15;

  /** ArduPlane stores it in a byte. */
  private static final double LARGEST_ACCEPTANCE_METERS = 255;

  private final Mission mission;
  private final List<MissionPoint> points;
  private final boolean px4;
  private final List<MavlinkItem> items = new ArrayList<>();

  private MavlinkItems(Mission mission, Autopilot autopilot) {
    this.mission = mission;
    points = mission.points();
    px4 = autopilot == Autopilot.PX4;
  }

  static List<MavlinkItem> of(Mission mission, Autopilot autopilot) {
    MavlinkItems writer = new MavlinkItems(mission, autopilot);
    HomeCircle circle = mission.circle();
    if (circle == null) {
      writer.addCopter();
    } else {
      writer.addFixedWing(circle);
    }
    return writer.items;
  }

  private void addCopter() {
    items.add(MavlinkItem.at(points.get(0), NAV_TAKEOFF, 0, 0, 0, NaN));
    addPreparation(GROUND_SPEED);
    // The first point follows the take-off, since ArduPilot climbs wherever it stands.
    for (int i = 0; i < points.size(); i++) {
      MissionPoint point = points.get(i);
      Double heading = point.headingDegrees();
      if (heading != null && !px4) {
        // ArduCopter ignores a waypoint's own yaw. It obeys this on its way there.
        items.add(MavlinkItem.of(CONDITION_YAW, heading));
      }
      double yaw = heading != null && px4 ? heading : NaN;
      items.add(MavlinkItem.at(point, NAV_WAYPOINT, point.stop() ? HOLD_SECONDS : 0, 0, 0, yaw));
      addWork(i);
    }
    items.add(MavlinkItem.of(NAV_RETURN_TO_LAUNCH));
  }

  /** The circle stands in for the first point. A landing needs a strip, which no job describes. */
  private void addFixedWing(HomeCircle circle) {
    MissionPoint home = points.get(0);
    MissionPoint launched =
        home.moved(home.courseDegreesTo(points.get(1)), circle.runMeters())
            .atAltitude(Math.min(circle.launchMeters(), home.altitudeMeters()));
    items.add(MavlinkItem.at(launched, NAV_TAKEOFF, LAUNCH_PITCH_DEGREES, 0, 0, NaN));
    addPreparation(AIRSPEED);
    // It leaves once it is high enough and heads for the next point.
    items.add(MavlinkItem.at(home, NAV_LOITER_TO_ALT, 1, circle.radiusMeters()));
    addWork(0);
    for (int i = 1; i < points.size(); i++) {
      items.add(
          MavlinkItem.at(
              points.get(i), NAV_WAYPOINT, 0, turnStartMeters(i, circle.radiusMeters()), 0, NaN));
      addWork(i);
    }
    items.add(
        circle.byReturn()
            ? MavlinkItem.of(NAV_RETURN_TO_LAUNCH)
            : MavlinkItem.at(home, NAV_LOITER_UNLIM, 0, 0, circle.radiusMeters()));
  }

  /** How far before a corner its arc begins. At least 1, since 0 asks for the autopilot's guess. */
  private double turnStartMeters(int corner, double radiusMeters) {
    if (corner == points.size() - 1) {
      return mission.sensorStopsAt(corner)
          ? 1
          : Math.min(Math.rint(radiusMeters), LARGEST_ACCEPTANCE_METERS);
    }
    MissionPoint at = points.get(corner);
    double degrees =
        at.courseDegreesTo(points.get(corner + 1)) - points.get(corner - 1).courseDegreesTo(at);
    double meters = radiusMeters * Math.abs(Math.tan(Math.toRadians(degrees) / 2));
    return Math.max(1, Math.min(Math.rint(meters), LARGEST_ACCEPTANCE_METERS));
  }

  private void addPreparation(int speedType) {
    items.add(MavlinkItem.of(DO_CHANGE_SPEED, speedType, mission.speedMetersPerSecond(), -1));
    Mission.Payload payload = mission.payload();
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

  /** What happens once the vehicle has arrived at a point. */
  private void addWork(int point) {
    if (points.get(point).photo() != null) {
      items.add(
          px4
              ? MavlinkItem.of(IMAGE_START_CAPTURE, 0, 0, 1)
              : MavlinkItem.of(DO_DIGICAM_CONTROL, 0, 0, 0, 0, 1));
    }
    if (mission.sensorStartsAt(point) || mission.sensorStopsAt(point)) {
      items.add(sensor(mission.sensorStartsAt(point)));
    }
  }

  /** A camera also shoots at once, so that both ends of a line have a photo. */
  private MavlinkItem sensor(boolean on) {
    if (!mission.payload().sprays()) {
      return MavlinkItem.of(
          DO_SET_CAM_TRIGG_DIST, on ? mission.payload().triggerDistanceMeters() : 0, 0, 1);
    }
    return px4
        ? MavlinkItem.of(DO_SET_ACTUATOR, on ? 1 : -1, NaN, NaN, NaN)
        : MavlinkItem.of(DO_SPRAYER, on ? 1 : 0);
  }
}
