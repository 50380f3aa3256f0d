package dev.furrow.solver.assembly;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A first cover of points at once: in each connected part, always on to the nearest wanted site.
 */
public final class NearestNeighbours {
  private NearestNeighbours() {}

  /** The problem's network must be a {@link CompleteNetwork}. */
  public static List<int[]> cover(Problem problem) {
    Network network = problem.network();
    int[] component = network.components();
    Map<Integer, IntArrayList> parts = new TreeMap<>();
    IntStream.range(0, component.length)
        .filter(problem::isWanted)
        .forEach(
            site -> parts.computeIfAbsent(component[site], label -> new IntArrayList()).add(site));
    List<int[]> cycles = new ArrayList<>();
    for (IntArrayList sites : parts.values()) {
      int first = sites.get(0);
      if (sites.size() == 1) {
        Arrays.stream(network.sitesAround(first, component.length))
            .skip(1)
            .filter(site -> component[site] == component[first])
            .findFirst()
            .ifPresent(sites::add);
      }
      if (sites.size() > 1) {
        cycles.add(cycle(network, sites));
      }
    }
    return cycles;
  }

  private static int[] cycle(Network network, IntArrayList sites) {
    int[] entries = new int[sites.size()];
    entries[0] = 2 * network.firstStrip(sites.removeLast());
    for (int i = 1; i < entries.length; i++) {
      int exit = entries[i - 1] ^ 1;
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int index = 0; index < sites.size(); index++) {
        double separation = network.separation(network.siteOf(exit), sites.get(index));
        if (separation < least) {
          nearest = index;
          least = separation;
        }
      }
      int site = sites.removeAt(nearest);
      entries[i] =
          IntStream.range(2 * network.firstStrip(site), 2 * network.firstStrip(site + 1))
              .boxed()
              .min(Comparator.comparingDouble(port -> network.estimate(exit, port)))
              .orElseThrow();
    }
    return entries;
  }
}
