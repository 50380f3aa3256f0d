package dev.furrow.solver.exact;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.solver.relaxation.ArcGraph;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All short solutions of a tiny problem, as values of a graph's columns. */
final class Enumeration {
  private final ArcGraph graph;
  private final Set<IntArrayList> walks = new LinkedHashSet<>();

  /** Finds every closed walk of up to so many arcs, and standing still. */
  Enumeration(ArcGraph graph, int mostArcs) {
    this.graph = graph;
    walks.add(IntArrayList.from(new int[graph.columnCount()]));
    for (int gate = 0; gate < graph.gateCount(); gate++) {
      extend(graph.portOf(gate, 0), graph.portOf(gate, 0), new int[graph.columnCount()], mostArcs);
    }
  }

  private void extend(int start, int port, int[] uses, int arcsLeft) {
    for (int arc : graph.arcsAt(port).toArray()) {
      int next = graph.mate(graph.otherEnd(arc, port));
      uses[arc]++;
      if (next == start) {
        walks.add(IntArrayList.from(uses.clone()));
      }
      if (arcsLeft > 1 && graph.gateOf(next) >= graph.gateOf(start)) {
        extend(start, next, uses, arcsLeft - 1);
      }
      uses[arc]--;
    }
  }

  List<double[]> tours() {
    return solutions(walks.stream().map(IntArrayList::toArray));
  }

  List<double[]> pairsOfCycles() {
    return solutions(
        walks.stream()
            .flatMap(
                first ->
                    walks.stream()
                        .map(
                            second ->
                                IntStream.range(0, first.size())
                                    .map(arc -> first.get(arc) + second.get(arc))
                                    .toArray())));
  }

  private List<double[]> solutions(Stream<int[]> uses) {
    return uses.map(arcs -> Arrays.stream(arcs).asDoubleStream().toArray())
        .filter(this::skipsTheRest)
        .toList();
  }

  private boolean skipsTheRest(double[] values) {
    float[] use = graph.useOfPorts(values);
    for (int site = 0; site < graph.siteCount(); site++) {
      if (IntStream.range(graph.firstPort(site), graph.firstPort(site + 1))
          .allMatch(port -> use[port] == 0)) {
        if (graph.problem().isRequired(site)) {
          return false;
        } else if (graph.skipColumn(site) >= 0) {
          values[graph.skipColumn(site)] = 1;
        }
      }
    }
    return true;
  }
}
