package dev.furrow.flight;

import dev.furrow.contract.Vehicle;

/** The MAVLink autopilots, with their MAV_AUTOPILOT numbers and usual storage. */
public enum Autopilot {
  PX4(12, 500, Vehicle.Profile.PX4),
  ARDUPILOT(3, 650, Vehicle.Profile.ARDUCOPTER);

  private static final int PX4_FENCE_VERTICES = 64;

  /** ArduCopter's 560 bytes, less the header and the end mark. */
  private static final int ARDUPILOT_FENCE_BYTES = 555;

  public final int firmwareType;
  final int itemLimit;
  final Vehicle.Profile profile;

  Autopilot(int firmwareType, int itemLimit, Vehicle.Profile profile) {
    this.firmwareType = firmwareType;
    this.itemLimit = itemLimit;
    this.profile = profile;
  }

  /** How many vertices a fence may have. ArduPilot stores 8 bytes for each, and 2 for a polygon. */
  public int fenceVertices(int polygons) {
    return this == PX4 ? PX4_FENCE_VERTICES : (ARDUPILOT_FENCE_BYTES - 2 * polygons) / 8;
  }
}
