package dev.furrow.sorties;

import dev.furrow.contract.Tour;
import dev.furrow.contract.TourBuilder;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.Launch;
import dev.furrow.flight.Loading;
import dev.furrow.flight.Path;
import dev.furrow.flight.Terrain;
import dev.furrow.heights.Draping;
import dev.furrow.sorties.search.Sortie;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Writes flights as the tours of an answer. */
public final class TourWriter {
  private final Conditions conditions;

  public TourWriter(Conditions conditions) {
    this.conditions = conditions;
  }

  /**
   * The flight as a client reads it: over the terrain, safe to fly at every corner, and rounded.
   */
  public Sortie finished(Sortie flight) {
    Drone drone = conditions.setup().drones().get(flight.drone());
    Path thinned = flight.route().thinned(conditions.setup().plane().marginMeters() / 10);
    Path route = conditions.transit().flyable(thinned, drone);
    Terrain terrain = conditions.setup().terrain();
    if (terrain != null) {
      // Added waypoints shorten legs, which changes how their corners are cut.
      route =
          conditions
              .transit()
              .withStops(new Draping(conditions.setup(), drone).flight(route), drone);
    }
    Loading loading = drone.loading();
    List<Corner> corners =
        (loading == null || drone.home() == null ? route : loading.loadable(route)).corners();
    return new Sortie(
        flight.drone(), Path.closed(corners.stream().map(conditions.notation()::rounded).toList()));
  }

  /** The tours of finished flights. Each vehicle flies its own in the order given. */
  public List<Tour> tours(List<Sortie> flights) {
    double[] readySeconds = new double[conditions.setup().drones().size()];
    List<Tour> tours = new ArrayList<>();
    for (Sortie flight : flights) {
      Tour tour = tour(flight, readySeconds[flight.drone()]);
      readySeconds[flight.drone()] +=
          Objects.requireNonNull(tour.durationSeconds())
              + conditions.setup().drones().get(flight.drone()).batteryChangeSeconds();
      tours.add(tour);
    }
    return tours;
  }

  private Tour tour(Sortie flight, double startSeconds) {
    Drone drone = conditions.setup().drones().get(flight.drone());
    Path route = flight.route();
    Terrain terrain = conditions.setup().terrain();
    List<Waypoint> waypoints = new ArrayList<>();
    route
        .corners()
        .forEach(corner -> waypoints.add(conditions.notation().waypoint(corner, route.corner(0))));
    // No leg starts at the last waypoint, and no point is crossed there a second time.
    waypoints.add(conditions.notation().waypoint(route.corner(0).inTransit(), route.corner(0)));
    return TourBuilder.builder()
        .waypoints(waypoints)
        .lengthMeters(route.meters())
        .durationSeconds(
            drone.timing().flight(route)
                + drone.takeOffAndLandingSeconds(conditions.setup().takeOffMeters(route.corner(0))))
        .turnDegrees(Math.toDegrees(route.turnRadians()))
        .speedMetersPerSecond(drone.speedMetersPerSecond())
        .vehicle(flight.drone())
        .liters(drone.tank() == null ? null : drone.tank().flight(route))
        .startSeconds(drone.home() == null ? null : startSeconds)
        .profile(drone.profile())
        .launchHeightMeters(
            terrain == null || drone.canHover() || drone.home() == null
                ? null
                : Launch.over(terrain, drone.home(), drone).heightMeters())
        .build();
  }
}
