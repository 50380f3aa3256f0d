package dev.furrow.solver.matching;

import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedPerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;

/** A graph for JGraphT's Blossom V, which cannot be interrupted and takes more than linear time. */
final class Blossom {
  /** Weights become whole numbers up to this: exact in doubles, and far below JGraphT's 1e10. */
  private static final double LARGEST_WEIGHT = 1e8;

  /** Many equal weights, as where turns or steps are free, nest huge, slow blossoms. */
  private static final int TIE_BREAKING_WEIGHT = 1_000;

  static final class Edge extends DefaultWeightedEdge {
    private static final long serialVersionUID = 1L;

    final int from;
    final int to;
    final double cost;

    private Edge(int from, int to, double cost) {
      this.from = from;
      this.to = to;
      this.cost = cost;
    }
  }

  private final List<Edge> edges = new ArrayList<>();
  private final LongHashSet known = new LongHashSet();
  private double dearest = Double.MIN_NORMAL;

  /** Of several edges between two vertices, the first counts. */
  void add(int from, int to, double cost) {
    if (known.add((long) Math.min(from, to) << 32 | Math.max(from, to))) {
      edges.add(new Edge(from, to, cost));
      dearest = Math.max(dearest, cost);
    }
  }

  /** One must exist. The same edges in the same order give the same matching. */
  Set<Edge> cheapestPerfectMatching() {
    if (edges.isEmpty()) {
      return Set.of();
    }
    SplittableRandom ties = new SplittableRandom(0);
    Graph<Integer, Edge> weighted = new WeightedPseudograph<>(null, null);
    for (Edge edge : edges) {
      weighted.addVertex(edge.from);
      weighted.addVertex(edge.to);
      weighted.addEdge(edge.from, edge.to, edge);
      weighted.setEdgeWeight(
          edge,
          Math.rint(edge.cost / dearest * LARGEST_WEIGHT) + ties.nextInt(TIE_BREAKING_WEIGHT));
    }
    return new KolmogorovWeightedPerfectMatching<>(weighted).getMatching().getEdges();
  }
}
