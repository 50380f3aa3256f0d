package dev.furrow.planning.field.construct;

import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Line;
import dev.furrow.planning.field.model.Outline;
import dev.furrow.planning.field.model.Route;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.run.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Draws first flights at random: headlands along some of the outline, and lanes over the rest. */
public final class Seeds {
  private enum RimStyle {
    NONE,
    /** At one end of the lanes, where the way back then does covering work. */
    ONE_SIDE,
    ARC,
    RINGS
  }

  /** Each style as often as it deserves to be drawn. */
  private static final List<RimStyle> STYLES =
      List.of(
          RimStyle.NONE,
          RimStyle.ONE_SIDE,
          RimStyle.ONE_SIDE,
          RimStyle.ONE_SIDE,
          RimStyle.ARC,
          RimStyle.RINGS);

  private static final int LONG_EDGES = 24;

  private Seeds() {}

  /**
   * Loads a new flight into an empty one. Returns false if its lanes could not be joined.
   *
   * @param lanes those to prefer, or none for a comb of lines
   */
  public static boolean draw(
      Route route,
      Line sweepDirection,
      List<double[]> lanes,
      SplittableRandom random,
      Deadline deadline) {
    SearchSpace space = route.space;
    LaneFiller filler = new LaneFiller(route, Convex.of(space.bounds));
    List<Outline.Border> edges = space.outline.longestEdges(LONG_EDGES);
    Outline.Border flush = edges.get((int) (Math.pow(random.nextDouble(), 2) * edges.size()));
    Line comb = flush.line().shiftedLeft(space.width / 2);
    if (space.direction != null || random.nextInt(4) == 0) {
      comb = sweepDirection.movedTo(comb.x(flush.from()), comb.y(flush.from()));
      comb = comb.shiftedLeft(random.nextDouble() * space.width);
    }
    RimStyle style = STYLES.get(random.nextInt(STYLES.size()));
    if (lanes.isEmpty()) {
      offerHeadlands(filler, space, style, comb, random);
      filler.offerComb(comb, random.nextBoolean() ? 2 : random.nextDouble(1, 1.3));
      ContourCombs.offer(filler, space, random);
    } else {
      lanes.forEach(lane -> filler.offerLane(lane, 2));
    }
    for (Outline.Border edge : edges) {
      filler.offer(edge.line().shiftedLeft(space.width / 2), random.nextDouble(0.85, 1.1));
    }
    List<double[]> paths = new ArrayList<>(filler.fill(deadline));
    paths.addAll(space.homeAsPaths());
    List<double[]> cycles =
        deadline.hasPassed() ? null : ChainOrder.join(space, paths, random, deadline);
    route.cover.charge(ChainOrder.WORK_A_PATH * paths.size());
    if (cycles != null) {
      route.load(cycles);
    }
    return cycles != null;
  }

  private static void offerHeadlands(
      LaneFiller filler, SearchSpace space, RimStyle style, Line comb, SplittableRandom random) {
    int side = random.nextBoolean() ? 1 : -1;
    int rings = 1 + (int) (Math.pow(random.nextDouble(), 2) * 12);
    for (List<Outline.Border> shell : space.outline.shells) {
      int first = random.nextInt(shell.size());
      int count = 1 + random.nextInt(shell.size());
      for (int i = 0; i < shell.size(); i++) {
        Outline.Border edge = shell.get((first + i) % shell.size());
        int layers =
            switch (style) {
              case NONE -> 0;
              case ONE_SIDE -> side * comb.sineTo(edge.line()) > 0 ? 1 : 0;
              case ARC -> i < count ? 1 : 0;
              case RINGS -> rings;
            };
        if (layers > 0) {
          filler.offerHeadland(edge, layers);
        }
      }
    }
  }
}
