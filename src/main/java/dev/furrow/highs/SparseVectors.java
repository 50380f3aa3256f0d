package dev.furrow.highs;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;

/** A batch of sparse rows or columns, packed as HiGHS takes them. */
public final class SparseVectors {
  final IntArrayList starts = new IntArrayList();
  final IntArrayList indices = new IntArrayList();
  final DoubleArrayList values = new DoubleArrayList();

  /** Opens the next vector. */
  public void begin() {
    starts.add(indices.size());
  }

  /** Adds an entry to the open vector, which may hold each index once. Zeros are left out. */
  public void add(int index, double value) {
    if (value != 0) {
      indices.add(index);
      values.add(value);
    }
  }
}
