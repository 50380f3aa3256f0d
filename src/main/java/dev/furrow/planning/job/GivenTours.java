package dev.furrow.planning.job;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Limits;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Airborne;
import dev.furrow.flight.Budget;
import dev.furrow.flight.Circuit;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Path;
import dev.furrow.run.Phases;
import dev.furrow.solver.model.Problem;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.Gathering;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.audit.AuditFailure;
import dev.furrow.sorties.audit.FleetAudit;
import dev.furrow.sorties.search.Depots;
import dev.furrow.sorties.search.Sortie;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Tours that a client brings. They enter where planned ones are finished, and so are timed, audited
 * and reported alike. No waypoint moves, but one may become a stop where its corner must not be
 * cut.
 */
public final class GivenTours {
  public static final String PATH = "tours";
  public static final PlanResult.Certificate NO_CERTIFICATE =
      new PlanResult.Certificate(0, 0, null, false, "none: the tours were given");

  private static final long BYTES_A_WAYPOINT = 3_000;

  private final JobRequest request;
  private final Conditions conditions;
  private final FlightSetup setup;

  private GivenTours(JobRequest request, Conditions conditions) {
    this.request = request;
    this.conditions = conditions;
    setup = conditions.setup();
  }

  static void checkShape(JobRequest request, List<Tour> tours) {
    if (tours.isEmpty()) {
      throw Refusal.impossible(
              "missing-field",
              "tours is empty.",
              "Give a tour, or leave the field out to have one planned.")
          .in(PATH);
    }
    Require.atMost(tours.size(), Limits.SORTIES, "tours", PATH);
    int vehicles = request.fleet() == null ? 1 : request.fleet().size();
    for (int i = 0; i < tours.size(); i++) {
      Tour tour = Require.present(tours.get(i), path(i));
      Require.between(
          (double) Objects.requireNonNullElse(tour.vehicle(), 0),
          0,
          vehicles - 1,
          path(i) + ".vehicle");
      List<Waypoint> waypoints = Require.present(tour.waypoints(), path(i) + ".waypoints");
      for (int k = 0; k < Math.max(2, waypoints.size()); k++) {
        Waypoint waypoint =
            Require.present(k < waypoints.size() ? waypoints.get(k) : null, path(i, k));
        Require.between(
            waypoint.altitudeMeters(),
            -FlightSetup.HIGHEST_METERS,
            FlightSetup.HIGHEST_METERS,
            path(i, k) + ".altitudeMeters");
        checkCrossing(waypoint, request, path(i, k));
      }
      checkCircuit(tour.takeOff(), path(i) + ".takeOff");
      checkCircuit(tour.approach(), path(i) + ".approach");
    }
    Require.atMost(request.givenWaypoints(), Limits.GIVEN_WAYPOINTS, "given waypoints", PATH);
  }

  private static void checkCrossing(Waypoint waypoint, JobRequest request, String path) {
    if (waypoint.point() != null && request.area() instanceof PointsArea area) {
      int points = Require.present(area.points(), "area.points").size();
      Require.between((double) waypoint.point(), 0, points - 1, path + ".point");
      Require.between(
          Require.present(waypoint.headingDegrees(), path + ".headingDegrees"),
          -360,
          360,
          path + ".headingDegrees");
    } else {
      Require.absent(
          waypoint.point(), path + ".point", "Only a job of points has them: leave it out.");
    }
  }

  private static void checkCircuit(Tour.@Nullable Circuit circuit, String path) {
    if (circuit != null) {
      Require.present(circuit.gate(), path + ".gate");
      Require.present(circuit.circleCenter(), path + ".circleCenter");
    }
  }

  /** The memory that they add to a job. */
  public static long bytes(JobRequest request) {
    return BYTES_A_WAYPOINT * request.givenWaypoints();
  }

  /**
   * The request's tours as audited flights. Throws a {@link Refusal} for one that breaks a rule.
   */
  public static Sorties flights(JobRequest request, Conditions conditions) {
    return new GivenTours(request, conditions).flights(Objects.requireNonNull(request.tours()));
  }

  private Sorties flights(List<Tour> given) {
    Sorties flights =
        Sorties.written(
            IntStream.range(0, given.size()).mapToObj(i -> sortie(i, given.get(i))).toList(),
            conditions,
            0);
    for (int i = 0; i < given.size(); i++) {
      Tour tour = flights.tours().get(i);
      audit(path(i), () -> conditions.audit().check(tour));
    }
    audit(PATH, () -> conditions.audit().checkOrder(flights.tours()));
    checkBudget(flights);
    Double separation = RequestRules.separationMeters(request);
    if (separation == null) {
      return flights.notSeparated();
    }
    audit(PATH, () -> FleetAudit.check(setup, flights.tours(), separation));
    return flights.takingTurns(setup, separation);
  }

  /** Runs a check of given tours, and blames the client's field for what it finds. */
  public static void audit(String path, Runnable check) {
    try {
      check.run();
    } catch (AuditFailure failure) {
      throw notFlyable(path, failure);
    }
  }

  public static Refusal notFlyable(String path, AuditFailure failure) {
    return notFlyable(path, failure.rule(), failure.place());
  }

  private static Refusal notFlyable(String path, String rule, Coordinate place) {
    return Refusal.impossible(
            "tour-not-flyable",
            (path.equals(PATH) ? "A given tour" : path) + " " + rule + ".",
            "Change its waypoints there, or leave tours out to have the flight planned anew.")
        .in(path)
        .at(place.x, place.y);
  }

  private void checkBudget(Sorties flights) {
    Budget budget = Budget.read(request, setup);
    double seconds =
        flights.tours().stream()
            .mapToDouble(tour -> Objects.requireNonNull(tour.durationSeconds()))
            .sum();
    if (budget != null
        && (Double.isFinite(budget.seconds())
            ? seconds > budget.seconds()
            : flights.tours().size() > budget.vehicles().size())) {
      Corner last = flights.routes().get(flights.routes().size() - 1).corner(0);
      throw notFlyable(PATH, "goes beyond coverage.budget", setup.plane().toPlace(last.point()));
    }
  }

  private Sortie sortie(int index, Tour given) {
    int vehicle = Objects.requireNonNullElse(given.vehicle(), 0);
    Drone drone = setup.drones().get(vehicle);
    Airborne start = index == 0 ? setup.launch().start() : null;
    List<Corner> corners = corners(index, given.waypoints(), start == null ? null : drone.home());
    Corner first = corners.get(0);
    Corner last = corners.get(corners.size() - 1);
    LaunchSite site = drone.site();
    if (site != null) {
      site = start == null ? site.movedTo(first.point()) : site.beginningAt(start);
      site =
          site.endingAt(
              site.home().distance(last.point()) > Depots.SAME_SITE_METERS ? last.point() : null);
      drone =
          conditions
              .transit()
              .launched(
                  drone.at(
                      drone.canHover()
                          ? site
                          : site.with(
                              Circuit.read(given.takeOff(), setup.plane()),
                              Circuit.read(given.approach(), setup.plane()))));
    }
    boolean isClosed = start == null && corners.size() > 2 && first.isAt(last);
    Path route = Path.asGiven(corners.subList(0, corners.size() - (isClosed ? 1 : 0)), isClosed);
    return new Sortie(vehicle, drone.site(), withStops(route, drone));
  }

  private List<Corner> corners(
      int tour, List<Waypoint> waypoints, @Nullable Coordinate launchedFrom) {
    List<Corner> corners = new ArrayList<>();
    for (int k = 0; k < waypoints.size(); k++) {
      Waypoint waypoint = waypoints.get(k);
      Coordinate home = launchedFrom != null || k == 0 ? launchedFrom : corners.get(0).point();
      Corner at = conditions.notation().read(waypoint, home, path(tour, k));
      if (k > 0 && at.isAt(corners.get(k - 1))) {
        throw notFlyable(
            path(tour, k), "repeats the waypoint before it", setup.plane().toPlace(at.point()));
      }
      corners.add(
          new Corner(
              at.x(),
              at.y(),
              at.z(),
              k + 1 < waypoints.size() && Boolean.TRUE.equals(waypoint.covering()),
              Boolean.TRUE.equals(waypoint.stop()),
              waypoint.point() == null
                  ? null
                  : new Corner.Crossing(
                      waypoint.point(), Objects.requireNonNull(waypoint.headingDegrees()))));
    }
    return corners;
  }

  /** Corner by corner, because a whole path would lose those that lie straight ahead. */
  private Path withStops(Path route, Drone drone) {
    List<Corner> corners = new ArrayList<>(route.corners());
    for (int i = 1; i < route.legCount(); i++) {
      Path around =
          Path.asGiven(List.of(route.corner(i - 1), route.corner(i), route.corner(i + 1)), false);
      if (conditions
          .transit()
          .withStops(around, drone)
          .corners()
          .contains(route.corner(i).withStop())) {
        corners.set(i, route.corner(i).withStop());
      }
    }
    return Path.asGiven(corners, route.isClosed());
  }

  /** The result of flights that carry their warnings, valued if there is a tally. */
  public static PlanResult result(
      Sorties flights,
      PlanResult.Covered covered,
      PlanResult.@Nullable Survey survey,
      Gathering.@Nullable Tally tally,
      FlightSetup setup,
      Phases phases) {
    PlanResult result =
        new PlanResult(
            flights.cost(),
            NO_CERTIFICATE,
            covered,
            flights.tours(),
            survey,
            null,
            flights.warnings(),
            PlanResult.StopReason.FIRST_ANSWER,
            phases.finish(),
            null);
    return Targets.noted(
        tally == null ? result : Gathering.valued(result, flights.routes(), tally, null),
        setup,
        flights);
  }

  /** What the sites that were not visited cost, and a warning of those that are required. */
  public record Missed(double penalty, List<String> warnings) {
    /** {@code sites} names them, such as "pixels". */
    public static Missed of(Problem problem, BitSet visited, String sites) {
      int[] missed =
          Arrays.stream(problem.wantedSites()).filter(site -> !visited.get(site)).toArray();
      long required = Arrays.stream(missed).filter(problem::isRequired).count();
      return new Missed(
          Arrays.stream(missed)
              .filter(site -> !problem.isRequired(site))
              .mapToDouble(problem::penalty)
              .sum(),
          required == 0
              ? List.of()
              : List.of("The given tours miss " + required + " of the required " + sites + "."));
    }
  }

  public static String path(int tour) {
    return PATH + "[" + tour + "]";
  }

  public static String path(int tour, int waypoint) {
    return path(tour) + ".waypoints[" + waypoint + "]";
  }
}
