package dev.furrow.solver.firstorder;

/**
 * Element-wise loops over a range of float arrays. Each is kept small and on a single index,
 * because only such loops are compiled to vector instructions.
 */
final class Kernels {
  private Kernels() {}

  /** {@code target += factor · source}. */
  static void addScaled(float[] target, float factor, float[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * source[i];
    }
  }

  /** {@code target = constant + firstFactor · first + secondFactor · second}. */
  static void combine(
      float[] target,
      float constant,
      float firstFactor,
      float[] first,
      float secondFactor,
      float[] second,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      target[i] = constant + firstFactor * first[i] + secondFactor * second[i];
    }
  }

  /** {@code target += factor · min(source, 1)}. */
  static void addCapped(float[] target, float factor, float[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * Math.min(source[i], 1f);
    }
  }

  /** Moves values by their changes but not below 0, and leaves in the changes the point beyond. */
  static void advance(float[] values, float[] changes, int from, int to) {
    for (int i = from; i < to; i++) {
      float before = values[i];
      float sum = before + changes[i];
      float twice = sum + Math.abs(sum);
      values[i] = 0.5f * twice;
      changes[i] = twice - before;
    }
  }

  /** Adds a constant to values, and keeps them between 0 and their limits. */
  static void addWithin(float[] values, float constant, float[] limits, int from, int to) {
    for (int i = from; i < to; i++) {
      float sum = values[i] + constant;
      values[i] = Math.min(limits[i], 0.5f * (sum + Math.abs(sum)));
    }
  }
}
