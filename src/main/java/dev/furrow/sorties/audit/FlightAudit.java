package dev.furrow.sorties.audit;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.AirspaceRules;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Vehicle;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Airborne;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FixedWing;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Tank;
import dev.furrow.flight.Terrain;
import dev.furrow.geometry.Shapes;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * The independent check of finished flights. It reads the waypoints as the client will, and holds
 * them and their {@link Replay} against the obstacles as they were given. It uses no buffer, wall
 * or route of the planner.
 */
public final class FlightAudit {
  private static final Geometry NOWHERE = Shapes.FACTORY.createPolygon();

  private static final double ROUNDING_METERS = 0.001;
  private static final double SAME_SITE_METERS = 0.5;

  private final FlightSetup setup;
  private final @Nullable OffTheField ferrying;
  private final ZoneAudit zones;
  private final @Nullable PreparedGeometry fence;

  /** A transit may leave the fence between two different ones. */
  private final List<Polygon> fields;

  public FlightAudit(Airspace airspace) {
    this(airspace.setup(), airspace.rules(), airspace.workSpace().parts());
  }

  /** For flights with neither obstacles nor a fence. */
  public FlightAudit(FlightSetup setup) {
    this(setup, new AirspaceRules(NOWHERE, false, NOWHERE, null, null, 0, 0), List.of());
  }

  private FlightAudit(FlightSetup setup, AirspaceRules rules, List<Polygon> fields) {
    this.setup = setup;
    this.fields = fields;
    ferrying =
        setup.ferryRiseMeters() > 0 && !rules.ground().isEmpty() ? new OffTheField(rules) : null;
    zones = new ZoneAudit(setup, rules);
    fence = rules.fenced() ? PreparedGeometryFactory.prepare(rules.ground()) : null;
  }

  /** Throws an {@link AuditFailure} if a job's tours must not be flown. */
  public void check(List<Tour> tours) {
    tours.forEach(this::check);
    checkOrder(tours);
  }

  /** The part of that which is about their order: where each begins and ends. */
  public void checkOrder(List<Tour> tours) {
    Set<List<Object>> visited = new HashSet<>();
    List<Object> stay = List.of();
    for (int i = 0; i < tours.size(); i++) {
      Coordinate[] points = points(tours.get(i));
      require(
          (tours.get(i).launchedFrom() != null) == (i == 0 && setup.launch().start() != null),
          "does not begin at start",
          points[0]);
      Coordinate home = setup.plane().toPlane(tours.get(i).home());
      Coordinate last = points[points.length - 1];
      Coordinate end =
          i + 1 == tours.size() ? Objects.requireNonNullElse(setup.launch().landing(), home) : home;
      require(end.distance(last) <= SAME_SITE_METERS, "ends in the wrong place", last);
      List<Object> site = List.of(Objects.requireNonNull(tours.get(i).vehicle()), points[0]);
      require(
          setup.launch().sites() == null || site.equals(stay) || visited.add(site),
          "returns to a site that was left",
          points[0]);
      stay = site;
    }
  }

  /** Throws an {@link AuditFailure} if the tour must not be flown. */
  public void check(Tour tour) {
    Coordinate[] points = points(tour);
    Coordinate last = points[points.length - 1];
    Coordinate landing = setup.launch().landing();
    Coordinate takeOff = setup.plane().toPlane(tour.home());
    Airborne start = tour.launchedFrom() == null ? null : setup.launch().start();
    require(
        (start == null ? points.length > 2 && takeOff.equals3D(last) : takeOff.equals2D(last))
            || (landing != null && landing.distance(last) < ROUNDING_METERS),
        "does not end where it took off",
        last);
    Coordinate home = setup.drones().get(Objects.requireNonNull(tour.vehicle())).home();
    Geometry allowed =
        setup.launch().sites() != null
            ? setup.launch().sites()
            : Shapes.FACTORY.createPoint(Objects.requireNonNullElse(home, takeOff));
    require(
        allowed.isWithinDistance(Shapes.FACTORY.createPoint(takeOff), ROUNDING_METERS),
        "does not start at home",
        takeOff);
    require(
        start == null || start.point().distance(points[0]) < ROUNDING_METERS,
        "does not begin at start",
        points[0]);
    checkTrack(tour);
    checkHeights(tour, true);
    require(isWithinEndurance(tour), "outlasts its battery or its tank", points[0]);
  }

  /** The part of that which keeps a tour off the ground and under the ceiling. */
  public void checkSafeHeights(Tour tour) {
    checkHeights(tour, false);
  }

  private void checkHeights(Tour tour, boolean checksTolerance) {
    Terrain terrain = setup.terrain();
    Coordinate[] points = points(tour);
    IntPredicate isFerry =
        leg ->
            ferrying != null
                && !Boolean.TRUE.equals(tour.waypoints().get(leg).covering())
                && ferrying.strays(points[leg], points[leg + 1]);
    if (terrain != null) {
      HeightAudit heights = new HeightAudit(setup, terrain, tour, checksTolerance);
      heights.check(tour, points, replay(tour), drone(tour), isFerry);
      Circle.of(drone(tour), points)
          .forEach(circle -> heights.check(circle, drone(tour).profile() == Vehicle.Profile.VTOL));
    } else if (tour.waypoints().get(0).groundElevationMeters() == null) {
      double ferryMeters = setup.altitudeMeters() + setup.ferryRiseMeters();
      for (int i = 0; i + 1 < points.length; i++) {
        require(
            Math.max(points[i].z, points[i + 1].z)
                <= setup.heights().ceilingMeters() + ROUNDING_METERS,
            "is above maxHeightMeters",
            points[i]);
        require(Math.min(points[i].z, points[i + 1].z) >= 0, "is below the ground", points[i]);
        require(
            !isFerry.test(i)
                || Math.min(points[i].z, points[i + 1].z) >= ferryMeters - ROUNDING_METERS,
            "ferries too low",
            points[i]);
      }
    }
  }

  /** The part of that which holds for an open stretch of waypoints too: where the vehicle flies. */
  public void checkTrack(Tour tour) {
    Coordinate[] points = points(tour);
    boolean hasHome = drone(tour).home() != null;
    Coordinate home = setup.plane().toPlane(tour.home());
    for (int i = 0; i + 1 < points.length; i++) {
      LineString leg = leg(points, i);
      checkClear(leg, home, points[i]);
      require(
          fence == null || fence.covers(leg) || mayLeave(tour.waypoints(), points, i, hasHome),
          "leaves the field, which area.overfly forbids",
          points[i]);
    }
    if (drone(tour).motion() instanceof FixedWing wing) {
      WingCorners corners = new WingCorners(wing, points);
      for (int i = 0; i + 1 < points.length; i++) {
        String fault = corners.fault(i, tour.waypoints());
        require(fault == null, String.valueOf(fault), points[i]);
      }
    }
    for (Circle circle : Circle.of(drone(tour), points)) {
      require(
          circle.top() >= circle.bottom() - ROUNDING_METERS,
          "does not pass over the circuit that its take-off or landing needs",
          circle.ground());
      checkClear(circle.ring(0), home, circle.ground());
    }
    if (zones.restricts() || Double.isFinite(setup.launch().rangeMeters())) {
      List<LineString> tracks = tracks(tour);
      for (int i = 0; i < tracks.size(); i++) {
        checkClear(tracks.get(i), home, points[i + 1]);
      }
    }
  }

  private void checkClear(LineString line, Coordinate start, Coordinate near) {
    String fault = zones.fault(line);
    if (fault != null) {
      throw new AuditFailure(fault, setup.plane().toPlace(zones.worstPlace(line)));
    }
    require(
        Arrays.stream(line.getCoordinates())
            .allMatch(at -> at.distance(start) <= setup.launch().rangeMeters()),
        "passes maxDistanceMeters",
        near);
  }

  /** By its waypoints, and by what it says itself. */
  public boolean isWithinEndurance(Tour tour) {
    double endurance = drone(tour).enduranceSeconds();
    return isWithinTank(tour)
        && (Double.isInfinite(endurance)
            || (Objects.requireNonNull(tour.durationSeconds()) <= endurance
                && replay(tour).seconds(lastHeightMeters(tour)) <= endurance));
  }

  private static double lastHeightMeters(Tour tour) {
    Waypoint home = tour.home();
    Waypoint last = tour.waypoints().get(tour.waypoints().size() - 1);
    return Objects.requireNonNull(last.altitudeMeters())
        + Objects.requireNonNullElse(home.groundElevationMeters(), 0.0)
        - Objects.requireNonNullElse(last.groundElevationMeters(), 0.0);
  }

  private boolean isWithinTank(Tour tour) {
    Tank tank = drone(tour).tank();
    if (tank == null) {
      return true;
    }
    Coordinate[] points = points(tour);
    double left = tank.liters();
    for (int i = 0; i + 1 < points.length; i++) {
      left -=
          Boolean.TRUE.equals(tour.waypoints().get(i).covering())
              ? tank.litersPerMeter() * leg(points, i).getLength()
              : 0;
    }
    return left >= 0;
  }

  Drone drone(Tour tour) {
    List<Waypoint> waypoints = tour.waypoints();
    return setup.flying(
        tour,
        setup.plane().toPlane(waypoints.get(0)),
        setup.plane().toPlane(waypoints.get(waypoints.size() - 1)));
  }

  /** What the autopilot flies beside a tour's legs. */
  public List<LineString> tracks(Tour tour) {
    Replay replay = replay(tour);
    return IntStream.range(1, tour.waypoints().size() - 1)
        .mapToObj(waypoint -> Shapes.FACTORY.createLineString(replay.track(waypoint)))
        .toList();
  }

  Replay replay(Tour tour) {
    boolean[] stops = new boolean[tour.waypoints().size()];
    for (int i = 0; i < stops.length; i++) {
      stops[i] = Boolean.TRUE.equals(tour.waypoints().get(i).stop());
    }
    return new Replay(drone(tour), points(tour), stops);
  }

  Coordinate[] points(Tour tour) {
    return tour.waypoints().stream().map(setup.plane()::toPlane).toArray(Coordinate[]::new);
  }

  /** Whether a leg is part of a transit that touches home or joins two fields. */
  private boolean mayLeave(
      List<Waypoint> waypoints, Coordinate[] points, int leg, boolean hasHome) {
    int count = points.length - 1;
    IntPredicate transit =
        i -> !Boolean.TRUE.equals(waypoints.get(Math.floorMod(i, count)).covering());
    int first = leg;
    int end = leg + 1;
    while (first > leg - count && transit.test(first - 1)) {
      first--;
    }
    while (end < leg + count && transit.test(end)) {
      end++;
    }
    return transit.test(leg)
        && ((hasHome && (first <= 0 || end >= count))
            || fieldAt(points[Math.floorMod(first, count)]) != fieldAt(points[end % count]));
  }

  private int fieldAt(Coordinate point) {
    Geometry place = Shapes.FACTORY.createPoint(point);
    return IntStream.range(0, fields.size())
        .filter(i -> fields.get(i).isWithinDistance(place, setup.plane().marginMeters() / 2))
        .findFirst()
        .orElse(-1);
  }

  private static LineString leg(Coordinate[] points, int index) {
    return Shapes.FACTORY.createLineString(Arrays.copyOfRange(points, index, index + 2));
  }

  private void require(boolean holds, String fault, Coordinate point) {
    if (!holds) {
      throw new AuditFailure(fault, setup.plane().toPlace(point));
    }
  }
}
