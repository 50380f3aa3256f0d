package dev.furrow.sorties.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** Draws pieces at random, mostly from close to a place. */
final class NearPieces {
  private static final int TRIES = 6;

  private final Ports ports;
  private final Envelope box = new Envelope();
  private final double sideMeters;
  private final int columns;
  private final int rows;

  /** The pieces in order of their squares, and where each square's begin. */
  private final int[] pieces;

  private final int[] firsts;

  NearPieces(Ports ports) {
    this.ports = ports;
    int count = ports.pieceCount();
    IntStream.range(0, 2 * count)
        .forEach(port -> box.expandToInclude(ports.entryX(port), ports.entryY(port)));
    sideMeters = Math.max(Math.sqrt(box.getArea() / count), box.getDiameter() / count);
    columns = 1 + (int) (box.getWidth() / sideMeters);
    rows = 1 + (int) (box.getHeight() / sideMeters);
    pieces =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingInt(this::square))
            .mapToInt(Integer::intValue)
            .toArray();
    firsts = new int[columns * rows + 1];
    IntStream.range(0, count).forEach(piece -> firsts[square(piece) + 1]++);
    Arrays.parallelPrefix(firsts, Integer::sum);
  }

  int draw(double x, double y, SplittableRandom random) {
    double meters = sideMeters * (1 + random.nextExponential());
    for (int i = 0; i < TRIES; i++, meters *= 1.5) {
      int square = square(x + meters * random.nextGaussian(), y + meters * random.nextGaussian());
      if (firsts[square + 1] > firsts[square]) {
        return pieces[random.nextInt(firsts[square], firsts[square + 1])];
      }
    }
    return random.nextInt(pieces.length);
  }

  private int square(int piece) {
    return square(
        (ports.entryX(2 * piece) + ports.exitX(2 * piece)) / 2,
        (ports.entryY(2 * piece) + ports.exitY(2 * piece)) / 2);
  }

  private int square(double x, double y) {
    int column = (int) Math.max(0, Math.min(columns - 1, (x - box.getMinX()) / sideMeters));
    return column
        + columns * (int) Math.max(0, Math.min(rows - 1, (y - box.getMinY()) / sideMeters));
  }
}
