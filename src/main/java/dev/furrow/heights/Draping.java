package dev.furrow.heights;

import dev.furrow.contract.Refusal;
import dev.furrow.flight.Circuit;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Path;
import dev.furrow.flight.Terrain;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Lays paths over the terrain. Seen from above a path stays as it is, and gains few waypoints.
 *
 * <p>Every leg keeps the tolerance. So does the track by which a copter cuts a corner, as to being
 * too low: where it would not, the path is raised or, failing that, the copter stops. A fixed
 * wing's band allows for its {@link Straying}.
 */
public final class Draping {
  private static final int RAISING_ROUNDS = 4;

  /** In shares of the tolerance: what a track keeps to spare, and what a raise adds to the need. */
  private static final double TRACK_MARGIN = 0.02;

  private static final double RAISE_MARGIN = 0.06;

  /** Thinning and few waypoints leave some of a tolerance unused. */
  private static final double TOLERANCE_GAIN = 1.15;

  /** A corner whose track is too low by some metres. The track starts {@code reachMeters} away. */
  private record Dip(int waypoint, double meters, double reachMeters) {}

  private final FlightSetup setup;
  private final Terrain terrain;
  private final Cliffs surface;
  private final Drone drone;

  /** The setup must have a terrain. */
  public Draping(FlightSetup setup, Drone drone) {
    this.setup = setup;
    terrain = Objects.requireNonNull(setup.terrain());
    surface = new Cliffs(terrain, setup.altitudeMeters());

    this.drone = drone;
  }

  /** A path without its heights, and without the waypoints that only served them. */
  public static Path flattened(Path path) {
    List<Corner> flat = path.corners().stream().map(at -> at.movedTo(at.x(), at.y(), 0)).toList();
    Set<Coordinate> stops =
        flat.stream().filter(Corner::stop).map(Corner::point).collect(Collectors.toSet());
    Path bare =
        path.along(
            flat.stream()
                .map(at -> new Corner(at.x(), at.y(), 0, at.covering(), false, at.crossing()))
                .toList());
    return bare.along(
        bare.corners().stream()
            .map(at -> stops.contains(at.point()) ? at.withStop() : at)
            .toList());
  }

  /**
   * A whole route as it is flown. Its own heights count on top of the ground's.
   *
   * @throws Refusal where the ground is unknown, or too steep for a fixed wing
   */
  public Path flight(Path path) {
    Band band = new Band(path, setup, drone);
    LaunchSite site = drone.site();
    if (site != null && (site.takeOff() != null || (site.start() != null && !drone.canHover()))) {
      fitCircle(band, site.takeOff(), site, true);
      fitCircle(band, site.approach(), site, false);
    }
    List<HeightSearch.Choice> waypoints = search(band);
    List<Dip> dips = dips(waypoints);
    for (int round = 0; round < RAISING_ROUNDS && !dips.isEmpty(); round++) {
      for (Dip dip : dips) {
        band.raiseFloor(
            waypoints.get(dip.waypoint).station(),
            dip.reachMeters,
            dip.meters + RAISE_MARGIN * terrain.toleranceMeters());
      }
      band.narrow();
      HeightSearch raised = new HeightSearch(band, drone.timing());
      if (raised.deadEnd() != null) {
        break;
      }
      waypoints = raised.waypoints();
      dips = dips(waypoints);
    }
    List<Corner> corners = corners(waypoints);
    for (Dip dip : dips) {

      corners.set(dip.waypoint, corners.get(dip.waypoint).withStop());
    }
    for (int i = 1;
        drone.canHover()
            && Double.isFinite(setup.heights().ceilingMeters())
            && i + 1 < corners.size();
        i++) {
      if (isTooHigh(track(corners.get(i - 1), corners.get(i), corners.get(i + 1)))) {

        corners.set(i, corners.get(i).withStop());
      }
    }
    return path.along(corners);
  }

  /**
   * Keeps the top of a circle above its bottom, and under the ceiling. Without a circuit, the
   * circle is around the path's end.
   */
  private void fitCircle(Band band, @Nullable Circuit circuit, LaunchSite site, boolean atStart) {
    Coordinate end = atStart ? site.origin() : site.end();
    double radius =
        circuit == null ? drone.motion().circleMeters() : Circuit.GAIN * circuit.radiusMeters();
    DoubleSummaryStatistics ground =
        terrain.within(
            circuit == null ? end : circuit.centre(), radius + terrain.clearanceMeters());
    double bottom =
        circuit == null
            ? ground.getMax() + terrain.clearanceMeters()
            : terrain.elevationAt(site.home().x, site.home().y) + circuit.heightMeters();
    band.confine(
        circuit == null ? end : circuit.gate(),
        atStart,
        bottom - setup.altitudeMeters(),
        ground.getMin());
  }

  /** Throws a {@link Refusal} unless a covering leg can follow the ground both ways. */
  public void requireFollowable(Coordinate from, Coordinate to) {
    Path leg = Path.open(List.of(new Corner(from.x, from.y, true), Corner.inTransit(to)));
    search(new Band(leg, setup, drone));
    search(new Band(leg.reversed(), setup, drone));
  }

  /** A level, open way between two heights. It is for timing: its corners are not checked. */
  public Path way(Path way, double startZ, double endZ) {
    Band band = new Band(way, setup, drone);
    band.first().pin(startZ);
    band.last().pin(endZ);
    return Path.open(corners(search(band)));
  }

  private List<HeightSearch.Choice> search(Band band) {
    Band.Station tightest = band.tightest();
    if (tightest.floor > tightest.limit) {
      throw aboveCeiling(tightest.corner);
    }
    band.narrow();
    HeightSearch search = new HeightSearch(band, drone.timing());
    Corner deadEnd = search.deadEnd();
    if (deadEnd != null) {
      tightest = band.tightest();
      double excess = Math.max(0, tightest.floor - tightest.ceiling);
      throw drone.canHover()
          ? aboveCeiling(deadEnd)
          : tooSteep(excess > 0 ? tightest.corner : deadEnd, excess / 2);
    }
    return search.waypoints();
  }

  private static List<Corner> corners(List<HeightSearch.Choice> waypoints) {
    return waypoints.stream()
        .map(HeightSearch.Choice::corner)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private List<Dip> dips(List<HeightSearch.Choice> waypoints) {
    List<Dip> dips = new ArrayList<>();
    for (int i = 1;
        drone.canHover() && drone.motion().cutMeters() > 0 && i + 1 < waypoints.size();
        i++) {
      Corner at = waypoints.get(i).corner();
      List<Coordinate> track =
          track(waypoints.get(i - 1).corner(), at, waypoints.get(i + 1).corner());
      double meters = tooLowMeters(track);
      if (meters > 0) {
        dips.add(new Dip(i, meters, track.get(0).distance(at.point())));
      }
    }
    return dips;
  }

  private List<Coordinate> track(Corner before, Corner at, Corner after) {
    return at.stop() || at.isAt(before) || at.isAt(after)
        ? List.of()
        : drone.motion().track(before, at, after);
  }

  private boolean isTooHigh(List<Coordinate> track) {
    double room =
        setup.heights().ceilingMeters()
            - setup.altitudeMeters()
            - TRACK_MARGIN * terrain.toleranceMeters();
    return track.stream().anyMatch(at -> at.z - terrain.elevationAt(at.x, at.y) > room);
  }

  private double tooLowMeters(List<Coordinate> track) {
    double margin = TRACK_MARGIN * terrain.toleranceMeters();
    double[] deepest = {Double.NEGATIVE_INFINITY};
    for (int i = 1; i < track.size(); i++) {
      Coordinate from = track.get(i - 1);
      Coordinate to = track.get(i);
      surface.section(
          from,
          to,
          margin / 2,
          (share, ground) ->
              deepest[0] = Math.max(deepest[0], ground - from.z - share * (to.z - from.z)));
    }
    return deepest[0] + margin - terrain.toleranceMeters();
  }

  private Refusal tooSteep(Corner at, double missingMeters) {
    double enough = Math.ceil(TOLERANCE_GAIN * (terrain.toleranceMeters() + missingMeters));
    Refusal refusal =
        Refusal.impossible(
            "terrain-too-steep",
            String.format(
                Locale.ROOT,
                "Near %s the ground is too steep to follow within %.1f m: the vehicle climbs at most %.0f %% and descends at most %.0f %%.",
                written(at),
                terrain.toleranceMeters(),
                100 * drone.steepestClimb(),
                100 * drone.steepestDescent()),
            String.format(
                Locale.ROOT,
                "This place takes a terrain.toleranceMeters of about %.0f%s. Or raise the climb and descent rates, lay the lines along the slope with area.angleDegrees, or move the home.",
                enough,
                enough < setup.altitudeMeters() ? "" : ", and an altitude above that"));
    return terrain.plane().locate(refusal.in("terrain.toleranceMeters"), at.point());
  }

  private Refusal aboveCeiling(Corner at) {
    Refusal refusal =
        Refusal.impossible(
            "above-ceiling",
            "Near "
                + written(at)
                + " the flight cannot keep clear of the ground and stay under maxHeightMeters.",
            "Lower altitudeMeters or terrain.clearanceMeters, or keep away from the slope with a no-fly area.");
    return terrain.plane().locate(refusal.in("maxHeightMeters"), at.point());
  }

  private String written(Corner at) {
    return terrain.plane().written(terrain.plane().toPlace(at.point()));
  }
}
