package dev.furrow.planning.ground;

/** What flying costs: a price for each metre, and one for each 90° of turning. */
public record Prices(double perMeter, double perQuarterTurn) {
  public double perRadian() {
    return perQuarterTurn * (2 / Math.PI);
  }

  public double of(double meters, double radians) {
    return perMeter * meters + perQuarterTurn * (radians / (Math.PI / 2));
  }

  /**
   * The cost of turning, flying straight and turning again. No way between the poses is cheaper.
   */
  public double direct(Pose from, Pose to) {
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    if (dx == 0 && dy == 0) {
      return of(0, Angles.between(from.heading(), to.heading()));
    }
    double heading = Angles.heading(dx, dy);
    return of(
        Math.sqrt(dx * dx + dy * dy),
        Angles.between(from.heading(), heading) + Angles.between(heading, to.heading()));
  }
}
