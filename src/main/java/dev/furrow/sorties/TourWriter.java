package dev.furrow.sorties;

import dev.furrow.contract.Tour;
import dev.furrow.contract.TourBuilder;
import dev.furrow.contract.Waypoint;
import dev.furrow.contract.WaypointBuilder;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Loading;
import dev.furrow.flight.Path;
import dev.furrow.flight.Terrain;
import dev.furrow.heights.Draping;
import dev.furrow.sorties.search.Sortie;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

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
    Drone drone = flight.flownBy(conditions.setup());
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
    return flight.along(
        route.along(
            conditions
                .notation()
                .rounded(
                    corners,
                    flight.site() == null || flight.site().start() == null
                        ? null
                        : flight.site().home())));
  }

  /** The tours of finished flights. Each vehicle flies its own in the order given. */
  public List<Tour> tours(List<Sortie> flights) {
    FlightSetup setup = conditions.setup();
    List<Coordinate> sites =
        flights.stream().map(flight -> flight.route().corner(0).point()).distinct().toList();
    List<Tour> tours =
        flights.stream()
            .map(flight -> tour(flight, sites.indexOf(flight.route().corner(0).point())))
            .toList();
    return flights.stream().anyMatch(flight -> flight.site() == null)
        ? tours
        : Departures.timed(tours, flights.stream().map(Sortie::route).toList(), setup, null);
  }

  private Tour tour(Sortie flight, int siteNumber) {
    FlightSetup setup = conditions.setup();
    Drone drone = flight.flownBy(setup);
    Path route = flight.route();
    LaunchSite site = flight.site();
    boolean isAirborne = site != null && site.start() != null;
    Coordinate home = flight.home();
    List<Waypoint> waypoints = new ArrayList<>();
    for (int i = 0; i <= route.legCount(); i++) {
      // No leg starts at the last waypoint, and no point is crossed there a second time.
      waypoints.add(
          conditions
              .notation()
              .waypoint(
                  i < route.legCount() ? route.corner(i) : route.corner(i).inTransit(), home));
    }
    return TourBuilder.builder()
        .waypoints(waypoints)
        .lengthMeters(route.meters())
        .durationSeconds(
            drone.timing().flight(route) + setup.takeOffAndLandingSeconds(drone, route))
        .turnDegrees(Math.toDegrees(route.turnRadians()))
        .speedMetersPerSecond(drone.speedMetersPerSecond())
        .vehicle(flight.drone())
        .liters(drone.tank() == null ? null : drone.tank().flight(route))
        .profile(drone.profile())
        .launchedFrom(isAirborne ? onTheGround(home) : null)
        .site(site == null || setup.launch().sites() == null ? null : siteNumber)
        .takeOff(
            site == null || site.takeOff() == null
                ? null
                : site.takeOff().written(site.home(), site.takeOff().gate(), setup.plane()))
        .approach(
            site == null || site.approach() == null
                ? null
                : site.approach().written(site.approach().gate(), site.end(), setup.plane()))
        .build();
  }

  private Waypoint onTheGround(Coordinate home) {
    return WaypointBuilder.builder(conditions.notation().waypoint(Corner.inTransit(home), home))
        .altitudeMeters(0.0)
        .covering(null)
        .build();
  }
}
