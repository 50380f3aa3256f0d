package dev.furrow.solver.exact;

import dev.furrow.solver.relaxation.Row;

/** A row that a branch imposes. Unlike a cut it does not hold for all solutions. */
final class Restriction extends Row {
  private Restriction(Row count, int sign, double limit) {
    super(sign * limit);
    for (int entry = 0; entry < count.size(); entry++) {
      put(count.column(entry), sign * count.weight(entry));
    }
  }

  static Restriction atLeast(Row count, double limit) {
    return new Restriction(count, 1, limit);
  }

  static Restriction atMost(Row count, double limit) {
    return new Restriction(count, -1, limit);
  }
}
