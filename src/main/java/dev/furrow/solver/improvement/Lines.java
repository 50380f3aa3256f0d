package dev.furrow.solver.improvement;

import dev.furrow.solver.model.Network;

/** Walks along runs, which are given by the two ports that face outwards. */
final class Lines {
  private Lines() {}

  /** The next port that faces the same way as {@code port}, or -1 past the run's other end. */
  static int inward(Network network, int port, int otherEnd) {
    return (port ^ 1) == otherEnd ? -1 : network.straightOn(port ^ 1);
  }

  static double cost(Network network, int end, int otherEnd) {
    int next = inward(network, end, otherEnd);
    return next < 0
        ? 0
        : network.linkCost(end ^ 1, next)
            * network.separation(network.siteOf(end), network.siteOf(otherEnd));
  }

  /** Whether flying straight on out of one port enters the other. */
  static boolean face(Network network, int port, int other) {
    if (((port ^ other) & 1) == 0 || network.straightOn(port) < 0) {
      return false;
    }
    int target = network.siteOf(other);
    double left = network.separation(network.siteOf(port), target);
    int entry = network.straightOn(port);
    while (entry >= 0
        && entry != other
        && network.separation(network.siteOf(entry), target) < left--) {
      entry = network.straightOn(entry ^ 1);
    }
    return entry == other;
  }
}
