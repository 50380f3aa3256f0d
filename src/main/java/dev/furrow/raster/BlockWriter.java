package dev.furrow.raster;

import dev.furrow.run.Abort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gathers runs of heights into blocks. Only one row of blocks is unpacked at a time, so runs should
 * come row after row. Where tiles overlap, the higher ground counts.
 */
final class BlockWriter {
  private final Map<List<Integer>, Block> packed = new HashMap<>();
  private final Map<Integer, float[]> openByColumn = new HashMap<>();
  private int openRow;

  void write(int firstColumn, int row, float[] meters) {
    Abort.checkpoint();
    if (row / Block.SIDE != openRow) {
      packOpenRow();
      openRow = row / Block.SIDE;
    }
    for (int done = 0; done < meters.length; ) {
      int column = firstColumn + done;
      float[] block = openByColumn.computeIfAbsent(column / Block.SIDE, this::open);
      int cell = row % Block.SIDE * Block.SIDE + column % Block.SIDE;
      int end = Math.min(meters.length, done + Block.SIDE - column % Block.SIDE);
      for (; done < end; done++, cell++) {
        if (Float.isNaN(block[cell]) || meters[done] > block[cell]) {
          block[cell] = meters[done];
        }
      }
    }
  }

  List<Block> finish() {
    packOpenRow();
    return new ArrayList<>(packed.values());
  }

  private float[] open(int column) {
    Block earlier = packed.get(List.of(column, openRow));
    if (earlier != null) {
      return earlier.unpack();
    }
    float[] voids = new float[Block.CELLS];
    Arrays.fill(voids, Float.NaN);
    return voids;
  }

  private void packOpenRow() {
    openByColumn.forEach(
        (column, meters) -> {
          if (hasAHeight(meters)) {
            packed.put(List.of(column, openRow), Block.pack(column, openRow, meters));
          }
        });
    openByColumn.clear();
  }

  private static boolean hasAHeight(float[] meters) {
    for (float height : meters) {
      if (!Float.isNaN(height)) {
        return true;
      }
    }
    return false;
  }
}
