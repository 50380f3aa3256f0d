package dev.furrow.planning.ground;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The ways between homes and the work. Flown backwards, they are the ways home. */
interface Transit {
  /**
   * From a home to the gate where it enters the area that holds a corner, or null if it cannot. A
   * home in that area is its own gate. This must be quick.
   */
  @Nullable List<Route.Corner> approach(Coordinate home, Route.Corner to);

  /** On from the end of that approach to the corner itself, to fly on towards {@code ahead}. */
  List<Route.Corner> onward(Coordinate home, Route.Corner to, Route.Corner ahead);
}
