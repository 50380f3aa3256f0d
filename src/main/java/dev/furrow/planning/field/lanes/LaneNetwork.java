package dev.furrow.planning.field.lanes;

import dev.furrow.geometry.Polyline;
import dev.furrow.solver.model.CompleteNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Lanes as the paper's strips. Each lane is a site with one strip, whose even port is the lane's
 * start. A link is the way between two lane ends plus half of each lane, so no route over a further
 * lane is cheaper. A home is one more lane, of no length.
 *
 * <p>Links are priced when first asked for. One that cannot be flown gets a price that any tour
 * avoids.
 */
final class LaneNetwork implements CompleteNetwork {
  private static final double UNFLYABLE_TURNS = 1_000;
  private static final long BYTES_A_PORT = 100;

  /** The solver takes up to this many lanes, and only so many have their links remembered. */
  static final int MOST_SOLVED = 1_200;

  private final LaneGround ground;

  /** For each port, the lane as it is flown when entered there. */
  private final List<Lane> entered = new ArrayList<>();

  private final double[] halves;

  /** For each pair of ports, or 0 if not known yet. Floats, because a write to one is atomic. */
  private final float[] estimates;

  private final float[] costs;

  LaneNetwork(LaneGround ground, List<Lane> lanes) {
    this.ground = ground;
    lanes.forEach(lane -> entered.addAll(List.of(lane, lane.reversed())));
    halves = lanes.stream().mapToDouble(lane -> ground.cost(lane) / 2).toArray();
    int ports = lanes.size() > MOST_SOLVED ? 0 : entered.size();
    estimates = new float[ports * (ports + 1) / 2];
    costs = new float[estimates.length];
  }

  /** About the memory that it holds. */
  long bytes() {
    return 2L * Float.BYTES * costs.length + BYTES_A_PORT * entered.size();
  }

  Lane enteredAt(int port) {
    return entered.get(port);
  }

  /** The cost of a cycle, given as the ports by which it enters its lanes. */
  double cost(int[] cycle) {
    return IntStream.range(0, cycle.length)
        .mapToDouble(i -> wayCost(cycle[i] ^ 1, cycle[(i + 1) % cycle.length]))
        .sum();
  }

  /** What a link costs beyond its halves of lanes. */
  double transit(int port, int other, boolean exact) {
    return (exact ? wayCost(port, other) : estimate(port, other))
        - halves[port >> 1]
        - halves[other >> 1];
  }

  @Override
  public int siteCount() {
    return halves.length;
  }

  @Override
  public int firstStrip(int site) {
    return site;
  }

  @Override
  public int siteOf(int port) {
    return port >> 1;
  }

  @Override
  public double linkCost(int port, int other) {
    return siteOf(port) == siteOf(other) ? Double.POSITIVE_INFINITY : wayCost(port, other);
  }

  private double wayCost(int port, int other) {
    return remembered(costs, port, other, true);
  }

  @Override
  public double estimate(int port, int other) {
    return remembered(estimates, port, other, false);
  }

  private double remembered(float[] known, int port, int other, boolean exact) {
    int low = Math.min(port, other);
    int high = Math.max(port, other);
    if (known.length == 0) {
      return price(low, high, exact);
    }
    int pair = high * (high + 1) / 2 + low;
    float cost = known[pair];
    if (cost == 0) {
      cost = (float) price(low, high, exact);
      known[pair] = cost;
    }
    return cost;
  }

  private double price(int low, int high, boolean exact) {
    Lane from = entered.get(low ^ 1);
    Lane to = entered.get(high);
    double lanes = halves[low >> 1] + halves[high >> 1];
    if (!exact) {
      return lanes + ground.joins.leastCost(from, to);
    }
    List<Coordinate> way = ground.joins.way(from, to);
    return way == null
        ? estimate(low, high) + UNFLYABLE_TURNS * ground.turnMeters * ground.perMeter
        : Math.max(estimate(low, high), lanes + Joins.cost(ground.prices, from, way, to));
  }

  @Override
  public double siteEstimate(int site, int other) {
    double least = site == other ? 0 : Double.POSITIVE_INFINITY;
    for (int ends = 0; ends < 4 && site != other; ends++) {
      least = Math.min(least, estimate(2 * site + (ends & 1), 2 * other + (ends >> 1)));
    }
    return least;
  }

  @Override
  public double separation(int site, int other) {
    double least = Double.POSITIVE_INFINITY;
    for (int ends = 0; ends < 4; ends++) {
      least = Math.min(least, metersApart(2 * site + (ends & 1), 2 * other + (ends >> 1)));
    }
    return least;
  }

  double metersApart(int port, int other) {
    Lane one = entered.get(port);
    Lane two = entered.get(other);
    return Polyline.distance(
        one.line().x(one.from()),
        one.line().y(one.from()),
        two.line().x(two.from()),
        two.line().y(two.from()));
  }

  @Override
  public int[] components() {
    return new int[siteCount()];
  }
}
