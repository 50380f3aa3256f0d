package dev.furrow.planning.field.value;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.airspace.Cornering;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.geometry.Line;
import dev.furrow.planning.field.model.Rows;
import dev.furrow.run.Deadline;
import dev.furrow.sorties.search.Selection;
import dev.furrow.sorties.search.Sites;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Straight lanes over ground of value, for a {@link Selection} to choose from. Each piece of a lane
 * is a site of its own.
 */
public final class RichLanes implements Sites {
  /**
   * Directions are compared by stretches of this length, in swaths, and by about so many of them.
   */
  private static final int STRETCH_SWATHS = 6;

  private static final int MOST_STRETCHES = 1_500;

  /** A later direction must be this much richer than the longest edge's. */
  private static final double EDGE_BONUS = 1.01;

  /** Less than this share of the total is rounding noise. */
  private static final double WORTHLESS = 1e-10;

  private final FieldValue value;
  private final double widthMeters;
  private final DoubleArrayList values = new DoubleArrayList();

  public RichLanes(FieldValue value, double widthMeters) {
    this.value = value;
    this.widthMeters = widthMeters;
  }

  /**
   * Those whose richest stretches hold most come first. The first is looked at even without time.
   */
  public List<Line> ranked(
      List<Line> directions, Rows rows, double flownMeters, Deadline deadline) {
    Map<Line, Double> held = new LinkedHashMap<>();
    for (int i = 0; i < directions.size() && (i == 0 || !deadline.hasPassed()); i++) {
      held.put(
          directions.get(i),
          richest(directions.get(i), rows, flownMeters) * (i == 0 ? EDGE_BONUS : 1));
    }
    return held.keySet().stream()
        .sorted(Comparator.comparingDouble(direction -> -held.getOrDefault(direction, 0.0)))
        .toList();
  }

  private double richest(Line direction, Rows rows, double flownMeters) {
    double meters = STRETCH_SWATHS * widthMeters;
    double first = direction.first(rows.hull());
    int perRow = 1 + (int) ((direction.last(rows.hull()) - first) / meters);
    List<Line> all = rows.inStepWith(rows.placements(direction).get(0));
    int stride = 1 + (int) ((long) perRow * all.size() / MOST_STRETCHES);
    return -stride
        * IntStream.range(0, perRow * all.size() / stride)
            .mapToDouble(
                i -> {
                  int stretch = i * stride / all.size();
                  double from = first + stretch * meters;
                  return -value.in(
                      all.get(i * stride % all.size()).band(from, from + meters, widthMeters / 2));
                })
            .sorted()
            .limit(1 + (long) (flownMeters / meters / stride))
            .sum();
  }

  /** A sprayer doses no stretch that is worth nothing. */
  public List<Path> worthSpraying(List<Path> lanes) {
    List<Path> parts = new ArrayList<>();
    double total = value.total();
    for (Path lane : lanes) {
      int steps =
          Math.max(1, (int) (lane.meters() / Math.max(widthMeters, Cornering.SHORT_LEG_METERS)));
      IntFunction<Corner> at =
          step -> lane.corner(0).towards(lane.corner(1), (double) step / steps);
      for (int first = 0, end = 0; end <= steps; end++) {
        if (end == steps || valueUnder(at.apply(end), at.apply(end + 1)) < WORTHLESS * total) {
          if (end > first) {
            parts.add(Path.open(List.of(at.apply(first), at.apply(end).inTransit())));
          }
          first = end + 1;
        }
      }
    }
    return parts;
  }

  @Override
  public int[] under(Corner from, Corner to) {
    values.add(valueUnder(from, to));
    return new int[] {values.size() - 1};
  }

  public double value(int site) {
    return values.get(site);
  }

  private double valueUnder(Corner from, Corner to) {
    Line line = Line.through(from.x(), from.y(), to.x(), to.y());
    return value.in(
        line.band(line.along(from.x(), from.y()), line.along(to.x(), to.y()), widthMeters / 2));
  }
}
