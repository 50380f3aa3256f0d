package dev.furrow.solver.model;

/**
 * The axes of a lattice. Direction {@code 2a} points along axis {@code a} and {@code 2a + 1}
 * against it.
 */
public enum LatticeShape {
  SQUARE(new int[][] {{1, 0, 0}, {0, 1, 0}}, 90),
  /** In axial coordinates. */
  HEX(new int[][] {{1, 0, 0}, {0, 1, 0}, {-1, 1, 0}}, 60),
  CUBIC(new int[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, 90);

  @SuppressWarnings("ImmutableEnumChecker") // Never written or handed out.
  private final int[][] axes;

  private final int smallestTurnDegrees;

  LatticeShape(int[][] axes, int smallestTurnDegrees) {
    this.axes = axes;
    this.smallestTurnDegrees = smallestTurnDegrees;
  }

  /** The paper's ω: the number of strips of a site. */
  public int axisCount() {
    return axes.length;
  }

  public int dimensions() {
    return this == CUBIC ? 3 : 2;
  }

  public int smallestTurnDegrees() {
    return smallestTurnDegrees;
  }

  /** How a step in a direction changes coordinate 0 (x), 1 (y) or 2 (z). */
  public int step(int direction, int coordinate) {
    int along = axes[direction >> 1][coordinate];
    return (direction & 1) == 0 ? along : -along;
  }

  /** The angle between two directions. */
  public int turnDegrees(int before, int after) {
    if (before >> 1 == after >> 1) {
      return before == after ? 0 : 180;
    }
    if (this != HEX) {
      return 90;
    }
    int apart = 60 * Math.abs(before / 2 + 3 * (before & 1) - after / 2 - 3 * (after & 1));
    return Math.min(apart, 360 - apart);
  }

  /** The number of steps that an offset takes where nothing is in the way. */
  public long steps(long dx, long dy, long dz) {
    return this == HEX
        ? (Math.abs(dx) + Math.abs(dy) + Math.abs(dx + dy)) >> 1
        : Math.abs(dx) + Math.abs(dy) + Math.abs(dz);
  }
}
