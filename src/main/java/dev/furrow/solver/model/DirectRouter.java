package dev.furrow.solver.model;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** Routes in a complete network, where a route is a single link. */
final class DirectRouter implements Router {
  private final CompleteNetwork network;
  private final NodeHeap sites = new NodeHeap();
  private final NodeHeap ports = new NodeHeap();

  DirectRouter(CompleteNetwork network) {
    this.network = network;
  }

  @Override
  public double cost(int from, int to, double limit, int effort) {
    double cost = network.linkCost(from, to);
    return cost <= limit ? cost : Double.POSITIVE_INFINITY;
  }

  @Override
  public void appendRoute(int from, int to, IntArrayList entered) {
    entered.add(to);
  }

  @Override
  public void explore(int from, Visitor visitor) {
    int home = network.siteOf(from);
    sites.clear();
    ports.clear();
    for (int site = 0; site < network.siteCount(); site++) {
      if (site != home) {
        sites.push(network.siteEstimate(home, site), site);
      }
    }
    while (!sites.isEmpty() || !ports.isEmpty()) {
      if (ports.isEmpty() || (!sites.isEmpty() && sites.topKey() < ports.topKey())) {
        openPorts(from, sites.pop());
      } else {
        double cost = ports.topKey();
        if (!visitor.reached(ports.pop(), cost)) {
          return;
        }
      }
    }
  }

  private void openPorts(int from, int site) {
    for (int port = 2 * network.firstStrip(site); port < 2 * network.firstStrip(site + 1); port++) {
      double cost = network.linkCost(from, port);
      if (cost < Double.POSITIVE_INFINITY) {
        ports.push(cost, port);
      }
    }
  }

  /** Prim's algorithm, which prices a pair only where its estimate could win. */
  @Override
  public void contacts(int[] groupOfSite, ContactVisitor visitor) {
    int count = groupOfSite.length;
    double[] best = new double[count];
    int[] partner = new int[count];
    boolean[] done = new boolean[count];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    while (true) {
      int next = -1;
      for (int site = 0; site < count; site++) {
        if (groupOfSite[site] >= 0 && !done[site] && (next < 0 || best[site] < best[next])) {
          next = site;
        }
      }
      if (next < 0) {
        return;
      }
      done[next] = true;
      if (best[next] < Double.POSITIVE_INFINITY
          && groupOfSite[next] != groupOfSite[partner[next]]) {
        visitor.contact(partner[next], next, best[next]);
      }
      for (int site = 0; site < count; site++) {
        if (groupOfSite[site] < 0 || done[site]) {
          continue;
        }
        double cost =
            groupOfSite[site] == groupOfSite[next] ? -1 : cheapestLink(next, site, best[site]);
        if (cost < best[site]) {
          best[site] = cost;
          partner[site] = next;
        }
      }
    }
  }

  @Override
  public void contactsOf(int group, int[] groupOfSite, ContactVisitor visitor) {
    for (int site = 0; site < groupOfSite.length; site++) {
      for (int other = 0; groupOfSite[site] == group && other < groupOfSite.length; other++) {
        if (groupOfSite[other] >= 0 && groupOfSite[other] != group) {
          double cost = cheapestLink(site, other, Double.POSITIVE_INFINITY);
          if (cost < Double.POSITIVE_INFINITY) {
            visitor.contact(site, other, cost);
          }
        }
      }
    }
  }

  private double cheapestLink(int site, int other, double limit) {
    double best = limit;
    if (network.siteEstimate(site, other) < limit) {
      for (int from = 2 * network.firstStrip(site);
          from < 2 * network.firstStrip(site + 1);
          from++) {
        for (int to = 2 * network.firstStrip(other); to < 2 * network.firstStrip(other + 1); to++) {
          if (network.estimate(from, to) < best) {
            best = Math.min(best, network.linkCost(from, to));
          }
        }
      }
    }
    return best;
  }
}
