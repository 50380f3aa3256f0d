package dev.furrow.planning.field.lanes;

import dev.furrow.contract.PolygonArea;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Partition.Worth;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.Cover;
import dev.furrow.planning.field.model.Gaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/**
 * Adds lanes off the rows, where those leave a gap or too much ground: in the wedge along a
 * slanting border, and where a fixed wing must turn away from an obstacle. Each is the one of a few
 * nearby lines that covers most for its cost.
 */
final class Fillers {
  private static final int ROUNDS = 12;
  private static final int OFFSETS = 6;
  private static final int EDGES = 3;
  private static final double SAME_SINE = 1e-4;

  /**
   * After so many targets in a row that no lane serves, as when a sprayer may waste no more, it
   * gives up.
   */
  private static final int MOST_FAILURES = 40;

  /** A filler reaches so many turns' worth of flight beyond the ground that it is laid for. */
  private static final double REACH_TURNS = 4;

  /**
   * A wing's filler must cover one in so many parts of what is missing. In a forest of obstacles,
   * slivers are not worth their turns.
   */
  private static final double MOST_FILLERS = 1_000;

  /** A lane in a room, and the open ground that it covers for each metre of its cost. */
  private record Offer(Lane room, Lane lane, double gain) {}

  private final LaneGround ground;
  private final Layout layout;
  private final Line direction;
  private final List<Lane> rooms = new ArrayList<>();
  private final Set<Coordinate> tried = new HashSet<>();

  private final double leastSquareMeters;
  private int failures;

  Fillers(LaneGround ground, Layout layout, Line direction) {
    this.ground = ground;
    this.layout = layout;
    this.direction = direction;

    leastSquareMeters =
        ground.job.kind().canHover() ? 0 : Math.max(0, layout.shortfall()) / MOST_FILLERS;
  }

  /** The stretches in which lanes were added. */
  List<Lane> rooms() {
    return rooms;
  }

  /** Fills what it can, and tells how many gaps are left. */
  int fill() {
    List<Polygon> gaps = gaps();
    for (int round = 0, before = -1;
        round < ROUNDS && before < rooms.size() && !gaps.isEmpty();
        round++) {
      before = rooms.size();
      for (Polygon gap : gaps) {
        Envelope centre = new Envelope(gap.getInteriorPoint().getCoordinate());
        centre.expandBy(ground.job.gapMeters() / 4);
        cover(Convex.of(centre), Shapes.flat(Arrays.asList(gap.getCoordinates())));
      }
      gaps = before < rooms.size() ? gaps() : gaps;
    }
    int forGaps = rooms.size();
    failures = 0;
    for (int round = 0, before = -1; round < ROUNDS && before < rooms.size(); round++) {
      before = rooms.size();

      for (Cover.Patch patch : openPatches()) {
        double missing = patch.worth().required() > 0 ? layout.shortfallAt(patch.outline()) : 0;
        if (missing > 0 && patch.area() > missing / 1_000) {
          cover(patch.outline(), patch.outline());
        }
      }
    }
    return gaps.isEmpty() || forGaps == rooms.size() ? gaps.size() : gaps().size();
  }

  /**
   * A sprayer may not be able to afford them all, so those in the clearance of an obstacle come
   * last.
   */
  private List<Cover.Patch> openPatches() {
    List<Cover.Patch> patches =
        new ArrayList<>(layout.shortfall() > 0 ? layout.cover().patches() : List.of());
    if (ground.job.kind().sprays()) {
      patches.sort(Comparator.comparing(this::isInClearance));
    }
    return patches;
  }

  private boolean isInClearance(Cover.Patch patch) {
    double[] middle = Convex.middle(patch.outline());
    return !ground.job.airspace().openSpace().contains(middle[0], middle[1]);
  }

  /** The centres of the open circles that are too wide. */
  private List<Polygon> gaps() {
    double meters = ground.job.gapMeters();
    double inner = layout.cover().open().surcharge;
    if (inner < Math.PI * meters * meters / 4) {
      return List.of();
    }
    List<Polygon> swaths =
        layout.lanes().stream()
            .map(
                lane ->
                    lane.line()
                        .band(
                            lane.from() - ground.capMeters,
                            lane.to() + ground.capMeters,
                            ground.job.widthMeters() / 2))
            .map(band -> Shapes.FACTORY.createPolygon(Shapes.closedRing(band)))
            .toList();
    return Gaps.centresBeyond(
        PlanePolygons.difference(ground.reach.inner(), PlanePolygons.union(swaths)), 0.99 * meters);
  }

  /**
   * Adds the best lane over a target, unless that is covered by now. The surroundings suggest
   * lines.
   */
  private void cover(double[] target, double[] surroundings) {
    double[] middle = Convex.middle(target);
    if (!layout.cover().isOpenAt(middle[0], middle[1])
        || !tried.add(new Coordinate(middle[0], middle[1]))) {
      return;
    }
    if (failures > MOST_FAILURES) {
      return;
    }
    Offer best =
        bestAlong(
            directions(middle, ground.job.kind().pattern() == PolygonArea.Pattern.FREE),
            middle,
            surroundings);
    if (best == null && ground.job.kind().mayLeaveBearing() && !ground.job.kind().canHover()) {
      best = bestAlong(directions(middle, true), middle, surroundings);
    }
    failures = best == null ? failures + 1 : 0;
    if (best != null) {
      layout.add(best.lane);
      rooms.add(best.lane);
    }
  }

  private @Nullable Offer bestAlong(List<Line> directions, double[] middle, double[] surroundings) {
    List<Offer> offers = new ArrayList<>();
    double reach = REACH_TURNS * ground.turnMeters;
    for (Line line : lines(directions, middle, surroundings)) {
      for (Lane clear :
          ground.clearParts(
              new Lane(line, line.first(surroundings) - reach, line.last(surroundings) + reach))) {
        Optional.ofNullable(bestIn(clear, middle)).ifPresent(offers::add);
      }
    }
    // Room to turn seldom makes a lane better, so it is sought only for those that could still win.
    offers.sort(Comparator.comparingDouble(offer -> -offer.gain));
    Offer best = null;
    for (Offer offer : offers) {
      if (best != null && offer.gain <= best.gain) {
        break;
      }
      Offer usable =
          ground
              .usable(offer.room)
              .map(room -> room.equals(offer.room) ? offer : bestIn(room, middle))
              .orElse(null);
      best = usable != null && (best == null || usable.gain > best.gain) ? usable : best;
    }
    return best;
  }

  private @Nullable Offer bestIn(Lane room, double[] point) {
    double along = room.line().along(point[0], point[1]);
    Offer best = null;
    for (Lane lane : spans(room, along) ? layout.fillersIn(room) : List.<Lane>of()) {
      double covered = spans(lane, along) ? layout.sum(lane, Worth::required) : 0;
      double gain = covered > leastSquareMeters ? covered / (lane.meters() + ground.turnMeters) : 0;
      if (gain > (best == null ? 0 : best.gain) && layout.canAfford(lane)) {
        best = new Offer(room, lane, gain);
      }
    }
    return best;
  }

  private boolean spans(Lane lane, double along) {
    return along >= lane.from() - ground.capMeters && along <= lane.to() + ground.capMeters;
  }

  private List<Line> directions(double[] point, boolean areFree) {
    List<Line> directions = new ArrayList<>(List.of(direction));
    if (areFree) {
      directions.add(direction.across());
      Envelope near = new Envelope(new Coordinate(point[0], point[1]));
      near.expandBy(ground.width + ground.joins.uTurnMeters());
      ground.outline.edgesIn(near).stream()
          .limit(EDGES)
          .forEach(edge -> directions.add(edge.line()));
    }
    return directions;
  }

  /** Lines whose swath passes over a point. */
  private List<Line> lines(List<Line> directions, double[] point, double[] surroundings) {
    List<Line> lines = new ArrayList<>();
    double half = ground.width / 2;
    Coordinate nearest =
        ground.job.airspace().workSpace().nearest(new Coordinate(point[0], point[1]));
    for (Line along : directions) {
      Line through = along.movedTo(point[0], point[1]);
      lines.add(along.shiftedLeft(half));
      lines.add(along.movedTo(nearest.x, nearest.y));
      lines.add(along.shiftedLeft(along.leastLeft(surroundings) + half));
      lines.add(along.shiftedLeft(along.mostLeft(surroundings) - half));
      for (int i = 0; i <= OFFSETS; i++) {
        lines.add(through.shiftedLeft(0.99 * half * (2.0 * i / OFFSETS - 1)));
      }
    }
    lines.removeIf(
        line ->
            Math.abs(line.leftOf(point[0], point[1])) >= half
                || !ground.hasRunUp(line, line.along(point[0], point[1])));
    return distinct(lines, point);
  }

  /** Borders often run along the rows or across them, and so suggest the same lines again. */
  private List<Line> distinct(List<Line> lines, double[] point) {
    List<Line> distinct = new ArrayList<>();
    for (Line line : lines) {
      double along = line.along(point[0], point[1]);
      if (distinct.stream()
          .noneMatch(
              known ->
                  Math.abs(known.sineTo(line)) < SAME_SINE
                      && Math.abs(known.leftOf(line.x(along), line.y(along)))
                          < SAME_SINE * ground.width)) {
        distinct.add(line);
      }
    }
    return distinct;
  }
}
