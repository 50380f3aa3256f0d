package dev.furrow.sorties.search;

import dev.furrow.run.Deadline;

/**
 * Looks for the start from which one drone flies a closed route in the fewest sorties.
 *
 * <p>The longest sorties from any start are at most one too many. Suppose that one fewer end short
 * of the start by some pieces. A start that is earlier by less than that gets no further and fails
 * too, so the search steps back by the shortfall. Every solution has a cut in any stretch that is
 * too long for one sortie, so it ends once it has ruled out such a stretch.
 */
final class FewestSorties {
  private final Pieces pieces;
  private final Spans sorties;

  private FewestSorties(Pieces pieces, Spans sorties) {
    this.pieces = pieces;
    this.sorties = sorties;
  }

  /** A start that saves a sortie on the given one, or else the given one. */
  static int start(Pieces pieces, Spans sorties, int given, Deadline stop) {
    return new FewestSorties(pieces, sorties).search(given, stop);
  }

  private int search(int given, Deadline stop) {
    int fewer = -1;
    for (int flown = 0; flown < pieces.count(); fewer++) {
      int more = piecesFlown(given + flown, 1);
      if (more == 0 || stop.hasPassed()) {
        return given;
      }
      flown += more;
    }
    for (int back = 0; fewer > 0 && back < pieces.count() && !stop.hasPassed(); ) {
      int start = Math.floorMod(given - back, pieces.count());
      int shortfall = pieces.count() - piecesFlown(start, fewer);
      if (shortfall <= 0) {
        return start;
      } else if (piecesFlown(start, 1) <= back) {
        break;
      }
      back += shortfall;
    }
    return given;
  }

  /** How many pieces a number of the longest sorties get through. */
  private int piecesFlown(int start, int count) {
    int flown = 0;
    for (int i = 0; i < count && flown < pieces.count(); i++) {
      Span sortie =
          sorties.longest(
              0, pieces, start + flown, start + pieces.count() - 1, sorties.enduranceSeconds(0));
      if (sortie == null) {
        break;
      }
      flown = sortie.last() + 1 - start;
    }
    return flown;
  }
}
