package dev.furrow.flight;

import dev.furrow.contract.FleetMember;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Limits;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Position;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.Vehicle;
import dev.furrow.contract.Wind;
import dev.furrow.geo.LocalPlane;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.math.Vector2D;

/**
 * Reads a request's vehicles. A fleet member's fields come first, then the job's, then the
 * profile's.
 */
final class DroneReader {
  private static final double DEFAULT_SPEED = 10;
  private static final double DEFAULT_WING_SPEED = 15;
  private static final double DEFAULT_MOST_AIRSPEED = 15;
  private static final double DEFAULT_BATTERY_CHANGE_SECONDS = 120;
  private static final double DEFAULT_RELOCATION_SECONDS = 600;

  /** A vehicle must make at least this share of its airspeed against the wind. */
  private static final double LEAST_HEADWAY = 0.1;

  /** A vehicle as the request gives it, and the name of its field. */
  private record Given(Vehicle vehicle, String path) {}

  private final JobRequest request;
  private final boolean isOnGlobe;
  private final @Nullable Optics camera;
  private final int index;
  private final Vehicle.@Nullable Profile flownAs;
  private final @Nullable Wind wind;
  private final @Nullable Tank tank;
  private final List<Given> layers = new ArrayList<>();

  private DroneReader(
      JobRequest request,
      LocalPlane plane,
      @Nullable Optics camera,
      int index,
      Vehicle.@Nullable Profile flownAs) {
    this.request = request;
    this.camera = camera;
    this.index = index;
    this.flownAs = flownAs;
    isOnGlobe = plane.isOnGlobe();
    wind = request.wind();
    tank = Tank.read(request);
    Vehicle own = request.fleet() == null ? null : request.fleet().get(index).vehicle();
    if (own != null) {
      addLayers(own, "fleet[" + index + "].vehicle");
    }
    if (request.vehicle() != null) {
      addLayers(request.vehicle(), "vehicle");
    }
  }

  private void addLayers(Vehicle given, String path) {
    layers.add(checked(given, path));
    if (given.preset() != null) {
      layers.add(new Given(Hardware.vehicle(given.preset(), path), path));
    }
  }

  /**
   * At least one drone. Either all have a home, or there is one without.
   *
   * @param profiles for a vehicle's index, another autopilot than the request's own, or null
   */
  static List<Drone> read(
      JobRequest request,
      LocalPlane plane,
      @Nullable Optics camera,
      LaunchRules launch,
      IntFunction<Vehicle.@Nullable Profile> profiles) {
    LaunchSite home =
        launch.sites() != null
            ? new LaunchSite(
                launch.sites().getCoordinate(), LaunchRules.SITES, launch.rangeMeters())
            : request.home() == null ? null : site(request.home(), plane, "home", launch);
    List<FleetMember> fleet = request.fleet();
    if (fleet == null) {
      Drone only = new DroneReader(request, plane, camera, 0, profiles.apply(0)).drone(home);
      String need =
          Double.isFinite(only.enduranceSeconds())
              ? "vehicle.enduranceSeconds needs a place to change batteries."
              : Double.isFinite(only.tankMeters())
                  ? "sprayer.tankLiters needs a place to refill."
                  : only.profile() == Vehicle.Profile.VTOL
                      ? "A VTOL aircraft needs a place to take off and land."
                      : launch.needOfHome();
      if (home == null && need != null) {
        throw homeNeeded(need, "home");
      }
      return List.of(only);
    }
    if (fleet.isEmpty()) {
      throw Refusal.impossible(
              "empty-fleet", "The fleet has no vehicles.", "Add a vehicle, or leave fleet out.")
          .in("fleet");
    }
    Require.atMost(fleet.size(), Limits.VEHICLES, "vehicles", "fleet");
    List<Drone> drones = new ArrayList<>();
    for (int i = 0; i < fleet.size(); i++) {
      String path = "fleet[" + i + "]";
      FleetMember member = Require.present(fleet.get(i), path);
      DroneReader reader = new DroneReader(request, plane, camera, i, profiles.apply(i));
      if (member.home() != null) {
        drones.add(reader.drone(site(member.home(), plane, path + ".home", launch)));
      } else if (home != null) {
        drones.add(reader.drone(home));
      } else {
        throw homeNeeded(path + " has no place to take off from.", path + ".home");
      }
    }
    if (drones.stream().map(Drone::canHover).distinct().count() > 1) {
      throw Refusal.impossible(
              "kind-not-flyable",
              "The fleet mixes copters and fixed wings, which cannot take over each other's routes.",
              "Plan one job for the copters and one for the fixed wings.")
          .in("fleet");
    }
    return drones;
  }

  private static Refusal homeNeeded(String detail, String path) {
    return Refusal.impossible("missing-field", detail, "Give " + path + ".").in(path);
  }

  private static LaunchSite site(
      Position position, LocalPlane plane, String path, LaunchRules launch) {
    return new LaunchSite(
        plane.toPlaneNearby(FlightSetup.place(position, plane.isOnGlobe(), path), path),
        path,
        launch.rangeMeters());
  }

  private static Given checked(Vehicle given, String path) {
    Require.between(given.speedMetersPerSecond(), 0.01, 500, path + ".speedMetersPerSecond");
    Require.between(given.turnSeconds(), 0, 3600, path + ".turnSeconds");
    Require.between(given.enduranceSeconds(), 1, 1e9, path + ".enduranceSeconds");
    Require.between(given.climbMetersPerSecond(), 0.01, 500, path + ".climbMetersPerSecond");
    Require.between(given.descentMetersPerSecond(), 0.01, 500, path + ".descentMetersPerSecond");
    Require.between(
        given.accelerationMetersPerSecondSquared(),
        0.1,
        50,
        path + ".accelerationMetersPerSecondSquared");
    Require.between(given.jerkMetersPerSecondCubed(), 0.1, 100, path + ".jerkMetersPerSecondCubed");
    Require.between(given.cornerRadiusMeters(), 0, 100, path + ".cornerRadiusMeters");
    Require.between(
        given.maxAirspeedMetersPerSecond(), 0.01, 500, path + ".maxAirspeedMetersPerSecond");
    Require.between(given.batteryChangeSeconds(), 0, 86_400, path + ".batteryChangeSeconds");
    Require.between(given.turnRadiusMeters(), 1, 1_000, path + ".turnRadiusMeters");
    Require.between(given.relocationSeconds(), 0, 86_400, path + ".relocationSeconds");
    Require.between(given.navigationPeriodSeconds(), 8, 60, path + ".navigationPeriodSeconds");
    return new Given(given, path);
  }

  private <T> Optional<T> given(Function<Vehicle, @Nullable T> field) {
    return layers.stream()
        .flatMap(layer -> Stream.ofNullable(field.apply(layer.vehicle)))
        .findFirst();
  }

  /** The vehicle that gives a field, or the job's own. */
  private String pathOf(Function<Vehicle, @Nullable Object> field) {
    return layers.stream()
        .filter(layer -> field.apply(layer.vehicle) != null)
        .map(Given::path)
        .findFirst()
        .orElse("vehicle");
  }

  private Drone drone(@Nullable LaunchSite site) {
    Vehicle.Profile named = given(Vehicle::profile).orElse(null);
    boolean isWing = named != null && named.hasWings();
    if (named != Vehicle.Profile.FIXED_WING) {
      Require.absent(
          request.runway(), "runway", "Set vehicle.profile to fixedWing, or leave the field out.");
    }
    double speed =
        given(Vehicle::speedMetersPerSecond).orElse(isWing ? DEFAULT_WING_SPEED : DEFAULT_SPEED);
    boolean isOwn = request.fleet() != null && request.fleet().get(index).target() != null;
    MissionTarget target =
        new TargetReader(
                request,
                request.targetOf(index),
                isOwn ? "fleet[" + index + "].target" : "target",
                named,
                given(Vehicle::preset).orElse(null))
            .read(isOnGlobe, speed);
    Vehicle.Profile planned =
        named != null
            ? named
            : target == null ? Vehicle.Profile.ARDUCOPTER : target.copterProfile();
    Vehicle.Profile profile = flownAs == null || isWing ? planned : flownAs;
    ProfileDefaults defaults = ProfileDefaults.of(profile);
    Speeds speeds =
        speeds(
            defaults,
            isWing,
            target != null && target.timesPhotos() ? speedForTimedPhotos(speed) : speed);
    boolean stopsEverywhere =
        profile == Vehicle.Profile.DJI && (target == null || !target.curvesOver(request.area()));
    Motion motion = isWing ? wing(speeds) : copter(speeds, defaults, stopsEverywhere);
    Optional<Double> turnSeconds = given(Vehicle::turnSeconds);
    return new Drone(
        site,
        pathOf(Vehicle::enduranceSeconds) + ".enduranceSeconds",
        profile,
        speeds,
        motion,
        turnSeconds.isPresent() ? new SteadyTiming(speeds, turnSeconds.get()) : motion,
        defaults.ground(),
        given(Vehicle::enduranceSeconds).orElse(Double.POSITIVE_INFINITY),
        given(Vehicle::batteryChangeSeconds).orElse(DEFAULT_BATTERY_CHANGE_SECONDS),
        given(Vehicle::relocationSeconds).orElse(DEFAULT_RELOCATION_SECONDS),
        tank,
        target == null || flownAs != null ? null : new Loading(target, triggerMeters(), isWing, 0));
  }

  private double speedForTimedPhotos(double speed) {
    double suited =
        triggerMeters() == 0
            ? speed
            : Math.floor(100 * triggerMeters() / MissionTarget.intervalSeconds(camera)) / 100;
    return Math.max(0.01, Math.min(Math.min(speed, suited), MissionTarget.DJI_METERS_PER_SECOND));
  }

  /** Without a camera, shots are as far apart as the lines. Points get one photo each instead. */
  private double triggerMeters() {
    if (request.area() instanceof PointsArea) {
      return 0;
    } else if (camera != null) {
      return camera.triggerMeters();
    }
    Double spacing =
        request.area() instanceof PolygonArea field
            ? field.swathWidthMeters()
            : request.area() instanceof GridArea grid && grid.georeference() != null
                ? grid.georeference().cellSizeMeters()
                : null;
    return spacing == null ? 0 : spacing;
  }

  private Motion copter(Speeds speeds, ProfileDefaults defaults, boolean stopsEverywhere) {
    String remedy = "Set the profile to fixedWing or vtol, or leave the field out.";
    refuse(Vehicle::turnRadiusMeters, "turnRadiusMeters", remedy);
    refuse(Vehicle::navigationPeriodSeconds, "navigationPeriodSeconds", remedy);
    return new Copter(
        speeds,
        given(Vehicle::accelerationMetersPerSecondSquared).orElse(defaults.acceleration()),
        given(Vehicle::jerkMetersPerSecondCubed).orElse(defaults.jerk()),
        given(Vehicle::cornerRadiusMeters).orElse(stopsEverywhere ? 0 : defaults.cornerRadius()),
        defaults.cutAllowance(),
        defaults.lag(),
        defaults.hold(),
        defaults.sharpestRadians());
  }

  private Motion wing(Speeds speeds) {
    if (!(request.area() instanceof PolygonArea)) {
      throw Refusal.impossible(
              "kind-not-flyable",
              "Routes over grids and points turn on the spot, which a fixed wing cannot.",
              "Give the area as a polygon, or fly it with a copter.")
          .in(pathOf(Vehicle::profile) + ".profile");
    }
    String remedy =
        "A fixed wing flies by speedMetersPerSecond and turnRadiusMeters: leave the field out.";
    refuse(
        Vehicle::accelerationMetersPerSecondSquared, "accelerationMetersPerSecondSquared", remedy);
    refuse(Vehicle::jerkMetersPerSecondCubed, "jerkMetersPerSecondCubed", remedy);
    refuse(Vehicle::cornerRadiusMeters, "cornerRadiusMeters", remedy);
    refuse(Vehicle::maxAirspeedMetersPerSecond, "maxAirspeedMetersPerSecond", remedy);
    return new FixedWing(
        speeds,
        given(Vehicle::turnRadiusMeters)
            .orElse(Math.max(1, FixedWing.usualRadiusMeters(speeds.air()))),
        given(Vehicle::navigationPeriodSeconds).orElse(FixedWing.USUAL_PERIOD_SECONDS));
  }

  private void refuse(Function<Vehicle, @Nullable Object> field, String name, String remedy) {
    Require.absent(given(field).orElse(null), pathOf(field) + "." + name, remedy);
  }

  private Speeds speeds(ProfileDefaults defaults, boolean isWing, double speed) {
    double ground = isWing ? Double.POSITIVE_INFINITY : speed;
    double air =
        isWing
            ? speed
            : given(Vehicle::maxAirspeedMetersPerSecond)
                .orElse(Math.max(speed, DEFAULT_MOST_AIRSPEED));
    Optional<Double> climb = given(Vehicle::climbMetersPerSecond);
    Vector2D moving = wind == null ? new Vector2D() : movingAir(wind, air);
    return new Speeds(
        ground,
        air,
        climb.orElse(defaults.climb()),
        given(Vehicle::descentMetersPerSecond).or(() -> climb).orElse(defaults.descent()),
        moving.getX(),
        moving.getY());
  }

  private static Vector2D movingAir(Wind wind, double airspeed) {
    double speed = Require.present(wind.speedMetersPerSecond(), "wind.speedMetersPerSecond");
    Require.between(speed, 0, 200, "wind.speedMetersPerSecond");
    Require.between(wind.fromDegrees(), -360, 360, "wind.fromDegrees");
    if (speed == 0) {
      return new Vector2D();
    }
    double from = Math.toRadians(Require.present(wind.fromDegrees(), "wind.fromDegrees"));
    if (speed > (1 - LEAST_HEADWAY) * airspeed) {
      throw Refusal.impossible(
              "wind-too-strong",
              String.format(
                  Locale.ROOT,
                  "At %.1f m/s through the air, the vehicle makes too little way against a wind of %.1f m/s.",
                  airspeed,
                  speed),
              "Wait for less wind or, if the vehicle can fly faster, raise a copter's"
                  + " maxAirspeedMetersPerSecond or a fixed wing's speedMetersPerSecond.")
          .in("wind.speedMetersPerSecond");
    }
    return new Vector2D(-speed * Math.sin(from), -speed * Math.cos(from));
  }
}
