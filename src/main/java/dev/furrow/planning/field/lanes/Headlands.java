package dev.furrow.planning.field.lanes;

import dev.furrow.geometry.Line;
import dev.furrow.planning.field.model.Outline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * Lanes along the borders of a field. A sprayer's rows end in a saw edge at a slanting border, and
 * with a headland that edge lies inside the field, where it need neither spill nor leave ground
 * dry.
 */
final class Headlands {
  private static final int MOST_EDGES = 200;
  private static final double SHORTEST_SWATHS = 3;

  /** Rows that meet a border more squarely than this end neatly by themselves. */
  private static final double MOST_SINE = 0.95;

  /** How far the real border may stray from the simplified outline, in swaths. */
  private static final double STRAY_SWATHS = 0.16;

  private final List<Lane> rooms = new ArrayList<>();

  Headlands(LaneGround ground) {
    Coordinate[] border = ground.reach.wanted().getCoordinates();
    double width = ground.width;
    for (Outline.Border edge : ground.outline.longestEdges(MOST_EDGES)) {
      Line line = edge.line();
      if (edge.to() - edge.from() >= SHORTEST_SWATHS * width) {
        double inwards =
            Arrays.stream(border)
                .filter(
                    point ->
                        line.distance(edge.from(), edge.to(), point.x, point.y)
                            <= STRAY_SWATHS * width)
                .mapToDouble(point -> line.leftOf(point.x, point.y))
                .reduce(0, Math::max);
        // Half of that keeps all but the tips of a ragged border under the swath.
        rooms.addAll(
            ground.room(
                new Lane(
                    line.shiftedLeft(inwards / 2 + width / 2),
                    edge.from() - width,
                    edge.to() + width)));
      }
    }
  }

  List<Lane> forRowsAlong(Line direction) {
    return rooms.stream()
        .filter(room -> Math.abs(room.line().sineTo(direction)) < MOST_SINE)
        .toList();
  }
}
