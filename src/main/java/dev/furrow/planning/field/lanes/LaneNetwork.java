package dev.furrow.planning.field.lanes;

import dev.furrow.geometry.Polyline;
import dev.furrow.solver.model.CompleteNetwork;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Lanes as the paper's strips. A strip is one lane or several in a row, and its even port is its
 * start. A site has one strip for each way to cover it. A link is the way between two strips plus
 * half of each, so no route over a further strip is cheaper. A home is one more lane, of no length.
 *
 * <p>Links are priced when first asked for. One that cannot be flown gets a price that any tour
 * avoids.
 */
final class LaneNetwork implements CompleteNetwork {
  /** The solver takes up to this many sites. */
  static final int MOST_SOLVED = 1_200;

  private static final double UNFLYABLE_TURNS = 1_000;
  private static final int MOST_REMEMBERED = 1 << 19;
  private static final long BYTES_A_PORT = 100;

  private final LaneGround ground;
  private final int[] firstStrips;
  private final int[] siteOfStrip;

  /** For each port, the lanes as they are flown when it is entered. */
  private final List<List<Lane>> entered = new ArrayList<>();

  private final double[] halves;

  /** For each site: the box around its ports, and the least half of a strip. */
  private final List<Envelope> boxes = new ArrayList<>();

  private final double[] leastHalves;

  /** Each slot holds the number of a pair of ports, and the pair's price as a float. */
  private final AtomicLongArray estimates;

  private final AtomicLongArray costs;

  static LaneNetwork ofLanes(LaneGround ground, List<Lane> lanes) {
    return new LaneNetwork(ground, lanes.stream().map(lane -> List.of(List.of(lane))).toList());
  }

  LaneNetwork(LaneGround ground, List<List<List<Lane>>> stripsOfSites) {
    this.ground = ground;
    int sites = stripsOfSites.size();
    firstStrips = new int[sites + 1];
    siteOfStrip =
        IntStream.range(0, sites)
            .flatMap(site -> stripsOfSites.get(site).stream().mapToInt(strip -> site))
            .toArray();
    halves =
        stripsOfSites.stream()
            .flatMap(List::stream)
            .mapToDouble(strip -> cost(ground, strip) / 2)
            .toArray();
    leastHalves = new double[sites];
    for (int site = 0; site < sites; site++) {
      Envelope box = new Envelope();
      for (List<Lane> strip : stripsOfSites.get(site)) {
        List<Lane> back = new ArrayList<>(strip.stream().map(Lane::reversed).toList());
        Collections.reverse(back);
        entered.addAll(List.of(strip, back));
        box.expandToInclude(strip.get(0).start().point());
        box.expandToInclude(back.get(0).start().point());
      }
      boxes.add(box);
      firstStrips[site + 1] = entered.size() / 2;
      leastHalves[site] =
          IntStream.range(firstStrips[site], firstStrips[site + 1])
              .mapToDouble(strip -> halves[strip])
              .min()
              .orElseThrow();
    }
    long pairs = (long) entered.size() * (entered.size() + 1) / 2;
    estimates = new AtomicLongArray((int) Math.min(MOST_REMEMBERED, pairs));
    costs = new AtomicLongArray(estimates.length());
  }

  /** Of lanes in a row, with the ways between them. */
  static double cost(LaneGround ground, List<Lane> strip) {
    double cost = ground.cost(strip.get(0));
    for (int i = 1; i < strip.size(); i++) {
      cost += join(ground, strip.get(i - 1), strip.get(i)) + ground.cost(strip.get(i));
    }
    return cost;
  }

  private static double join(LaneGround ground, Lane from, Lane to) {
    double least = ground.joins.leastCost(from, to);
    List<Coordinate> way = ground.joins.way(from, to);
    return way == null
        ? least + UNFLYABLE_TURNS * ground.turnMeters * ground.perMeter
        : Math.max(least, Joins.cost(ground.prices, from, way, to));
  }

  /** About the memory that it holds. */
  long bytes() {
    return 2L * Long.BYTES * costs.length() + BYTES_A_PORT * entered.size();
  }

  /** The first lane that is flown from a port. */
  Lane enteredAt(int port) {
    return entered.get(port).get(0);
  }

  /**
   * The lanes of a cycle, given as the ports by which it enters its strips. Homes are among them.
   */
  List<Lane> lanes(int[] cycle) {
    return IntStream.of(cycle).mapToObj(entered::get).flatMap(List::stream).toList();
  }

  double cost(int[] cycle) {
    return IntStream.range(0, cycle.length)
        .mapToDouble(i -> remembered(cycle[i] ^ 1, cycle[(i + 1) % cycle.length], true))
        .sum();
  }

  /** What a link costs beyond its halves of strips. */
  double transit(int port, int other, boolean exact) {
    return remembered(port, other, exact) - halves[port >> 1] - halves[other >> 1];
  }

  @Override
  public int siteCount() {
    return leastHalves.length;
  }

  @Override
  public int firstStrip(int site) {
    return firstStrips[site];
  }

  @Override
  public int siteOf(int port) {
    return siteOfStrip[port >> 1];
  }

  @Override
  public double linkCost(int port, int other) {
    return siteOf(port) == siteOf(other) ? Double.POSITIVE_INFINITY : remembered(port, other, true);
  }

  @Override
  public double estimate(int port, int other) {
    return remembered(port, other, false);
  }

  private double remembered(int port, int other, boolean exact) {
    AtomicLongArray known = exact ? costs : estimates;
    int low = Math.min(port, other);
    int high = Math.max(port, other);
    long pair = (long) high * (high + 1) / 2 + low;
    int slot = (int) (pair % known.length());
    long mark = (pair / known.length() + 1) << 32;
    long entry = known.getOpaque(slot);
    if ((entry & -1L << 32) != mark) {
      Lane from = enteredAt(low).reversed();
      Lane to = enteredAt(high);
      double link = exact ? join(ground, from, to) : ground.joins.leastCost(from, to);
      entry =
          mark
              | Integer.toUnsignedLong(
                  Float.floatToRawIntBits((float) (halves[low >> 1] + halves[high >> 1] + link)));
      known.setOpaque(slot, entry);
    }
    return Float.intBitsToFloat((int) entry);
  }

  /** Where there are many strips, the distance must do. It allows for the rounding to floats. */
  @Override
  public double siteEstimate(int site, int other) {
    if (site == other) {
      return 0;
    }
    if (stripCount() > siteCount()) {
      return (1 - 1e-6)
          * (leastHalves[site]
              + leastHalves[other]
              + ground.prices.leastPerMeter() * separation(site, other));
    }
    double least = Double.POSITIVE_INFINITY;
    for (int ends = 0; ends < 4; ends++) {
      least = Math.min(least, estimate(2 * site + (ends & 1), 2 * other + (ends >> 1)));
    }
    return least;
  }

  @Override
  public double separation(int site, int other) {
    if (stripCount() > siteCount()) {
      return boxes.get(site).distance(boxes.get(other));
    }
    double least = Double.POSITIVE_INFINITY;
    for (int ends = 0; ends < 4; ends++) {
      least = Math.min(least, metersApart(2 * site + (ends & 1), 2 * other + (ends >> 1)));
    }
    return least;
  }

  double metersApart(int port, int other) {
    Lane one = enteredAt(port);
    Lane two = enteredAt(other);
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
