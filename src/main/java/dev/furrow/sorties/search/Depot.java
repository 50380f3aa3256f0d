package dev.furrow.sorties.search;

import dev.furrow.flight.Drone;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Path;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;

/**
 * A vehicle of the fleet at one site, from which any number of sorties start. One that ends
 * elsewhere has exactly one.
 */
public record Depot(int vehicle, Drone drone) {
  static List<Coordinate> homes(List<Depot> depots) {
    return depots.stream().map(depot -> depot.site().home()).distinct().toList();
  }

  LaunchSite site() {
    return Objects.requireNonNull(drone.site());
  }

  boolean isLast() {
    return site().landing() != null;
  }

  Sortie sortie(Path route) {
    return new Sortie(vehicle, site(), route);
  }
}
