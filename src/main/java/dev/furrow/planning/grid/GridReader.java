package dev.furrow.planning.grid;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.Limits;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.geo.GridPlacement;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Pixels;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads the pixels of a grid, from coordinates or from drawn rows. */
public final class GridReader {
  private GridReader() {}

  public static LatticeShape shape(GridArea area) {
    return area.lattice() == null
        ? LatticeShape.SQUARE
        : LatticeShape.valueOf(area.lattice().name());
  }

  /** The ground that a pixel stands for, or 1 off the ground. */
  public static double cellSquareMeters(GridArea area) {
    Double cell = area.georeference() == null ? null : area.georeference().cellSizeMeters();
    return cell == null
        ? 1
        : cell * cell * (shape(area) == LatticeShape.HEX ? GridPlacement.HEX_ROW_HEIGHT : 1);
  }

  static String path(GridArea area) {
    return area.rows() == null ? "area.pixels" : "area.rows";
  }

  public static Pixels pixels(GridArea area) {
    int dimensions = shape(area).dimensions();
    Pixels pixels;
    if (area.rows() != null) {
      Require.absent(area.pixels(), "area.pixels", "Give either area.pixels or area.rows.");
      pixels = new Pixels(drawn(area.rows()));
    } else {
      pixels = new Pixels(listed(Require.present(area.pixels(), "area.pixels"), dimensions));
    }
    if (pixels.count() < 2) {
      throw Refusal.impossible(
              "grid-too-small",
              pixels.count() == 0 ? "The grid has no pixels." : "The grid has only one pixel.",
              "A cycle visits at least two pixels; give two or more that are neighbours.")
          .in(path(area));
    }
    return pixels;
  }

  private static int[][] listed(int[][] pixels, int dimensions) {
    Require.atMost(pixels.length, Limits.PIXELS, "pixels", "area.pixels");
    for (int i = 0; i < pixels.length; i++) {
      if (pixels[i] == null || pixels[i].length != dimensions) {
        String path = "area.pixels[" + i + "]";
        String remedy =
            dimensions == 3
                ? "Write a cubic pixel as [x, y, z]."
                : "Write a pixel as [x, y], or set area.lattice to cubic for [x, y, z].";
        throw Refusal.impossible(
                "bad-coordinate", path + " does not have " + dimensions + " numbers.", remedy)
            .in(path);
      }
    }
    return pixels;
  }

  private static int[][] drawn(List<String> rows) {
    long count =
        rows.stream()
            .filter(Objects::nonNull)
            .flatMapToInt(String::chars)
            .filter(mark -> mark == '#')
            .count();
    Require.atMost(count, Limits.PIXELS, "pixels", "area.rows");
    List<int[]> pixels = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      String path = "area.rows[" + i + "]";
      String row = Require.present(rows.get(i), path).stripTrailing();
      int y = rows.size() - 1 - i;
      for (int x = 0; x < row.length(); x++) {
        if (row.charAt(x) == '#') {
          pixels.add(new int[] {x, y});
        } else if (row.charAt(x) != '.') {
          throw Refusal.impossible(
                  "bad-row",
                  path
                      + " has '"
                      + Character.toString(row.codePointAt(x))
                      + "' in column "
                      + x
                      + ".",
                  "Write '#' for a pixel and '.' for none.")
              .in(path)
              .at(x, y);
        }
      }
    }
    return pixels.toArray(int[][]::new);
  }
}
