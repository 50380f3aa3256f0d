package dev.furrow.solver.model;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.run.Abort;

/** A router that also knows the route from a strip back to itself, which must leave the site. */
public final class Routes {
  private final Network network;
  private final Router router;

  public Routes(Network network) {
    this.network = network;
    router = network.newRouter();
  }

  public Router router() {
    return router;
  }

  public double cost(int from, int to) {
    return cost(from, to, Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
  }

  /** As {@link Router#cost}. Two strips of one site have no route, so that every cycle moves. */
  public double cost(int from, int to, double limit, int effort) {
    if (network.siteOf(from) != network.siteOf(to)) {
      return router.cost(from, to, limit, effort);
    }
    int via = to == (from ^ 1) ? router.turningPlace(from) : -1;
    double cost = via < 0 ? Double.POSITIVE_INFINITY : cost(from, via) + cost(via ^ 1, to);
    return cost <= limit ? cost : Double.POSITIVE_INFINITY;
  }

  /** As {@link Router#appendRoute}. */
  public void append(int from, int to, IntArrayList entered) {
    Abort.checkpoint();
    if (to == (from ^ 1)) {
      int via = router.turningPlace(from);
      router.appendRoute(from, via, entered);
      router.appendRoute(via ^ 1, to, entered);
    } else {
      router.appendRoute(from, to, entered);
    }
  }
}
