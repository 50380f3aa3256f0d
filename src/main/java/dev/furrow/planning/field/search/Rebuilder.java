package dev.furrow.planning.field.search;

import com.carrotsearch.hppc.LongHashSet;
import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Line;
import dev.furrow.planning.field.construct.ChainOrder;
import dev.furrow.planning.field.construct.LaneFiller;
import dev.furrow.planning.field.model.Cover.Patch;
import dev.furrow.planning.field.model.Outline;
import dev.furrow.planning.field.model.Route;
import dev.furrow.planning.field.model.Route.Node;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.planning.field.model.Snapshot;
import dev.furrow.planning.field.model.Swath;
import dev.furrow.run.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/**
 * Cutout and recreate: takes the legs out of a rectangle, covers what that lays open with new
 * lanes, joins all pieces again, polishes, and keeps the result if it is cheaper.
 */
public final class Rebuilder {
  /** What polishing and tidying typically save at a new corner, in swath lengths of flight. */
  private static final double POLISHING_SAVES = 0.15;

  private static final double TIDYING_SAVES = 0.05;

  private final Route route;
  private final SearchSpace space;
  private final Polisher polisher;
  private final SplittableRandom random;
  private final Deadline deadline;

  /** Rebuilds that led to the same rise in cost as an earlier one are repeats of it. */
  private final LongHashSet tried = new LongHashSet();

  private final boolean polished;

  /** A {@code polished} flight is compared with polished rebuilds; any other, with tidied ones. */
  public Rebuilder(Route route, boolean polished, SplittableRandom random, Deadline deadline) {
    this.polished = polished;
    this.route = route;
    this.random = random;
    this.deadline = deadline;
    space = route.space;
    polisher = new Polisher(route, deadline);
  }

  /** Tries one rebuild somewhere, more likely where legs are wasteful or ground is open. */
  public void rebuildSomewhere() {
    List<Node> corners = route.corners();
    route.cover.charge(20 + corners.size() / 3);
    if (corners.isEmpty()) {
      return;
    }
    Swath leg = wasteful(corners);
    double along = leg.from + leg.length() * Math.max(0, Math.min(1, random.nextDouble(-1, 2)));
    double x = leg.line.x(along);
    double y = leg.line.y(along);
    double width = space.width;
    switch (random.nextInt(9)) {
      case 0, 1 -> {
        double[] around = leg.line.band(along - 4 * width, along + 4 * width, 4 * width);
        route.cover.patches(around).stream().findFirst().ifPresent(this::rebuildAt);
      }
      case 2, 3, 4 -> rebuildHeadland(x, y);
      case 5 -> rebuildSquare(leg.line, x, y, random.nextDouble(0.6, 2.5), false);
      case 6, 7 -> {
        double halfWidth = width * random.nextDouble(0.3, 2.5);
        double from = Math.max(leg.from, along - Cutout.LONGEST_SWATHS * width) - width;
        double to = Math.min(leg.to, along + Cutout.LONGEST_SWATHS * width) + width;
        rebuild(new Cutout.Window(leg.line, from, to, halfWidth, true));
      }
      default -> {
        Line line = random.nextBoolean() ? leg.line.across() : space.outline.edgeNear(x, y).line();
        rebuildSquare(line, x, y, random.nextDouble(1.5, 4), true);
      }
    }
  }

  /** Tries one rebuild around a patch of open ground. */
  void rebuildAt(Patch patch) {
    double[] middle = Convex.middle(patch.outline());
    Line line = space.outline.edgeNear(middle[0], middle[1]).line();
    rebuildSquare(line, middle[0], middle[1], random.nextDouble(1, 2.5), random.nextBoolean());
  }

  private void rebuildSquare(Line direction, double x, double y, double swaths, boolean cutLegs) {
    double radius = swaths * space.width;
    double middle = direction.along(x, y);
    rebuild(
        new Cutout.Window(
            direction.movedTo(x, y), middle - radius, middle + radius, radius, cutLegs));
  }

  /** Clears a strip along the edge nearest to a place, where a pass along the rim may pay. */
  private void rebuildHeadland(double x, double y) {
    Outline.Border edge = space.outline.edgeNear(x, y);
    double middle = edge.line().nearest(edge.from(), edge.to(), x, y);
    double reach = space.width * random.nextDouble(3, 25);
    rebuild(
        new Cutout.Window(
            edge.line().shiftedLeft(space.width / 2),
            Math.max(edge.from(), middle - reach) - space.width,
            Math.min(edge.to(), middle + reach) + space.width,
            space.width * (1 + random.nextInt(2)),
            true));
  }

  /** Of a few legs drawn at random, the one with the most length that covers nothing new. */
  private Swath wasteful(List<Node> corners) {
    Swath worst = corners.get(0).swath;
    double most = Double.NEGATIVE_INFINITY;
    for (int draws = 1 + random.nextInt(5); draws > 0; draws--) {
      Swath swath = corners.get(random.nextInt(corners.size())).swath;
      double waste = swath.length() - route.cover.onlyUnder(swath).area / space.width;
      if (waste > most) {
        most = waste;
        worst = swath;
      }
    }
    return worst;
  }

  private void rebuild(Cutout.Window site) {
    Snapshot before = route.snapshot();
    Cutout cutout = new Cutout(space, before.cycles(), site);
    if (cutout.removed.isEmpty()) {
      return;
    }
    route.cover.become(cutout.keptLegs(), space::swath, null, new ArrayList<>());
    List<double[]> paths = new ArrayList<>(cutout.paths);
    paths.addAll(refill(cutout, site.axis()));
    List<double[]> cycles = ChainOrder.join(space, paths, random, deadline);
    route.cover.charge(ChainOrder.WORK_A_PATH * paths.size());
    double toBeat = before.score(route.price);
    if (cycles != null) {
      route.load(Stream.concat(cutout.wholeCycles.stream(), cycles.stream()).toList());
      refineIfPromising(toBeat);
    }
    if (cycles == null || route.score() >= toBeat) {
      route.restore(before);
    }
  }

  /** Polishing takes most of the work, so the dearer a rebuild is, the less often it gets any. */
  private void refineIfPromising(double toBeat) {
    double rise = (route.score() - toBeat) / (space.width * space.meterCost);
    int corners = route.disturbedCount();
    if (!polished && rise < TIDYING_SAVES * corners) {
      polisher.tidy();
    } else if (polished
        && rise < POLISHING_SAVES * corners * random.nextExponential()
        && tried.add(Math.round(rise * 1e5))) {
      polisher.polish(Polisher.ROUGH, toBeat);
    }
  }

  private List<double[]> refill(Cutout cutout, Line favoured) {
    Envelope box = new Envelope(cutout.extent);
    box.expandBy(space.width);
    double[] window = Convex.of(box);
    LaneFiller filler = new LaneFiller(route, window);
    double favour = random.nextDouble(0.9, 1.6);
    ToDoubleFunction<Line> weight =
        line -> line.isParallelTo(favoured) ? favour : random.nextDouble(0.9, 1.1);
    List<Outline.Border> edges = space.outline.edgesIn(box);
    for (Outline.Border edge : edges.subList(0, Math.min(8, edges.size()))) {
      filler.offer(edge.line().shiftedLeft(space.width / 2), weight.applyAsDouble(edge.line()));
    }
    for (Swath kept : cutout.neighbours(route.cover)) {
      if (kept.length() > 2 * space.width) {
        filler.offer(kept.line.shiftedLeft(space.width), weight.applyAsDouble(kept.line));
        filler.offer(kept.line.shiftedLeft(-space.width), weight.applyAsDouble(kept.line));
      }
    }
    if (random.nextBoolean()) {
      for (Swath gone : cutout.removed) {
        if (gone.length() > 2 * space.width) {
          filler.offer(gone.line, weight.applyAsDouble(gone.line));
        }
      }
    }
    return filler.fill(deadline);
  }
}
