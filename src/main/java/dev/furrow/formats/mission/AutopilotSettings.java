package dev.furrow.formats.mission;

import dev.furrow.contract.Briefing.Setting;
import dev.furrow.flight.Copter;
import dev.furrow.flight.MissionTarget;
import dev.furrow.formats.output.Decimals;
import java.util.ArrayList;
import java.util.List;

/** What missions rely on and their files cannot set, for the pilot to check before flying. */
final class AutopilotSettings {
  private static final String STRAIGHT_RETURN = "A return flies straight, across any no-fly area.";
  private static final String RETURN_HEIGHT =
      "A failsafe return flies straight home at this height, over the job's terrain and across any no-fly area.";

  private static final String AS_TIMED = "With less, the flight takes longer than planned.";

  private final List<Setting> settings = new ArrayList<>();
  private final Mission mission;
  private final FlightRules rules;
  private final long returnMeters;

  AutopilotSettings(Mission mission, FlightRules rules) {
    this.mission = mission;
    this.rules = rules;
    returnMeters = (long) Math.ceil(mission.safeHeightMeters());
  }

  List<Setting> ardupilot(boolean hasFence) {
    HomeCircle circle = mission.circle();
    if (hasFence) {
      add("FENCE_ENABLE", "1", "The fence is off by default.");
      add(
          "FENCE_TYPE",
          "4",
          "Polygons only. A copter's default also ends the flight 300 m from home and 100 m up.");
      add(
          "FENCE_ACTION",
          circle == null ? "4" : "0",
          (circle == null ? "Brake. " : "Report only, and take over by hand. ") + STRAIGHT_RETURN);
    }
    if (circle == null) {
      if (rules.drone().motion() instanceof Copter copter) {
        if (copter.radiusMeters() > 0) {
          add(
              "WPNAV_RADIUS",
              centi(copter.radiusMeters()),
              "In cm. More cuts corners further than was checked.");
        }
        add("WPNAV_ACCEL", centi(copter.acceleration()), "In cm/s/s. " + AS_TIMED);
        add("WPNAV_JERK", Decimals.of(copter.jerk()), AS_TIMED);
      }
      add("WPNAV_SPEED_UP", centi(rules.drone().speeds().climb()), "In cm/s. " + AS_TIMED);
      add("WPNAV_SPEED_DN", centi(rules.drone().speeds().descent()), "In cm/s. " + AS_TIMED);
      if (rules.heightsMatter()) {
        add("RTL_ALT", Long.toString(100 * returnMeters), "In cm. " + RETURN_HEIGHT);
      }
    } else {
      add(
          "RTL_RADIUS",
          Decimals.of(circle.radiusMeters(), 0),
          "The circle over home that was checked.");
      add("RTL_ALTITUDE", Long.toString(returnMeters), RETURN_HEIGHT);
      add(
          "AIRSPEED_MIN, AIRSPEED_MAX",
          "either side of " + Decimals.of(mission.speedMetersPerSecond()),
          "A speed outside them is ignored.");
    }
    if (mission.payload().sprays()) {
      add("SPRAY_ENABLE", "1", "At 0, the sprayer stays shut.");
      add("SERVOn_FUNCTION", "22", "On the pump's output.");
      add(
          "SPRAY_PUMP_RATE",
          "what gives " + liters(1),
          "The pump's percentage at 1 m/s. It follows the speed.");
    } else {
      add("CAM1_TYPE", "your camera's", "At 0, no photo is taken.");
      add("MNT1_TYPE", "your gimbal's", "At 0, the camera is not tilted.");
    }
    return settings;
  }

  List<Setting> px4() {
    HomeCircle circle = mission.circle();
    add("GF_ACTION", "2", "Hold. " + STRAIGHT_RETURN);
    if (circle == null) {
      add("NAV_ACC_RAD", "2", "More cuts corners further.");
    } else {
      add(
          "MIS_TKO_LAND_REQ",
          "0",
          "Or add a landing pattern for your strip. The mission has none.");
      add(
          "RTL_LOITER_RAD",
          Decimals.of(circle.radiusMeters(), 0),
          "The circle over home that was checked.");
    }
    if (circle != null || rules.heightsMatter()) {
      add("RTL_RETURN_ALT", Long.toString(returnMeters), RETURN_HEIGHT);
    }
    if (mission.payload().sprays()) {
      add(
          "Peripheral via Actuator Set 1",
          "the pump's output",
          "Its maximum must give "
              + liters(mission.speedMetersPerSecond())
              + ". It does not follow the speed.");
    } else {
      add("TRIG_MODE", "4", "By distance, on command. At 0, no photo is triggered.");
      add("MNT_MODE_IN", "0", "The gimbal then takes the mission's commands.");
    }
    return settings;
  }

  List<Setting> dji(boolean timesPhotos) {
    if (timesPhotos && mission.payload().triggerDistanceMeters() > 0) {
      add(
          "Timed shot",
          "every " + Decimals.of(MissionTarget.intervalSeconds(rules.camera())) + " s",
          "Start it before the mission, which takes no photo by itself.");
    }
    MissionPoint home = mission.points().get(0);
    double furthest = mission.points().stream().mapToDouble(home::metersTo).max().orElseThrow();
    add("Max altitude", "above " + returnMeters + " m", "The drone does not climb past it.");
    add(
        "Max distance",
        "above " + (long) Math.ceil(furthest) + " m",
        "The drone does not fly past it.");
    if (rules.heightsMatter()) {
      add("Return-to-home altitude", returnMeters + " m", RETURN_HEIGHT);
    }
    return settings;
  }

  List<Setting> litchi() {
    add("Path Mode", "Straight Lines", "Curves cut corners and skip actions.");
    boolean headed = mission.points().stream().anyMatch(point -> point.headingDegrees() != null);
    add(
        "Heading Mode",
        headed ? "Custom (WD)" : "Auto (TNW)",
        headed ? "Each photo then faces its own way." : "The camera then faces along each leg.");
    add("Finish Action", "RTH", "The last waypoint is over home.");
    return dji(false);
  }

  private static String centi(double value) {
    return Decimals.of(100 * value, 0);
  }

  private String liters(double metersPerSecond) {
    return Decimals.of(60 * metersPerSecond * mission.payload().litersPerMeter(), 2) + " l/min";
  }

  private void add(String name, String value, String reason) {
    settings.add(new Setting(name, value, reason));
  }
}
