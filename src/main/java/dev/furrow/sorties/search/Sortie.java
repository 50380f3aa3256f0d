package dev.furrow.sorties.search;

import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Path;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * One flight of the drone with that index.
 *
 * @param site null if the job has no home
 */
public record Sortie(int drone, @Nullable LaunchSite site, Path route) {
  public Sortie along(Path other) {
    return new Sortie(drone, site, other);
  }

  /** Where it takes off, or took off. */
  public Coordinate home() {
    return site == null || site.start() == null ? route.corner(0).point() : site.home();
  }

  /** Its drone, at its site. */
  public Drone flownBy(FlightSetup setup) {
    return setup.drones().get(drone).at(site);
  }
}
