package dev.furrow.sorties.search;

/**
 * What makes some sorties better than others. A lone drone needs few batteries first, and then
 * little cost. A fleet lands its last drone early, but not by any amount of flying.
 *
 * @param batteries 0 where they do not count
 */
public record Objective(int batteries, double cost) {
  /** A second of any drone's flying counts for so many of the fleet's last landing. */
  static final double FLYING_WEIGHT = 0.25;

  public static Objective ofFleet(double lastLandingSeconds, double flyingSeconds) {
    return new Objective(0, lastLandingSeconds + FLYING_WEIGHT * flyingSeconds);
  }

  public boolean beats(Objective other) {
    return batteries == other.batteries
        ? cost < other.cost * (1 - 1e-9)
        : batteries < other.batteries;
  }
}
