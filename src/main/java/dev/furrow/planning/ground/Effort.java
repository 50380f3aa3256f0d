package dev.furrow.planning.ground;

/** How much flying something takes: level distance, climb and descent, and turning. */
public record Effort(double levelMeters, double verticalMeters, double radians) {
  static final Effort NONE = new Effort(0, 0, 0);

  static Effort leg(Route.Corner from, Route.Corner to) {
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    return new Effort(Math.sqrt(dx * dx + dy * dy), Math.abs(to.z() - from.z()), 0);
  }

  /** The turn from the direction a to b into the direction c to d. */
  static Effort turn(Route.Corner a, Route.Corner b, Route.Corner c, Route.Corner d) {
    double ux = b.x() - a.x();
    double uy = b.y() - a.y();
    double uz = b.z() - a.z();
    double vx = d.x() - c.x();
    double vy = d.y() - c.y();
    double vz = d.z() - c.z();
    double crossX = uy * vz - uz * vy;
    double crossY = uz * vx - ux * vz;
    double crossZ = ux * vy - uy * vx;
    double cross = Math.sqrt(crossX * crossX + crossY * crossY + crossZ * crossZ);
    return new Effort(0, 0, Angles.heading(ux * vx + uy * vy + uz * vz, cross));
  }

  public double meters() {
    return levelMeters + verticalMeters;
  }

  public double cost(Prices prices) {
    return prices.of(meters(), radians);
  }

  Effort plus(Effort other) {
    return new Effort(
        levelMeters + other.levelMeters,
        verticalMeters + other.verticalMeters,
        radians + other.radians);
  }

  Effort times(double factor) {
    return new Effort(factor * levelMeters, factor * verticalMeters, factor * radians);
  }

  Effort minus(Effort other) {
    return new Effort(
        levelMeters - other.levelMeters,
        verticalMeters - other.verticalMeters,
        radians - other.radians);
  }
}
