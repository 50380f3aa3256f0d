package dev.furrow.flight;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Something that a flight uses up leg by leg and corner by corner, such as seconds or litres. A
 * corner's amount depends on its two legs alone, so a local change has a local price. Immutable.
 */
public interface Measure {
  double leg(Corner from, Corner to);

  default double corner(Corner before, Corner at, Corner after) {
    return 0;
  }

  /** Coming to rest between two legs, without waiting there. */
  default double rest(Corner before, Corner at, Corner after) {
    return corner(before, at, after);
  }

  /** The legs from the first corner to the last, and the corners between them. */
  default double along(List<Corner> corners) {
    double sum = 0;
    for (int i = 1; i < corners.size(); i++) {
      sum += leg(corners.get(i - 1), corners.get(i));
      sum += i > 1 ? corner(corners.get(i - 2), corners.get(i - 1), corners.get(i)) : 0;
    }
    return sum;
  }

  /** A whole flight, which starts and ends at rest. A closed one ends at its first corner. */
  default double flight(Path path) {
    int legs = path.legCount();
    if (legs <= 0) {
      return 0;
    }
    Corner start = path.corner(0);
    Corner end = path.corner(legs);
    double ends =
        path.isClosed()
            ? rest(path.corner(-1), start, path.corner(1))
            : rest(start, start, path.corner(1)) + rest(path.corner(legs - 1), end, end);
    return ends + along(IntStream.rangeClosed(0, legs).mapToObj(path::corner).toList());
  }
}
