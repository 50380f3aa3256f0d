package dev.furrow.formats.mission;

import dev.furrow.contract.Tour;
import dev.furrow.formats.output.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * How a winged mission starts and ends.
 *
 * @param takeOff null if its tour has no home, begins in the air, or was stored without one
 * @param approach null if it ends circling
 */
record Wings(Tour.@Nullable Circuit takeOff, Tour.@Nullable Circuit approach, boolean isVtol) {
  /** What the pilot must do for it. */
  String instructions(boolean isAirborne) {
    String start =
        isAirborne
            ? "It first circles where it is."
            : takeOff == null
                ? "The fixed wing climbs straight ahead after its launch, so keep about "
                    + Decimals.of(WingItems.LAUNCH_RUN_METERS)
                    + " m clear in that direction. That way is unchecked."
                : (isVtol ? "It turns to " : "Take off towards ")
                    + Decimals.of(takeOff.courseDegrees())
                    + (isVtol ? "° for its transition." : "°: no other direction is checked.");
    return start
        + (approach == null
            ? " The mission ends circling: land by hand, or plan again with a runway."
            : " It lands heading "
                + Decimals.of(approach.courseDegrees())
                + "°. Plan again if the wind has turned.");
  }
}
