package dev.furrow.raster;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/**
 * Quick upper bounds on how high and how steep the ground is in a box of columns and rows, from
 * blocks of cells. Voids count for nothing. Immutable.
 */
public final class Summits {
  private static final int BLOCK_CELLS = 8;

  private final CellRange range;
  private final int across;
  private final float[] highest;

  /** The greatest difference from a cell to the one in the next column, and in the next row. */
  private final float[] steps;

  Summits(CellRange range, float[] meters) {
    this.range = range;
    int columns = range.columns();
    across = 1 + columns / BLOCK_CELLS;
    highest = new float[across * (1 + range.rows() / BLOCK_CELLS)];
    steps = new float[highest.length];
    Arrays.fill(highest, Float.NEGATIVE_INFINITY);
    for (int row = 0, cell = 0; cell < meters.length; row++) {
      for (int column = 0; column < columns; column++, cell++) {
        int block = row / BLOCK_CELLS * across + column / BLOCK_CELLS;
        highest[block] = greater(highest[block], meters[cell]);
        steps[block] =
            greater(
                steps[block], column + 1 < columns ? Math.abs(meters[cell + 1] - meters[cell]) : 0);
        steps[block] =
            greater(
                steps[block],
                row + 1 < range.rows() ? Math.abs(meters[cell + columns] - meters[cell]) : 0);
      }
    }
  }

  /** Unlike {@link Math#max}, it ignores a void. */
  private static float greater(float known, float other) {
    return other > known ? other : known;
  }

  public double highestMeters(Envelope cells) {
    return greatest(highest, cells);
  }

  /** No slope there rises by more over the shorter side of a cell. */
  public double steepestMetersACell(Envelope cells) {
    return Math.sqrt(2) * greatest(steps, cells);
  }

  private double greatest(float[] blocks, Envelope cells) {
    int first = block(cells.getMinX() - range.firstColumn(), 0, range.columns());
    int last = block(cells.getMaxX() - range.firstColumn(), 1, range.columns());
    int lastRow = block(cells.getMaxY() - range.firstRow(), 1, range.rows());
    float most = Float.NEGATIVE_INFINITY;
    for (int row = block(cells.getMinY() - range.firstRow(), 0, range.rows());
        row <= lastRow;
        row++) {
      for (int column = first; column <= last; column++) {
        most = greater(most, blocks[row * across + column]);
      }
    }
    return most;
  }

  /** Of the cell whose centre lies before a place (0), or after it (1). */
  private int block(double cellsFromEdge, int side, int count) {
    double cell = Math.floor((cellsFromEdge - 0.5) / range.stride()) + side;
    return (int) Math.max(0, Math.min(count - 1, cell)) / BLOCK_CELLS;
  }
}
