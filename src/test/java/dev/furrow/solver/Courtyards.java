package dev.furrow.solver;

import dev.furrow.solver.model.Pixels;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Connected test grids of any size. */
public final class Courtyards {
  private static final int YARD = 8;

  private Courtyards() {}

  /** A square with a random building in each yard, which leaves the yard's rim open. */
  public static Pixels of(int side, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BitSet built = new BitSet();
    for (int left = 0; left + YARD <= side; left += YARD) {
      for (int bottom = 0; bottom + YARD <= side; bottom += YARD) {
        int x = left + random.nextInt(1, 4);
        int y = bottom + random.nextInt(1, 4);
        int width = random.nextInt(1, 5);
        for (int row = y + random.nextInt(4); row >= y; row--) {
          built.set(row * side + x, row * side + x + width);
        }
      }
    }
    return new Pixels(
        IntStream.range(0, side * side)
            .filter(i -> !built.get(i))
            .mapToObj(i -> new int[] {i % side, i / side})
            .toArray(int[][]::new));
  }
}
