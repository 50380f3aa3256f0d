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
 * forth, and so is always perfect. Blossom V cannot be interrupted, so a large graph is matched in
 * bands, and again in bands shifted by half. With one band the matching is optimal.
 */
final class EndMatching {
  /** Blossom V needs about a second for this many vertices. */
  private static final int BAND_VERTICES = 32_000;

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

  void optimiseAtOnce() {
    rematch(0, mate.length, mate.clone());
  }

  void optimiseInBands(Crew crew, BooleanSupplier stop) {
    int bands = Math.max(1, (mate.length + BAND_VERTICES - 1) / BAND_VERTICES);
    int size = 2 * ((mate.length / 2 + bands - 1) / bands);
    rematchBands(0, size, bands, crew, stop);
    rematchBands(size / 2, size, bands - 1, crew, stop);
  }

  private void rematchBands(int offset, int size, int count, Crew crew, BooleanSupplier stop) {
    int[] before = mate.clone();
    crew.share(
        count,
        () ->
            band -> {
              if (!stop.getAsBoolean()) {
                rematch(
                    offset + band * size,
                    Math.min(mate.length, offset + (band + 1) * size),
                    before);
              }
            });
  }

  /** Matches anew the vertices of a range whose mates are in it too. */
  private void rematch(int from, int to, int[] before) {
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
      for (int rank = 0; rank < graph.width(); rank++) {
        if (free.test(graph.neighbour(vertex, rank))) {
          edges.add(vertex, graph.neighbour(vertex, rank), graph.cost(vertex, rank));
        }
      }
    }
    for (Edge edge : edges.cheapestPerfectMatching()) {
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
