package dev.furrow.heights;

import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FixedWing;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.flight.Terrain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;

/**
 * The heights at which a path may be flown: a floor and a ceiling at each of its stations, straight
 * in between. Whatever stays in the band keeps the terrain's tolerance and clearance, and the job's
 * ceiling. Heights are those of {@link Corner#z}, so the ground's own elevation is the ideal.
 */
final class Band {
  /** The share of the tolerance that goes to thinning the ground, and the one kept for rounding. */
  private static final double THINNING_SHARE = 0.04;

  private static final double ROUNDING_SHARE = 0.01;
  private static final double LEAST_ROUNDING_METERS = 0.01;

  /** Stations that may be waypoints lie this far apart, except at the ground's main bends. */
  private static final double SPACING_METERS = 10;

  private static final int MOST_ON_COVERING_LEG = 120;
  private static final int MOST_ON_TRANSIT_LEG = 24;

  /** The length of a quarter circle, over that of its corner. */
  private static final double ARC_SHARE = Math.PI / 4;

  /** A place on the path at which the ground or the path bends. */
  static final class Station {
    /** At the ideal height. */
    final Corner corner;

    /** Over the ground, from the start of the path. */
    final double meters;

    final boolean isCorner;
    final boolean mayBeWaypoint;
    double floor;
    double ceiling;

    /** The job's own ceiling, which never gives way. */
    double limit;

    /** The ideal height keeps so far under that, to leave the legs some room. */
    private final double spareMeters;

    private Station(
        Corner corner, double meters, boolean isCorner, boolean mayBeWaypoint, double spareMeters) {
      this.spareMeters = spareMeters;
      this.corner = corner;
      this.meters = meters;
      this.isCorner = isCorner;
      this.mayBeWaypoint = mayBeWaypoint;
    }

    double ideal() {
      return Math.max(floor, Math.min(ceiling, Math.min(corner.z(), limit - spareMeters)));
    }

    void pin(double z) {
      floor = z;
      ceiling = z;
    }
  }

  final List<Station> stations = new ArrayList<>();

  /** What is left of the tolerance, to either side. */
  final double halfMeters;

  /** The steepest climb and descent, in metres for each metre over the ground. */
  final double mostRise;

  final double mostFall;

  private final Terrain terrain;
  private final Drone drone;
  private final boolean isClosed;

  /** How far the job's ceiling lies above its altitude, less what thinning and rounding may add. */
  private final double roomMeters;

  private final Cliffs surface;
  private double lastLiftMeters;

  /** The path's own heights count on top of the ground's. */
  Band(Path path, FlightSetup setup, Drone drone) {
    terrain = Objects.requireNonNull(setup.terrain());
    surface = new Cliffs(terrain, setup.altitudeMeters());
    this.drone = drone;
    isClosed = path.isClosed();
    double tolerance = terrain.toleranceMeters();
    halfMeters =
        tolerance * (1 - THINNING_SHARE)
            - Math.max(LEAST_ROUNDING_METERS, ROUNDING_SHARE * tolerance);
    roomMeters =
        setup.heights().ceilingMeters() - setup.altitudeMeters() - (tolerance - halfMeters);
    mostRise = drone.steepestClimb();
    mostFall = drone.steepestDescent();
    double meters = 0;
    for (int leg = 0; leg < path.legCount(); leg++) {
      meters = addLeg(path, leg, meters);
    }
    Corner end = path.corner(path.legCount());
    add(end, surface.elevationAt(end.x(), end.y()), lastLiftMeters, meters, true, true);
    if (drone.motion() instanceof FixedWing wing) {
      Straying.allowFor(wing, this, surface);
    }
  }

  Station first() {
    return stations.get(0);
  }

  Station last() {
    return stations.get(stations.size() - 1);
  }

  /**
   * Narrows the band to what the vehicle can climb and descend, and lets a closed path start and
   * end at one height. A transit's ceiling gives way to a climb that must start early.
   */
  void narrow() {
    spreadFloors();
    if (isClosed) {
      double start = Math.max(first().floor, last().floor);
      first().floor = start;
      last().floor = start;
      spreadFloors();
    }
    for (int i = 0; i < stations.size(); i++) {
      Station station = stations.get(i);
      if (!covers(i)
          && station.ceiling
              > Math.min(station.corner.z() + halfMeters / 2, station.limit - halfMeters / 2)) {
        station.ceiling =
            Math.min(station.limit, Math.max(station.ceiling, station.floor + halfMeters));
      }
    }
    spreadCeilings();
    if (isClosed) {
      double start = Math.min(first().ideal(), last().ceiling);
      first().pin(start);
      last().pin(start);
      spreadFloors();
      spreadCeilings();
    }
  }

  /** Lets a station's heights hold over some other ground too. */
  void holdOver(int index, DoubleSummaryStatistics ground) {
    Station station = stations.get(index);
    double rise = Math.max(0, ground.getMax() - station.corner.z());
    double fall = Math.max(0, station.corner.z() - ground.getMin());
    station.floor = Math.max(station.floor, station.corner.z() + rise - halfMeters);
    station.limit = Math.min(station.limit, ground.getMin() + roomMeters);
    station.ceiling =
        Math.min(
            station.limit,
            covers(index)
                ? Math.min(station.ceiling, station.corner.z() - fall + halfMeters)
                : Math.max(station.ceiling, station.floor + halfMeters));
  }

  /** Raises the floor near a station, as far as leaves room under the ceiling. */
  void raiseFloor(int station, double reachMeters, double byMeters) {
    double middle = stations.get(station).meters;
    int from = station - 1;
    int to = station + 1;
    while (from > 0 && stations.get(from).meters > middle - reachMeters) {
      from--;
    }
    while (to < stations.size() - 1 && stations.get(to).meters < middle + reachMeters) {
      to++;
    }
    for (Station near : stations.subList(from, to + 1)) {
      near.floor = Math.max(near.floor, Math.min(near.floor + byMeters, near.ceiling - halfMeters));
    }
  }

  boolean covers(int station) {
    int before = station > 0 ? station - 1 : isClosed ? stations.size() - 2 : 0;
    return stations.get(station).corner.covering() || stations.get(before).corner.covering();
  }

  private void spreadFloors() {
    for (int i = 1; Double.isFinite(mostFall) && i < stations.size(); i++) {
      stations.get(i).floor =
          Math.max(stations.get(i).floor, stations.get(i - 1).floor - mostFall * run(i));
    }
    for (int i = stations.size() - 1; Double.isFinite(mostRise) && i > 0; i--) {
      stations.get(i - 1).floor =
          Math.max(stations.get(i - 1).floor, stations.get(i).floor - mostRise * run(i));
    }
  }

  private void spreadCeilings() {
    for (int i = 1; Double.isFinite(mostRise) && i < stations.size(); i++) {
      stations.get(i).ceiling =
          Math.min(stations.get(i).ceiling, stations.get(i - 1).ceiling + mostRise * run(i));
    }
    for (int i = stations.size() - 1; Double.isFinite(mostFall) && i > 0; i--) {
      stations.get(i - 1).ceiling =
          Math.min(stations.get(i - 1).ceiling, stations.get(i).ceiling + mostFall * run(i));
    }
  }

  private double run(int station) {
    return stations.get(station).meters - stations.get(station - 1).meters;
  }

  /** Adds the stations of a leg but its end, and returns how far along the path that is. */
  private double addLeg(Path path, int leg, double startMeters) {
    Corner from = path.corner(leg);
    Corner to = path.corner(leg + 1);
    double length = from.point().distance(to.point());
    Section section =
        new Section(
            surface,
            from,
            to,
            THINNING_SHARE * terrain.toleranceMeters(),
            drone.canHover() ? Double.POSITIVE_INFINITY : 2 * SPACING_METERS);
    add(
        from,
        section.elevation(0),
        Math.max(lastLiftMeters, section.liftMeters),
        startMeters,
        true,
        true);
    lastLiftMeters = section.liftMeters;
    double spacing =
        Math.max(
            SPACING_METERS,
            length / (from.covering() ? MOST_ON_COVERING_LEG : MOST_ON_TRANSIT_LEG));
    double earliest = arcMeters(path, leg);
    double latest = length - arcMeters(path, leg + 1);
    // An arc is shorter than the corner that it cuts, and so steeper.
    double flown =
        earliest > SPACING_METERS + 1 || latest < length - SPACING_METERS - 1 ? ARC_SHARE : 1;
    double lastCandidate = 0;
    for (int i = 1; i + 1 < section.count(); i++) {
      double meters = section.share(i) * length;
      boolean isCandidate =
          meters > earliest
              && meters < latest
              && (meters >= lastCandidate + spacing || section.weightMeters(i) > halfMeters / 3);
      lastCandidate = isCandidate ? meters : lastCandidate;
      add(
          from.towards(to, section.share(i)),
          section.elevation(i),
          section.liftMeters,
          startMeters + flown * meters,
          false,
          isCandidate);
    }
    return startMeters + flown * length;
  }

  /** How much of its legs a fixed wing's turn takes. A waypoint there would leave it no room. */
  private double arcMeters(Path path, int corner) {
    if (!(drone.motion() instanceof FixedWing wing) || corner == 0 || corner == path.legCount()) {
      return 0;
    }
    return SPACING_METERS
        + wing.turnStartMeters(
            path.corner(corner - 1).point(),
            path.corner(corner).point(),
            path.corner(corner + 1).point());
  }

  /** The followed surface has an elevation there, and lies at most by a lift above the ground. */
  private void add(
      Corner level,
      double elevation,
      double liftMeters,
      double meters,
      boolean isCorner,
      boolean mayBeWaypoint) {
    Corner corner = level.movedTo(level.x(), level.y(), level.z() + elevation);
    boolean covers = corner.covering() || (!stations.isEmpty() && last().corner.covering());
    Station station = new Station(corner, meters, isCorner, mayBeWaypoint, halfMeters / 2);
    double headroom =
        covers ? 0 : Math.max(0, terrain.headroomMeters() - terrain.toleranceMeters() - level.z());
    station.limit = elevation - liftMeters + roomMeters;
    station.floor = corner.z() - halfMeters;
    station.ceiling = Math.min(station.limit, corner.z() + halfMeters + headroom);
    stations.add(station);
  }

  /**
   * At a point of the first or the last leg: keeps above a floor, and under the job's ceiling over
   * some lower ground.
   */
  void confine(Coordinate point, boolean isOnFirstLeg, double floor, double groundElevation) {
    int step = isOnFirstLeg ? 1 : -1;
    int at = isOnFirstLeg ? 0 : stations.size() - 1;
    Coordinate end = stations.get(at).corner.point();
    while (stations.get(at + step).corner.point().distance(end) <= point.distance(end)) {
      at += step;
    }
    Station near = stations.get(at);
    Station far = stations.get(at + step);
    double share =
        near.corner.point().distance(point) / near.corner.point().distance(far.corner.point());
    Station station = near;
    if (share > 1e-6) {
      station =
          new Station(
              near.corner.towards(far.corner, share).inTransit(),
              near.meters + share * (far.meters - near.meters),
              false,
              true,
              halfMeters / 2);
      station.floor = near.floor + share * (far.floor - near.floor);
      station.ceiling = near.ceiling + share * (far.ceiling - near.ceiling);
      station.limit =
          Math.min(near.limit, far.limit) == Double.POSITIVE_INFINITY
              ? near.limit
              : near.limit + share * (far.limit - near.limit);
      stations.add(Math.max(at, at + step), station);
    }
    station.floor = Math.max(station.floor, floor);
    station.limit = Math.min(station.limit, groundElevation + roomMeters);
    station.ceiling =
        Math.min(station.limit, Math.max(station.ceiling, station.floor + halfMeters));
  }

  /** The station at which the floor lies furthest above the ceiling, or least below it. */
  Station tightest() {
    return Collections.max(
        stations, Comparator.comparingDouble(station -> station.floor - station.ceiling));
  }
}
