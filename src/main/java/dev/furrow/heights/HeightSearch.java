package dev.furrow.heights;

import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightModel;
import dev.furrow.geometry.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds waypoints whose straight legs stay in a {@link Band}: a shortest path over a few heights at
 * each station, in the vehicle's seconds plus a price for each waypoint. From each height, the
 * slopes that clear the stations so far form a funnel, so a leg is tested in constant time.
 *
 * <p>For a vehicle that can climb straight up it always finds a way, since the ideal heights at the
 * ground's main bends are one. The way is not proven the cheapest: a corner is priced only with the
 * cheapest leg that leads to it.
 */
final class HeightSearch {
  /** The heights on each side of the ideal one. */
  private static final int STEPS = 3;

  private static final int LEVELS = 2 * STEPS + 1;

  /** A waypoint is added only where it must be, or saves more than this. */
  private static final double WAYPOINT_SECONDS = 2;

  /** Breaks ties in favour of the ideal height. */
  private static final double SECONDS_A_STEP = 0.02;

  private static final double SLOPE_NOISE = 1e-9;

  /** A waypoint, and its index in the band. */
  record Choice(int station, Corner corner) {}

  private final Band band;
  private final List<Band.Station> stations;
  private final FlightModel timing;
  private final double[] heights;
  private final double[] costs;
  private final int[] parents;
  private int reached;

  HeightSearch(Band band, FlightModel timing) {
    this.band = band;
    this.timing = timing;
    stations = band.stations;
    heights = new double[LEVELS * stations.size()];
    costs = new double[heights.length];
    parents = new int[heights.length];
    Arrays.setAll(heights, node -> height(stations.get(node / LEVELS), node % LEVELS - STEPS));
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    costs[STEPS] = 0;
    parents[STEPS] = STEPS;
    for (int node = 0; node < costs.length; node++) {
      if (costs[node] < Double.POSITIVE_INFINITY) {
        reached = node / LEVELS;
        flyOnFrom(node);
      }
    }
  }

  /** Where every way ends, or null if there is one to the last station. */
  @Nullable Corner deadEnd() {
    return reached == stations.size() - 1 ? null : stations.get(reached).corner;
  }

  /** From the first station to the last, whose height must be pinned. */
  List<Choice> waypoints() {
    int node = LEVELS * reached + STEPS;
    List<Choice> waypoints = new ArrayList<>();
    for (boolean more = true; more; node = parents[node]) {
      Corner corner = stations.get(node / LEVELS).corner;
      waypoints.add(
          new Choice(node / LEVELS, corner.movedTo(corner.x(), corner.y(), heights[node])));
      more = node != STEPS;
    }
    Collections.reverse(waypoints);
    return waypoints;
  }

  /** Under a high ceiling, the steps grow. */
  private double height(Band.Station station, int step) {
    double ideal = station.ideal();
    double room = step < 0 ? ideal - station.floor : station.ceiling - ideal;
    double even = room * step / STEPS;
    return ideal + (step == STEPS ? even : Math.min(even, step * step * band.halfMeters));
  }

  private void flyOnFrom(int node) {
    Band.Station from = stations.get(node / LEVELS);
    double least = -band.mostFall;
    double most = band.mostRise;
    for (int next = node / LEVELS + 1; next < stations.size(); next++) {
      Band.Station to = stations.get(next);
      double run = Math.max(to.meters - from.meters, Polyline.SAME_PLACE_METERS);
      least = Math.max(least, (to.floor - heights[node]) / run);
      most = Math.min(most, (to.ceiling - heights[node]) / run);
      if (least > most + SLOPE_NOISE) {
        return;
      }
      for (int step = -STEPS; to.mayBeWaypoint && step <= STEPS; step++) {
        int target = LEVELS * next + STEPS + step;
        double rise = heights[target] - heights[node];
        if (rise >= (least - SLOPE_NOISE) * run && rise <= (most + SLOPE_NOISE) * run) {
          relax(node, target, WAYPOINT_SECONDS + SECONDS_A_STEP * Math.abs(step));
        }
      }
      if (to.isCorner) {
        return;
      }
    }
  }

  private void relax(int node, int target, double price) {
    Corner at = stations.get(node / LEVELS).corner;
    Corner to = stations.get(target / LEVELS).corner;
    double dx = to.x() - at.x();
    double dy = to.y() - at.y();
    double dz = heights[target] - heights[node];
    double cost = costs[node] + price;
    if (cost + timing.cruise(dx, dy, dz) >= costs[target]) {
      return;
    }
    Corner before = stations.get(parents[node] / LEVELS).corner;
    double ux = at.x() - before.x();
    double uy = at.y() - before.y();
    double uz = heights[node] - heights[parents[node]];
    cost +=
        timing.leg(dx, dy, dz)
            + (at.stop()
                ? timing.rest(ux, uy, uz, dx, dy, dz)
                : timing.corner(ux, uy, uz, dx, dy, dz));
    if (cost < costs[target]) {
      costs[target] = cost;
      parents[target] = node;
    }
  }
}
