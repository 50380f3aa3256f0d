package dev.furrow.planning.field.lattice;

import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Line;
import dev.furrow.planning.field.model.Outline;
import dev.furrow.planning.field.model.SearchSpace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where a square lattice lies on the ground. Rows run along the axis, and cell (0, 0) is centred on
 * it at the position {@code origin}.
 */
public record LatticeLayout(Line axis, double origin, double spacing) {
  private static final int LONG_EDGES = 6;

  /**
   * Of lattices set in the corners of the longest edges, the one whose rows are cheapest to fly.
   */
  public static LatticeLayout best(SearchSpace space, Line sweepDirection, double spacing) {
    List<LatticeLayout> layouts = new ArrayList<>();
    for (Outline.Border edge : space.outline.longestEdges(LONG_EDGES)) {
      double x = edge.line().x(edge.from());
      double y = edge.line().y(edge.from());
      for (Line direction : List.of(edge.line(), sweepDirection)) {
        if (space.permits(direction)) {
          Line axis = direction.movedTo(x, y).shiftedLeft(spacing / 2);
          layouts.add(new LatticeLayout(axis, axis.along(x, y) + spacing / 2, spacing));
        }
      }
    }
    Map<LatticeLayout, Double> estimates = new HashMap<>();
    return Collections.min(
        layouts,
        Comparator.comparing(layout -> estimates.computeIfAbsent(layout, l -> l.estimate(space))));
  }

  /** The cost of a U-turn for each run, and of cells too many or too few for the ground. */
  private double estimate(SearchSpace space) {
    List<int[]> runs = runs(space);
    double cells = runs.stream().mapToInt(run -> run[2] - run[1]).sum();
    double misfit = Math.abs(cells - space.wantedArea / (spacing * spacing));
    return (misfit + runs.size()) * spacing * space.meterCost + 2 * space.turnCost * runs.size();
  }

  /** The cells with a flyable centre, as {column, row}. */
  int[][] cells(SearchSpace space) {
    return runs(space).stream()
        .flatMap(run -> IntStream.range(run[1], run[2]).mapToObj(x -> new int[] {x, run[0]}))
        .toArray(int[][]::new);
  }

  /** The same cells, as {row, first column, column after the last}. */
  private List<int[]> runs(SearchSpace space) {
    double[] box = Convex.of(space.bounds);
    List<int[]> runs = new ArrayList<>();
    for (int row = ceiling(axis.leastLeft(box)); row < ceiling(axis.mostLeft(box)); row++) {
      double[] stretches = space.flyable.stretches(row(row), axis.first(box), axis.last(box));
      for (int i = 0; i < stretches.length; i += 2) {
        runs.add(
            new int[] {row, ceiling(stretches[i] - origin), ceiling(stretches[i + 1] - origin)});
      }
    }
    return runs;
  }

  private int ceiling(double meters) {
    return (int) Math.ceil(meters / spacing);
  }

  Line row(int row) {
    return axis.shiftedLeft(row * spacing);
  }

  double along(int column) {
    return origin + column * spacing;
  }
}
