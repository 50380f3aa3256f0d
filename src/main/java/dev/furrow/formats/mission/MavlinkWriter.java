package dev.furrow.formats.mission;

/** A format whose missions are MAVLink items, and whose limit is the autopilot's. */
abstract class MavlinkWriter implements MissionWriter {
  final Autopilot autopilot;

  MavlinkWriter(Autopilot autopilot) {
    this.autopilot = autopilot;
  }

  @Override
  public final int defaultItemLimit() {
    return autopilot.itemLimit;
  }

  @Override
  public final boolean fits(Mission mission, int itemLimit) {
    int storedHome = autopilot == Autopilot.ARDUPILOT ? 1 : 0;
    return mission.stops().size() < itemLimit
        && MavlinkItem.of(mission, autopilot).size() + storedHome <= itemLimit;
  }
}
