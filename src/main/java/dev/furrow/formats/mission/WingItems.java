package dev.furrow.formats.mission;

import static java.lang.Double.NaN;

import dev.furrow.contract.Tour;
import dev.furrow.flight.Autopilot;
import dev.furrow.flight.Circuit;
import dev.furrow.flight.FixedWing;
import java.util.Objects;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;

/**
 * The commands of a fixed wing's or a VTOL aircraft's mission. Its circuits stand in for the ends
 * of its route.
 */
final class WingItems extends MavlinkItems {
  /** Without a circuit, it climbs straight ahead to this height, for about this far. */
  static final double LAUNCH_METERS = 25;

  static final double LAUNCH_RUN_METERS = 200;

  private static final int NAV_LOITER_UNLIM = 17;
  private static final int NAV_LOITER_TO_ALT = 31;
  private static final int NAV_VTOL_TAKEOFF = 84;
  private static final int NAV_VTOL_LAND = 85;
  private static final int DO_LAND_START = 189;
  private static final int CONDITION_GATE = 4501;
  private static final double LAUNCH_PITCH_DEGREES = 15;

  /** PX4 refuses a gate that lies on a waypoint. */
  private static final double GATE_METERS = 0.5;

  /** ArduPlane stores how near to a waypoint it must come in a byte. */
  private static final double LARGEST_ACCEPTANCE_METERS = 255;

  private final Wings wings;
  private final FlightRules rules;
  private final FixedWing motion;

  WingItems(Mission mission, Wings wings, FlightRules rules, Autopilot autopilot) {
    super(mission, autopilot);
    this.wings = wings;
    this.rules = rules;
    motion = (FixedWing) rules.drone().motion();
  }

  @Override
  void addAll() {
    int last = points.size() - 1;
    End start = wings.takeOff() == null ? null : new End(wings.takeOff(), 0, 1);
    End end = wings.approach() == null ? null : new End(wings.approach(), last, -1);
    if (start == null) {
      addWithoutCircuit();
    } else {
      start.addTakeOff();
    }
    for (int i = start == null ? 1 : start.kept; i <= (end == null ? last : end.kept); i++) {
      addWaypoint(i);
    }
    if (end != null) {
      end.addLanding();
    } else {
      // A return would take up the autopilot's own speed and height, and so another circle.
      items.add(
          MavlinkItem.at(
              points.get(last), NAV_LOITER_UNLIM, 0, 0, Math.rint(motion.arcRadiusMeters())));
    }
  }

  /** It circles up to its route, after an unchecked launch unless it is in the air. */
  private void addWithoutCircuit() {
    MissionPoint home = points.get(0);
    if (mission.launchedFrom() == null) {
      MissionPoint launched =
          home.moved(home.courseDegreesTo(points.get(1)), LAUNCH_RUN_METERS)
              .atAltitude(Math.min(LAUNCH_METERS, home.altitudeMeters()));
      items.add(MavlinkItem.at(launched, NAV_TAKEOFF, LAUNCH_PITCH_DEGREES, 0, 0, NaN));
    }
    addPreparation();
    items.add(MavlinkItem.at(home, NAV_LOITER_TO_ALT, 1, Math.rint(motion.arcRadiusMeters())));
    addSwitch(0);
  }

  /**
   * PX4 takes the next leg well before a waypoint, so a gate holds back the switch that belongs
   * there.
   */
  private void addWaypoint(int i) {
    MissionPoint point = points.get(i);
    boolean isLast = i + 1 == points.size();
    double acceptance =
        !isLast
            ? motion.turnStartMeters(
                rules.inPlane(points.get(i - 1)),
                rules.inPlane(point),
                rules.inPlane(points.get(i + 1)))
            : mission.sensorStopsAt(i)
                ? 1
                : Math.min(Math.rint(motion.arcRadiusMeters()), LARGEST_ACCEPTANCE_METERS);
    boolean stopsAtGate = px4 && mission.sensorStopsAt(i);
    if (stopsAtGate) {
      addGate(i, i - 1);
    }
    addWaypointItem(i, 0, acceptance, 0, NaN);
    if (px4 && mission.sensorStartsAt(i)) {
      addGate(i, i + 1);
    } else if (!stopsAtGate) {
      addSwitch(i);
    }
  }

  private void addGate(int point, int towards) {
    MissionPoint at = points.get(point);
    items.add(
        MavlinkItem.at(
            at.towards(
                points.get(towards), Math.min(0.5, GATE_METERS / at.metersTo(points.get(towards)))),
            CONDITION_GATE));
    addSwitch(point);
  }

  /** A circuit, and the part of the route that lies above it. */
  private final class End {
    private final Circuit circuit;
    private final int ground;
    private final int step;
    private final double gateMeters;

    /** The nearest point that is flown as it is. */
    final int kept;

    End(Tour.Circuit written, int ground, int step) {
      circuit = Objects.requireNonNull(Circuit.read(written, rules.plane()));
      this.ground = ground;
      this.step = step;
      gateMeters = circuit.gate().distance(rules.inPlane(points.get(ground)));
      kept = firstBeyond(gateMeters + (step > 0 ? 0.99 * exitMeters() : 0));
    }

    /** The climb is over well before the gate, so that a slow one does not turn back for it. */
    void addTakeOff() {
      MissionPoint gate = above(gateMeters).atAltitude(circuit.heightMeters());
      items.add(
          wings.isVtol()
              ? MavlinkItem.at(gate, NAV_VTOL_TAKEOFF, 0, 0, 0, NaN)
              : MavlinkItem.at(
                  above(gateMeters / 2).atAltitude(circuit.heightMeters() / 2),
                  NAV_TAKEOFF,
                  LAUNCH_PITCH_DEGREES,
                  0,
                  0,
                  NaN));
      addPreparation();
      addCircle(gate, above(gateMeters).altitudeMeters(), above(gateMeters + 0.9 * exitMeters()));
    }

    /** ArduPlane would not arm with a landing's start while its RTL_AUTOLAND is 0. */
    void addLanding() {
      if (px4) {
        items.add(MavlinkItem.of(DO_LAND_START));
      }
      addCircle(
          above(gateMeters),
          circuit.heightMeters(),
          above(gateMeters - exitMeters()).atAltitude(circuit.heightMeters()));
      items.add(
          MavlinkItem.at(
              mission.touchdown(), wings.isVtol() ? NAV_VTOL_LAND : NAV_LAND, 0, 0, 0, NaN));
    }

    /**
     * The circle is left when it heads for the exit. That counts as reached at once, and only fixes
     * the line.
     */
    private void addCircle(MissionPoint entry, double toMeters, MissionPoint exit) {
      Coordinate centre = rules.plane().toPlace(circuit.centre());
      boolean isLeft =
          step
                  * Orientation.index(
                      rules.inPlane(points.get(ground)), circuit.gate(), circuit.centre())
              > 0;
      double radius = Math.rint(circuit.radiusMeters());
      items.add(MavlinkItem.at(entry, NAV_WAYPOINT, 0, motion.rollingMeters(), 0, NaN));
      items.add(
          MavlinkItem.at(
              new MissionPoint(centre.y, centre.x, toMeters, false, false, null, null),
              NAV_LOITER_TO_ALT,
              1,
              isLeft ? -radius : radius,
              0,
              1));
      items.add(
          MavlinkItem.at(
              exit, NAV_WAYPOINT, 0, Math.min(radius, LARGEST_ACCEPTANCE_METERS), 0, NaN));
    }

    private double exitMeters() {
      return Circuit.EXIT_RADII * circuit.radiusMeters();
    }

    private int firstBeyond(double meters) {
      int point = ground + step;
      while (metersOut(point) <= meters) {
        point += step;
      }
      return point;
    }

    /** The route, so far out from the ground. */
    private MissionPoint above(double meters) {
      int far = firstBeyond(meters);
      return points
          .get(far - step)
          .towards(
              points.get(far),
              (meters - metersOut(far - step)) / (metersOut(far) - metersOut(far - step)));
    }

    private double metersOut(int point) {
      return rules.inPlane(points.get(point)).distance(rules.inPlane(points.get(ground)));
    }
  }
}
