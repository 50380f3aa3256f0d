package dev.furrow.formats.mission;

import dev.furrow.contract.Briefing.Setting;
import dev.furrow.flight.Copter;
import dev.furrow.flight.FixedWing;
import dev.furrow.flight.MissionTarget;
import dev.furrow.formats.output.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What missions rely on and their files cannot set, for the pilot to check before flying. */
final class AutopilotSettings {
  private static final String STRAIGHT_RETURN = "A return flies straight, across any no-fly area.";
  private static final String RETURN_HEIGHT =
      "A failsafe return flies straight home at this height, over the job's terrain and across any no-fly area.";

  private static final String CHECKED_CIRCLE = "The circle over home that was checked.";

  /** Below this, Mission Planner's Alt Warn may be in the way. */
  private static final double LOW_METERS = 10;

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
    Wings wings = mission.wings();
    if (hasFence) {
      add("FENCE_ENABLE", "1", "The fence is off by default.");
      add(
          "FENCE_TYPE",
          "4",
          "Polygons only. A copter's default also ends the flight 300 m from home and 100 m up.");
      add(
          "FENCE_ACTION",
          wings == null ? "4" : "0",
          (wings == null ? "Brake. " : "Report only, and take over by hand. ") + STRAIGHT_RETURN);
    }
    if (rules.drone().motion() instanceof FixedWing wing) {
      addArduPlane(wing);
    } else if (rules.drone().motion() instanceof Copter copter) {
      addArduCopter(copter);
    }
    if (!mission.payload().sprays()) {
      add("CAM1_TYPE", "your camera's", "At 0, no photo is taken.");
      add("MNT1_TYPE", "your gimbal's", "At 0, the camera is not tilted.");
    } else if (wings == null) {
      add("SPRAY_ENABLE", "1", "At 0, the sprayer stays shut.");
      add("SERVOn_FUNCTION", "22", "On the pump's output.");
      add(
          "SPRAY_PUMP_RATE",
          "what gives " + liters(1),
          "The pump's percentage at 1 m/s. It follows the speed.");
    } else {
      add(
          "RELAY1_FUNCTION, RELAY1_PIN",
          "1, the pump's pin",
          "ArduPlane has no sprayer, so a relay switches the pump. Set that to "
              + liters(mission.speedMetersPerSecond())
              + ". It does not follow the speed.");
    }
    if ((wings != null && wings.isVtol())
        || mission.points().stream().anyMatch(point -> point.altitudeMeters() < LOW_METERS)) {
      add(
          "Alt Warn, in Mission Planner",
          "0",
          "It stops the upload of lower waypoints, and even at 0 of those below home. Load such a mission with QGroundControl.");
    }
    return settings;
  }

  private void addArduCopter(Copter copter) {
    if (copter.radiusMeters() > 0) {
      addRenamed(
          "WPNAV_RADIUS",
          "WP_RADIUS_M",
          copter.radiusMeters(),
          "cm",
          "More cuts corners further than was checked.");
    }
    addRenamed("WPNAV_ACCEL", "WP_ACC", copter.acceleration(), "cm/s/s", AS_TIMED);
    add("WPNAV_JERK", Decimals.of(copter.jerk()), "From 4.7, WP_JERK. " + AS_TIMED);
    addRenamed("WPNAV_SPEED_UP", "WP_SPD_UP", copter.speeds().climb(), "cm/s", AS_TIMED);
    addRenamed("WPNAV_SPEED_DN", "WP_SPD_DN", copter.speeds().descent(), "cm/s", AS_TIMED);
    if (rules.heightsMatter()) {
      addRenamed("RTL_ALT", "RTL_ALT_M", (double) returnMeters, "cm", RETURN_HEIGHT);
    }
  }

  /** ArduCopter 4.7 has other names, and counts in metres. */
  private void addRenamed(String name, String newName, double meters, String unit, String reason) {
    add(
        name,
        Decimals.of(100 * meters, 0),
        "In "
            + unit
            + ". From 4.7, set "
            + newName
            + " to "
            + Decimals.of(meters)
            + " instead. "
            + reason);
  }

  private void addArduPlane(FixedWing wing) {
    add(
        "NAVL1_PERIOD",
        Decimals.of(wing.periodSeconds()),
        "Or a little less. With more, turns swing wider than was checked: plan again with vehicle.navigationPeriodSeconds.");
    add(
        "NAVL1_LIM_BANK",
        Decimals.of(wing.mostBankDegrees(), 0),
        "At 0, circles widen with the elevation, beyond those that were checked.");
    add(
        "ROLL_LIMIT_DEG",
        Decimals.of(wing.mostBankDegrees(), 0),
        "Or more. The checked track banks up to this.");
    add("RTL_RADIUS", Decimals.of(wing.arcRadiusMeters(), 0), CHECKED_CIRCLE);
    add("RTL_ALTITUDE", Long.toString(returnMeters), RETURN_HEIGHT);
    add(
        "AIRSPEED_MIN, AIRSPEED_MAX",
        "either side of " + Decimals.of(mission.speedMetersPerSecond()),
        "A speed outside them is ignored.");
    if (rules.heightsMatter()) {
      add(
          "GLIDE_SLOPE_MIN",
          "1",
          "From 4.7, ALT_SLOPE_MIN. By default, a change of up to 15 m is made at once, and a descending leg is that much too low.");
      add(
          "TECS_HDEM_TCONST",
          "1",
          "By default, the height lags 3 s behind the plan, and leaves its tolerance on slopes.");
    }
  }

  List<Setting> px4() {
    Wings wings = mission.wings();
    add("GF_ACTION", "2", "Hold. " + STRAIGHT_RETURN);
    if (wings == null) {
      add("NAV_ACC_RAD", "2", "More cuts corners further.");
      add(
          "MPC_XY_VEL_MAX",
          Decimals.of(mission.speedMetersPerSecond()),
          "Or more. It caps the mission's speed"
              + (mission.payload().sprays()
                  ? ", and a slower flight raises the dose."
                  : ", and so lengthens the flight."));
    } else {
      if (wings.approach() == null) {
        add("MIS_TKO_LAND_REQ", "0", "The mission has no landing.");
      } else if (!wings.isVtol()) {
        add("FW_LND_ANG", "5", "Or more. The mission is refused if its glide is steeper.");
      }
      add(
          "RTL_LOITER_RAD",
          Decimals.of(rules.drone().motion().arcRadiusMeters(), 0),
          CHECKED_CIRCLE);
    }
    if (wings != null || rules.heightsMatter()) {
      add("RTL_RETURN_ALT", Long.toString(returnMeters), RETURN_HEIGHT);
    }
    if (mission.payload().sprays()) {
      add(
          "Peripheral via Actuator Set 1",
          "the pump's output",
          "From PX4 1.14. Its maximum must give "
              + liters(mission.speedMetersPerSecond())
              + ". It does not follow the speed.");
      add(
          "Peripheral via Actuator Set 5 and 6",
          "no output",
          "The pump's command sets both to their middle.");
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

    add("Max altitude", "above " + returnMeters + " m", "The drone does not climb past it.");
    add(
        "Max distance",
        "above " + (long) Math.ceil(rules.farthestMeters()) + " m",
        "The drone does not fly past it.");
    if (rules.heightsMatter()) {
      add("Return-to-home altitude", returnMeters + " m", RETURN_HEIGHT);
    }
    return settings;
  }

  List<Setting> litchi() {
    boolean curves =
        IntStream.range(0, mission.points().size())
            .anyMatch(i -> rules.curveMeters(mission, i) > 0);
    add(
        "Path Mode",
        curves ? "Curved Turns" : "Straight Lines",
        curves
            ? "It then flies through bends, by the curves that were checked."
            : "Curves cut corners and skip actions.");
    boolean headed = mission.points().stream().anyMatch(point -> point.headingDegrees() != null);
    add(
        "Heading Mode",
        headed ? "Custom (WD)" : "Auto (TNW)",
        headed ? "Each photo then faces its own way." : "The camera then faces along each leg.");
    boolean isRound = !rules.jobEndsElsewhere();
    add(
        "Finish Action",
        isRound ? "RTH" : "Land",
        isRound
            ? "The last waypoint is over home."
            : "The last waypoint is over the place to land.");
    return dji(false);
  }

  private String liters(double metersPerSecond) {
    return Decimals.of(60 * metersPerSecond * mission.payload().litersPerMeter(), 2) + " l/min";
  }

  private void add(String name, String value, String reason) {
    settings.add(new Setting(name, value, reason));
  }
}
