package dev.furrow.solver.matching;

import com.carrotsearch.hppc.LongHashSet;
import dev.furrow.solver.model.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedPerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;

/**
 * A minimum-weight perfect matching of run ends, by JGraphT's Blossom V.
 *
 * <p>It starts with each run matched to itself, which means skipping it or flying it back and
 * forth, and so is always perfect. Blossom V takes more than linear time, and cannot be
 * interrupted. So a large graph is matched in bands on a few of its edges, again in bands shifted
 * by half, and only then on all edges, which is abandoned at little loss if time runs out. With one
 * band the matching is optimal.
 */
final class EndMatching {
  /** Blossom V usually needs a second or two for this many vertices, and at times ten. */
  static final int BAND_VERTICES = 32_000;

  /** Up to this many vertices, it needs too little time for a first, narrow matching to pay. */
  private static final int QUICK_VERTICES = 8_000;

  /**
   * So many neighbours take a quarter of the time, and give a cover a few percent dearer at most.
   */
  private static final int NARROW_WIDTH = 3;

  /** Weights become whole numbers up to this: exact in doubles, and far below JGraphT's 1e10. */
  private static final double LARGEST_WEIGHT = 1e8;

  private final EndGraph graph;
  private final double[] selfCost;
  private final int[] mate;
  private final double[] cost;

  /** {@code selfCost} is, for each run, the weight of the edge between its own ends. */
  EndMatching(EndGraph graph, double[] selfCost) {
    this.graph = graph;
    this.selfCost = selfCost;
    mate = new int[graph.vertexCount()];
    cost = new double[mate.length];
    Arrays.setAll(mate, vertex -> vertex ^ 1);
    Arrays.setAll(cost, vertex -> selfCost[vertex / 2]);
  }

  int mate(int vertex) {
    return mate[vertex];
  }

  double cost(int vertex) {
    return cost[vertex];
  }

  void optimiseAtOnce(Crew crew, BooleanSupplier stop) {
    rematch(0, mate.length, graph.width(), mate.clone(), crew, stop);
  }

  /** Returns false if it was stopped before every band had been matched once. */
  boolean optimiseInBands(Crew crew, Urgency urgency) {
    BooleanSupplier stop = urgency.stop();
    if (mate.length <= QUICK_VERTICES) {
      optimiseAtOnce(crew, stop);
      return !stop.getAsBoolean();
    }
    int narrow = Math.min(NARROW_WIDTH, graph.width());
    rematchBands(false, narrow, crew, stop);
    if (stop.getAsBoolean()) {
      return false;
    }
    rematchBands(true, narrow, crew, stop);
    rematchBands(false, graph.width(), crew, urgency.hurry());
    return true;
  }

  private void rematchBands(boolean shifted, int width, Crew crew, BooleanSupplier stop) {
    int bands = (mate.length + BAND_VERTICES - 1) / BAND_VERTICES;
    int size = 2 * ((mate.length / 2 + bands - 1) / bands);
    int[] before = mate.clone();
    crew.share(
        shifted ? bands - 1 : bands,
        () ->
            band -> {
              int from = band * size + (shifted ? size / 2 : 0);
              rematch(from, Math.min(mate.length, from + size), width, before, crew, stop);
            });
  }

  /** Matches anew the vertices of a range whose mates are in it too. If stopped, they stay. */
  private void rematch(int from, int to, int width, int[] before, Crew crew, BooleanSupplier stop) {
    if (stop.getAsBoolean()) {
      return;
    }
    IntPredicate free =
        vertex -> vertex >= from && vertex < to && before[vertex] >= from && before[vertex] < to;
    Edges edges = new Edges();
    for (int vertex = from; vertex < to; vertex++) {
      if (!free.test(vertex)) {
        continue;
      }
      if (free.test(vertex ^ 1)) {
        edges.add(vertex, vertex ^ 1, selfCost[vertex / 2]);
      }
      edges.add(vertex, before[vertex], cost[vertex]);
      for (int rank = 0; rank < width; rank++) {
        if (free.test(graph.neighbour(vertex, rank))) {
          edges.add(vertex, graph.neighbour(vertex, rank), graph.cost(vertex, rank));
        }
      }
    }
    for (Edge edge : crew.unlessStopped(edges::cheapestPerfectMatching, stop).orElse(Set.of())) {
      mate[edge.from] = edge.to;
      mate[edge.to] = edge.from;
      cost[edge.from] = edge.cost;
      cost[edge.to] = edge.cost;
    }
  }

  private static final class Edge extends DefaultWeightedEdge {
    private static final long serialVersionUID = 1L;

    final int from;
    final int to;
    final double cost;

    Edge(int from, int to, double cost) {
      this.from = from;
      this.to = to;
      this.cost = cost;
    }
  }

  private static final class Edges {
    private final List<Edge> list = new ArrayList<>();
    private final LongHashSet known = new LongHashSet();
    private double dearest = Double.MIN_NORMAL;

    void add(int from, int to, double cost) {
      if (known.add((long) Math.min(from, to) << 32 | Math.max(from, to))) {
        list.add(new Edge(from, to, cost));
        dearest = Math.max(dearest, cost);
      }
    }

    Set<Edge> cheapestPerfectMatching() {
      if (list.isEmpty()) {
        return Set.of();
      }
      Graph<Integer, Edge> weighted = new WeightedPseudograph<>(null, null);
      for (Edge edge : list) {
        weighted.addVertex(edge.from);
        weighted.addVertex(edge.to);
        weighted.addEdge(edge.from, edge.to, edge);
        weighted.setEdgeWeight(edge, Math.rint(edge.cost / dearest * LARGEST_WEIGHT));
      }
      return new KolmogorovWeightedPerfectMatching<>(weighted).getMatching().getEdges();
    }
  }
}
