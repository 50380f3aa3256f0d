package dev.furrow.planning.field.lanes;

import dev.furrow.airspace.Airspace;
import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** How a vehicle gets from one lane to the next. Thread-safe. */
interface Joins {
  static Joins of(Airspace airspace) {
    return airspace.setup().drones().get(0).canHover()
        ? new CopterJoins(airspace)
        : new WingJoins(airspace);
  }

  /** The part of a clear stretch in which a lane may start and end. It may have no length. */
  Lane usable(Lane stretch);

  /** The straight flight before and after each lane. */
  double leadMeters();

  /** The least distance between two lanes that a plain U-turn joins. */
  double uTurnMeters();

  /** About what it costs to turn from one lane into another nearby. */
  double turnCost();

  /**
   * A quick lower bound on the {@link #cost} of the way from the end of a lane to the start of
   * another.
   */
  double leastCost(Lane from, Lane to);

  /** The corners of that way, with both its ends. */
  @Nullable List<Coordinate> way(Lane from, Lane to);

  /** Whether a sortie can begin and end with a lane. */
  boolean isInReach(Lane lane);

  /** What a way adds to its two lanes. It is the mean of both directions, which differ in wind. */
  static double cost(FlightModel prices, Lane from, List<Coordinate> way, Lane to) {
    List<Corner> corners = new ArrayList<>(List.of(from.start()));
    way.forEach(point -> corners.add(Corner.inTransit(point)));
    corners.add(to.end());
    double forth = prices.along(corners);
    Collections.reverse(corners);
    return (forth + prices.along(corners)) / 2 - cost(prices, from) - cost(prices, to);
  }

  static double cost(FlightModel prices, Lane lane) {
    return (prices.leg(lane.start(), lane.end()) + prices.leg(lane.end(), lane.start())) / 2;
  }
}
