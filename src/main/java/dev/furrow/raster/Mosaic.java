package dev.furrow.raster;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** Lays tiles on one grid, so that heights run on across their seams. */
final class Mosaic {
  /** Headers round their corners, by less than this share of a cell. */
  private static final double SLACK_CELLS = 0.05;

  private Mosaic() {}

  /** The smallest grid that holds them all. Refuses tiles whose cells do not line up. */
  static CellGrid around(List<CellGrid> tiles) {
    CellGrid first = tiles.get(0);
    long left = 0;
    long top = 0;
    long right = 0;
    long bottom = 0;
    long cells = 0;
    for (CellGrid tile : tiles) {
      int column = firstColumn(tile, first);
      int row = firstRow(tile, first);
      requireInLine(tile, first, column, row);
      left = Math.min(left, column);
      top = Math.min(top, row);
      right = Math.max(right, (long) column + tile.columns());
      bottom = Math.max(bottom, (long) row + tile.rows());
      cells += (long) tile.columns() * tile.rows();
    }
    RasterRefusals.requireSize(right - left, bottom - top);
    if (cells > 2 * RasterRefusals.MOST_CELLS) {
      throw RasterRefusals.tooLarge("The tiles hold the same ground many times over.");
    }
    return new CellGrid(
        first.crs(),
        first.left() + left * first.cellWidth(),
        first.top() - top * first.cellHeight(),
        first.cellWidth(),
        first.cellHeight(),
        (int) (right - left),
        (int) (bottom - top));
  }

  static int firstColumn(CellGrid tile, CellGrid whole) {
    return (int) Math.rint(columnsFromLeft(tile, whole));
  }

  static int firstRow(CellGrid tile, CellGrid whole) {
    return (int) Math.rint((whole.top() - tile.top()) / whole.cellHeight());
  }

  private static double columnsFromLeft(CellGrid tile, CellGrid whole) {
    double offset = tile.left() - whole.left();
    double betweenCentres =
        offset + (tile.columns() * tile.cellWidth() - whole.columns() * whole.cellWidth()) / 2;
    double turns = whole.crs().isGeographic() ? Math.rint(betweenCentres / 360) : 0;
    return (offset - 360 * turns) / whole.cellWidth();
  }

  private static void requireInLine(CellGrid tile, CellGrid first, int column, int row) {
    Coordinate centre = tile.centre();
    boolean sameSystem =
        tile.crs().text().equals(first.crs().text())
            || first.crs().fromWgs84(centre).distance(tile.crs().fromWgs84(centre))
                < SLACK_CELLS * first.cellWidth();
    double[] misfits = {
      columnsFromLeft(tile, first) - column,
      (first.top() - tile.top()) / first.cellHeight() - row,
      (tile.cellWidth() / first.cellWidth() - 1) * tile.columns(),
      (tile.cellHeight() / first.cellHeight() - 1) * tile.rows()
    };
    for (double cells : misfits) {
      if (!sameSystem || !(Math.abs(cells) <= SLACK_CELLS)) {
        throw RasterRefusals.unsupported(
                "The tiles differ in their coordinate system or their cells, or are not in line.")
            .at(centre.x, centre.y);
      }
    }
  }
}
