package dev.furrow.sorties.search;

import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Path;
import org.jspecify.annotations.Nullable;

/**
 * One flight of the drone with that index.
 *
 * @param site null if the job has no home
 */
public record Sortie(int drone, @Nullable LaunchSite site, Path route) {
  public Sortie along(Path other) {
    return new Sortie(drone, site, other);
  }

  /** Its drone, at its site. */
  public Drone flownBy(FlightSetup setup) {
    return setup.drones().get(drone).at(site);
  }
}
