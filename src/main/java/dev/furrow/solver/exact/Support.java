package dev.furrow.solver.exact;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.solver.model.NodeHeap;
import dev.furrow.solver.relaxation.ArcGraph;
import dev.furrow.solver.relaxation.Duals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The arcs that a fractional solution uses, and how the unused gates hang on the used ones. */
final class Support {
  /** Values closer than this count as equal. It steers the search, and no proof rests on it. */
  static final double TOLERANCE = 1e-6;

  final ArcGraph graph;
  final double[] values;
  final Duals duals;
  final int[] arcs;
  private final double[] gateUse;
  private final double[] visits;
  private final int[] leadingArc;
  private final int[] firstFollower;
  private final int[] nextFollower;

  Support(ArcGraph graph, double[] values, Duals duals) {
    this.duals = duals;
    this.graph = graph;
    this.values = values;
    arcs =
        IntStream.range(graph.firstArc(), values.length)
            .filter(arc -> values[arc] > TOLERANCE)
            .toArray();
    gateUse = new double[graph.gateCount()];
    visits = new double[graph.siteCount()];
    for (int arc : arcs) {
      for (int port : new int[] {graph.from(arc), graph.to(arc)}) {
        gateUse[graph.gateOf(port)] += values[arc] / 2;
        visits[graph.siteOf(port)] += values[arc] / 2;
      }
    }
    leadingArc = new int[gateUse.length];
    firstFollower = new int[gateUse.length];
    nextFollower = new int[gateUse.length];
    Arrays.fill(leadingArc, -1);
    Arrays.fill(firstFollower, -1);
    if (!graph.problem().singleTour()) {
      return;
    }
    if (graph.hasPassages()) {
      attachByReducedCost();
    } else {
      attachWithinSites();
    }
  }

  /**
   * Grows a minimum spanning forest out of the used gates. A cut that keeps its trees whole can
   * only be evaded by dear arcs.
   */
  private void attachByReducedCost() {
    NodeHeap heap = new NodeHeap();
    double[] distance = new double[gateUse.length];
    for (int gate = 0; gate < gateUse.length; gate++) {
      distance[gate] = isUsed(gate) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    for (int gate = 0; gate < gateUse.length; gate++) {
      if (isUsed(gate)) {
        reachFrom(gate, distance, heap);
      }
    }
    while (!heap.isEmpty()) {
      int gate = heap.pop();
      if (distance[gate] > Double.NEGATIVE_INFINITY) {
        distance[gate] = Double.NEGATIVE_INFINITY;
        int arc = leadingArc[gate];
        attach(gate, graph.gateOf(graph.from(arc)) + graph.gateOf(graph.to(arc)) - gate);
        reachFrom(gate, distance, heap);
      }
    }
  }

  private void reachFrom(int gate, double[] distance, NodeHeap heap) {
    for (int side = 0; side < 2; side++) {
      int port = graph.portOf(gate, side);
      IntArrayList around = graph.arcsAt(port);
      for (int i = 0; i < around.size(); i++) {
        int arc = around.get(i);
        int next = graph.gateOf(graph.otherEnd(arc, port));
        double cost = reducedCost(arc);
        if (cost < distance[next]) {
          distance[next] = cost;
          leadingArc[next] = arc;
          heap.push(cost, next);
        }
      }
    }
  }

  /** Among points an unused strip follows the most used strip of its site. */
  private void attachWithinSites() {
    for (int site = 0; site < visits.length; site++) {
      int busiest = graph.gateOf(graph.firstPort(site));
      for (int gate : graph.gatesAt(site)) {
        busiest = gateUse[gate] > gateUse[busiest] ? gate : busiest;
      }
      for (int gate : graph.gatesAt(site)) {
        if (gate != busiest && !isUsed(gate)) {
          attach(gate, busiest);
        }
      }
    }
  }

  private void attach(int gate, int leader) {
    nextFollower[gate] = firstFollower[leader];
    firstFollower[leader] = gate;
  }

  double reducedCost(int column) {
    return duals.reducedCost(column);
  }

  private boolean isUsed(int gate) {
    return gateUse[gate] > 0;
  }

  double visits(int site) {
    return visits[site];
  }

  double skip(int site) {
    int column = graph.skipColumn(site);
    return column < 0 ? 0 : values[column];
  }

  boolean isIntegral() {
    return Arrays.stream(values).allMatch(value -> Math.abs(value - Math.rint(value)) < TOLERANCE);
  }

  /** Flips a gate and all unused gates that hang on it. */
  void flipWithFollowers(int gate, BitSet gates) {
    IntArrayList open = IntArrayList.from(gate);
    for (int i = 0; i < open.size(); i++) {
      gates.flip(open.get(i));
      for (int next = firstFollower[open.get(i)]; next >= 0; next = nextFollower[next]) {
        open.add(next);
      }
    }
  }
}
