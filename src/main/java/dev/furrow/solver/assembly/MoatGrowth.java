package dev.furrow.solver.assembly;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.solver.model.NodeHeap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The growth phase of Goemans and Williamson's prize-collecting Steiner tree.
 *
 * <p>Every cluster widens a moat around itself until its prizes are spent. An edge joins two
 * clusters when their moats meet on it. The resulting forest contains a tree whose cost plus the
 * prizes it misses is at most twice the least possible.
 */
final class MoatGrowth {
  /** An edge between two nodes, with the sites that it was measured between. */
  record Edge(int from, int to, double length, int fromSite, int toSite) {}

  private static final class Cluster {
    final IntArrayList nodes = new IntArrayList();
    final IntArrayList edges = new IntArrayList();

    /** When its prizes are spent. */
    double stopTime;

    double grown(double now) {
      return Math.min(now, stopTime);
    }
  }

  private final List<Edge> edges;
  private final Cluster[] clusterOf;

  /** The moats around a node are as wide as this plus its cluster's {@code grown}. */
  private final double[] offset;

  private final NodeHeap events = new NodeHeap();
  private double now;

  private MoatGrowth(double[] prizes, List<Edge> edges) {
    this.edges = edges;
    offset = new double[prizes.length];
    clusterOf = new Cluster[prizes.length];
    for (int node = 0; node < prizes.length; node++) {
      clusterOf[node] = new Cluster();
      clusterOf[node].nodes.add(node);
      clusterOf[node].stopTime = prizes[node];
    }
    for (int edge = 0; edge < edges.size(); edge++) {
      clusterOf[edges.get(edge).from].edges.add(edge);
      clusterOf[edges.get(edge).to].edges.add(edge);
    }
  }

  static List<Edge> forest(double[] prizes, List<Edge> edges) {
    return new MoatGrowth(prizes, edges).grow();
  }

  private List<Edge> grow() {
    List<Edge> forest = new ArrayList<>();
    IntStream.range(0, edges.size()).forEach(this::schedule);
    while (!events.isEmpty()) {
      now = events.topKey();
      int index = events.pop();
      Edge edge = edges.get(index);
      if (meetingTime(edge) <= now * (1 + 1e-12)) {
        forest.add(edge);
        merge(clusterOf[edge.from], clusterOf[edge.to]);
      } else {
        schedule(index);
      }
    }
    return forest;
  }

  private void schedule(int edge) {
    double time = meetingTime(edges.get(edge));
    if (time < Double.POSITIVE_INFINITY) {
      events.push(time, edge);
    }
  }

  /** When the moats meet if those that grow now go on growing, which is never too late a guess. */
  private double meetingTime(Edge edge) {
    Cluster from = clusterOf[edge.from];
    Cluster to = clusterOf[edge.to];
    int growing = (from.stopTime >= now ? 1 : 0) + (to.stopTime >= now ? 1 : 0);
    if (from == to || growing == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double gap =
        edge.length - offset[edge.from] - from.grown(now) - offset[edge.to] - to.grown(now);
    return now + Math.max(0, gap) / growing;
  }

  private void merge(Cluster first, Cluster second) {
    IntArrayList woken = new IntArrayList();
    double unspent = wake(first, woken) + wake(second, woken);
    Cluster large = first.nodes.size() >= second.nodes.size() ? first : second;
    Cluster small = large == first ? second : first;
    for (int node : small.nodes.toArray()) {
      clusterOf[node] = large;
    }
    large.nodes.addAll(small.nodes);
    large.edges.addAll(small.edges);
    large.stopTime = now + unspent;
    Arrays.stream(woken.toArray()).forEach(this::schedule);
  }

  /** Sets a stopped cluster's clock to now, and returns the cluster's unspent prizes. */
  private double wake(Cluster cluster, IntArrayList wokenEdges) {
    if (cluster.stopTime >= now) {
      return cluster.stopTime - now;
    }
    for (int node : cluster.nodes.toArray()) {
      offset[node] -= now - cluster.stopTime;
    }
    wokenEdges.addAll(cluster.edges);
    return 0;
  }
}
