package dev.furrow.formats.mission;

import dev.furrow.flight.Launch;

/**
 * The circle around home on which a fixed wing climbs after its launch, and waits for its landing.
 * The airspace keeps it clear.
 *
 * @param launchMeters the height to which it climbs straight ahead first
 * @param byReturn whether the autopilot's own return will do, which circles at a height of its own
 */
record HomeCircle(double radiusMeters, double launchMeters, boolean byReturn) {
  /** About how far that climb takes it. */
  double runMeters() {
    return Launch.RUN_A_METER * launchMeters;
  }
}
