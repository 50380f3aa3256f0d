package dev.furrow.solver.relaxation;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;

/** An inequality on the columns of an {@link ArcGraph}: a weighted sum is at least some value. */
public class Row {
  private final IntArrayList columns = new IntArrayList();
  private final DoubleArrayList weights = new DoubleArrayList();
  private final double least;

  public Row(double least) {
    this.least = least;
  }

  /** Gives a column its weight, once and before the row enters a program. */
  public final void put(int column, double weight) {
    if (weight != 0) {
      columns.add(column);
      weights.add(weight);
    }
  }

  public final double least() {
    return least;
  }

  public final int size() {
    return columns.size();
  }

  public final int column(int entry) {
    return columns.get(entry);
  }

  public final double weight(int entry) {
    return weights.get(entry);
  }

  /** By how much the values fall short. Negative if there is slack. */
  public final double violation(double[] values) {
    return least - sum(values);
  }

  public final double sum(double[] values) {
    double sum = 0;
    for (int entry = 0; entry < size(); entry++) {
      sum += weights.buffer[entry] * values[columns.buffer[entry]];
    }
    return sum;
  }
}
