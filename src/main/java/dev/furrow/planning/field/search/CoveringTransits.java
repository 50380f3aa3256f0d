package dev.furrow.planning.field.search;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Buffers;
import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Polyline;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.FieldRoutes;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.Route;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.planning.field.model.Snapshot;
import dev.furrow.planning.field.model.Swath;
import dev.furrow.run.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;

/**
 * Puts the ways between home and the cuts of a flight to work. The search plans one route, so
 * sorties fly out and back over ground that other legs cover. Here each such way is tried as a
 * headland along the rim, and the lines that end there draw back from it.
 *
 * <p>The sorties that result cover enough. Whether they are cheaper as flown, and still fit their
 * batteries, is for the caller to find out.
 */
public final class CoveringTransits {
  /** Headlands are tried this many swaths into the field. */
  private static final int LAYERS = 5;

  /** A leg that alone covers less than this share of its swath is part of a transit. */
  private static final double IDLE_SHARE = 0.3;

  /** A transit of fewer swaths is left alone, and a headland may be this much longer than it. */
  private static final double SHORTEST_SWATHS = 3;

  private static final double MOST_DETOUR = 2;

  /** The price of open ground within what the job allows, in average prices. */
  private static final double PRICE = 2;

  /** The rest of the time is for completing the coverage. */
  private static final double SEARCH_SHARE = 0.75;

  /** In the cover's look-ups. */
  private static final long WORK_A_CORNER = 4_000;

  private static final long MOST_WORK = 500_000;

  private final SearchSpace space;
  private final Route route;
  private final Polisher polisher;
  private final Deadline deadline;
  private final List<LineString> rings;
  private double dearestSortie;

  private CoveringTransits(SearchSpace space, List<LineString> rings, Deadline deadline) {
    this.rings = rings;
    this.space = space;
    this.deadline = deadline;
    route = new Route(space, Math.max(space.leastPrice, PRICE * space.averagePrice));
    polisher = new Polisher(route, deadline);
    polisher.mostOpen = space.mostOpenArea;
  }

  /**
   * Returns one route through home for each sortie, or null if no transit was worth moving.
   *
   * @param plans each the finished sorties of the job's one drone
   */
  public static @Nullable FieldRoutes of(
      FieldJob job, ReachableGround reach, List<List<Path>> plans, Deadline deadline) {
    FlightSetup setup = job.setup();
    // Only with a battery that lasts does the search keep home on its cycles.
    Drone tireless = setup.drones().get(0).withReserve(Double.NEGATIVE_INFINITY, 0);
    SearchSpace space =
        new SearchSpace(job.in(job.airspace().with(setup.withDrones(List.of(tireless)))), reach);
    Geometry outline = Buffers.thin(reach.wanted(), space.width / 4);
    List<LineString> rings = new ArrayList<>();
    for (int layer = 0; layer < LAYERS; layer++) {
      PlanePolygons.parts(Buffers.shrink(outline, (layer + 0.5) * space.width))
          .forEach(part -> rings.add(part.getExteriorRing()));
    }
    Deadline searching = deadline.share(SEARCH_SHARE);
    CoveringTransits best = null;
    for (List<Path> sorties : plans) {
      CoveringTransits tried = new CoveringTransits(space, rings, searching);
      if (tried.rerouteAll(sorties, setup)
          && (best == null || tried.route.score() < best.route.score())) {
        best = tried;
      }
    }
    if (best == null) {
      return null;
    }
    SplittableRandom random = new SplittableRandom(0);
    best.rebuild(random);
    return SensorSwitching.routes(space, Completion.of(best.route, random, deadline));
  }

  /** Returns whether any transit has moved. */
  private boolean rerouteAll(List<Path> sorties, FlightSetup setup) {
    SortieCycles cycles = new SortieCycles(space, sorties);
    dearestSortie =
        roomToGrow(sorties, setup)
            * cycles.cycles().stream().mapToDouble(space.prices::flownCost).max().orElseThrow();
    cycles.moveCutsToLineEnds();
    route.load(cycles.cycles());
    polisher.polishAll(Polisher.ROUGH);
    boolean moved = false;
    for (int way = 0; way < 2 * sorties.size() && !deadline.hasPassed(); way++) {
      moved |= reroute(way / 2, way % 2 == 1);
    }
    return moved;
  }

  /** By what factor the longest sortie may grow: half of what its battery has left. */
  private static double roomToGrow(List<Path> sorties, FlightSetup setup) {
    Drone drone = setup.drones().get(0);
    double longest = sorties.stream().mapToDouble(drone.timing()::flight).max().orElseThrow();
    double usable = drone.usableSeconds() - drone.takeOffAndLandingSeconds(setup.altitudeMeters());
    return Math.max(1, (1 + usable / longest) / 2);
  }

  /** Cutout and recreate, undone where it merges sorties, overloads one or leaves too much open. */
  private void rebuild(SplittableRandom random) {
    Rebuilder rebuilder = new Rebuilder(route, true, random, deadline);
    Snapshot best = route.snapshot();
    long enough = route.cover.work() + Math.min(MOST_WORK, WORK_A_CORNER * best.cornerCount());
    while (route.cover.work() < enough && !deadline.hasPassed()) {
      rebuilder.rebuildSomewhere();
      if (route.score() < best.score(route.price) - 1e-6) {
        Snapshot found = route.snapshot();
        best = mayFollow(best, found) ? found : best;
        route.restore(best);
      }
    }
  }

  /** Tries the headlands for the way out or the way back of one sortie, and keeps the best. */
  private boolean reroute(int sortie, boolean back) {
    Snapshot start = route.snapshot();
    double[] cycle =
        fromHome(back ? Polyline.reversed(start.cycles().get(sortie)) : start.cycles().get(sortie));
    int work = firstAtWork(cycle);
    Coordinate home = new Coordinate(cycle[0], cycle[1]);
    Coordinate cut = new Coordinate(cycle[work], cycle[work + 1]);
    Snapshot best = start;
    for (Coordinate[] headland : headlands(home, cut)) {
      DoubleArrayList points = DoubleArrayList.from(home.x, home.y);
      Arrays.stream(headland)
          .forEach(corner -> SortieCycles.flyTo(space, points, corner.x, corner.y));
      SortieCycles.flyTo(space, points, cut.x, cut.y);
      Polyline.append(points, Arrays.copyOfRange(cycle, work, cycle.length));
      List<double[]> cycles = new ArrayList<>(start.cycles());
      cycles.set(sortie, back ? Polyline.reversed(points.toArray()) : points.toArray());
      Snapshot tried = polished(cycles, Shapes.FACTORY.createLineString(headland));
      if (tried.score(route.price) < best.score(route.price) && mayFollow(start, tried)) {
        best = tried;
      }
    }
    route.restore(best);
    return !best.equals(start);
  }

  private Snapshot polished(List<double[]> cycles, LineString headland) {

    route.load(cycles);
    for (Route.Node corner : route.corners()) {
      if (headland.isWithinDistance(
          Shapes.FACTORY.createPoint(new Coordinate(corner.x, corner.y)), 2 * space.width)) {
        route.disturb(corner);
      }
    }
    polisher.polish(Polisher.ROUGH, Double.POSITIVE_INFINITY);
    return route.snapshot();
  }

  /** The stretches of the rings that lead from near home to near the cut. */
  private List<Coordinate[]> headlands(Coordinate home, Coordinate cut) {
    List<Coordinate[]> headlands = new ArrayList<>();
    double direct = home.distance(cut);
    for (LineString ring : direct < SHORTEST_SWATHS * space.width ? List.<LineString>of() : rings) {
      LengthIndexedLine once = new LengthIndexedLine(ring);
      double round = ring.getLength();
      double from = once.project(home);
      double to = from + Math.IEEEremainder(once.project(cut) - from, round);
      // Twice round, so that a stretch may pass the ring's first corner.
      CoordinateList corners = new CoordinateList(ring.getCoordinates());
      corners.add(ring.getCoordinates(), false);
      double shift = to < 0 ? round : 0;
      Geometry stretch =
          new LengthIndexedLine(Shapes.FACTORY.createLineString(corners.toCoordinateArray()))
              .extractLine(from + shift, to + shift);
      Coordinate[] headland = stretch.getCoordinates();
      double meters =
          home.distance(headland[0])
              + stretch.getLength()
              + cut.distance(headland[headland.length - 1]);
      if (meters < MOST_DETOUR * direct && stretch.getLength() > direct / 3) {
        headlands.add(headland);
      }
    }
    return headlands;
  }

  /** The array index at which a cycle from home starts its first leg that does much covering. */
  private int firstAtWork(double[] cycle) {
    for (int at = 0; at + 2 < cycle.length; at += 2) {
      double[] leg = Polyline.leg(cycle, at);
      for (Swath swath : route.cover.swathsNear(Convex.of(Shapes.envelope(leg)))) {
        boolean isLeg =
            swath.distanceTo(leg[0], leg[1]) + swath.distanceTo(leg[2], leg[3])
                < Polyline.SAME_PLACE_METERS;
        if (isLeg
            && swath.length() > 2 * space.width
            && route.cover.onlyUnder(swath).area > IDLE_SHARE * swath.length() * space.width) {
          return at;
        }
      }
    }
    return 0;
  }

  private double[] fromHome(double[] cycle) {
    int home =
        IntStream.range(0, cycle.length / 2)
            .map(i -> 2 * i)
            .filter(at -> space.passesHome(Arrays.copyOfRange(cycle, at, at + 2)))
            .findFirst()
            .orElseThrow();
    return IntStream.range(0, cycle.length)
        .mapToDouble(i -> cycle[(home + i) % cycle.length])
        .toArray();
  }

  private boolean mayFollow(Snapshot before, Snapshot after) {
    return after.cycles().size() == before.cycles().size()
        && dearest(after) <= dearestSortie
        && after.open().area <= Math.max(space.mostOpenArea, before.open().area);
  }

  private double dearest(Snapshot snapshot) {
    return snapshot.cycles().stream().mapToDouble(space.prices::flownCost).max().orElseThrow();
  }
}
