package dev.furrow.formats.mission;

import dev.furrow.flight.Autopilot;

/** A format whose missions are MAVLink items, and whose limit is the autopilot's. */
abstract class MavlinkWriter implements MissionWriter {
  final Autopilot autopilot;

  MavlinkWriter(Autopilot autopilot) {
    this.autopilot = autopilot;
  }

  @Override
  public final boolean fits(Mission mission, FlightRules rules, int itemLimit) {
    int storedHome = autopilot == Autopilot.ARDUPILOT ? 1 : 0;
    return mission.points().size() < itemLimit
        && MavlinkItems.of(mission, rules, autopilot).size() + storedHome <= itemLimit;
  }

  /** Both stations show home as 0, whether or not the autopilot stores it. */
  @Override
  public final int[] pointsReached(Mission mission, FlightRules rules) {
    return MavlinkItems.written(mission, rules, autopilot).pointsReached();
  }
}
