package dev.furrow.raster;

import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import java.util.Arrays;
import java.util.Locale;
import org.locationtech.jts.geom.Envelope;

/**
 * A grid, and the blocks from which windows are read. A box on the antimeridian runs on past ±180°.
 */
public record Raster(CellGrid grid, Blocks blocks) {
  private static final int MOST_WINDOW_CELLS = 64_000_000;

  static Raster of(Envelope lonLatEdges, float[][] meters) {
    BlockWriter writer = new BlockWriter();
    for (int row = 0; row < meters.length; row++) {
      writer.write(0, row, meters[row]);
    }
    return new Raster(
        new CellGrid(
            CoordinateSystem.WGS84,
            lonLatEdges.getMinX(),
            lonLatEdges.getMaxY(),
            lonLatEdges.getWidth() / meters[0].length,
            lonLatEdges.getHeight() / meters.length,
            meters[0].length,
            meters.length),
        Blocks.of(writer.finish()));
  }

  /** Reads the part under a box, which may reach beyond the grid. Refuses too large a part. */
  public RasterWindow window(Envelope lonLatBox) {
    CellMap map = new CellMap(grid, lonLatBox);
    return read(map, range(map));
  }

  /** How many cells {@link #window} would hold. */
  public long windowCells(Envelope lonLatBox) {
    return CellRange.around(new CellMap(grid, lonLatBox).cells(), grid).count();
  }

  /** The memory that {@link #window} would take, found without reading a cell. */
  public long windowBytes(Envelope lonLatBox) {
    CellMap map = new CellMap(grid, lonLatBox);
    CellRange range = range(map);
    long rowOfBlocks = (range.columns() / Block.SIDE + 3L) * Block.CELLS;
    return map.bytes() + Float.BYTES * (range.count() + rowOfBlocks);
  }

  /** A window that skips cells to stay small. It is for pictures: it may miss a summit. */
  RasterWindow overview(Envelope lonLatBox, long mostCells) {
    CellMap map = new CellMap(grid, lonLatBox);
    return read(map, CellRange.around(map.cells(), grid).thinnedTo(mostCells));
  }

  private CellRange range(CellMap map) {
    CellRange range = CellRange.around(map.cells(), grid);
    if (range.count() > MOST_WINDOW_CELLS) {
      throw Refusal.tooLarge(
              "terrain-too-fine",
              String.format(
                  Locale.ROOT,
                  "The job spans %,d cells of the terrain, and the limit is %,d.",
                  range.count(),
                  MOST_WINDOW_CELLS),
              "Split the job, or upload a coarser model: gdalwarp -r max -ts 7000 0 in.tif out.tif")
          .in("terrain.id");
    }
    return range;
  }

  private RasterWindow read(CellMap map, CellRange range) {
    float[] meters = new float[(int) range.count()];
    Arrays.fill(meters, Float.NaN);
    int lastColumn = range.firstColumn() + (range.columns() - 1) * range.stride();
    int lastRow = range.firstRow() + (range.rows() - 1) * range.stride();
    for (int row = range.firstRow() / Block.SIDE;
        meters.length > 0 && row <= lastRow / Block.SIDE;
        row++) {
      for (Block block :
          blocks.read(row, range.firstColumn() / Block.SIDE, lastColumn / Block.SIDE)) {
        copy(block, range, meters);
      }
    }
    return new RasterWindow(grid, map, range, meters);
  }

  private static void copy(Block block, CellRange range, float[] meters) {
    float[] cells = block.unpack();
    int left = block.column() * Block.SIDE - range.firstColumn();
    int top = block.row() * Block.SIDE - range.firstRow();
    int stride = range.stride();
    int endColumn = Math.min(range.columns(), firstFrom(left + Block.SIDE, stride));
    int endRow = Math.min(range.rows(), firstFrom(top + Block.SIDE, stride));
    for (int row = firstFrom(top, stride); row < endRow; row++) {
      for (int column = firstFrom(left, stride); column < endColumn; column++) {
        meters[row * range.columns() + column] =
            cells[(row * stride - top) * Block.SIDE + column * stride - left];
      }
    }
  }

  /** The index of the first cell that is taken at or after an offset. */
  private static int firstFrom(int offset, int stride) {
    return (Math.max(0, offset) + stride - 1) / stride;
  }
}
