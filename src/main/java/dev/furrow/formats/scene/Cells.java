package dev.furrow.formats.scene;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.Waypoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The pixels of a grid, sorted by layer, row and column, without repeats. */
public final class Cells {
  private static final Comparator<int[]> ORDER =
      Comparator.<int[]>comparingInt(Cells::layer)
          .thenComparingInt(cell -> cell[1])
          .thenComparingInt(cell -> cell[0]);

  private final List<int[]> sorted = new ArrayList<>();

  Cells(List<int[]> cells) {
    for (int[] cell : cells.stream().sorted(ORDER).toList()) {
      if (sorted.isEmpty() || ORDER.compare(cell, sorted.get(sorted.size() - 1)) != 0) {
        sorted.add(cell);
      }
    }
  }

  public static Cells of(GridArea grid) {
    if (grid.pixels() != null) {
      return new Cells(Arrays.asList(grid.pixels()));
    }
    List<String> rows = Objects.requireNonNull(grid.rows());
    List<int[]> cells = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      for (int x = rows.get(row).indexOf('#'); x >= 0; x = rows.get(row).indexOf('#', x + 1)) {
        cells.add(new int[] {x, rows.size() - 1 - row});
      }
    }
    return new Cells(cells);
  }

  /** A waypoint's place in the lattice, if it has one. */
  public static @Nullable Coordinate of(Waypoint waypoint) {
    return waypoint.x() == null || waypoint.y() == null
        ? null
        : new Coordinate(
            waypoint.x().doubleValue(),
            waypoint.y().doubleValue(),
            waypoint.z() == null ? 0 : waypoint.z().doubleValue());
  }

  public boolean contains(int x, int y, int z) {
    return Collections.binarySearch(sorted, new int[] {x, y, z}, ORDER) >= 0;
  }

  List<int[]> sorted() {
    return sorted;
  }

  static int layer(int[] cell) {
    return cell.length > 2 ? cell[2] : 0;
  }
}
