package dev.furrow.sorties.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Takes a few strings of pieces that lie near each other out of their sorties, after Christiaens
 * and Vanden Berghe's string removals. Most strings are whole legs, and some end inside one.
 */
final class Ruin {
  private static final int MOST_STRINGS = 4;
  private static final int USUAL_LEGS = 8;
  private static final int MOST_CHUNKS_A_STRING = 6;
  private static final double LONG_STRING_CHANCE = 0.12;
  private static final double MID_LEG_CHANCE = 0.2;

  private final Ports ports;
  private final Roster roster;
  private final SplittableRandom random;
  private final double piecesALeg;

  Ruin(Ports ports, Roster roster, int legCount, SplittableRandom random) {
    this.ports = ports;
    this.roster = roster;
    this.random = random;
    piecesALeg = (double) ports.pieceCount() / legCount;
  }

  /** Returns what was taken out, in chunks that each go back in as one. */
  List<int[]> apply() {
    List<int[]> chunks = new ArrayList<>();
    int seed = seed();
    double x = ports.entryX(seed);
    double y = ports.entryY(seed);
    int piece = seed >> 1;
    for (int left = random.nextInt(MOST_STRINGS); piece >= 0; left--) {
      int slot = roster.slotOf(piece);
      takeString(slot, piece, chunks);
      piece = left == 0 ? -1 : nearest(x, y, random.nextBoolean() ? slot : -1);
    }
    return chunks;
  }

  /** Often a port next to a dear link, since that is where sorties meet and have most to gain. */
  private int seed() {
    int any = random.nextInt(2 * ports.pieceCount());
    Itinerary sortie = roster.slots.get(roster.slotOf(any >> 1));
    if (random.nextBoolean()) {
      return any;
    }
    int link = 0;
    double drawn = random.nextDouble() * Arrays.stream(sortie.linkCosts).map(Math::abs).sum();
    while (link < sortie.order.length && (drawn -= Math.abs(sortie.linkCosts[link])) > 0) {
      link++;
    }
    boolean takesNext = link == 0 || (link < sortie.order.length && random.nextBoolean());
    return takesNext ? sortie.order[link] : sortie.order[link - 1] ^ 1;
  }

  /** The nearest piece that is still in a sortie, other than one slot's. */
  private int nearest(double x, double y, int avoidedSlot) {
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int port = 0; port < 2 * ports.pieceCount(); port++) {
      double dx = ports.entryX(port) - x;
      double dy = ports.entryY(port) - y;
      int slot = roster.slotOf(port >> 1);
      if (dx * dx + dy * dy < least && slot >= 0 && slot != avoidedSlot) {
        least = dx * dx + dy * dy;
        nearest = port >> 1;
      }
    }
    return nearest;
  }

  private void takeString(int slot, int piece, List<int[]> chunks) {
    Itinerary sortie = roster.slots.get(slot);
    int[] order = sortie.order;
    int index = 0;
    while (order[index] >> 1 != piece) {
      index++;
    }
    double longest =
        random.nextDouble() < LONG_STRING_CHANCE ? 2.0 * order.length : USUAL_LEGS * piecesALeg;
    int count = (int) Math.pow(1 + longest, random.nextDouble());
    int from = Math.max(0, index - random.nextInt(count));
    int to = Math.min(order.length, Math.max(index + 1, from + count));
    boolean mayCutLegs = random.nextDouble() < MID_LEG_CHANCE;
    while (!mayCutLegs && ports.continues(sortie.at(from - 1), order[from])) {
      from--;
    }
    while (!mayCutLegs && ports.continues(order[to - 1], sortie.at(to))) {
      to++;
    }
    split(Arrays.copyOfRange(order, from, to), chunks);
    roster.splice(slot, from, to, new int[0]);
  }

  /** Between legs: at all of them, at some, or at none. */
  private void split(int[] string, List<int[]> chunks) {
    double chance =
        Math.min(random.nextInt(4) / 2.0, MOST_CHUNKS_A_STRING * piecesALeg / string.length);
    for (int from = 0, to = 1; to <= string.length; to++) {
      if (to == string.length
          || (!ports.continues(string[to - 1], string[to]) && random.nextDouble() < chance)) {
        chunks.add(Arrays.copyOfRange(string, from, to));
        from = to;
      }
    }
  }
}
