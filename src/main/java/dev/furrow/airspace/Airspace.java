package dev.furrow.airspace;

import dev.furrow.contract.Refusal;
import dev.furrow.flight.Airborne;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import dev.furrow.flight.Prices;
import dev.furrow.geometry.Buffers;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.distance.DistanceOp;

/**
 * Where a job may fly: never in or near an obstacle and, if it is fenced, outside its fields only
 * to reach home or another field. Thread-safe.
 */
public final class Airspace {
  /** A home further than this from a field is not at its edge, and has no one gate to it. */
  public static final double EDGE_METERS = 5;

  private final FlightSetup setup;
  private final AirspaceRules rules;
  private final Prices prices;
  private final double clearanceMeters;
  private final Geometry tightSpots;
  private final FreeSpace open;
  private final FreeSpace work;

  /** Where a fixed wing may turn: anywhere, and between its covering legs. */
  private final FreeSpace turning;

  private final FreeSpace turningAtWork;
  private final Cornering cornering;
  private final List<Coordinate> launchPlaces;

  /** The airspace of which this one is a confined part. */
  private final @Nullable Airspace whole;

  /** Throws a {@link Refusal} if a home lies where no flight may be. */
  public Airspace(FlightSetup given, AirspaceRules rules) {
    this.rules = rules;
    prices = given.prices().linear();
    Geometry sites = given.launch().sites();
    List<Coordinate> places =
        sites == null
            ? List.of()
            : LaunchPlaces.on(sites, rules.ground(), given.launch().rangeMeters());
    Clearance clearance = new Clearance(given, rules, places);
    clearanceMeters = clearance.meters();
    tightSpots = clearance.tightSpots();
    open = new FreeSpace(clearance.open());
    work = rules.fenced() ? new FreeSpace(clearance.work()) : open;
    turning = given.swayMeters() == 0 ? open : new FreeSpace(clearance.turning());
    turningAtWork = turning;
    launchPlaces =
        sites == null ? places : LaunchPlaces.usable(places, rules.ground(), open, given);
    setup =
        sites == null
            ? given
            : given.withDrones(
                given.drones().stream()
                    .map(
                        drone ->
                            drone.at(
                                Objects.requireNonNull(drone.site()).movedTo(launchPlaces.get(0))))
                    .toList());
    cornering = new Cornering(setup, rules, clearanceMeters, tightSpots, open, work);
    whole = null;
    for (Drone drone : setup.drones()) {
      checkStation(drone.home(), drone.homePath(), drone);
      checkStation(setup.launch().landing(), "landing", drone);
      if (setup.launch().start() != null) {
        checkStation(setup.launch().start().point(), Airborne.PATH, drone);
      }
    }
  }

  private Airspace(Airspace same, FlightSetup setup) {
    this.setup = setup;
    rules = same.rules;
    prices = same.prices;
    clearanceMeters = same.clearanceMeters;
    tightSpots = same.tightSpots;
    open = same.open;
    work = same.work;
    turning = same.turning;
    turningAtWork = same.turningAtWork;
    cornering = same.cornering;
    launchPlaces = same.launchPlaces;
    whole = same.whole;
  }

  private Airspace(Airspace whole, Geometry region) {
    this.whole = whole;
    setup = whole.setup;
    rules = whole.rules;
    prices = whole.prices;
    clearanceMeters = whole.clearanceMeters;
    tightSpots = whole.tightSpots;
    open = whole.open;
    work = new FreeSpace(Shapes.intersection(whole.work.region(), region));
    turning = whole.turning;
    turningAtWork =
        setup.swayMeters() == 0
            ? work
            : new FreeSpace(Shapes.intersection(whole.turningAtWork.region(), region));
    cornering = whole.cornering;
    launchPlaces = whole.launchPlaces;
  }

  /** The airspace with its work kept to a region. Ways between the parts of that may leave it. */
  public Airspace confinedTo(Geometry region) {
    return new Airspace(this, region);
  }

  /**
   * The same airspace for a setup that differs in no price and no home, such as part of a fleet.
   */
  public Airspace with(FlightSetup other) {
    return new Airspace(this, other);
  }

  private void checkStation(@Nullable Coordinate place, String path, Drone drone) {
    double radius = drone.motion().circleMeters();
    if (place == null
        || (radius == 0 ? open.contains(place.x, place.y) : open.holdsCircle(place, radius))) {
      return;
    }
    Geometry keepIn = rules.keepIn();
    String move = path.equals(Airborne.PATH) ? "Fly the vehicle" : "Move it";
    Refusal refusal;
    if (open.contains(place.x, place.y)) {
      refusal =
          Refusal.impossible(
              "no-room-to-turn",
              String.format(
                  Locale.ROOT,
                  "A winged aircraft waits in a circle of %.0f m radius around %s, and a no-fly area or the edge of area.keepIn lies nearer.",
                  radius + setup.settledSwayMeters(),
                  path),
              move + " into the open.");
    } else if (keepIn == null
        || Buffers.shrink(keepIn, 2 * setup.plane().marginMeters() + setup.settledSwayMeters())
            .intersects(Shapes.FACTORY.createPoint(place))) {
      refusal =
          Refusal.impossible(
              "home-in-no-fly",
              path + " lies in a no-fly area, a hole or the clearance around one.",
              move + " further away, or lower area.clearanceMeters.");
    } else {
      refusal =
          Refusal.impossible(
              "home-outside-keep-in",
              path + " does not lie inside area.keepIn.",
              move + " inside, or widen area.keepIn.");
    }
    throw setup.plane().locate(refusal.in(path), place);
  }

  /** Where the crew can stand, if the job has launch sites. */
  public List<Coordinate> launchPlaces() {
    return launchPlaces;
  }

  public FlightSetup setup() {
    return setup;
  }

  /** Where covering legs, and the links within one field, may run. */
  public FreeSpace workSpace() {
    return work;
  }

  /** Everywhere but the obstacles and their clearance. No flight can pass between its parts. */
  public FreeSpace openSpace() {
    return open;
  }

  /** Those of a fixed wing from home and back. */
  public WingWays wingWays() {
    return WingWays.of(open, turning, setup.drones());
  }

  /** Those between its covering legs. */
  public WingWays wingLinks() {
    return WingWays.of(work, turningAtWork, setup.drones());
  }

  public AirspaceRules rules() {
    return rules;
  }

  /** What makes a route's corners safe and quick to fly. */
  public Cornering cornering() {
    return cornering;
  }

  /**
   * A way between two poses of {@link #openSpace}, unless obstacles wall them off from each other.
   * Within one part of {@link #workSpace} it is the cheapest. Any other leaves the part that it
   * starts in once, and enters the one that it ends in once.
   */
  public @Nullable Path way(Pose from, Pose to) {
    int start = work.partAt(from.x(), from.y());
    int goal = work.partAt(to.x(), to.y());
    boolean inOnePart = start == goal && start >= 0;
    if (whole != null && !inOnePart) {
      return whole.way(from, to);
    }
    if (!rules.fenced() || inOnePart) {
      return work.cheapestWay(from, to, prices);
    }
    Path across = open.cheapestWay(from, to, prices);
    if (across == null) {
      return null;
    }
    List<Coordinate> outside = new ArrayList<>(across.points());
    outside = goal < 0 ? outside : untilEntering(outside, goal);
    Collections.reverse(outside);
    outside = start < 0 ? outside : untilEntering(outside, start);
    Collections.reverse(outside);
    List<Coordinate> corners = new ArrayList<>();
    if (start >= 0) {
      corners.addAll(inside(from, Pose.anyHeading(outside.get(0))));
    }
    corners.addAll(outside);
    if (goal >= 0) {
      corners.addAll(inside(Pose.anyHeading(outside.get(outside.size() - 1)), to));
    }
    return Path.through(corners);
  }

  /** Whether a home lies well outside every field, so that flights enter where it suits them. */
  public boolean isDistant(Coordinate home) {
    return !work.contains(home.x, home.y)
        && !work.region().isWithinDistance(Shapes.FACTORY.createPoint(home), EDGE_METERS);
  }

  /** From a home to where it enters a part of the airspace, as near to the home as can be. */
  public @Nullable List<Coordinate> approach(Coordinate home, int part) {
    if (work.partAt(home.x, home.y) == part) {
      return List.of(home);
    }
    Geometry field = work.parts().get(part);
    Pose from = Pose.anyHeading(home);
    Pose gate =
        Pose.anyHeading(DistanceOp.nearestPoints(field, field.getFactory().createPoint(home))[0]);
    Path way =
        work.contains(home.x, home.y) ? way(from, gate) : open.cheapestWay(from, gate, prices);
    return way == null ? null : untilEntering(way.points(), part);
  }

  /** The route without transits that leave a field only to come back to it. */
  public Path withoutExcursions(Path route) {
    int count = route.corners().size();
    int first =
        IntStream.range(0, count).filter(i -> route.corner(i).covering()).findFirst().orElse(-1);
    if (!rules.fenced() || first < 0) {
      return route;
    }
    List<Corner> corners = new ArrayList<>();
    for (int start = first, end; start < first + count; start = end) {
      end = start + 1;
      while (!route.corner(start).covering() && !route.corner(end).covering()) {
        end++;
      }
      List<Corner> stretch = IntStream.rangeClosed(start, end).mapToObj(route::corner).toList();
      if (!route.corner(start).covering() && isExcursion(stretch)) {
        inside(
                Pose.anyHeading(route.corner(start).point()),
                Pose.anyHeading(route.corner(end).point()))
            .forEach(point -> corners.add(Corner.inTransit(point)));
      } else {
        corners.addAll(stretch);
      }
    }
    return Path.closed(corners.subList(0, corners.size() - 1));
  }

  private boolean isExcursion(List<Corner> transit) {
    int[] parts =
        transit.stream().mapToInt(corner -> work.partAt(corner.x(), corner.y())).toArray();
    return parts[0] >= 0
        && parts[0] == parts[parts.length - 1]
        && Arrays.stream(parts).anyMatch(part -> part != parts[0]);
  }

  /** What the flown track keeps from obstacles, outside the {@link #tightSpots}. */
  public double clearanceMeters() {
    return clearanceMeters;
  }

  /** Where there is no room for the default clearance. */
  public Geometry tightSpots() {
    return tightSpots;
  }

  /** The corners of the cheapest way between two poses in one part. */
  public List<Coordinate> inside(Pose from, Pose to) {
    return Objects.requireNonNull(
            work.cheapestWay(from, to, prices),
            () -> "No way within a field from " + from + " to " + to)
        .points();
  }

  /** The start of a polyline that ends in a part, up to where it first reaches the part. */
  private List<Coordinate> untilEntering(List<Coordinate> corners, int part) {
    for (int i = 1; i < corners.size(); i++) {
      Coordinate entry = work.entry(corners.get(i - 1), corners.get(i), part);
      if (entry != null) {
        List<Coordinate> start = new ArrayList<>(corners.subList(0, i));
        start.add(entry);
        return start;
      }
    }
    return new ArrayList<>(corners);
  }
}
