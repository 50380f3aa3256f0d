package dev.furrow.flight;

import dev.furrow.contract.Vehicle;

/**
 * How an autopilot flies with its stock settings, in metres and seconds. docs/models.md names the
 * source of each figure.
 */
record ProfileDefaults(
    double acceleration,
    double jerk,
    double cornerRadius,
    double cutAllowance,
    double lag,
    double hold,
    double climb,
    double descent,
    double ground,
    double sharpestRadians) {

  static ProfileDefaults of(Vehicle.Profile profile) {
    return switch (profile) {
      case FIXED_WING, VTOL -> new ProfileDefaults(0, 0, 0, 0, 0, 0, 3, 2, 60, Math.PI);
      case ARDUCOPTER -> new ProfileDefaults(2.5, 1, 2, 0.1, 0.3, 1, 2.5, 1.5, 33, Math.PI);
      case PX4 -> new ProfileDefaults(2, 1, 0.5, 0.5, 0.3, 1, 1.5, 1.5, 14, Math.PI);
      case DJI -> new ProfileDefaults(2, 4, 1, 0.5, 0.3, 2, 3, 2, 20, Math.PI / 4);
    };
  }
}
