package dev.furrow.planning.grid;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import dev.furrow.flight.Prices;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.NodeHeap;
import dev.furrow.solver.model.Router;
import dev.furrow.sorties.transit.Transit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Ways from home that follow the lattice. A home flies straight to the nearest pixel of the part
 * that it serves, level with that pixel. One search from there finds the ways to all others.
 */
final class LatticeTransit implements Transit {
  /** A home this close to a pixel's centre is on it. */
  private static final double ON_PIXEL_METERS = 5e-4;

  /**
   * Of two ways that cost the same, this share of the prices prefers the shorter and straighter.
   */
  private static final double TIE_BREAK = 1e-6;

  private static final byte AT_GATE = -1;

  /** The gate of each component, and for each pixel and heading the direction of arrival there. */
  private static final class Tree {
    final IntIntHashMap gates = new IntIntHashMap();
    final byte[] arrival;

    Tree(int states) {
      arrival = new byte[states];
    }
  }

  private final Lattice lattice;
  private final GridSites sites;
  private final Prices prices;
  private final int directions;
  private final Map<Coordinate, Tree> trees = new HashMap<>();
  private final int[] components;
  private @Nullable Router router;

  LatticeTransit(Lattice lattice, GridSites sites, Prices prices) {
    this.lattice = lattice;
    this.sites = sites;
    this.prices = prices;
    directions = 2 * lattice.shape().axisCount();
    components = lattice.components();
  }

  @Override
  public List<Corner> approach(Coordinate home, Corner to) {
    Corner gate = corner(tree(home).gates.get(components[siteAt(to)]));
    return home.distance(gate.point()) < ON_PIXEL_METERS
        ? List.of(gate)
        : List.of(new Corner(home.x, home.y, gate.z(), false), gate);
  }

  @Override
  public List<Corner> onward(Pose start, Corner to, Corner ahead) {
    Coordinate home = start.point();
    byte[] arrival = tree(home).arrival;
    int site = siteAt(to);
    int heading = direction(to, ahead);
    List<Corner> corners = new ArrayList<>(List.of(to));
    while (arrival[site * directions + heading] != AT_GATE) {
      int before = arrival[site * directions + heading];
      if (before != heading) {
        corners.add(corner(site));
      }
      site = neighbour(site, before ^ 1);
      heading = before;
    }

    Collections.reverse(corners);
    return corners;
  }

  @Override
  public double stepMeters(FlightSetup setup) {
    return sites.placement().cellMeters();
  }

  @Override
  public synchronized @Nullable List<Corner> between(
      Corner behind, Corner from, Corner to, Corner ahead, boolean exact) {
    if (components[siteAt(from)] != components[siteAt(to)]) {
      return null;
    }
    if (!exact || from.isAt(to)) {
      return List.of(from, to);
    }
    router = router == null ? lattice.newRouter() : router;
    IntArrayList entered = new IntArrayList();
    router.appendRoute(
        lattice.port(siteAt(from), direction(behind, from)),
        lattice.port(siteAt(to), direction(to, ahead) ^ 1),
        entered);
    List<Corner> way = new ArrayList<>(List.of(from));
    Arrays.stream(entered.toArray()).forEach(port -> way.add(corner(lattice.siteOf(port))));
    return way;
  }

  /** A grid has no obstacles to keep clear of, so only a drone that cuts no corner has stops. */
  @Override
  public Path flyable(Path way, Drone drone) {
    return drone.motion().cutMeters() > 0
        ? way
        : way.along(way.corners().stream().map(Corner::withStop).toList());
  }

  private synchronized Tree tree(Coordinate home) {
    return trees.computeIfAbsent(home, this::grow);
  }

  /** Dijkstra's algorithm over pixels and the headings in which they are left. */
  private Tree grow(Coordinate home) {
    Tree tree = new Tree(lattice.siteCount() * directions);
    for (int site = 0; site < lattice.siteCount(); site++) {
      int gate = tree.gates.getOrDefault(components[site], -1);
      // Sites are in order of height, so the lowest of a column wins.
      if (gate < 0 || home.distance(corner(site).point()) < home.distance(corner(gate).point())) {
        tree.gates.put(components[site], site);
      }
    }
    double[] costs = new double[tree.arrival.length];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    NodeHeap queue = new NodeHeap();
    for (int gate : tree.gates.values().toArray()) {
      for (int state = gate * directions; state < (gate + 1) * directions; state++) {
        costs[state] = 0;
        tree.arrival[state] = AT_GATE;
        queue.push(0, state);
      }
    }
    double tieBreak = TIE_BREAK * prices.of(sites.placement().cellMeters(), 1);
    double[] stepCosts = new double[directions];
    Arrays.setAll(
        stepCosts,
        way ->
            tieBreak
                + sites.placement().cellMeters()
                    * (lattice.shape().step(way, 2) == 0
                        ? prices.perMeter()
                        : prices.perVerticalMeter()));
    double degreeCost = (prices.perQuarterTurn() + tieBreak) / 90;
    while (!queue.isEmpty()) {
      double cost = queue.topKey();
      int state = queue.pop();
      int before = state % directions;
      int site = cost > costs[state] ? -1 : neighbour(state / directions, before);
      for (int after = 0; site >= 0 && after < directions; after++) {
        double further =
            cost + stepCosts[before] + degreeCost * lattice.shape().turnDegrees(before, after);
        int next = site * directions + after;
        if (further < costs[next]) {
          costs[next] = further;
          tree.arrival[next] = (byte) before;
          queue.push(further, next);
        }
      }
    }
    return tree;
  }

  private int neighbour(int site, int direction) {
    int entered = lattice.straightOn(lattice.port(site, direction));
    return entered < 0 ? -1 : lattice.siteOf(entered);
  }

  private int direction(Corner from, Corner to) {
    Coordinate step =
        sites.placement().toPixel(to.x() - from.x(), to.y() - from.y(), to.z() - from.z());
    LatticeShape shape = lattice.shape();
    return IntStream.range(0, directions)
        .filter(
            direction ->
                IntStream.range(0, 3)
                    .allMatch(
                        axis ->
                            shape.step(direction, axis)
                                == Long.signum(Math.round(step.getOrdinate(axis)))))
        .findFirst()
        .orElseThrow();
  }

  private int siteAt(Corner corner) {
    Coordinate pixel = sites.placement().toPixel(corner.x(), corner.y(), corner.z());
    return lattice.pixels().siteAt(Math.round(pixel.x), Math.round(pixel.y), Math.round(pixel.z));
  }

  private Corner corner(int site) {
    return sites.corner(site).inTransit();
  }
}
