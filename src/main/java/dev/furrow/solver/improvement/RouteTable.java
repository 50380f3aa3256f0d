package dev.furrow.solver.improvement;

import dev.furrow.solver.model.CompleteNetwork;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Routes;

/**
 * Route costs between the ends of one window. A dense table of lower bounds serves the scans, and a
 * route is searched only when its bound says that it could pay.
 */
final class RouteTable {
  private static final int CACHE_BITS = 18;

  /** Search steps for one route, where every site is wanted. Sparser problems get more. */
  private static final int EFFORT = 100;

  private static final int MOST_EFFORT = 100_000;

  private final Network network;
  private final Routes routes;
  private final int effort;
  private final float[] portShares;
  private final long[] cachedPair = new long[1 << CACHE_BITS];

  /** A cost, or the negative of a limit that the cost was found to be above. */
  private final double[] cachedCost = new double[1 << CACHE_BITS];

  private int capacity;
  private float[] shares = new float[0];
  private int[] ports = new int[0];
  private float[] bounds = new float[0];

  RouteTable(Network network, Routes routes, float[] portShares, int wantedSites) {
    this.portShares = portShares;
    this.network = network;
    this.routes = routes;
    effort = (int) Math.min(MOST_EFFORT, (long) EFFORT * network.siteCount() / wantedSites);
  }

  void resize(int ends) {
    capacity = ends;
    if (ports.length < ends) {
      ports = new int[ends];
      shares = new float[ends];
      bounds = new float[ends * ends];
    }
  }

  int port(int end) {
    return ports[end];
  }

  /** Gives an end its port, and its bounds to the live ends below a limit. */
  void place(int end, int port, boolean[] alive, int endLimit) {
    ports[end] = port;
    shares[end] = portShares[port];
    for (int other = 0; other < endLimit; other++) {
      if (alive[other]) {
        setBound(end, other, quickBound(port, ports[other]));
      }
    }
  }

  private double quickBound(int port, int other) {
    return network instanceof CompleteNetwork complete
        ? complete.siteEstimate(network.siteOf(port), network.siteOf(other))
        : network.estimate(port, other);
  }

  /** The part of a route's cost that the lower bound already charges to this end. */
  float share(int end) {
    return shares[end];
  }

  float bound(int end, int other) {
    return bounds[end * capacity + other];
  }

  /** The route's cost if it is at most the limit; otherwise any value above the limit. */
  double cost(int end, int other, double limit) {
    if (bound(end, other) > limit) {
      return Double.POSITIVE_INFINITY;
    }
    long pair =
        (long) Math.min(ports[end], ports[other]) << 32 | Math.max(ports[end], ports[other]);
    int slot = (int) ((pair * 0x9E3779B97F4A7C15L) >>> (64 - CACHE_BITS));
    if (cachedPair[slot] != pair || (cachedCost[slot] < 0 && -cachedCost[slot] < limit)) {
      // Looking further than asked saves a search when the limit next creeps up.
      double reach = 1.05 * limit + Double.MIN_NORMAL;
      double cost = routes.cost(ports[end], ports[other], reach, effort);
      cachedPair[slot] = pair;
      cachedCost[slot] = cost < Double.POSITIVE_INFINITY ? cost : -reach;
    }
    double known = cachedCost[slot];
    setBound(end, other, Math.abs(known));
    return known < 0 ? Double.POSITIVE_INFINITY : known;
  }

  private void setBound(int end, int other, double bound) {
    bounds[end * capacity + other] = (float) bound;
    bounds[other * capacity + end] = (float) bound;
  }
}
