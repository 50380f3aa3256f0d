package dev.furrow.raster;

import java.util.List;

/** Where a raster's blocks are kept. A block of nothing but voids may be absent. */
public interface Blocks {
  /** Those of one row of blocks, from the first column to the last, both included. */
  List<Block> read(int row, int firstColumn, int lastColumn);

  static Blocks of(List<Block> all) {
    return (row, first, last) ->
        all.stream()
            .filter(
                block -> block.row() == row && block.column() >= first && block.column() <= last)
            .toList();
  }
}
