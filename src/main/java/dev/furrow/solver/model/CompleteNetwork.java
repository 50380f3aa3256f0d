package dev.furrow.solver.model;

/**
 * A network that links each port to every reachable port of another site, with no turns on the
 * spot. A link is never dearer than a route over further strips, so it is its own cheapest route.
 * {@link #linkCost} may be slow; {@link #estimate} is not.
 */
public interface CompleteNetwork extends Network {
  /** A quick lower bound on every link between two sites. */
  double siteEstimate(int site, int other);

  @Override
  default int straightOn(int port) {
    return -1;
  }

  @Override
  default double costQuantum() {
    return 0;
  }

  @Override
  default int[] sitesAround(int site, int count) {
    NodeHeap heap = new NodeHeap();
    for (int other = 0; other < siteCount(); other++) {
      heap.push(other == site ? -1 : separation(site, other), other);
    }
    int[] nearest = new int[Math.min(count, siteCount())];
    for (int i = 0; i < nearest.length; i++) {
      nearest[i] = heap.pop();
    }
    return nearest;
  }

  @Override
  default Router newRouter() {
    return new DirectRouter(this);
  }
}
