package dev.furrow.formats.mission;

/** The MAVLink autopilots, with their MAV_AUTOPILOT numbers and usual mission storage. */
public enum Autopilot {
  PX4(12, 500),
  ARDUPILOT(3, 650);

  final int firmwareType;
  final int itemLimit;

  Autopilot(int firmwareType, int itemLimit) {
    this.firmwareType = firmwareType;
    this.itemLimit = itemLimit;
  }
}
