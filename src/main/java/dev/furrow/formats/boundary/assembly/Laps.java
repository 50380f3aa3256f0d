package dev.furrow.formats.boundary.assembly;

import dev.furrow.formats.boundary.found.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** Puts walked lines together as they were walked: without stray fixes, and across pauses. */
final class Laps {
  /** With fewer vertices, a line was drawn, and has no usual step. */
  private static final int FEWEST_FIXES = 20;

  /** In usual steps: a jump to a stray fix, and what each fix of a detour may have been walked. */
  private static final double JUMP_STEPS = 20;

  private static final double WALKED_STEPS = 5;
  private static final int LONGEST_DETOUR = 5;

  /** Joining takes quadratic time. */
  private static final int MOST_JOINED = 1_000;

  /** Lines that follow each other. */
  record Lap(List<Shape> lines, List<Coordinate> vertices) {
    Coordinate start() {
      return vertices.get(0);
    }

    Coordinate end() {
      return vertices.get(vertices.size() - 1);
    }

    double gap() {
      return start().distance(end());
    }
  }

  private Laps() {}

  /** Without the few fixes that jump far off and come straight back. */
  static List<Coordinate> withoutStrays(List<Coordinate> line) {
    if (line.size() < FEWEST_FIXES) {
      return line;
    }
    double[] steps =
        IntStream.range(1, line.size())
            .mapToDouble(i -> line.get(i).distance(line.get(i - 1)))
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    double usual = steps.length == 0 ? 0 : steps[steps.length / 2];
    List<Coordinate> kept = new ArrayList<>();
    for (int at = 0; at < line.size(); at++) {
      Coordinate from = line.get(at);
      kept.add(from);
      if (at + 1 < line.size() && from.distance(line.get(at + 1)) > JUMP_STEPS * usual) {
        int left = at;
        at =
            IntStream.range(at + 2, Math.min(line.size(), at + 2 + LONGEST_DETOUR))
                    .filter(
                        back ->
                            from.distance(line.get(back))
                                < Math.min(JUMP_STEPS / 2, WALKED_STEPS * (back - left)) * usual)
                    .findFirst()
                    .orElse(at + 1)
                - 1;
      }
    }
    return withoutStrayEnds(kept, usual);
  }

  /**
   * A receiver's first fix is often its worst. One counts as stray if the line closes without it.
   */
  private static List<Coordinate> withoutStrayEnds(List<Coordinate> line, double usual) {
    int last = line.size() - 1;
    double jump = JUMP_STEPS * usual;
    if (last < 3 || line.get(0).distance(line.get(last)) <= jump) {
      return line;
    }
    if (line.get(0).distance(line.get(1)) > jump
        && line.get(1).distance(line.get(last)) < jump / 2) {
      return line.subList(1, last + 1);
    }
    return line.get(last).distance(line.get(last - 1)) > jump
            && line.get(0).distance(line.get(last - 1)) < jump / 2
        ? line.subList(0, last)
        : line;
  }

  /**
   * A line goes on into another, in either direction, where that is nearer than the start of
   * either.
   */
  static List<Lap> joined(List<Lap> pieces) {
    if (pieces.size() > MOST_JOINED) {
      return pieces;
    }
    List<Lap> left = new ArrayList<>(pieces);
    List<Lap> laps = new ArrayList<>();
    while (!left.isEmpty()) {
      Lap first = left.remove(0);
      Lap lap = new Lap(new ArrayList<>(first.lines), new ArrayList<>(first.vertices));
      for (int next = next(lap, left); next >= 0; next = next(lap, left)) {
        Lap piece = left.remove(next);
        List<Coordinate> onwards = new ArrayList<>(piece.vertices);
        if (lap.end().distance(piece.end()) < lap.end().distance(piece.start())) {
          Collections.reverse(onwards);
        }
        lap.lines.addAll(piece.lines);
        lap.vertices.addAll(onwards);
      }
      laps.add(lap);
    }
    return laps;
  }

  /** Across features, only lines that were walked are joined. */
  private static int next(Lap lap, List<Lap> pieces) {
    int nearest = -1;
    double least = lap.gap();
    for (int i = 0; i < pieces.size(); i++) {
      Lap piece = pieces.get(i);
      double pause = Math.min(lap.end().distance(piece.start()), lap.end().distance(piece.end()));
      boolean belongs =
          piece.lines.get(0).feature() == lap.lines.get(0).feature()
              || Math.min(lap.vertices.size(), piece.vertices.size()) >= FEWEST_FIXES / 2;
      if (belongs && pause < least && pause < piece.gap()) {
        least = pause;
        nearest = i;
      }
    }
    return nearest;
  }
}
