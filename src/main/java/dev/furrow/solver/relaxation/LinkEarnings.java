package dev.furrow.solver.relaxation;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** What a link that is not in the program would earn from a set of duals. */
final class LinkEarnings {
  private final ArcGraph graph;
  private final Duals duals;
  private final double[] atPort;
  private final double[] mostAtSite;
  private final IntArrayList[] cutsAroundGate;

  LinkEarnings(ArcGraph graph, Duals duals) {
    this.graph = graph;
    this.duals = duals;
    atPort = new double[2 * graph.gateCount()];
    Arrays.setAll(atPort, duals::potential);
    cutsAroundGate = new IntArrayList[graph.gateCount()];
    Arrays.setAll(cutsAroundGate, gate -> new IntArrayList());
    for (int index = 0; index < duals.cuts().size(); index++) {
      if (duals.ofCut(index) > 0) {
        addCut(index);
      }
    }
    mostAtSite = new double[graph.siteCount()];
    Arrays.setAll(
        mostAtSite,
        site ->
            Arrays.stream(atPort, graph.firstPort(site), graph.firstPort(site + 1))
                .max()
                .orElseThrow());
  }

  private void addCut(int index) {
    ConnectivityCut cut = (ConnectivityCut) duals.cuts().get(index);
    double multiplier = duals.ofCut(index);
    cut.gates().stream()
        .forEach(
            gate -> {
              cutsAroundGate[gate].add(index);
              atPort[graph.portOf(gate, 0)] += multiplier;
              atPort[graph.portOf(gate, 1)] += multiplier;
            });
    for (int site : new int[] {cut.innerSite(), cut.outerSite()}) {
      for (int port = graph.firstPort(site); port < graph.firstPort(site + 1); port++) {
        atPort[port] += multiplier * cut.weightOfEnd(port);
      }
    }
  }

  /** A link earns at most the sum of this at its two ends. */
  double atMostAtPort(int port) {
    return atPort[port];
  }

  double atMostAtSite(int site) {
    return mostAtSite[site];
  }

  /** A strict order of the sites by {@link #atMostAtSite}. */
  boolean earnsMore(int site, int other) {
    return mostAtSite[site] > mostAtSite[other]
        || (mostAtSite[site] == mostAtSite[other] && site < other);
  }

  double ofLink(int from, int to) {
    double earned = atPort[from] + atPort[to];
    IntArrayList first = cutsAroundGate[graph.gateOf(from)];
    IntArrayList second = cutsAroundGate[graph.gateOf(to)];
    for (int i = 0, j = 0; i < first.size() && j < second.size(); ) {
      int cut = first.get(i);
      int other = second.get(j);
      // A link with both ends inside a cut does not cross it.
      earned -= cut == other ? 2 * duals.ofCut(cut) : 0;
      i += cut <= other ? 1 : 0;
      j += other <= cut ? 1 : 0;
    }
    return earned;
  }
}
