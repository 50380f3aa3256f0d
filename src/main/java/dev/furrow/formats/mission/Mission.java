package dev.furrow.formats.mission;

import dev.furrow.contract.Refusal;
import dev.furrow.formats.output.Decimals;
import java.util.List;

/**
 * One self-contained flight: take off below the first stop, fly them all, land below the last. A
 * trigger distance of 0 leaves only the single photos.
 */
public record Mission(List<Stop> stops, double speedMetersPerSecond, double triggerDistanceMeters) {
  /** {@code covering} speaks of the leg that starts here; {@code photo} is one shot on arrival. */
  record Stop(double lat, double lon, double altitudeMeters, boolean covering, boolean photo) {
    Stop with(boolean nowCovering, boolean nowPhoto) {
      return new Stop(lat, lon, altitudeMeters, nowCovering, nowPhoto);
    }
  }

  Mission along(List<Stop> otherStops) {
    return new Mission(otherStops, speedMetersPerSecond, triggerDistanceMeters);
  }

  boolean sensorStartsAt(int stop) {
    return shootsFrom(stop) && !shootsFrom(stop - 1);
  }

  boolean sensorStopsAt(int stop) {
    return !shootsFrom(stop) && shootsFrom(stop - 1);
  }

  private boolean shootsFrom(int stop) {
    return triggerDistanceMeters > 0 && stop >= 0 && stops.get(stop).covering();
  }

  /** Slowing the flight down instead would break its endurance. */
  void requireSpeedAtMost(double limit, String target) {
    if (speedMetersPerSecond > limit) {
      throw Refusal.impossible(
              "too-fast-for-format",
              target
                  + " missions fly at most "
                  + Decimals.of(limit)
                  + " m/s, and this one was planned for "
                  + Decimals.of(speedMetersPerSecond)
                  + " m/s.",
              "Plan again at a lower speed.")
          .in("vehicle.speedMetersPerSecond");
    }
  }
}
