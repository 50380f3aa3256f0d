package dev.furrow.planning.field.value;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.flight.Corner;
import dev.furrow.geometry.Line;
import dev.furrow.planning.field.model.Rows;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The value under a camera's swaths, counted on samples. Each sample holds the value of a small
 * square.
 *
 * <p>A search would find any direction in which a swath catches more than its share of samples. So
 * a swath is a whole number of rows wide, and each row is shifted at random.
 */
public final class SampleCover {
  private static final int MOST_A_SWATH = 8;
  private static final int FEWEST_A_SWATH = 3;

  /** Lanes along the rows would see only whole rows, so the rows lie askew. */
  private static final double SKEW_RADIANS = 0.55;

  private final Line axis;
  private final double first;
  private final double spacing;
  private final double half;
  private final int columns;
  private final double[] shifts;
  private final float[] values;
  private final short[] counts;

  /**
   * The stretches of rows that were changed since the last {@link #commit}: the end with the sign
   * of the change, and the start.
   */
  private final IntArrayList changes = new IntArrayList();

  private final Band laid = new Band();
  private final Band lifted = new Band();

  /** Null if so many samples are too few to tell where a swath lies. */
  public static @Nullable SampleCover of(
      FieldValue value, Rows rows, Line lanes, double mostSamples) {
    Line direction = Line.atAngle(Math.atan2(lanes.uy(), lanes.ux()) + SKEW_RADIANS);
    double[] hull = rows.hull();
    double squareMeters =
        (direction.last(hull) - direction.first(hull))
            * (direction.mostLeft(hull) - direction.leastLeft(hull));
    int perSwath =
        (int) Math.min(MOST_A_SWATH, rows.widthMeters() / Math.sqrt(squareMeters / mostSamples));
    return perSwath < FEWEST_A_SWATH
        ? null
        : new SampleCover(value, hull, direction, rows.widthMeters(), perSwath);
  }

  private SampleCover(
      FieldValue value, double[] hull, Line direction, double widthMeters, int perSwath) {
    spacing = widthMeters / perSwath;
    half = perSwath / 2.0;
    axis = direction.shiftedLeft(direction.leastLeft(hull));
    first = axis.first(hull) - spacing;
    columns = 3 + (int) ((axis.last(hull) - first) / spacing);
    shifts = new SplittableRandom(0).doubles(2 + (long) (axis.mostLeft(hull) / spacing)).toArray();
    values = new float[columns * shifts.length];
    counts = new short[values.length];
    for (int row = 0; row < shifts.length; row++) {
      Line line = axis.shiftedLeft(row * spacing);
      for (int column = 0; column < columns; column++) {
        double along = first + (column + shifts[row]) * spacing;
        values[row * columns + column] =
            (float) value.in(line.band(along - spacing / 2, along + spacing / 2, spacing / 2));
      }
    }
  }

  /** The same samples, with nothing covered. */
  SampleCover(SampleCover same) {
    axis = same.axis;
    first = same.first;
    spacing = same.spacing;
    half = same.half;
    columns = same.columns;
    shifts = same.shifts;
    values = same.values;
    counts = new short[values.length];
  }

  /** Lays a leg's swath (1) or lifts it (-1), and returns the change in covered value. */
  double change(Corner from, Corner to, int sign) {
    laid.place(from, to);
    double gain = 0;
    for (int row = laid.firstRow; row <= laid.lastRow; row++) {
      gain += change(laid.start(row), laid.end(row), sign);
    }
    return gain;
  }

  /**
   * Lifts one swath and lays another. That is quick where they nearly coincide, since only their
   * difference is touched.
   */
  double shift(Corner oldFrom, Corner oldTo, Corner from, Corner to) {
    lifted.place(oldFrom, oldTo);
    laid.place(from, to);
    double gain = 0;
    for (int row = Math.min(laid.firstRow, lifted.firstRow);
        row <= Math.max(laid.lastRow, lifted.lastRow);
        row++) {
      int oldStart = lifted.start(row);
      int oldEnd = lifted.end(row);
      int start = laid.start(row);
      int end = laid.end(row);
      if (Math.max(start, oldStart) >= Math.min(end, oldEnd)) {
        gain += change(oldStart, oldEnd, -1) + change(start, end, 1);
      } else {
        gain +=
            start == oldStart
                ? 0
                : change(
                    Math.min(start, oldStart),
                    Math.max(start, oldStart),
                    start < oldStart ? 1 : -1);
        gain +=
            end == oldEnd
                ? 0
                : change(Math.min(end, oldEnd), Math.max(end, oldEnd), end > oldEnd ? 1 : -1);
      }
    }
    return gain;
  }

  private double change(int start, int end, int sign) {
    if (start >= end) {
      return 0;
    }
    int alone = sign > 0 ? 0 : 1;
    float sum = 0;
    for (int i = start; i < end; i++) {
      sum += counts[i] == alone ? values[i] : 0;
      counts[i] = (short) (counts[i] + sign);
    }
    changes.add(sign * end, start);
    return sign * sum;
  }

  void commit() {
    changes.elementsCount = 0;
  }

  void rollBack() {
    int[] spans = changes.buffer;
    for (int span = 0; span < changes.size(); span += 2) {
      int sign = Integer.signum(spans[span]);
      for (int i = spans[span + 1]; i < sign * spans[span]; i++) {
        counts[i] = (short) (counts[i] - sign);
      }
    }
    commit();
  }

  /** A swath with square ends, as a stretch of samples in each row. Lengths are in samples. */
  private final class Band {
    int firstRow;
    int lastRow;
    private double middleX;
    private double middleY;
    private double endsSlope;
    private double endsHalf;
    private double sidesSlope;
    private double sidesHalf;

    /**
     * Every figure is the same for either direction, so that a leg that was turned round lifts what
     * it laid.
     */
    void place(Corner from, Corner to) {
      double dx = axis.along(to.x() - from.x(), to.y() - from.y()) / spacing;
      double dy = (axis.leftOf(to.x(), to.y()) - axis.leftOf(from.x(), from.y())) / spacing;
      double length = Math.sqrt(dx * dx + dy * dy);
      double ux = Math.max(1e-12, Math.abs(dx) / length);
      double uy = Math.max(1e-12, Math.abs(dy) / length);
      double slant = dx * dy < 0 ? -1 : 1;
      double reach = length / 2 + half;
      middleX = (axis.along(from.x() + to.x(), from.y() + to.y()) / 2 - first) / spacing;
      middleY = axis.leftOf((from.x() + to.x()) / 2, (from.y() + to.y()) / 2) / spacing;
      endsSlope = -slant * uy / ux;
      endsHalf = reach / ux;
      sidesSlope = slant * ux / uy;
      sidesHalf = half / uy;
      firstRow = Math.max(0, (int) Math.ceil(middleY - reach * uy - half * ux));
      lastRow = Math.min(shifts.length - 1, (int) Math.floor(middleY + reach * uy + half * ux));
    }

    int start(int row) {
      double ends = (row - middleY) * endsSlope - endsHalf;
      double sides = (row - middleY) * sidesSlope - sidesHalf;
      return row < firstRow || row > lastRow ? 0 : sample(row, ends > sides ? ends : sides);
    }

    int end(int row) {
      double ends = (row - middleY) * endsSlope + endsHalf;
      double sides = (row - middleY) * sidesSlope + sidesHalf;
      return row < firstRow || row > lastRow ? 0 : sample(row, ends < sides ? ends : sides);
    }

    private int sample(int row, double fromMiddle) {
      return row * columns
          + Math.min(columns, Math.max(0, (int) (middleX + fromMiddle - shifts[row] + 1)));
    }
  }
}
