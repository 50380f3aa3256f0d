package dev.furrow.solver.exact;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.run.Deadline;
import dev.furrow.solver.relaxation.ArcGraph;
import dev.furrow.solver.relaxation.ConnectivityCut;
import dev.furrow.solver.relaxation.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds violated {@link ConnectivityCut}s, by a flow from each wanted site to one root site.
 *
 * <p>As in Hao and Orlin's minimum cut, a gate that a finished site cannot do without becomes a
 * sink too. That keeps the later flows short and their cuts different.
 */
final class ConnectivityCuts {
  private static final double LEAST_VIOLATION = 0.03;

  /** A subtour holds many pixels, so flows from a random few find most of them. */
  private static final int PIXELS_A_SOURCE = 6;

  private static final int LEAST_SOURCES = 60;

  private final Support support;
  private final ArcGraph graph;
  private final int[] wanted;
  private final IntArrayList[] arcsOfSite;
  private final Set<BitSet> seen = new HashSet<>();
  private final List<Row> cuts = new ArrayList<>();

  private ConnectivityCuts(Support support, SplittableRandom random) {
    this.support = support;
    graph = support.graph;
    wanted =
        IntStream.range(0, graph.siteCount())
            .filter(
                site ->
                    graph.problem().isWanted(site) && support.skip(site) < 1 - LEAST_VIOLATION / 2)
            .toArray();
    for (int i = 1; i < wanted.length; i++) {
      int other = random.nextInt(i + 1);
      int site = wanted[i];
      wanted[i] = wanted[other];
      wanted[other] = site;
    }
    arcsOfSite = new IntArrayList[graph.siteCount()];
    Arrays.setAll(arcsOfSite, site -> new IntArrayList());
    for (int index = 0; index < support.arcs.length; index++) {
      int site = graph.siteOf(graph.from(support.arcs[index]));
      int other = graph.siteOf(graph.to(support.arcs[index]));
      arcsOfSite[site].add(index);
      if (other != site) {
        arcsOfSite[other].add(index);
      }
    }
  }

  static List<Row> separate(Support support, SplittableRandom random, Deadline stop) {
    ConnectivityCuts search = new ConnectivityCuts(support, random);
    if (search.wanted.length > 1) {
      search.sweep(stop);
    }
    return search.cuts;
  }

  private void sweep(Deadline stop) {
    GateFlow flow = new GateFlow(support);
    int root = wanted[0];
    for (int i = 1; i < wanted.length && unfitnessAsRoot(root) > Support.TOLERANCE; i++) {
      root = unfitnessAsRoot(wanted[i]) < unfitnessAsRoot(root) ? wanted[i] : root;
    }
    for (int gate : graph.gatesAt(root)) {
      flow.addDemand(gate, endsAt(root, gate));
    }
    int sources =
        graph.hasPassages() && !support.isIntegral()
            ? Math.min(wanted.length, Math.max(LEAST_SOURCES, wanted.length / PIXELS_A_SOURCE))
            : wanted.length;
    for (int i = 0; i < sources && !stop.hasPassed(); i++) {
      int site = wanted[i];
      int[] gates = graph.gatesAt(site);
      if (site != root) {
        double[] supplies = new double[gates.length];
        Arrays.setAll(supplies, at -> endsAt(site, gates[at]));
        for (int at = 0; graph.hasPassages() && at < arcsOfSite[site].size(); at++) {
          // The site supplies both ends of its own passages already.
          flow.close(arcsOfSite[site].get(at));
        }
        double needed = 2 - 2 * support.skip(site) - 2 * support.skip(root) - LEAST_VIOLATION;
        addCutAround(flow.blockedGates(gates, supplies, needed));
      }
      for (int gate : gates) {
        if (support.skip(site) < Support.TOLERANCE
            && visitsAvoiding(site, gate) < Support.TOLERANCE) {
          flow.addDemand(gate, 2);
        }
      }
    }
  }

  /** The best root is never skipped and has a gate that all its visits use. */
  private double unfitnessAsRoot(int site) {
    return support.skip(site)
        + Arrays.stream(graph.gatesAt(site))
            .mapToDouble(gate -> visitsAvoiding(site, gate))
            .min()
            .orElse(1);
  }

  private double endsAt(int site, int gate) {
    double ends = 0;
    for (int i = 0; i < arcsOfSite[site].size(); i++) {
      int arc = support.arcs[arcsOfSite[site].get(i)];
      ends +=
          support.values[arc]
              * (isAt(graph.from(arc), site, gate) + isAt(graph.to(arc), site, gate));
    }
    return ends;
  }

  private int isAt(int port, int site, int gate) {
    return graph.gateOf(port) == gate && graph.siteOf(port) == site ? 1 : 0;
  }

  private double visitsAvoiding(int site, int gate) {
    return visitsWithin(site, other -> other != gate);
  }

  /** The visits to a site that use only the given gates. */
  private double visitsWithin(int site, IntPredicate gates) {
    double visits = 0;
    for (int i = 0; i < arcsOfSite[site].size(); i++) {
      int arc = support.arcs[arcsOfSite[site].get(i)];
      int from = graph.from(arc);
      int to = graph.to(arc);
      boolean within =
          (graph.siteOf(from) != site || gates.test(graph.gateOf(from)))
              && (graph.siteOf(to) != site || gates.test(graph.gateOf(to)));
      visits += within ? support.values[arc] : 0;
    }
    return graph.hasPassages() ? visits : visits / 2;
  }

  private void addCutAround(int[] blocked) {
    BitSet gates = new BitSet();
    for (int gate : blocked) {
      support.flipWithFollowers(gate, gates);
    }
    if (gates.isEmpty() || !seen.add((BitSet) gates.clone())) {
      return;
    }
    if (2 * gates.cardinality() > graph.gateCount()) {
      gates.flip(0, graph.gateCount());
    }
    BitSet touched = new BitSet();
    for (int gate = gates.nextSetBit(0); gate >= 0; gate = gates.nextSetBit(gate + 1)) {
      touched.set(graph.siteOf(graph.portOf(gate, 0)));
      touched.set(graph.siteOf(graph.portOf(gate, 1)));
    }
    int inner = bestSite(touched::get, gate -> !gates.get(gate), -1);
    int outer = bestSite(site -> true, gates::get, inner);
    if (inner >= 0) {
      ConnectivityCut cut = new ConnectivityCut(graph, gates, inner, outer);
      if (cut.violation(support.values) > LEAST_VIOLATION / 2) {
        cuts.add(cut);
      }
    }
  }

  /**
   * The site that is least skipped or visited on the wrong side. Among equals, it is the one where
   * doing so would cost most.
   */
  private int bestSite(IntPredicate eligible, IntPredicate wrongSide, int taken) {
    int best = -1;
    double leastEvaded = Double.POSITIVE_INFINITY;
    double dearest = 0;
    for (int site : wanted) {
      if (site == taken || !eligible.test(site)) {
        continue;
      }
      double evaded = support.skip(site) + visitsWithin(site, wrongSide);
      if (evaded < leastEvaded + Support.TOLERANCE) {
        double cost = cheapestEvasion(site, wrongSide);
        if (evaded < leastEvaded - Support.TOLERANCE || cost > dearest) {
          best = site;
          leastEvaded = evaded;
          dearest = cost;
        }
      }
      if (leastEvaded == 0 && dearest == Double.POSITIVE_INFINITY) {
        break;
      }
    }
    return best;
  }

  private double cheapestEvasion(int site, IntPredicate wrongSide) {
    int skip = graph.skipColumn(site);
    double cheapest = skip < 0 ? Double.POSITIVE_INFINITY : support.reducedCost(skip);
    for (int port = graph.firstPort(site); port < graph.firstPort(site + 1); port++) {
      IntArrayList arcs = graph.arcsAt(port);
      if (!arcs.isEmpty() && wrongSide.test(graph.gateOf(port))) {
        for (int i = 0; i < arcs.size(); i++) {
          if (wrongSide.test(graph.gateOf(graph.otherEnd(arcs.get(i), port)))) {
            cheapest = Math.min(cheapest, support.reducedCost(arcs.get(i)));
          }
        }
      }
    }
    return cheapest;
  }
}
