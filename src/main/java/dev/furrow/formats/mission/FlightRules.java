package dev.furrow.formats.mission;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.FreeSpace;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.Tour;
import dev.furrow.contract.TourBuilder;
import dev.furrow.contract.Vehicle;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Autopilot;
import dev.furrow.flight.Circuit;
import dev.furrow.flight.Copter;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightModel;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.MissionTarget;
import dev.furrow.flight.Optics;
import dev.furrow.flight.Path;
import dev.furrow.formats.scene.Scene;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.job.RequestRules;
import dev.furrow.sorties.audit.FlightAudit;
import dev.furrow.sorties.transit.Ferries;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;

/** Where one tour's vehicle may fly, and how it does so under the target's autopilot. */
final class FlightRules {
  /** Room inside the fence for overshoot and wind. */
  private static final double COPTER_ROOM_METERS = 30;

  /** Rounding moves a waypoint on the border of the airspace by less than this. */
  private static final double ROUNDING_METERS = 0.005;

  private final Scene scene;
  private final Tour tour;
  private final FlightSetup setup;
  private final @Nullable Airspace airspace;
  private final Drone drone;
  private final Stops stops;

  /** Whether it is a DJI mission that may curve past waypoints. */
  private final boolean curves;

  private final @Nullable Ferries ferries;

  FlightRules(Scene scene, JobRules job, Tour tour, MissionTarget target) {
    this.scene = scene;
    this.tour = tour;
    setup = job.setup();
    airspace = job.airspace();
    ferries = airspace != null && setup.ferryRiseMeters() > 0 ? new Ferries(airspace) : null;
    List<Corner> planned = corners(tour);
    drone = setup.flying(tour, planned.get(0).point(), planned.get(planned.size() - 1).point());
    curves =
        tour.profile() == Vehicle.Profile.DJI
            && drone.motion().cutMeters() > 0
            && target.curvesOver(scene.request().area());
    stops =
        new Stops(
            drone,
            job.asPlanned().get(JobRules.vehicle(tour)).at(drone.site()),
            airspace == null ? null : airspace.cornering(),
            heightsMatter() ? planned : null,
            RequestRules.separationMeters(scene.request()) != null,
            drone.profile() == Vehicle.Profile.DJI && !curves);
  }

  Drone drone() {
    return drone;
  }

  @Nullable String cameraPreset() {
    return scene.request().camera() == null ? null : scene.request().camera().preset();
  }

  @Nullable Optics camera() {
    return setup.camera();
  }

  LocalPlane plane() {
    return setup.plane();
  }

  /** With the height above home as z. */
  Coordinate inPlane(MissionPoint point) {
    Coordinate corner = plane().toPlane(point.place());
    corner.setZ(point.altitudeMeters());
    return corner;
  }

  /**
   * Whether a new leg may run between two waypoints. A fixed wing could not turn into one, and a
   * ferry would not have its height.
   */
  boolean allows(Coordinate from, Coordinate to) {
    if (airspace == null || !drone.canHover() || (ferries != null && ferries.strays(from, to))) {
      return false;
    }
    FreeSpace space = airspace.workSpace();
    Coordinate start = space.nearest(from);
    Coordinate end = space.nearest(to);
    return Math.max(start.distance(from), end.distance(to)) < ROUNDING_METERS
        && space.isClear(start.x, start.y, end.x, end.y);
  }

  /** Whether a height of the autopilot's own choice could meet a hill or another vehicle. */
  boolean heightsMatter() {
    return scene.request().terrain() != null
        || RequestRules.separationMeters(scene.request()) != null;
  }

  /** Over terrain, {@link GroundCheck} measures that. */
  boolean isAboveCeiling(Mission mission) {
    return scene.request().terrain() == null
        && mission.highestMeters() > setup.heights().ceilingMeters();
  }

  /** The furthest that any of its vehicle's chosen tours gets from its take-off. */
  double farthestMeters() {
    return scene.tourIndices().stream()
        .map(scene::tour)
        .filter(any -> JobRules.vehicle(any) == JobRules.vehicle(tour))
        .flatMapToDouble(
            any -> {
              List<Corner> corners = corners(any);
              Coordinate home = plane().toPlane(scene.place(any.home()));
              return corners.stream()
                  .mapToDouble(
                      corners.get(0).movedTo(home.x, home.y, corners.get(0).z())::metersTo);
            })
        .max()
        .orElseThrow();
  }

  boolean jobEndsElsewhere() {
    return setup.launch().landing() != null;
  }

  boolean restrictsTheWayHome() {
    return !obstacles().isEmpty() || keepIn() != null || scene.request().terrain() != null;
  }

  /** The mission with a stop at each corner that the vehicle must not cut, or cannot. */
  Mission withStops(Mission mission) {
    if (mission.wings() != null) {
      return mission;
    }
    List<Corner> corners = corners(mission);
    List<MissionPoint> points = new ArrayList<>(mission.points());
    for (int i = 1; i + 1 < points.size(); i++) {
      if (stops.isNeeded(corners, i)) {
        points.set(i, points.get(i).stopping(true));
      }
    }
    return mission.along(points);
  }

  /** How far before and after a point a DJI mission curves. 0 where it stops. */
  double curveMeters(Mission mission, int point) {
    return !curves
            || point == 0
            || point + 1 == mission.points().size()
            || mission.points().get(point).stop()
        ? 0
        : Curves.meters(
            (Copter) drone.motion(),
            corners(mission.along(mission.points().subList(point - 1, point + 2))));
  }

  /** As the job times its flights. */
  double seconds(Mission mission) {
    return seconds(mission, drone.timing());
  }

  /** As the autopilot flies, even if the job gives a time for turns. */
  double autopilotSeconds(Mission mission) {
    return seconds(mission, drone.motion());
  }

  private double seconds(Mission mission, FlightModel model) {
    Path route = route(mission);
    return model.flight(route)
        + drone.takeOffSeconds(mission.points().get(0).altitudeMeters())
        + drone.landingSeconds(
            mission.points().get(mission.points().size() - 1).altitudeMeters()
                - mission.touchdown().altitudeMeters());
  }

  /** Throws an {@link IllegalStateException} if its track breaks the job's rules. */
  void audit(Mission mission) {
    Tour flown = asTour(mission);
    FlightAudit audit = airspace == null ? new FlightAudit(setup) : new FlightAudit(airspace);
    if (JobRules.isOld(tour)) {
      audit.checkTrack(flown);
    } else {
      audit.check(flown);
    }
  }

  /**
   * With the ground at its two ends, which its landing is timed and a fleet's heights are compared
   * by.
   */
  Tour asTour(Mission mission) {
    Double home = Scene.homeElevationMeters(tour);
    List<Waypoint> waypoints =
        new ArrayList<>(mission.points().stream().map(point -> point.waypoint(home)).toList());
    if (home != null) {
      waypoints.set(
          waypoints.size() - 1,
          mission
              .points()
              .get(waypoints.size() - 1)
              .waypoint(home + mission.touchdown().altitudeMeters()));
    }
    return TourBuilder.builder()
        .waypoints(waypoints)
        .durationSeconds(seconds(mission))
        .vehicle(JobRules.vehicle(tour))
        .profile(drone.profile())
        .site(tour.site())
        .launchedFrom(tour.launchedFrom())
        .takeOff(tour.takeOff())
        .approach(tour.approach())
        .build();
  }

  /** In the plane, with heights above the job's altitude. */
  Path route(Mission mission) {
    List<Corner> corners =
        corners(mission).stream()
            .map(at -> at.movedTo(at.x(), at.y(), at.z() - setup.altitudeMeters()))
            .toList();
    return mission.endsAtHome() && mission.launchedFrom() == null
        ? Path.closed(corners)
        : Path.open(corners);
  }

  /** False for an old job that today's rules refuse. */
  boolean areKnown() {
    return airspace != null || scene.request().area() instanceof GridArea;
  }

  @Nullable OwnSide separation() {
    Double meters = RequestRules.separationMeters(scene.request());
    if (meters == null) {
      return null;
    }
    OwnSide separation = new OwnSide(meters);
    for (Tour any : scene.result().tours()) {
      List<Coordinate> path = new ArrayList<>();
      for (Waypoint waypoint : any.waypoints()) {
        Coordinate corner = plane().toPlane(scene.place(waypoint));
        corner.setZ(
            Objects.requireNonNull(waypoint.altitudeMeters()) + homeMeters(any) - homeMeters(tour));
        path.add(corner);
      }
      separation.add(path, JobRules.vehicle(any) == JobRules.vehicle(tour));
    }
    return separation;
  }

  Fence fence(Mission mission, Autopilot autopilot) {
    List<Corner> corners = corners(mission);
    CoordinateList track = new CoordinateList();
    for (int i = 0; i < corners.size(); i++) {
      if (i == 0 || i + 1 == corners.size() || corners.get(i).stop()) {
        track.add(corners.get(i).point(), true);
      } else {
        track.addAll(
            drone.motion().track(corners.get(i - 1), corners.get(i), corners.get(i + 1)), true);
      }
    }
    List<Geometry> flown =
        new ArrayList<>(List.of(Shapes.FACTORY.createLineString(track.toCoordinateArray())));
    double room = COPTER_ROOM_METERS;
    LaunchSite site = drone.site();
    if (mission.wings() != null) {
      room = WingItems.LAUNCH_RUN_METERS + 2 * drone.motion().arcRadiusMeters();
      flown.addAll(new FlightAudit(setup).tracks(asTour(mission)));
      Stream.of(corners.get(0), corners.get(corners.size() - 1))
          .forEach(end -> flown.add(ring(end.point(), drone.motion().circleMeters())));
      Stream.ofNullable(site)
          .flatMap(at -> Stream.of(at.takeOff(), at.approach()))
          .filter(Objects::nonNull)
          .forEach(
              circuit -> flown.add(ring(circuit.centre(), Circuit.GAIN * circuit.radiusMeters())));
    }
    return new Fence(
        autopilot,
        Shapes.FACTORY.buildGeometry(flown),
        obstacles(),
        keepIn(),
        drone.home() == null ? null : room);
  }

  private static Geometry ring(Coordinate centre, double radiusMeters) {
    return Shapes.FACTORY.createLineString(
        Shapes.FACTORY.createPoint(centre).buffer(radiusMeters).getCoordinates());
  }

  private List<Corner> corners(Mission mission) {
    List<Corner> corners = new ArrayList<>();
    for (MissionPoint point : mission.points()) {
      Coordinate at = inPlane(point);
      corners.add(new Corner(at.x, at.y, at.z, point.covering(), point.stop(), null));
    }
    return corners;
  }

  private List<Corner> corners(Tour any) {
    List<Corner> corners = new ArrayList<>();
    for (Waypoint waypoint : any.waypoints()) {
      Coordinate at = plane().toPlane(scene.place(waypoint));
      corners.add(
          new Corner(
              at.x,
              at.y,
              Objects.requireNonNull(waypoint.altitudeMeters()),
              false,
              Boolean.TRUE.equals(waypoint.stop()),
              null));
    }
    return corners;
  }

  private Geometry obstacles() {
    return airspace == null ? Shapes.FACTORY.createPolygon() : airspace.rules().obstacles();
  }

  private @Nullable Geometry keepIn() {
    return airspace == null ? null : airspace.rules().keepIn();
  }

  private static double homeMeters(Tour tour) {
    return Objects.requireNonNullElse(Scene.homeElevationMeters(tour), 0.0);
  }
}
