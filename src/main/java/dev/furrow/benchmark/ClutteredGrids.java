package dev.furrow.benchmark;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Pixels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Generates grids: a square or cube with 30 % of it removed as random boxes. */
final class ClutteredGrids {
  private static final double OPEN_SHARE = 0.7;

  /** Under subset coverage, the share of pixels that are required. */
  private static final double REQUIRED_SHARE = 0.1;

  private ClutteredGrids() {}

  static JobRequest request(GridArea.LatticeKind kind, int size, Options options) {
    LatticeShape shape = LatticeShape.valueOf(kind.name());
    SplittableRandom random = new SplittableRandom(options.seed);
    int obstacle =
        Objects.requireNonNullElse(options.obstaclePixels, shape.dimensions() == 3 ? 10 : 30);
    int[][] pixels = largestPart(shape, cluttered(shape.dimensions(), size, obstacle, random));
    return options.request(
        new GridArea(pixels, null, kind, null),
        coverage(options, pixels, random),
        options.gridCosts);
  }

  private static int[][] cluttered(
      int dimensions, int size, int obstacle, SplittableRandom random) {
    int side = (int) Math.pow(size / OPEN_SHARE, 1.0 / dimensions) + 1;
    int layers = dimensions == 3 ? side : 1;
    BitSet open = new BitSet();
    open.set(0, side * side * layers);
    for (int count = open.cardinality(); count > 1.01 * size; ) {
      int[] xs = span(side, obstacle, random);
      int[] ys = span(side, obstacle, random);
      int[] zs = span(layers, obstacle, random);
      for (int z = zs[0]; z < zs[1]; z++) {
        for (int y = ys[0]; y < ys[1]; y++) {
          int row = (z * side + y) * side;
          count -= open.get(row + xs[0], row + xs[1]).cardinality();
          open.clear(row + xs[0], row + xs[1]);
        }
      }
    }
    return open.stream()
        .mapToObj(i -> new int[] {i % side, i / side % side, i / side / side})
        .toArray(int[][]::new);
  }

  private static int[] span(int side, int longest, SplittableRandom random) {
    int length = 1 + random.nextInt(longest);
    int start = random.nextInt(1 - length, side);
    return new int[] {Math.max(0, start), Math.min(side, start + length)};
  }

  private static int[][] largestPart(LatticeShape shape, int[][] coordinates) {
    Pixels pixels = new Pixels(coordinates);
    int[] part = new Lattice(shape, pixels, 1, 1).components();
    int[] sizes = new int[part.length];
    int largest = 0;
    for (int label : part) {
      largest = ++sizes[label] > sizes[largest] ? label : largest;
    }
    int kept = largest;
    return IntStream.range(0, part.length)
        .filter(site -> part[site] == kept)
        .mapToObj(
            site ->
                Arrays.copyOf(
                    new int[] {pixels.x(site), pixels.y(site), pixels.z(site)}, shape.dimensions()))
        .toArray(int[][]::new);
  }

  /** Penalties rise from nothing at x = 0 to a turn's half, so part of the area is not worth it. */
  private static @Nullable Coverage coverage(
      Options options, int[][] pixels, SplittableRandom random) {
    Coverage.Mode mode = options.coverage;
    double width = 1.0 + Arrays.stream(pixels).mapToInt(pixel -> pixel[0]).max().orElse(0);
    return switch (mode) {
      case FULL -> null;
      case SUBSET ->
          new Coverage(
              mode,
              required(options.requiredPixels, pixels, random).map(ClutteredGrids::boxed).toList(),
              null,
              null,
              null);
      case BUDGET -> throw new IllegalArgumentException("A plain grid has no budget");
      case PENALTY ->
          new Coverage(
              mode,
              null,
              Arrays.stream(pixels)
                  .map(
                      pixel ->
                          new Coverage.Penalty(
                              boxed(pixel), 25 * random.nextDouble() * pixel[0] / width))
                  .toList(),
              null,
              null);
    };
  }

  private static Stream<int[]> required(
      @Nullable Integer count, int[][] pixels, SplittableRandom random) {
    return count == null
        ? Arrays.stream(pixels).filter(pixel -> random.nextDouble() < REQUIRED_SHARE)
        : random
            .ints(0, pixels.length)
            .distinct()
            .limit(Math.min(count, pixels.length))
            .mapToObj(site -> pixels[site]);
  }

  private static List<Double> boxed(int[] pixel) {
    return Arrays.stream(pixel).asDoubleStream().boxed().toList();
  }
}
