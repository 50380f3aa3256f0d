package dev.furrow.planning.field.lanes;

import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Partition;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.Outline;
import dev.furrow.planning.field.model.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * Cuts of a concave field into two sides with a direction each. A cut extends a border from an
 * inner corner, and each side is flown along the border that it is narrowest across.
 */
final class Splits {
  private static final int CORNERS = 4;
  private static final int EDGES = 16;

  private Splits() {}

  /** Passes whose leading lanes cover one side, and whose rows cover the rest. */
  static List<Pass> of(LaneGround ground) {
    Geometry wanted = ground.reach.wanted();
    List<Line> directions =
        ground.outline.longestEdges(EDGES).stream().map(Outline.Border::line).toList();
    List<Pass> passes = new ArrayList<>();
    for (Line cut : cuts(ground.outline)) {
      Geometry left = side(wanted, cut);
      Geometry right = PlanePolygons.difference(wanted, left);
      if (!left.isEmpty() && !right.isEmpty()) {
        Line leftRow = narrowest(left, directions, ground.width);
        Line rightRow = narrowest(right, directions, ground.width);
        if (!leftRow.isParallelTo(rightRow)) {
          passes.add(new Pass(ground, rightRow, rooms(ground, left, leftRow)));
          passes.add(new Pass(ground, leftRow, rooms(ground, right, rightRow)));
        }
      }
    }
    return passes;
  }

  /** The two borders at each of the inner corners with the longest ones. */
  private static List<Line> cuts(Outline outline) {
    List<List<Outline.Border>> corners = new ArrayList<>();
    for (List<Outline.Border> shell : outline.shells) {
      for (int i = 0; i < shell.size(); i++) {
        Outline.Border next = shell.get((i + 1) % shell.size());
        if (shell.get(i).line().sineTo(next.line()) < 0) {
          corners.add(List.of(shell.get(i), next));
        }
      }
    }
    corners.sort(
        Comparator.comparingDouble(
            edges -> edges.stream().mapToDouble(edge -> edge.from() - edge.to()).sum()));
    return corners.stream().limit(CORNERS).flatMap(List::stream).map(Outline.Border::line).toList();
  }

  /** The largest piece beyond a border's line, which is a wing of the field. */
  private static Geometry side(Geometry wanted, Line cut) {
    double[] box = Convex.of(wanted.getEnvelopeInternal());
    double depth = 1 - cut.leastLeft(box);
    double[] beyond =
        cut.shiftedLeft(-depth / 2 - 1e-3).band(cut.first(box) - 1, cut.last(box) + 1, depth / 2);
    return PlanePolygons.parts(
            Shapes.intersection(wanted, Shapes.FACTORY.createPolygon(Shapes.closedRing(beyond))))
        .stream()
        .max(Comparator.comparingDouble(Polygon::getArea))
        .orElse(Shapes.FACTORY.createPolygon());
  }

  /** A row that is flush with the side, in the direction that needs the fewest. */
  private static Line narrowest(Geometry side, List<Line> directions, double width) {
    Rows rows = Rows.over(side, width);
    Line best =
        Collections.min(
            directions,
            Comparator.comparingDouble(
                line -> line.mostLeft(rows.hull()) - line.leastLeft(rows.hull())));
    return rows.placements(best).get(1);
  }

  private static List<Lane> rooms(LaneGround ground, Geometry side, Line row) {
    Partition inside = LaneGround.partition(side);
    List<Lane> rooms = new ArrayList<>();
    for (Lane whole : ground.rows(row)) {
      Breadth breadth = new Breadth(whole.line());
      inside.forEachPart(
          whole.line().band(whole.from(), whole.to(), ground.width / 2),
          (piece, worth) -> breadth.add(piece, 1));
      breadth.above(ground.width / 100).forEach(stretch -> rooms.addAll(ground.room(stretch)));
    }
    return rooms;
  }
}
