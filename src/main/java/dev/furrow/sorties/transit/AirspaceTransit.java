package dev.furrow.sorties.transit;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.Cornering;
import dev.furrow.airspace.FreeSpace;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import dev.furrow.heights.Draping;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Any-angle ways from home. A home at the edge of a field enters it right there, and any other
 * where it suits.
 */
public final class AirspaceTransit implements Transit {
  /** A home this close to its gate stands on the edge of the field, and needs no corner there. */
  private static final double DOORSTEP_METERS = Cornering.SHORT_LEG_METERS;

  private record Gate(Coordinate home, int part) {}

  private final Airspace airspace;
  private final Airspace own;
  private final @Nullable Ferries ferries;
  private final Map<Gate, Optional<List<Coordinate>>> approaches = new ConcurrentHashMap<>();

  /** Links between legs keep to {@code own} where they can, which may be confined to a strip. */
  public AirspaceTransit(Airspace airspace, Airspace own) {
    this.own = own;
    ferries = airspace.setup().ferryRiseMeters() > 0 ? new Ferries(airspace) : null;
    this.airspace = airspace;
  }

  @Override
  public @Nullable List<Corner> approach(Coordinate home, Corner to) {
    return toGate(home, to)
        .map(way -> inTransit(isDoorstep(way) ? List.of(home) : way))
        .orElse(null);
  }

  @Override
  public List<Corner> onward(Pose start, Corner to, Corner ahead) {
    Coordinate home = start.point();
    List<Coordinate> approach = toGate(home, to).orElseThrow();
    Pose goal = Pose.on(to, to, ahead);
    Pose gate = Pose.anyHeading(approach.get(approach.size() - 1));
    List<Coordinate> way = Objects.requireNonNull(airspace.way(gate, goal)).points();
    boolean straightIn =
        isDoorstep(approach)
            && way.size() > 1
            && airspace.openSpace().isClear(home.x, home.y, way.get(1).x, way.get(1).y);
    return inTransit(straightIn ? way.subList(1, way.size()) : way);
  }

  @Override
  public @Nullable List<Corner> between(
      Corner behind, Corner from, Corner to, Corner ahead, boolean exact) {
    if (!exact) {
      return List.of(from, to);
    }
    Path way = own.way(Pose.on(from, behind, from), Pose.on(to, to, ahead));
    return way == null ? null : way.corners();
  }

  @Override
  public boolean isClear(Corner from, Corner to) {
    return own.workSpace().isClear(from.x(), from.y(), to.x(), to.y());
  }

  @Override
  public Path flyable(Path way, Drone drone) {
    return ferries == null || way.legCount() == 0
        ? airspace.cornering().flyable(way, drone)
        : withStops(
            ferries.raised(
                airspace.cornering().flyable(Draping.flattened(way), drone), drone.site()),
            drone);
  }

  @Override
  public Path withStops(Path way, Drone drone) {
    return airspace.cornering().withStops(way, drone);
  }

  private Optional<List<Coordinate>> toGate(Coordinate home, Corner to) {
    FreeSpace free = airspace.workSpace();
    int part = free.parts().size() == 1 ? 0 : free.partAt(to.x(), to.y());
    return part < 0
        ? Optional.of(List.of(home))
        : approaches.computeIfAbsent(
            new Gate(home, part),
            gate ->
                Optional.ofNullable(airspace.approach(home, part))
                    .map(way -> isFar(way) ? List.of(home) : way));
  }

  private static boolean isFar(List<Coordinate> approach) {
    return Path.through(approach).meters() > Airspace.EDGE_METERS;
  }

  private static boolean isDoorstep(List<Coordinate> approach) {
    return approach.size() == 2 && approach.get(0).distance(approach.get(1)) < DOORSTEP_METERS;
  }

  private static List<Corner> inTransit(List<Coordinate> points) {
    return points.stream().map(point -> new Corner(point.x, point.y, false)).toList();
  }
}
