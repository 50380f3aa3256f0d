package dev.furrow.solver.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The fewest smallest turns that take a walk from one heading to another and over an offset, where
 * nothing is in the way. That depends only on the cone that the offset lies in, so it is a table.
 */
final class OpenSpaceTurns {
  private static final int CONES = 27;
  private static final int MOST_DIRECTIONS = 6;

  /** Every cone holds an offset this short, and its best route stays within twice the distance. */
  private static final int REACH = 2;

  private static final List<OpenSpaceTurns> BY_SHAPE =
      Arrays.stream(LatticeShape.values()).map(OpenSpaceTurns::new).toList();

  private final LatticeShape shape;
  private final byte[] table = new byte[CONES * MOST_DIRECTIONS * MOST_DIRECTIONS];

  private record State(int x, int y, int z, int heading, int turns) {
    State place() {
      return new State(x, y, z, heading, 0);
    }
  }

  private OpenSpaceTurns(LatticeShape shape) {
    this.shape = shape;
    Arrays.fill(table, Byte.MAX_VALUE);
    for (int heading = 0; heading < 2 * shape.axisCount(); heading++) {
      search(heading);
    }
  }

  @SuppressWarnings("EnumOrdinal") // The list is built from values().
  static OpenSpaceTurns of(LatticeShape shape) {
    return BY_SHAPE.get(shape.ordinal());
  }

  int fewest(int before, int after, long dx, long dy, long dz) {
    return table[index(before, after, dx, dy, dz)];
  }

  private int index(int before, int after, long dx, long dy, long dz) {
    long third = shape == LatticeShape.HEX ? dx + dy : dz;
    int cone = 13 + 9 * Long.signum(dx) + 3 * Long.signum(dy) + Long.signum(third);
    return (cone * MOST_DIRECTIONS + before) * MOST_DIRECTIONS + after;
  }

  /** Breadth-first search in which steps are free. */
  private void search(int start) {
    ArrayDeque<State> open = new ArrayDeque<>(List.of(new State(0, 0, 0, start, 0)));
    Set<State> seen = new HashSet<>();
    while (!open.isEmpty()) {
      State at = open.removeFirst();
      int distance = Math.max(Math.abs(at.x), Math.max(Math.abs(at.y), Math.abs(at.z)));
      if (distance > 2 * REACH || !seen.add(at.place())) {
        continue;
      }
      int index = index(start, at.heading, at.x, at.y, at.z);
      table[index] = (byte) Math.min(table[index], at.turns);
      int ahead = at.heading;
      open.addFirst(
          new State(
              at.x + shape.step(ahead, 0),
              at.y + shape.step(ahead, 1),
              at.z + shape.step(ahead, 2),
              ahead,
              at.turns));
      for (int heading = 0; heading < 2 * shape.axisCount(); heading++) {
        if (shape.turnDegrees(ahead, heading) == shape.smallestTurnDegrees()) {
          open.addLast(new State(at.x, at.y, at.z, heading, at.turns + 1));
        }
      }
    }
  }
}
