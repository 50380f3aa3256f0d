package dev.furrow.sorties.audit;

import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Terrain;
import java.util.Objects;

/**
 * The independent check of a tour's return height. It flies home from each waypoint, in longitude
 * and latitude.
 */
public final class ReturnAudit {
  private static final double LEAST_METERS = 10;
  private static final int STEPS = 200;

  private ReturnAudit() {}

  /** Throws an {@link IllegalStateException} if a return is too low. */
  public static void check(Tour tour, FlightSetup setup) {
    Terrain terrain = setup.terrain();
    if (terrain == null) {
      return;
    }
    double lon = Objects.requireNonNull(tour.home().lon());
    double lat = Objects.requireNonNull(tour.home().lat());
    double level =
        terrain.window().metersAt(lon, lat) + Objects.requireNonNull(tour.returnHeightMeters());
    for (Waypoint from : tour.waypoints()) {
      double east = Math.IEEEremainder(Objects.requireNonNull(from.lon()) - lon, 360);
      double north = Objects.requireNonNull(from.lat()) - lat;
      for (int step = 0; step <= STEPS; step++) {
        if (terrain.window().metersAt(lon + east * step / STEPS, lat + north * step / STEPS)
            > level - LEAST_METERS) {
          throw new IllegalStateException("Invalid answer: a return from " + from + " is too low");
        }
      }
    }
  }
}
