package dev.furrow.sorties;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.FreeSpace;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Tour;
import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightModel;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.run.Deadline;
import dev.furrow.sorties.search.Objective;
import dev.furrow.sorties.search.OutOfReach;
import dev.furrow.sorties.search.Sortie;
import dev.furrow.sorties.search.SortieSearch.Brief;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Routes as they are flown: from home, within each battery, and checked.
 *
 * @param tours in order of vehicle or, on a budget, of value. Each vehicle flies its own in this
 *     order.
 * @param routes the same flights in the plane
 */
public record Sorties(
    List<Tour> tours, List<Path> routes, PlanResult.Cost cost, List<String> warnings) {
  private static final String NOT_SEPARATED =
      "The vehicles are not kept apart: their paths may cross at one height. Fly them one after the"
          + " other or, over a polygon, set separationMeters.";

  /**
   * As {@link #plan(List, Conditions, double, Deadline, Brief)}, keeping the order of each route.
   */
  public static Sorties plan(List<Path> routes, Airspace airspace, double penalty, Deadline hurry) {
    return plan(routes, airspace, airspace, penalty, hurry, null);
  }

  /** The same in open airspace, with links kept to {@code own}, which may be a part of it. */
  public static Sorties plan(
      List<Path> routes,
      Airspace airspace,
      Airspace own,
      double penalty,
      Deadline hurry,
      @Nullable Brief search) {
    Sorties sorties =
        plan(
            routes.stream().map(airspace::withoutExcursions).toList(),
            Conditions.of(airspace, own),
            penalty,
            hurry,
            search);
    return sorties.withWarnings(TightSpots.warnings(airspace, sorties.routes));
  }

  /** Routes as tours to draw and not to fly: they are neither cut nor checked. */
  public static List<Tour> sketch(List<Path> routes, Airspace airspace) {
    return new TourWriter(Conditions.of(airspace.with(airspace.setup().withTerrain(null))))
        .tours(routes.stream().map(route -> new Sortie(0, null, route)).toList());
  }

  /** Refuses quickly if a point that must be flown to is walled off or plainly out of range. */
  public static void checkRange(Airspace airspace, List<Coordinate> points) {
    FlightSetup setup = airspace.setup();
    FreeSpace open = airspace.openSpace();
    Set<Integer> homeParts = new HashSet<>();
    setup.homes().forEach(home -> homeParts.add(open.partAt(home.x, home.y)));
    for (Coordinate point : setup.stations().isEmpty() ? List.<Coordinate>of() : points) {
      int part = open.partAt(point.x, point.y);
      if (part >= 0 && !homeParts.contains(part)) {
        throw OutOfReach.walledIn(setup, setup.drones().get(0), point);
      }
      OutOfReach.checkRange(setup, point, 0);
    }
  }

  /**
   * Cuts routes into sorties, and audits them. Without a home each route is one flight.
   *
   * @param routes closed routes whose covering legs lie in the airspace
   * @param penalty the price of what the routes skip
   * @param hurry once it has passed, the first valid cut will do
   * @param search null to keep the order of each route, and each sortie to one route
   * @throws Refusal if a covering leg is out of every drone's reach
   */
  public static Sorties plan(
      List<Path> routes,
      Conditions conditions,
      double penalty,
      Deadline hurry,
      @Nullable Brief search) {
    FlightSetup setup = conditions.setup();
    List<Path> working =
        routes.stream()
            .filter(route -> route.corners().stream().anyMatch(Corner::covering))
            .map(route -> conditions.transit().flyable(route, setup.drones().get(0)))
            .toList();
    Sorties planned =
        setup.homes().isEmpty() || (working.isEmpty() && setup.launch().start() == null)
            ? of(
                working.stream().map(route -> new Sortie(0, null, route)).toList(),
                conditions,
                penalty)
            : new Dispatch(conditions, penalty).plan(working, hurry, search);
    conditions.audit().check(planned.tours());
    return planned;
  }

  /** Finishes, prices and writes flights that are already cut. They are not yet audited. */
  public static Sorties of(List<Sortie> flights, Conditions conditions, double penalty) {
    TourWriter writer = new TourWriter(conditions);
    return written(flights.stream().map(writer::finished).toList(), conditions, penalty)
        .notSeparated();
  }

  /** With the warning that several vehicles need if nothing keeps them apart. */
  public Sorties notSeparated() {
    return hasSeveralVehicles() ? withWarnings(List.of(NOT_SEPARATED)) : this;
  }

  /** With the start times that keep vehicles apart near their homes. */
  public Sorties takingTurns(FlightSetup setup, double separationMeters) {
    List<Tour> timed = Departures.timed(tours, routes, setup, separationMeters);
    return new Sorties(timed, routes, cost, warnings)
        .withWarnings(hasSeveralVehicles() ? List.of(Departures.note(timed)) : List.of());
  }

  private boolean hasSeveralVehicles() {
    return tours.stream().map(Tour::vehicle).distinct().count() > 1;
  }

  /** Prices and writes finished flights as they are. */
  public static Sorties written(List<Sortie> finished, Conditions conditions, double penalty) {
    FlightModel prices = conditions.setup().prices();

    List<Path> routes = finished.stream().map(Sortie::route).toList();
    double flown = routes.stream().mapToDouble(prices::flight).sum();
    double legs = routes.stream().mapToDouble(prices::cruise).sum();
    // A fixed wing's arcs are shorter than its corners.
    double distance = Math.min(legs, flown);
    double turn = Math.max(0, flown - distance);
    List<Tour> tours = new TourWriter(conditions).tours(finished);
    return new Sorties(
        tours,
        routes,
        new PlanResult.Cost(distance + turn + penalty, distance, turn, penalty),
        idleDrones(finished, conditions.setup()));
  }

  /** Whether each keeps its battery, its tank and its target's limits. */
  public boolean areWithinLimits(Conditions conditions) {
    return IntStream.range(0, tours.size())
        .allMatch(
            i ->
                conditions.audit().isWithinEndurance(tours.get(i))
                    && fitsTarget(i, conditions.setup()));
  }

  /** One of them, with the site that its tour tells of. */
  public Sortie flight(int sortie, FlightSetup setup) {
    Tour tour = tours.get(sortie);
    Path route = routes.get(sortie);
    return new Sortie(
        Objects.requireNonNull(tour.vehicle()),
        setup.flying(tour, route.corner(0).point(), route.corner(route.legCount()).point()).site(),
        route);
  }

  public boolean fitsTarget(int sortie, FlightSetup setup) {
    return flight(sortie, setup).flownBy(setup).resources().stream()
        .allMatch(resource -> resource.measure().flight(routes.get(sortie)) <= resource.limit());
  }

  /** By their {@link Objective} or, if either skips ground at a price, by cost alone. */
  public boolean beats(Sorties other, FlightSetup setup) {
    return cost.penalty() + other.cost.penalty() > 0
        ? cost.total() < other.cost.total()
        : objective(setup).beats(other.objective(setup));
  }

  private Objective objective(FlightSetup setup) {
    if (!setup.countsLandings()) {
      return new Objective(setup.homes().isEmpty() ? 0 : tours.size(), cost.total());
    }
    ToDoubleFunction<Tour> seconds = tour -> Objects.requireNonNull(tour.durationSeconds());
    return Objective.ofFleet(
        tours.stream()
            .mapToDouble(
                tour -> Objects.requireNonNull(tour.startSeconds()) + seconds.applyAsDouble(tour))
            .max()
            .orElse(0),
        tours.stream().mapToDouble(seconds).sum());
  }

  public Sorties withPenalty(double penalty) {
    return new Sorties(
        tours,
        routes,
        new PlanResult.Cost(
            cost.distance() + cost.turn() + penalty, cost.distance(), cost.turn(), penalty),
        warnings);
  }

  public Sorties withWarnings(List<String> more) {
    return new Sorties(
        tours, routes, cost, Stream.concat(warnings.stream(), more.stream()).toList());
  }

  private static List<String> idleDrones(List<Sortie> flights, FlightSetup setup) {
    return IntStream.range(0, flights.isEmpty() ? 0 : setup.drones().size())
        .filter(drone -> flights.stream().noneMatch(flight -> flight.drone() == drone))
        .mapToObj(
            drone ->
                "fleet["
                    + drone
                    + "] stays on the ground: no share was found for it that serves the job better.")
        .toList();
  }
}
