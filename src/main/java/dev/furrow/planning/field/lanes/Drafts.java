package dev.furrow.planning.field.lanes;

import dev.furrow.contract.PolygonArea;
import dev.furrow.geometry.Line;
import dev.furrow.planning.field.model.Outline;
import dev.furrow.planning.field.model.Rows;
import dev.furrow.planning.field.model.StartLines;
import dev.furrow.run.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/** The ways to lay rows that a pattern allows, ranked by a quick guess at their cost. */
final class Drafts {

  private static final int EDGE_ANGLES = 8;
  private static final int RUNG_BORDERS = 200;

  /** Large fields are drafted at fewer angles: about this many rows in all. */
  private static final int MOST_ROWS = 40_000;

  /** One pass, or the two of a crosshatch. */
  record Draft(List<Pass> passes, double roughCost) {
    Line direction() {
      return passes.get(0).row();
    }

    Pass.Lanes lay() {
      return Pass.Lanes.together(passes.stream().map(Pass::lay).toList(), passes.size());
    }
  }

  private final LaneGround ground;
  private final @Nullable Headlands headlands;

  /** What is left for each pass: one or, in a crosshatch, two. */
  private final List<LaneGround> grounds;

  Drafts(LaneGround ground) {
    this.ground = ground;
    List<Geometry> done = ground.job.kind().doneByDirection();
    grounds = done.isEmpty() ? List.of(ground) : done.stream().map(ground::without).toList();
    headlands =
        ground.job.kind().sprays() && ground.job.kind().pattern() == PolygonArea.Pattern.FREE
            ? new Headlands(ground)
            : null;
  }

  /**
   * With rows centred on the ground, as ground stations lay them, or a sprayer's flush with one
   * side. The first is drafted even without time.
   */
  List<Draft> centred(Deadline deadline) {
    return ranked(
        directions(),
        (left, direction) ->
            left.rows.placements(direction).subList(0, left.job.kind().sprays() ? 2 : 1),
        deadline);
  }

  /** With rows shifted sideways in many ways, along some directions. */
  List<Draft> shifted(List<Line> directions, int shifts, Deadline deadline) {
    return ranked(
        directions,
        (left, direction) -> {
          List<Line> rows = new ArrayList<>(left.rows.placements(direction));
          for (int i = 1; i < shifts; i++) {
            rows.add(rows.get(0).shiftedLeft(ground.width * i / shifts));
          }
          left.outline.longestEdges(EDGE_ANGLES).stream()
              .filter(edge -> Math.abs(edge.line().sineTo(direction)) < 1e-4)
              .map(
                  edge ->
                      new Lane(edge.line().shiftedLeft(ground.width / 2), edge.from(), edge.to())
                          .start())
              .forEach(flush -> rows.add(direction.movedTo(flush.x(), flush.y())));
          return rows;
        },
        deadline);
  }

  /** Along the lines of a corridor, if the ground is one. */
  Optional<Draft> alongCorridor(Line direction) {
    return led(startLines().flatMap(stretch -> ground.room(stretch).stream()).toList(), direction);
  }

  private Optional<Draft> led(List<Lane> rooms, Line direction) {
    return rooms.isEmpty()
        ? Optional.empty()
        : Optional.of(new Draft(List.of(new Pass(ground, direction, rooms)), 0));
  }

  /**
   * Square on each border of a corridor: the last resort of a sprayer whose swath does not fit its
   * width.
   */
  Optional<Draft> acrossCorridor(Line direction) {
    if (!ground.job.kind().sprays() || ground.job.startLines().lines().isEmpty()) {
      return Optional.empty();
    }
    List<Lane> rooms = new ArrayList<>();
    double meters = (StartLines.MOST_ROWS + 1) * ground.width;
    for (Outline.Border border : ground.outline.longestEdges(RUNG_BORDERS)) {
      for (double at = border.from() + ground.width / 2; at < border.to(); at += ground.width) {
        double x = border.line().x(at);
        double y = border.line().y(at);
        Line rung = border.line().across().movedTo(x, y);
        double foot = rung.along(x, y);
        ground.room(new Lane(rung, foot - ground.width, foot + meters)).stream()
            .limit(1)
            .forEach(rooms::add);
      }
    }
    return led(rooms, direction);
  }

  /** Where the pattern is free: with two directions. */
  List<Draft> mixed(Deadline deadline) {
    if (ground.job.kind().pattern() != PolygonArea.Pattern.FREE || deadline.hasPassed()) {
      return List.of();
    }
    List<Pass> passes = new ArrayList<>();
    for (Pass split : Splits.of(ground)) {
      passes.add(split);
      if (headlands != null) {
        passes.add(
            new Pass(
                ground,
                split.row(),
                Stream.concat(
                        headlands.forRowsAlong(split.row()).stream(), split.leading().stream())
                    .toList()));
      }
    }
    return passes.stream()
        .takeWhile(pass -> !deadline.hasPassed())
        .map(pass -> new Draft(List.of(pass), pass.roughCost()))
        .toList();
  }

  /** Their legs, a little longer, the longest first. */
  private Stream<Lane> startLines() {
    List<Lane> legs = new ArrayList<>();
    for (LineString string : ground.job.startLines().lines()) {
      for (int i = 1; i < string.getNumPoints(); i++) {
        Coordinate from = string.getCoordinateN(i - 1);
        Coordinate to = string.getCoordinateN(i);
        Line line = Line.through(from.x, from.y, to.x, to.y);
        legs.add(
            new Lane(
                line,
                line.along(from.x, from.y) - ground.width,
                line.along(to.x, to.y) + ground.width));
      }
    }
    return legs.stream().sorted(Comparator.comparingDouble(leg -> -leg.meters()));
  }

  private List<Draft> ranked(
      List<Line> directions,
      BiFunction<LaneGround, Line, List<Line>> rowsAlong,
      Deadline deadline) {
    List<Draft> drafts = new ArrayList<>();
    long rows = 0;
    for (Line direction : directions) {
      List<Draft> along =
          single(grounds.get(0), rowsAlong.apply(grounds.get(0), direction), deadline);
      rows += (long) along.size() * ground.rows.count(direction);
      if (grounds.size() == 2) {
        List<Draft> across =
            single(grounds.get(1), rowsAlong.apply(grounds.get(1), direction.across()), deadline);
        for (int i = 0; i < Math.min(along.size(), across.size()); i++) {
          drafts.add(
              new Draft(
                  List.of(along.get(i).passes.get(0), across.get(i).passes.get(0)),
                  along.get(i).roughCost + across.get(i).roughCost));
        }
      } else {
        drafts.addAll(along);
      }
      if (rows > MOST_ROWS || deadline.hasPassed()) {
        break;
      }
    }
    drafts.sort(Comparator.comparingDouble(Draft::roughCost));
    return drafts;
  }

  /** The passes along some rows, the cheapest first, and none twice. */
  private List<Draft> single(LaneGround left, List<Line> rows, Deadline deadline) {
    List<Draft> drafts = new ArrayList<>();
    Set<Long> shifts = new HashSet<>();
    for (Line row : rows) {
      if (shifts.add(Math.floorMod(Math.round(1_000 * row.offset() / ground.width), 1_000L))
          && (drafts.isEmpty() || !deadline.hasPassed())) {
        List<Pass> passes = new ArrayList<>(List.of(new Pass(left, row, List.of())));
        if (headlands != null) {
          passes.add(new Pass(left, row, headlands.forRowsAlong(row)));
        }
        passes.forEach(pass -> drafts.add(new Draft(List.of(pass), pass.roughCost())));
      }
    }
    drafts.sort(Comparator.comparingDouble(Draft::roughCost));
    return drafts;
  }

  /** A crosshatch is the same a quarter turn on. */
  private List<Line> directions() {
    List<Line> directions = new ArrayList<>();
    for (Line line : Rows.directions(ground.job.direction(), ground.outline)) {
      if (grounds.size() == 1 || directions.stream().noneMatch(line.across()::isParallelTo)) {
        directions.add(line);
      }
    }
    return directions;
  }
}
