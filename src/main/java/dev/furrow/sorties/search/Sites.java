package dev.furrow.sorties.search;

import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The sites that a covering leg passes over. Each counts once, however often it is passed. */
public interface Sites {
  int[] under(Corner from, Corner to);

  default BitSet under(List<Path> routes) {
    BitSet visited = new BitSet();
    for (Path route : routes) {
      IntStream.range(0, route.legCount())
          .filter(leg -> route.corner(leg).covering())
          .flatMap(leg -> Arrays.stream(under(route.corner(leg), route.corner(leg + 1))))
          .forEach(visited::set);
    }
    return visited;
  }
}
