package dev.furrow.flight;

import dev.furrow.contract.Camera;
import dev.furrow.contract.Costs;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Position;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Vehicle;
import dev.furrow.geo.LocalPlane;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * The parts of a request that say how it is flown, checked and with defaults filled in.
 *
 * @param prices what the planners minimise: {@code costs}, or else the first drone's seconds
 * @param camera if the request has one
 * @param drones at least one; either all have a home, or there is one without
 * @param terrain the ground to follow, once it has been read
 */
public record FlightSetup(
    LocalPlane plane,
    FlightModel prices,
    double altitudeMeters,
    HeightRules heights,
    LaunchRules launch,
    @Nullable Optics camera,
    List<Drone> drones,
    @Nullable Terrain terrain) {

  public static final double HIGHEST_METERS = 10_000;

  private static final double DEFAULT_ALTITUDE_METERS = 50;
  private static final double DEFAULT_TURN_COST = 3;

  /** Throws a {@link Refusal} for a value that is missing, out of range or of no use. */
  public static FlightSetup read(JobRequest request, LocalPlane plane) {
    return read(request, plane, 1, DEFAULT_ALTITUDE_METERS);
  }

  /** {@code costs.distance} is the price of {@code stepMeters}. */
  public static FlightSetup read(
      JobRequest request,
      LocalPlane plane,
      double stepMeters,
      @Nullable Double usualAltitudeMeters) {
    Require.between(request.altitudeMeters(), 0, HIGHEST_METERS, "altitudeMeters");
    double altitude =
        Objects.requireNonNullElse(
            request.altitudeMeters(),
            Math.min(
                HeightRules.ceilingMeters(request),
                Objects.requireNonNullElse(usualAltitudeMeters, DEFAULT_ALTITUDE_METERS)));

    Camera camera = request.camera();
    if (camera != null && camera.groundSampleCentimeters() != null) {
      Require.absent(
          request.altitudeMeters(),
          "altitudeMeters",
          "camera.groundSampleCentimeters sets the altitude: give only one of the two.");
    }
    Optics optics = camera == null ? null : Optics.read(camera, altitude);
    altitude = optics == null ? altitude : optics.altitudeMeters();
    LaunchRules launch = LaunchRules.read(request, plane, altitude);
    List<Drone> drones = DroneReader.read(request, plane, optics, launch, vehicle -> null);
    if (launch.start() != null
        && Double.isInfinite(launch.start().enduranceSeconds())
        && Double.isFinite(drones.get(0).enduranceSeconds())) {
      throw Refusal.impossible(
              "missing-field",
              "Nothing says how much is left of the battery in the air.",
              "Give " + Airborne.ENDURANCE + ".")
          .in(Airborne.ENDURANCE);
    }
    return new FlightSetup(
        plane,
        prices(request.costs(), drones.get(0), stepMeters),
        altitude,
        HeightRules.read(request, altitude, drones.get(0)),
        launch,
        optics,
        drones,
        null);
  }

  /** The same for other drones, such as one of the fleet. */
  public FlightSetup withDrones(List<Drone> others) {
    return new FlightSetup(plane, prices, altitudeMeters, heights, launch, camera, others, terrain);
  }

  /** The same request's drones as other autopilots fly them, by the index of each. */
  public FlightSetup flownAs(JobRequest request, IntFunction<Vehicle.@Nullable Profile> profiles) {
    List<Drone> others = DroneReader.read(request, plane, camera, launch, profiles);
    return new FlightSetup(
        plane,
        prices(request.costs(), others.get(0), 1),
        altitudeMeters,
        heights,
        launch,
        camera,
        others,
        terrain);
  }

  public FlightSetup withPrices(FlightModel others) {
    return new FlightSetup(plane, others, altitudeMeters, heights, launch, camera, drones, terrain);
  }

  public FlightSetup withTerrain(@Nullable Terrain ground) {
    return new FlightSetup(plane, prices, altitudeMeters, heights, launch, camera, drones, ground);
  }

  /**
   * How far a corner of a finished flight lies above the ground at some place, such as its home.
   */
  public double metersAbove(Coordinate place, Corner corner) {
    return altitudeMeters
        + corner.z()
        - (terrain == null ? 0 : terrain.elevationAt(place.x, place.y));
  }

  /** From arming, or from where the drone is in the air, to a flight's first corner. */
  public double takeOffSeconds(Drone drone, Corner first) {
    LaunchSite site = drone.site();
    Coordinate home = site == null || site.start() == null ? first.point() : site.home();
    return drone.takeOffSeconds(metersAbove(home, first));
  }

  /** From a flight's last corner to disarming. */
  public double landingSeconds(Drone drone, Corner last) {
    return drone.landingSeconds(metersAbove(last.point(), last));
  }

  /**
   * The vehicle of a tour at the site from which that is flown, given its two ends in the plane.
   */
  public Drone flying(Tour tour, Coordinate first, Coordinate last) {
    Drone drone = drones.get(Objects.requireNonNullElse(tour.vehicle(), 0));
    LaunchSite site = drone.site();
    if (site == null) {
      return drone;
    }
    site =
        tour.launchedFrom() == null
            ? site.movedTo(first)
            : site.movedTo(plane.toPlane(tour.home())).beginningAt(launch.start());
    return drone.at(
        site.endingAt(site.home().equals2D(last) ? null : last)
            .with(Circuit.read(tour.takeOff(), plane), Circuit.read(tour.approach(), plane)));
  }

  /** How far above the job's altitude a ferry is flown. */
  public double ferryRiseMeters() {
    return Objects.requireNonNullElse(heights.ferryMeters(), altitudeMeters) - altitudeMeters;
  }

  /** Whether a battery or a tank may end a sortie. */
  public boolean countsBatteries() {
    return drones.stream()
        .anyMatch(drone -> Double.isFinite(Math.min(drone.enduranceSeconds(), drone.tankMeters())));
  }

  /** The most that any of its drones strays from its legs. */
  public double swayMeters() {
    return drones.stream().mapToDouble(drone -> drone.motion().swayMeters()).max().orElseThrow();
  }

  /** Whether sorties are judged by their last landing, and not by the job's prices. */
  public boolean countsLandings() {
    return drones.size() > 1 || launch.sites() != null;
  }

  /** From arming to the start of a route, and from its end to disarming. */
  public double takeOffAndLandingSeconds(Drone drone, Path route) {
    return takeOffSeconds(drone, route.corner(0))
        + landingSeconds(drone, route.corner(route.legCount()));
  }

  /** The places that the request itself fixes for flights to begin and end. */
  public List<Coordinate> stations() {
    return launch.sites() != null
        ? List.of()
        : Stream.of(
                homes().stream(),
                Stream.ofNullable(launch.landing()),
                Stream.ofNullable(launch.start()).map(Airborne::point))
            .flatMap(places -> places)
            .toList();
  }

  public double settledSwayMeters() {
    return drones.stream()
        .mapToDouble(drone -> drone.motion().settledSwayMeters())
        .max()
        .orElseThrow();
  }

  /** The homes of all drones, in the plane. Of launch sites, one stands for all. */
  public List<Coordinate> homes() {
    return drones.stream().map(Drone::home).filter(Objects::nonNull).toList();
  }

  /** Reads a position as a place: lon, lat on the globe and x, y off it. */
  public static Coordinate place(Position position, boolean onGlobe, String path) {
    if (onGlobe) {
      String remedy = "Give lat and lon; x and y are for crs local.";
      Require.absent(position.x(), path + ".x", remedy);
      Require.absent(position.y(), path + ".y", remedy);
      Require.between(position.lat(), -90, 90, path + ".lat");
      Require.between(position.lon(), -360, 360, path + ".lon");
      return new Coordinate(
          Require.present(position.lon(), path + ".lon"),
          Require.present(position.lat(), path + ".lat"));
    }
    String remedy = "With crs local, give x and y in metres.";
    Require.absent(position.lat(), path + ".lat", remedy);
    Require.absent(position.lon(), path + ".lon", remedy);
    return new Coordinate(
        Require.present(position.x(), path + ".x"), Require.present(position.y(), path + ".y"));
  }

  private static FlightModel prices(@Nullable Costs costs, Drone drone, double stepMeters) {
    FlightModel prices = drone.timing();
    if (costs != null && (costs.distance() != null || costs.turn() != null)) {
      Prices timed = prices.linear();
      double turn =
          Objects.requireNonNullElse(
              costs.turn(),
              prices instanceof SteadyTiming ? timed.perQuarterTurn() : DEFAULT_TURN_COST);
      prices =
          costs.distance() == null
              ? new Prices(timed.perMeter(), timed.perVerticalMeter(), turn)
              : new Prices(costs.distance() / stepMeters, turn);
    }
    if (prices.linear().of(1, 1) == 0) {
      throw Refusal.impossible(
              "no-costs",
              "Distance costs nothing and turns take no time, so every flight is as good as any other.",
              "Make costs.distance or costs.turn positive.")
          .in("costs");
    }
    return prices;
  }
}
