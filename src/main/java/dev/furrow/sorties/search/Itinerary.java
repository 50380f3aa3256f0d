package dev.furrow.sorties.search;

import static dev.furrow.sorties.search.Ports.HOME;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** One sortie in the search: the ports that a drone flies, with their loads. Immutable. */
final class Itinerary {
  final int depot;
  final Tariff tariff;
  final int[] order;
  final double[] loads;

  /** The cost of the link before each port, and last of the one back home. */
  final double[] linkCosts;

  /** With every link settled, so that its loads are exact. */
  static Itinerary settled(int depot, Tariff tariff, int[] order) {
    for (int i = 0; i <= order.length; i++) {
      tariff.settle(at(order, i - 1), at(order, i));
    }
    return empty(depot, tariff).spliced(0, 0, order);
  }

  static Itinerary empty(int depot, Tariff tariff) {
    return new Itinerary(
        depot, tariff, new int[0], new double[tariff.limits.length], new double[1]);
  }

  private Itinerary(int depot, Tariff tariff, int[] order, double[] loads, double[] linkCosts) {
    this.depot = depot;
    this.tariff = tariff;
    this.order = order;
    this.loads = loads;
    this.linkCosts = linkCosts;
  }

  boolean isEmpty() {
    return order.length == 0;
  }

  /** Home before the first port and after the last. */
  int at(int index) {
    return at(order, index);
  }

  private static int at(int[] order, int index) {
    return index < 0 || index >= order.length ? HOME : order[index];
  }

  /** Its loads if other ports stood in place of those from one index up to another. */
  double[] loadsWith(int from, int to, int[] others) {
    double[] changed = loads.clone();
    add(order, from, to, at(from - 1), at(to), -1, changed);
    add(others, 0, others.length, at(from - 1), at(to), 1, changed);
    return changed;
  }

  private void add(int[] run, int from, int to, int before, int after, int sign, double[] sums) {
    tariff.addLink(before, from < to ? run[from] : after, sign, sums);
    if (from < to) {
      tariff.addRun(run, from, to, sign, sums);
      tariff.addLink(run[to - 1], after, sign, sums);
    }
  }

  Itinerary spliced(int from, int to, int[] others) {
    int[] ports = Arrays.copyOf(order, order.length - (to - from) + others.length);
    System.arraycopy(others, 0, ports, from, others.length);
    System.arraycopy(order, to, ports, from + others.length, order.length - to);
    double[] costs = Arrays.copyOf(linkCosts, ports.length + 1);
    System.arraycopy(linkCosts, to, costs, from + others.length, order.length - to + 1);
    for (int i = from; i <= from + others.length; i++) {
      costs[i] = tariff.linkCost(at(ports, i - 1), at(ports, i));
    }
    return ports.length == 0
        ? empty(depot, tariff)
        : new Itinerary(depot, tariff, ports, loadsWith(from, to, others), costs);
  }

  /**
   * The same unbroken runs in the same order, each in the direction that makes the whole cheapest.
   * Dynamic programming finds them, in time linear in the ports.
   */
  Itinerary directed(Ports ports) {
    IntArrayList starts = new IntArrayList();
    for (int i = 0; i < order.length; i++) {
      if (!ports.leadsInto(at(i - 1), order[i]) || !ports.leadsInto(order[i] ^ 1, at(i - 1) ^ 1)) {
        starts.add(i);
      }
    }
    int runs = starts.size();
    starts.add(order.length);
    // For each run and direction: whether the best way there flies the run before it backwards.
    boolean[] afterTurned = new boolean[2 * runs + 1];
    double[] least = {0, Double.POSITIVE_INFINITY};
    int[] exits = {HOME, HOME};
    for (int run = 0; run <= runs; run++) {
      int first = at(starts.get(run));
      int last = run == runs ? HOME : order[starts.get(run + 1) - 1];
      double[] next = new double[2];
      for (int turned = 0; turned < (run == runs ? 1 : 2); turned++) {
        int entry = turned == 0 ? first : last ^ 1;
        double straight = least[0] + tariff.linkCost(exits[0], entry);
        double crossed = least[1] + tariff.linkCost(exits[1], entry);
        afterTurned[2 * run + turned] = crossed < straight - 1e-9;
        next[turned] = Math.min(straight, crossed);
      }
      for (int i = starts.get(run); run < runs && i < starts.get(run + 1); i++) {
        next[1] += tariff.pieceCost(order[i] ^ 1) - tariff.pieceCost(order[i]);
      }
      least = next;
      exits = new int[] {last, first ^ 1};
    }
    Itinerary best = this;
    for (int run = runs, turned = 0; run > 0; run--) {
      turned = afterTurned[2 * run + turned] ? 1 : 0;
      if (turned == 1) {
        int from = starts.get(run - 1);
        best =
            best.spliced(
                from,
                starts.get(run),
                Ports.reversed(Arrays.copyOfRange(order, from, starts.get(run))));
      }
    }
    return best;
  }
}
