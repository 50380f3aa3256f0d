package dev.furrow.sorties.search;

import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.sorties.transit.Transit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Puts covering legs in the order in which they lie from home to the landing. A route there and
 * back may share them out in any way.
 */
final class OneWay {
  private OneWay() {}

  /** A closed route through them all, or null if two cannot be linked. */
  static @Nullable Path of(List<Path> routes, Depot last, Transit transit) {
    ToDoubleFunction<Corner> progress =
        at -> at.point().distance(last.site().home()) - at.point().distance(last.site().end());
    List<Corner[]> legs = new ArrayList<>();
    for (Path route : routes) {
      for (int leg = 0; leg < route.legCount(); leg++) {
        Corner from = route.corner(leg);
        Corner to = route.corner(leg + 1).inTransit();
        if (from.covering()) {
          boolean isBack =
              from.crossing() == null && progress.applyAsDouble(to) < progress.applyAsDouble(from);
          legs.add(
              isBack
                  ? new Corner[] {to.withCovering(true), from.inTransit()}
                  : new Corner[] {from, to});
        }
      }
    }
    legs.sort(
        Comparator.comparingDouble(leg -> progress.applyAsDouble(leg[0].towards(leg[1], 0.5))));
    List<Corner> corners = new ArrayList<>();
    for (int i = 0; i < legs.size(); i++) {
      Corner[] leg = legs.get(i);
      Corner[] next = legs.get((i + 1) % legs.size());
      List<Corner> link = transit.between(leg[0], leg[1], next[0].inTransit(), next[1], true);
      if (link == null) {
        return null;
      }
      corners.add(leg[0]);
      corners.addAll(transit.flyable(Path.open(link), last.drone()).corners());
    }
    return Path.closed(corners);
  }
}
