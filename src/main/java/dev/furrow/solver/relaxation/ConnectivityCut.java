package dev.furrow.solver.relaxation;

import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;

/**
 * A tour that visits one site inside a set of gates and another outside it crosses twice:
 *
 * <pre>
 *   arcs across + 2 (visits to the inner site outside the set + skips of it)
 *               + 2 (visits to the outer site inside the set + skips of it)  ≥  2.
 * </pre>
 *
 * Both sites must be wanted. The set is kept, so that links can be priced against the cut.
 */
public final class ConnectivityCut extends Row {
  private final ArcGraph graph;
  private final BitSet gates;
  private final int innerSite;
  private final int outerSite;

  public ConnectivityCut(ArcGraph graph, BitSet gates, int innerSite, int outerSite) {
    super(2);
    this.graph = graph;
    this.gates = gates;
    this.innerSite = innerSite;
    this.outerSite = outerSite;
    BitSet ports = new BitSet();
    gates.stream()
        .forEach(
            gate -> {
              ports.set(graph.portOf(gate, 0));
              ports.set(graph.portOf(gate, 1));
            });
    ports.set(graph.firstPort(innerSite), graph.firstPort(innerSite + 1));
    for (int port = ports.nextSetBit(0); port >= 0; port = ports.nextSetBit(port + 1)) {
      IntArrayList arcs = graph.arcsAt(port);
      for (int i = 0; i < arcs.size(); i++) {
        int other = graph.otherEnd(arcs.get(i), port);
        if (other >= port || !ports.get(other)) {
          put(arcs.get(i), weightOfArc(port, other));
        }
      }
    }
    for (int site : new int[] {innerSite, outerSite}) {
      if (graph.skipColumn(site) >= 0) {
        put(graph.skipColumn(site), 2);
      }
    }
  }

  BitSet gates() {
    return gates;
  }

  int innerSite() {
    return innerSite;
  }

  int outerSite() {
    return outerSite;
  }

  int weightOfArc(int from, int to) {
    boolean crosses = gates.get(graph.gateOf(from)) != gates.get(graph.gateOf(to));
    if (crosses && graph.hasPassages()) {
      // Such a passage visits its site on both sides of the cut.
      return 1;
    }
    return (crosses ? 1 : 0) + weightOfEnd(from) + weightOfEnd(to);
  }

  /** 1 at the ports of the two sites that lie on the wrong side. */
  int weightOfEnd(int port) {
    return graph.siteOf(port) == (gates.get(graph.gateOf(port)) ? outerSite : innerSite) ? 1 : 0;
  }
}
