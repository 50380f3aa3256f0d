package dev.furrow.sorties;

import dev.furrow.contract.Tour;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightModel;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Shapes;
import dev.furrow.sorties.audit.FleetAudit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Times the take-offs so that vehicles take turns near a home, where their paths may meet.
 *
 * <p>A visit is a stretch of a flight in or beside a home's zone: a take-off, a landing or a pass.
 * Two vehicles' visits that come within the separation on the map never overlap in time. The
 * vehicle that is ready first takes the earliest start that keeps this.
 */
public final class Departures {
  /** Between two visits, for flights that run early or late. */
  private static final double SPARE_SECONDS = 10;

  /** Its times count from arming. */
  private record Visit(Geometry line, double from, double to) {}

  private record Booking(int drone, Visit visit, double start) {}

  private final FlightSetup setup;
  private final @Nullable Double separationMeters;
  private final List<Coordinate> homes;
  private final List<Booking> bookings = new ArrayList<>();

  private Departures(FlightSetup setup, @Nullable Double separationMeters) {
    this.setup = setup;
    this.separationMeters = separationMeters;
    homes = setup.homes().stream().distinct().toList();
  }

  /**
   * The same tours with their {@code startSeconds}.
   *
   * @param routes those tours in the plane
   * @param separationMeters null if each vehicle starts as soon as it is ready
   */
  public static List<Tour> timed(
      List<Tour> tours, List<Path> routes, FlightSetup setup, @Nullable Double separationMeters) {
    return Stream.of(1, -1)
        .map(sign -> new Departures(setup, separationMeters).time(tours, routes, sign))
        .min(
            Comparator.comparingDouble(
                timed ->
                    timed.stream()
                        .mapToDouble(
                            tour -> Objects.requireNonNull(tour.startSeconds()) + seconds(tour))
                        .max()
                        .orElse(0)))
        .orElseThrow();
  }

  /**
   * Of vehicles that are ready together, the one with the least (1) or most (-1) work goes first.
   */
  private List<Tour> time(List<Tour> given, List<Path> routes, int sign) {
    List<Tour> tours = new ArrayList<>(given);
    double[] ready = new double[setup.drones().size()];
    List<Integer> waiting = new ArrayList<>(IntStream.range(0, tours.size()).boxed().toList());
    Map<Integer, Double> totals = new HashMap<>();
    tours.forEach(tour -> totals.merge(drone(tour), seconds(tour), Double::sum));
    // Of equals, the first in the list is taken, so each vehicle's sorties keep their order.
    Comparator<Integer> urgency =
        Comparator.<Integer>comparingDouble(i -> ready[drone(tours.get(i))])
            .thenComparingDouble(i -> sign * totals.getOrDefault(drone(tours.get(i)), 0.0));
    while (!waiting.isEmpty()) {
      Integer next = Collections.min(waiting, urgency);
      waiting.remove(next);
      Tour tour = tours.get(next);
      int drone = drone(tour);
      double start =
          separationMeters == null
              ? ready[drone]
              : book(
                  drone,
                  visits(routes.get(next), tour, separationMeters),
                  ready[drone],
                  separationMeters);
      tours.set(next, tour.startingAt(start));
      boolean movesOn =
          next + 1 < tours.size()
              && drone(tours.get(next + 1)) == drone
              && !Objects.equals(tours.get(next + 1).site(), tour.site());
      Drone vehicle = setup.drones().get(drone);
      ready[drone] =
          start
              + seconds(tour)
              + vehicle.batteryChangeSeconds()
              + (movesOn ? vehicle.relocationSeconds() : 0);
    }
    return tours;
  }

  private double book(int drone, List<Visit> visits, double readySeconds, double apartMeters) {
    // Vehicles are booked in the order in which they are ready, so what is over stays over.
    bookings.removeIf(booking -> booking.start + booking.visit.to + SPARE_SECONDS < readySeconds);
    double start = Math.ceil(readySeconds);
    for (double before = -1; start > before; ) {
      before = start;
      for (Booking other : bookings) {
        for (Visit visit : visits) {
          double free = other.start + other.visit.to + SPARE_SECONDS - visit.from;
          if (other.drone != drone
              && start < free
              && start + visit.to + SPARE_SECONDS > other.start + other.visit.from
              && visit.line.isWithinDistance(other.visit.line, apartMeters)) {
            start = Math.ceil(free);
          }
        }
      }
    }
    for (Visit visit : visits) {
      bookings.add(new Booking(drone, visit, start));
    }
    return start;
  }

  private List<Visit> visits(Path route, Tour tour, double apartMeters) {
    Drone drone = setup.flying(tour, route.corner(0).point(), route.corner(0).point());
    FlightModel timing = drone.timing();
    double clock =
        seconds(tour) - setup.landingSeconds(drone, route.corner(0)) - timing.flight(route);
    List<Visit> visits = new ArrayList<>();
    for (int i = 0; i < route.legCount(); i++) {
      Corner from = route.corner(i);
      Corner to = route.corner(i + 1);
      double seconds = timing.leg(from, to) + timing.corner(from, to, route.corner(i + 2));
      for (Coordinate home : homes) {
        double[] shares = near(from, to, home, FleetAudit.HOME_ZONE_METERS + apartMeters);
        if (shares[0] <= shares[1]) {
          Coordinate[] ends = {
            from.towards(to, shares[0]).point(), from.towards(to, shares[1]).point()
          };
          boolean takesOff = i == 0 && shares[0] == 0;
          boolean lands = i + 1 == route.legCount() && shares[1] == 1;
          visits.add(
              new Visit(
                  Shapes.FACTORY.createLineString(ends),
                  takesOff ? 0 : clock + shares[0] * seconds,
                  lands ? seconds(tour) : clock + shares[1] * seconds));
        }
      }
      clock += seconds;
    }
    return visits;
  }

  /** The first and last share of a leg that is near a home; in the wrong order if none is. */
  private static double[] near(Corner from, Corner to, Coordinate home, double radius) {
    Line line = Line.through(from.x(), from.y(), to.x(), to.y());
    double left = line.leftOf(home.x, home.y);
    double half =
        Math.abs(left) > radius
            ? Double.NEGATIVE_INFINITY
            : Math.sqrt(radius * radius - left * left);
    double foot = line.along(home.x, home.y) - line.along(from.x(), from.y());
    double length = Math.max(1e-9, from.point().distance(to.point()));
    return new double[] {Math.max(0, (foot - half) / length), Math.min(1, (foot + half) / length)};
  }

  /** Tells the pilot the order, and why it matters. */
  static String note(List<Tour> tours) {
    Map<Integer, Double> firsts = new TreeMap<>();
    tours.forEach(
        tour -> firsts.putIfAbsent(drone(tour), Objects.requireNonNull(tour.startSeconds())));
    String order =
        firsts.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .map(
                first ->
                    String.format(
                        Locale.ROOT, "fleet[%d] at %.0f s", first.getKey(), first.getValue()))
            .collect(Collectors.joining(", "));
    return "Take off in this order: "
        + order
        + ". Within 30 m of a home only the timing keeps vehicles apart, so start each sortie at its"
        + " startSeconds, hold a vehicle while another is still there, and clear a shared pad after each landing.";
  }

  private static int drone(Tour tour) {
    return Objects.requireNonNull(tour.vehicle());
  }

  static double seconds(Tour tour) {
    return Objects.requireNonNull(tour.durationSeconds());
  }
}
