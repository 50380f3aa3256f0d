package dev.furrow.formats.mission;

import dev.furrow.contract.Briefing;
import dev.furrow.flight.MissionTarget;
import java.util.List;
import java.util.stream.IntStream;

/** A ground station's mission format. */
interface MissionWriter {
  static MissionWriter of(MissionTarget target) {
    return switch (target.format()) {
      case QGC_PLAN -> new QgcPlanWriter(target.autopilot());
      case WAYPOINTS -> new WaypointsWriter();
      case DJI_WPML -> new WpmlWriter(target);
      case LITCHI -> new LitchiWriter();
    };
  }

  /** The whole flight in the form that the target takes. */
  default Mission accept(Mission mission, List<String> warnings) {
    return mission;
  }

  /** A mission or a part with legs that the target accepts. Its ground track stays the same. */
  default Mission loadable(Mission mission) {
    return mission;
  }

  /** Whether the target can load the mission if it holds so many items. */
  boolean fits(Mission mission, FlightRules rules, int itemLimit);

  /** For each item number that a ground station shows, from 0, the last point reached with it. */
  default int[] pointsReached(Mission mission, FlightRules rules) {
    return IntStream.rangeClosed(0, mission.points().size())
        .map(number -> Math.max(0, number - 1))
        .toArray();
  }

  /** What the mission relies on and its file cannot set. */
  List<Briefing.Setting> settings(Mission mission, FlightRules rules);

  /** Adds to the mission's warnings, and writes them into the file if it has a place for them. */
  byte[] write(Mission mission, FlightRules rules, List<String> warnings);
}
