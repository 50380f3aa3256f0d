package dev.furrow.planning.field.lanes;

import dev.furrow.airspace.Airspace;
import dev.furrow.flight.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** A copter turns on the spot, and flies straight or around the obstacles. */
record CopterJoins(Airspace airspace) implements Joins {
  @Override
  public Lane usable(Lane stretch) {
    return stretch;
  }

  @Override
  public double leadMeters() {
    return 0;
  }

  @Override
  public double uTurnMeters() {
    return 0;
  }

  @Override
  public double turnCost() {
    return 2 * airspace.setup().prices().linear().perQuarterTurn();
  }

  @Override
  public double leastCost(Lane from, Lane to) {
    return Joins.cost(
        airspace.setup().prices(), from, List.of(from.end().point(), to.start().point()), to);
  }

  @Override
  public @Nullable List<Coordinate> way(Lane from, Lane to) {
    Path way = airspace.way(from.exit(), to.entry());
    return way == null ? null : airspace.cornering().merged(way).points();
  }

  @Override
  public boolean isInReach(Lane lane) {
    return true;
  }
}
