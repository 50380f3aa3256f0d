package dev.furrow.sorties.transit;

import dev.furrow.contract.Refusal;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import dev.furrow.flight.Terrain;
import dev.furrow.geometry.Polyline;
import dev.furrow.heights.Draping;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Another transit's ways, with heights over the terrain, so that sorties are cut by their true
 * times.
 */
public final class TerrainTransit implements Transit {
  private static final int MOST_REMEMBERED = 10_000;

  private record Key(List<Corner> way, Drone drone) {}

  private final Transit level;
  private final FlightSetup setup;
  private final Terrain terrain;
  private final Map<Key, Path> draped = new ConcurrentHashMap<>();

  public TerrainTransit(Transit level, FlightSetup setup) {
    this.level = level;
    this.setup = setup;
    terrain = Objects.requireNonNull(setup.terrain());
  }

  @Override
  public @Nullable List<Corner> approach(Coordinate home, Corner to) {
    List<Corner> way = level.approach(home, to);
    return way == null ? null : lifted(way, to);
  }

  @Override
  public @Nullable List<Corner> onward(Pose start, Corner to, Corner ahead) {
    List<Corner> way = level.onward(start, to, ahead);
    return way == null ? null : lifted(way, to);
  }

  @Override
  public @Nullable List<Corner> between(
      Corner behind, Corner from, Corner to, Corner ahead, boolean exact) {
    List<Corner> way = level.between(behind, from, to, ahead, exact);
    if (way == null) {
      return null;
    }
    List<Corner> lifted = new ArrayList<>(lifted(way, to));
    lifted.set(0, from);
    return lifted;
  }

  @Override
  public Drone launched(Drone drone) {
    return level.launched(drone);
  }

  @Override
  public boolean isClear(Corner from, Corner to) {
    return level.isClear(from, to);
  }

  @Override
  public Path flyable(Path way, Drone drone) {
    if (draped.size() > MOST_REMEMBERED) {
      draped.clear();
    }
    return draped.computeIfAbsent(new Key(way.corners(), drone), key -> drape(way, drone));
  }

  private Path drape(Path way, Drone drone) {
    Path flat = level.flyable(Draping.flattened(way), drone);
    try {
      return flat.legCount() == 0
          ? way
          : new Draping(setup, drone)
              .way(
                  flat,
                  way.corner(0).z() + flat.corner(0).z(),
                  way.corner(way.legCount()).z() + flat.corner(flat.legCount()).z());
    } catch (Refusal unflyable) {
      // Most ways are only tried. One that is taken is draped again with its flight, and refused
      // then.
      return way;
    }
  }

  /** At the ground's heights, and at that of the corner which the way leads to. */
  private List<Corner> lifted(List<Corner> way, Corner to) {
    return way.stream()
        .map(
            at -> {
              double ground = terrain.elevationOrNaN(at.x(), at.y());
              boolean arrives = at.point().distance(to.point()) < Polyline.SAME_PLACE_METERS;
              return at.movedTo(at.x(), at.y(), arrives || Double.isNaN(ground) ? to.z() : ground);
            })
        .toList();
  }
}
