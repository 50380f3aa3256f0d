package dev.furrow.planning.field;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the search charges for flying: the job's prices, a little for each waypoint, and a premium
 * on long legs that stray from a prescribed direction.
 */
final class Tariff {
  /** With a prescribed direction, other legs may be this many swaths long at the usual price. */
  private static final double LINK_SWATHS = 1.5;

  private static final double OFF_DIRECTION_PREMIUM = 0.5;

  private final double meterCost;
  private final double turnCost;
  private final double waypointCost;
  private final double width;
  private final @Nullable Line direction;

  Tariff(double meterCost, double turnCost, double width, @Nullable Line direction) {
    this.meterCost = meterCost;
    this.turnCost = turnCost;
    this.width = width;
    this.direction = direction;
    waypointCost = 0.05 * (width * meterCost + 0.3 * turnCost);
  }

  /** The search's price of a path, with the turns from and into two headings. */
  double pathCost(double inX, double inY, double[] path, double outX, double outY) {
    double cost = 0;
    double turns = 0;
    double headingX = inX;
    double headingY = inY;
    for (int i = 2; i < path.length; i += 2) {
      double dx = path[i] - path[i - 2];
      double dy = path[i + 1] - path[i - 1];
      double meters = Math.sqrt(dx * dx + dy * dy);
      if (meters >= Polyline.SAME_PLACE_METERS) {
        cost += meterCost * (meters + premiumMeters(dx, dy, meters)) + waypointCost;
        turns += Polyline.quarterTurns(headingX, headingY, dx, dy);
        headingX = dx;
        headingY = dy;
      }
    }
    return cost + turnCost * (turns + Polyline.quarterTurns(headingX, headingY, outX, outY));
  }

  private double premiumMeters(double dx, double dy, double meters) {
    boolean strays =
        direction != null && Math.abs(direction.ux() * dy - direction.uy() * dx) > 1e-6 * meters;
    return strays ? OFF_DIRECTION_PREMIUM * Math.max(0, meters - LINK_SWATHS * width) : 0;
  }

  double cycleCost(double[] cycle) {
    double[] path = Arrays.copyOf(cycle, cycle.length + 2);
    path[cycle.length] = cycle[0];
    path[cycle.length + 1] = cycle[1];
    return pathCost(
        0, 0, path, cycle[2 % cycle.length] - cycle[0], cycle[3 % cycle.length] - cycle[1]);
  }

  double flownCost(Draft draft) {
    return draft.cycles().stream().mapToDouble(this::flownCost).sum() + draft.open().penalty;
  }

  /** The cost of a cycle without the search's own charges. */
  double flownCost(double[] cycle) {
    double cost = cycleCost(cycle);
    for (int i = 0; i < cycle.length; i += 2) {
      double[] leg = Polyline.leg(cycle, i);
      double meters = Polyline.distance(leg[0], leg[1], leg[2], leg[3]);
      cost -= waypointCost + meterCost * premiumMeters(leg[2] - leg[0], leg[3] - leg[1], meters);
    }
    return cost;
  }
}
