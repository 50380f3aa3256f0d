package dev.furrow.solver.assembly;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Pairing;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Routes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A cycle cover with one strip for each wanted site, and each site's cycle numbered. */
final class Cycles {
  final Pairing pairing;
  final Routes routes;

  /** For each site its cycle, or -1. */
  final int[] cycleOfSite;

  /** For each site of a cycle, a port of its strip. */
  final int[] portOfSite;

  private final DoubleArrayList costs = new DoubleArrayList();
  private final DoubleArrayList prizes = new DoubleArrayList();

  Cycles(Problem problem, List<int[]> cover) {
    Network network = problem.network();
    pairing = Pairing.ofStrips(problem, cover);
    routes = new Routes(network);
    cycleOfSite = new int[network.siteCount()];
    portOfSite = new int[network.siteCount()];
    Arrays.fill(cycleOfSite, -1);
    for (int start = 0; start < network.portCount(); start++) {
      if (pairing.isEnd(start) && cycleOfSite[network.siteOf(start)] < 0) {
        double cost = 0;
        double prize = 0;
        for (int port = start;
            cycleOfSite[network.siteOf(port)] < 0;
            port = pairing.mate(port ^ 1)) {
          cycleOfSite[network.siteOf(port)] = count();
          portOfSite[network.siteOf(port)] = port;
          cost += pairing.routeCost(port);
          prize += problem.penalty(network.siteOf(port));
        }
        costs.add(cost);
        prizes.add(prize);
      }
    }
  }

  int count() {
    return costs.size();
  }

  double cost(int cycle) {
    return costs.get(cycle);
  }

  /** The penalties that flying a cycle saves; infinite if it has a required site. */
  double prize(int cycle) {
    return prizes.get(cycle);
  }

  boolean allRequired() {
    return IntStream.range(0, count()).allMatch(cycle -> prize(cycle) == Problem.REQUIRED);
  }

  void keepOnly(BitSet kept) {
    for (int site = 0; site < cycleOfSite.length; site++) {
      if (cycleOfSite[site] >= 0 && !kept.get(cycleOfSite[site])) {
        pairing.removeRun(portOfSite[site]);
        cycleOfSite[site] = -1;
      }
    }
  }
}
