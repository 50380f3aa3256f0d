package dev.furrow.raster;

import org.locationtech.jts.geom.Envelope;

/** A rectangle of a grid's cells, of which every {@code stride}th in each direction is taken. */
record CellRange(int firstColumn, int firstRow, int columns, int rows, int stride) {
  /** Every cell of the grid that an interpolation within {@code cells} could touch. */
  static CellRange around(Envelope cells, CellGrid grid) {
    if (!cells.intersects(new Envelope(0, grid.columns(), 0, grid.rows()))) {
      return new CellRange(0, 0, 0, 0, 1);
    }
    int firstColumn = (int) Math.max(0, cells.getMinX() - 1);
    int firstRow = (int) Math.max(0, cells.getMinY() - 1);
    return new CellRange(
        firstColumn,
        firstRow,
        (int) Math.min(grid.columns(), cells.getMaxX() + 2) - firstColumn,
        (int) Math.min(grid.rows(), cells.getMaxY() + 2) - firstRow,
        1);
  }

  CellRange thinnedTo(long mostCells) {
    int step = (int) Math.max(1, Math.ceil(Math.sqrt((double) count() / mostCells)));
    return new CellRange(
        firstColumn, firstRow, (columns + step - 1) / step, (rows + step - 1) / step, step);
  }

  long count() {
    return (long) columns * rows;
  }
}
