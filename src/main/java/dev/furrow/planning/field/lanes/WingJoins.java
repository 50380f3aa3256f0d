package dev.furrow.planning.field.lanes;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.WingWays;
import dev.furrow.flight.FlightSetup;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** A fixed wing flies on straight, turns in arcs, and lines up before the next lane. */
final class WingJoins implements Joins {
  private final WingWays betweenLanes;
  private final WingWays fromHome;
  private final List<Lane> homes;
  private final double leastPerMeter;

  WingJoins(Airspace airspace) {
    FlightSetup setup = airspace.setup();
    betweenLanes = airspace.wingLinks();
    fromHome = airspace.wingWays();
    homes = setup.homes().stream().distinct().map(Lane::at).toList();
    leastPerMeter = setup.prices().leastPerMeter();
  }

  @Override
  public Lane usable(Lane stretch) {
    double from =
        stretch.from() + betweenLanes.metersToSpare(stretch.reversed().exit(), stretch.meters());
    double to = stretch.to() - betweenLanes.metersToSpare(stretch.exit(), stretch.meters());
    return new Lane(stretch.line(), from, Math.max(from, to));
  }

  @Override
  public double leadMeters() {
    return betweenLanes.leadMeters();
  }

  @Override
  public double uTurnMeters() {
    return 2 * betweenLanes.radiusMeters();
  }

  @Override
  public double turnCost() {
    return leastPerMeter * (2 * betweenLanes.leadMeters() + Math.PI * betweenLanes.radiusMeters());
  }

  @Override
  public double leastCost(Lane from, Lane to) {
    return leastPerMeter * betweenLanes.leastMeters(from.exit(), to.entry());
  }

  @Override
  public @Nullable List<Coordinate> way(Lane from, Lane to) {
    return (from.meters() == 0 || to.meters() == 0 ? fromHome : betweenLanes)
        .way(from.exit(), to.entry());
  }

  @Override
  public boolean isInReach(Lane lane) {
    return homes.isEmpty()
        || homes.stream().anyMatch(home -> way(lane, home) != null && way(home, lane) != null);
  }
}
