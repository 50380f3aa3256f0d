package dev.furrow.sorties.transit;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.FreeSpace;
import dev.furrow.airspace.WingWays;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Pose;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * The ways of fixed wings. They climb and descend in a circle at home, and so leave it on any
 * heading.
 */
public final class WingTransit implements Transit {
  private static final double SKY_RADII = 10;

  private final WingWays ways;
  private final WingWays links;
  private final WingWays sketches;

  /** Links between legs keep to {@code own}, which may be confined to a strip. */
  public WingTransit(Airspace airspace, Airspace own) {
    ways = WingWays.of(airspace.openSpace(), airspace.setup().drones());
    links = WingWays.of(own.workSpace(), airspace.setup().drones());
    Geometry sky = airspace.openSpace().region().getEnvelope();
    sketches =
        WingWays.of(
            new FreeSpace(sky.buffer(SKY_RADII * ways.radiusMeters(), 1)),
            airspace.setup().drones());
  }

  @Override
  public List<Corner> approach(Coordinate home, Corner to) {
    return List.of(Corner.inTransit(home));
  }

  @Override
  public @Nullable List<Corner> onward(Coordinate home, Corner to, Corner ahead) {
    return inTransit(ways.way(Pose.anyHeading(home), Pose.on(to, to, ahead)));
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
