package dev.furrow.solver.matching;

import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.Pixels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts the run ends of a lattice into compact groups, as a k-d tree does. */
final class Tiles {
  /** For each axis, each vertex's place along it. */
  private final List<int[]> places;

  /** With {@code wholeRuns}, both ends of a run count as lying at its middle. */
  Tiles(Lattice lattice, EndGraph graph, boolean wholeRuns) {
    Pixels pixels = lattice.pixels();
    places =
        Stream.<IntUnaryOperator>of(pixels::x, pixels::y, pixels::z)
            .map(
                ordinate -> {
                  int[] own = new int[graph.vertexCount()];
                  Arrays.setAll(
                      own, vertex -> ordinate.applyAsInt(lattice.siteOf(graph.port(vertex))));
                  return wholeRuns
                      ? IntStream.range(0, own.length)
                          .map(vertex -> (int) (((long) own[vertex] + own[vertex ^ 1]) / 2))
                          .toArray()
                      : own;
                })
            .toList();
  }

  /**
   * Each cut leaves {@code share} of the vertices below it, so another share gives other borders.
   */
  List<int[]> cut(int mostVertices, double share) {
    List<int[]> tiles = new ArrayList<>();
    cut(IntStream.range(0, places.get(0).length).toArray(), mostVertices, share, tiles);
    return tiles;
  }

  private void cut(int[] vertices, int mostVertices, double share, List<int[]> tiles) {
    if (vertices.length <= mostVertices) {
      Arrays.sort(vertices);
      tiles.add(vertices);
      return;
    }
    int[] widest =
        places.stream().max(Comparator.comparingLong(axis -> extent(axis, vertices))).orElseThrow();
    int[] order =
        Arrays.stream(vertices)
            .mapToLong(vertex -> (long) widest[vertex] << 32 | vertex)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    // An even count never parts two ends of a run that lie at the same place.
    int below = 2 * (int) (share * order.length / 2);
    cut(Arrays.copyOf(order, below), mostVertices, share, tiles);
    cut(Arrays.copyOfRange(order, below, order.length), mostVertices, share, tiles);
  }

  private static long extent(int[] axis, int[] vertices) {
    IntSummaryStatistics range =
        Arrays.stream(vertices).map(vertex -> axis[vertex]).summaryStatistics();
    return (long) range.getMax() - range.getMin();
  }
}
