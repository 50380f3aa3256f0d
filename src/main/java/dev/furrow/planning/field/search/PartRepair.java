package dev.furrow.planning.field.search;

import dev.furrow.planning.field.model.Cover.Patch;
import dev.furrow.planning.field.model.Route;
import dev.furrow.planning.field.model.Slack;
import dev.furrow.run.Deadline;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Brings each separate part of the ground to the job's coverage, even when there is no time left.
 * The search has one price for all ground, at which a small part gives up more than its share. So
 * the price rises around such parts alone, and legs are bent over what remains.
 */
final class PartRepair {
  private static final int PRICE_STEPS = 8;
  private static final double PRICE_FACTOR = 1.7;

  private PartRepair() {}

  static void apply(Route route, SplittableRandom random, Deadline deadline) {
    if (route.space.slack.parts.count() < 2) {
      return;
    }
    double usualPrice = route.price;
    Polisher polisher = new Polisher(route, deadline);
    Rebuilder rebuilder = new Rebuilder(route, true, random, deadline);
    List<List<Patch>> open = openInShortParts(route);
    for (int step = 0; step < PRICE_STEPS && !open.isEmpty() && !deadline.hasPassed(); step++) {
      route.price *= PRICE_FACTOR;
      route.calm();
      open.forEach(
          patches ->
              patches.forEach(
                  patch -> route.disturbNear(patch.outline(), 0.1 * route.space.width)));
      polisher.polish(Polisher.FINE, Double.POSITIVE_INFINITY);
      openInShortParts(route).forEach(patches -> rebuilder.rebuildAt(patches.get(0)));
      open = openInShortParts(route);
    }
    // Progress ends early only at specks of airspace too small for a leg. The result names those.
    for (double before = Double.POSITIVE_INFINITY;
        !open.isEmpty() && route.cover.open().area < before - 1e-9;
        open = openInShortParts(route)) {
      before = route.cover.open().area;
      for (List<Patch> patches : open) {
        route.calm();
        new TouchUp(route).cover(patches.get(0));
        polisher.polish(Polisher.ROUGH, Double.POSITIVE_INFINITY);
      }
    }
    route.price = usualPrice;
  }

  /** For each part that leaves too much open, that ground with the largest piece first. */
  private static List<List<Patch>> openInShortParts(Route route) {
    Slack slack = route.space.slack;
    Map<Integer, List<Patch>> byPart =
        route.cover.patches().stream()
            .filter(patch -> patch.worth().required() > 0)
            .collect(
                Collectors.groupingBy(
                    patch -> slack.parts.holding(patch.outline()),
                    TreeMap::new,
                    Collectors.toList()));
    byPart.remove(-1);
    double[] open = new double[slack.parts.count()];
    byPart.forEach((part, patches) -> open[part] = patches.stream().mapToDouble(Patch::area).sum());
    byPart.keySet().removeIf(part -> slack.excess(part, open) <= 0);
    return List.copyOf(byPart.values());
  }
}
