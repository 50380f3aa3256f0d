package dev.furrow.planning.field.model;

import dev.furrow.geometry.Line;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Rules some ground into rows: parallel lines that lie a swath apart.
 *
 * @param hull the ground's convex hull
 */
@SuppressWarnings("ArrayRecordComponent") // Polygons are never modified.
public record Rows(double[] hull, double widthMeters) {
  private static final int ANGLES = 36;
  private static final int EDGE_ANGLES = 8;

  /** A stride that spreads the angles tried before time runs out all round. */
  private static final int ANGLE_STRIDE = 11;

  /** Rows overlap by up to this against rounding, which must not add a row to an exact fit. */
  private static final double HAIR_METERS = 1e-3;

  public static Rows over(Geometry ground, double widthMeters) {
    return new Rows(Shapes.flat(Arrays.asList(ground.convexHull().getCoordinates())), widthMeters);
  }

  /** The directions worth trying: the job's own, or those of the longest edges and then a fan. */
  public static List<Line> directions(@Nullable Line prescribed, Outline outline) {
    if (prescribed != null) {
      return List.of(prescribed);
    }
    List<Line> directions = new ArrayList<>();
    Stream.concat(
            outline.longestEdges(EDGE_ANGLES).stream().map(Outline.Border::line),
            IntStream.range(0, ANGLES)
                .mapToObj(i -> Line.atAngle(Math.PI * (i * ANGLE_STRIDE % ANGLES) / ANGLES)))
        .filter(line -> directions.stream().noneMatch(line::isParallelTo))
        .forEachOrdered(directions::add);
    return directions;
  }

  /** The fewest rows along a direction that span the ground. */
  public int count(Line direction) {
    double breadth = direction.mostLeft(hull) - direction.leastLeft(hull);
    return hull.length == 0
        ? 0
        : Math.max(1, (int) Math.ceil(breadth / (widthMeters + HAIR_METERS) - 1e-3));
  }

  /** The rightmost of those rows where they are centred, flush right, and flush left. */
  public List<Line> placements(Line direction) {
    double right = direction.leastLeft(hull) + widthMeters / 2;
    double left = direction.mostLeft(hull) + widthMeters / 2 - count(direction) * widthMeters;
    return Stream.of((right + left) / 2, right, left).map(direction::shiftedLeft).toList();
  }

  /** The rows in step with a line whose swaths meet the ground, from right to left. */
  public List<Line> inStepWith(Line row) {
    return LongStream.rangeClosed(
            Math.round(row.leastLeft(hull) / widthMeters),
            Math.round(row.mostLeft(hull) / widthMeters))
        .mapToObj(index -> row.shiftedLeft(index * widthMeters))
        .toList();
  }
}
