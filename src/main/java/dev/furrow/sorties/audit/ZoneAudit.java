package dev.furrow.sorties.audit;

import dev.furrow.airspace.AirspaceRules;
import dev.furrow.flight.FlightSetup;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * Holds lines against the obstacles and the keep-in fence as they were given. It takes no tight
 * spot from the planner: where a copter keeps less than the default clearance, it looks for the
 * reason itself.
 */
final class ZoneAudit {
  /** The default clearance gives way in these steps. */
  private static final List<Double> STEPS_METERS =
      List.of(0.5, 1.0, 2.0, AirspaceRules.DEFAULT_CLEARANCE_METERS);

  /**
   * A reason lies within this distance, and is sought on a mesh. A passage may be wider than it
   * must by the slack.
   */
  private static final double VICINITY_METERS = 10;

  private static final double MESH_METERS = 0.5;
  private static final double SLACK_METERS = 0.6;

  private final PreparedGeometry obstacles;
  private final @Nullable IndexedFacetDistance nearObstacles;
  private final @Nullable PreparedGeometry keepIn;
  private final @Nullable PreparedGeometry field;
  private final List<Coordinate> stations;
  private final double clearanceMeters;
  private final boolean mayGiveWay;

  ZoneAudit(FlightSetup setup, AirspaceRules rules) {
    obstacles = PreparedGeometryFactory.prepare(rules.obstacles());
    keepIn = rules.keepIn() == null ? null : PreparedGeometryFactory.prepare(rules.keepIn());
    field = rules.fenced() ? PreparedGeometryFactory.prepare(rules.ground()) : null;
    clearanceMeters =
        Objects.requireNonNullElse(
            rules.clearance(),
            setup.plane().isOnGlobe() ? AirspaceRules.DEFAULT_CLEARANCE_METERS : 0);
    mayGiveWay = rules.clearance() == null && setup.drones().get(0).canHover();
    nearObstacles =
        rules.obstacles().isEmpty() || clearanceMeters == 0
            ? null
            : new IndexedFacetDistance(rules.obstacles());
    stations =
        Stream.concat(
                setup.stations().stream(),
                Stream.of(
                    rules.ground().getDimension() == 0
                        ? rules.ground().getCoordinates()
                        : new Coordinate[0]))
            .toList();
  }

  boolean restricts() {
    return keepIn != null || !obstacles.getGeometry().isEmpty();
  }

  /** What is wrong with flying along a line, if anything is. */
  @Nullable String fault(LineString line) {
    if (line.isEmpty()) {
      return null;
    }
    if (obstacles.intersects(line)) {
      return "enters a no-fly area";
    }
    if (keepIn != null && !keepIn.covers(line)) {
      return "leaves area.keepIn";
    }
    return nearObstacles == null
            || nearObstacles.distance(line) >= clearanceMeters
            || (mayGiveWay && isExcused(line, nearObstacles))
        ? null
        : "comes too close to a no-fly area";
  }

  /** Where a line with a {@link #fault} has it. */
  Coordinate worstPlace(LineString line) {
    return keepIn != null && !obstacles.intersects(line) && !keepIn.covers(line)
        ? DistanceOp.nearestPoints(line, keepIn.getGeometry().getBoundary())[0]
        : DistanceOp.nearestPoints(line, obstacles.getGeometry())[0];
  }

  private boolean isExcused(LineString line, IndexedFacetDistance near) {
    Map<Double, Coordinate> reasons = new HashMap<>();
    List<Coordinate> places =
        new ArrayList<>(List.of(Densifier.densify(line, MESH_METERS).getCoordinates()));
    places.add(near.nearestPoints(line)[1]);
    for (Coordinate at : places) {
      double kept = near.distance(Shapes.FACTORY.createPoint(at));
      Double missed = STEPS_METERS.stream().filter(step -> step > kept).findFirst().orElse(null);
      Coordinate reason = missed == null ? at : reasons.get(missed);
      if (missed != null && (reason == null || reason.distance(at) > VICINITY_METERS)) {
        reason = reasonNear(at, missed + SLACK_METERS, near);
        if (reason == null) {
          return false;
        }
        reasons.put(missed, reason);
      }
    }
    return true;
  }

  /**
   * A home or a point that lies nearer to an obstacle than some distance, or a place with no room
   * to step back that far.
   */
  private @Nullable Coordinate reasonNear(
      Coordinate place, double meters, IndexedFacetDistance near) {
    int reach = (int) (VICINITY_METERS / MESH_METERS);
    Stream<Coordinate> mesh =
        IntStream.rangeClosed(0, reach)
            .boxed()
            .flatMap(
                ring ->
                    IntStream.rangeClosed(0, 6 * ring)
                        .mapToObj(
                            i ->
                                new Vector2D(ring * MESH_METERS, 0)
                                    .rotate(2 * Math.PI * i / (6 * ring + 1))
                                    .translate(place)));
    return stations.stream()
        .filter(
            at ->
                at.distance(place) <= VICINITY_METERS
                    && near.distance(Shapes.FACTORY.createPoint(at)) < meters)
        .findFirst()
        .or(() -> mesh.filter(at -> isPinched(at, meters, near)).findFirst())
        .orElse(null);
  }

  private boolean isPinched(Coordinate at, double meters, IndexedFacetDistance near) {
    Point point = Shapes.FACTORY.createPoint(at);
    Coordinate wall = near.nearestPoints(point)[0];
    if (wall.distance(at) >= meters || obstacles.intersects(point)) {
      return false;
    }
    Point back =
        Shapes.FACTORY.createPoint(
            new Vector2D(wall, at).normalize().multiply(meters).translate(wall));
    return near.distance(back) < meters * (1 - 1e-6)
        || obstacles.intersects(back)
        || Stream.of(keepIn, field)
            .anyMatch(fence -> fence != null && fence.covers(point) && !fence.covers(back));
  }
}
