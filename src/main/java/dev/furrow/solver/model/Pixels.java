package dev.furrow.solver.model;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Distinct pixels, numbered in order of z, then y, then x. Memory follows their number, not their
 * bounding box.
 */
public final class Pixels {
  private static final Comparator<int[]> ORDER =
      Comparator.<int[]>comparingInt(Pixels::depth)
          .thenComparingInt(p -> p[1])
          .thenComparingInt(p -> p[0]);

  /** x, y and z of each pixel, side by side. */
  private final int[] coordinates;

  /** Takes pixels as {x, y} or {x, y, z}, in any order and with any repeats. */
  public Pixels(int[][] pixels) {
    int[][] sorted = pixels.clone();
    Arrays.sort(sorted, ORDER);
    IntArrayList distinct = new IntArrayList(3 * sorted.length);
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || ORDER.compare(sorted[i - 1], sorted[i]) != 0) {
        distinct.add(sorted[i][0], sorted[i][1]);
        distinct.add(depth(sorted[i]));
      }
    }
    coordinates = distinct.toArray();
  }

  private static int depth(int[] pixel) {
    return pixel.length > 2 ? pixel[2] : 0;
  }

  public int count() {
    return coordinates.length / 3;
  }

  public int x(int site) {
    return coordinates[3 * site];
  }

  public int y(int site) {
    return coordinates[3 * site + 1];
  }

  public int z(int site) {
    return coordinates[3 * site + 2];
  }

  /** The number of the pixel at a place, or -1. */
  public int siteAt(long x, long y, long z) {
    int low = 0;
    int high = count() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = compare(middle, x, y, z);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  /** For each pixel, the number of the one at an offset from it, or -1. */
  int[] shifted(int dx, int dy, int dz) {
    int[] found = new int[count()];
    int other = 0;
    for (int site = 0; site < found.length; site++) {
      long x = (long) x(site) + dx;
      long y = (long) y(site) + dy;
      long z = (long) z(site) + dz;
      while (other < found.length && compare(other, x, y, z) < 0) {
        other++;
      }
      found[site] = other < found.length && compare(other, x, y, z) == 0 ? other : -1;
    }
    return found;
  }

  private int compare(int site, long x, long y, long z) {
    if (z(site) != z) {
      return Long.compare(z(site), z);
    }
    return y(site) != y ? Long.compare(y(site), y) : Long.compare(x(site), x);
  }
}
