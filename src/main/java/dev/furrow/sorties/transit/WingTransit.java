package dev.furrow.sorties.transit;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.FreeSpace;
import dev.furrow.airspace.WingWays;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.Pose;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * The ways of winged aircraft. They start and end at a circuit or, to circle over home, on any
 * heading.
 */
public final class WingTransit implements Transit {
  private static final double SKY_RADII = 10;

  private final WingWays ways;
  private final WingWays links;
  private final WingWays sketches;
  private final Circuits circuits;

  /** Links between legs keep to {@code own}, which may be confined to a strip. */
  public WingTransit(Airspace airspace, Airspace own) {
    ways = airspace.wingWays();
    links = own.wingLinks();
    circuits = new Circuits(airspace, own);
    FreeSpace sky =
        new FreeSpace(
            airspace.openSpace().region().getEnvelope().buffer(SKY_RADII * ways.radiusMeters(), 1));
    sketches = WingWays.of(sky, sky, airspace.setup().drones());
  }

  @Override
  public List<Corner> approach(Coordinate home, Corner to) {
    return List.of(Corner.inTransit(home));
  }

  @Override
  public Drone launched(Drone drone) {
    return circuits.fitted(drone);
  }

  @Override
  public @Nullable List<Corner> onward(Pose start, Corner to, Corner ahead) {
    List<Coordinate> way = ways.wayHome(Pose.on(to, ahead, to), start.reversed());
    if (way != null) {
      Collections.reverse(way);
    }
    return inTransit(way);
  }

  @Override
  public @Nullable List<Corner> between(
      Corner behind, Corner from, Corner to, Corner ahead, boolean exact) {
    return inTransit(
        (exact ? links : sketches).way(Pose.on(from, behind, from), Pose.on(to, to, ahead)));
  }

  private static @Nullable List<Corner> inTransit(@Nullable List<Coordinate> way) {
    return way == null ? null : way.stream().map(Corner::inTransit).toList();
  }
}
