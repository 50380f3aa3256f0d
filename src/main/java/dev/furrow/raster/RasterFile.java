package dev.furrow.raster;

import java.util.List;

/** A file that has been read whole. Heights are in metres. */
public record RasterFile(
    CellGrid grid, List<Block> blocks, double lowest, double highest, List<String> warnings) {

  public Raster raster() {
    return new Raster(grid, Blocks.of(blocks));
  }

  public long packedBytes() {
    return blocks.stream().mapToLong(block -> block.packed().length).sum();
  }
}
