package dev.furrow.planning.field.construct;

import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Polyline;
import dev.furrow.planning.field.construct.LaneFinder.Find;
import dev.furrow.planning.field.model.Cover.Patch;
import dev.furrow.planning.field.model.Outline;
import dev.furrow.planning.field.model.Route;
import dev.furrow.planning.field.model.Rows;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.planning.field.model.Swath;
import dev.furrow.run.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Covers the open ground in a window with straight lanes, greedily, the most efficient first.
 *
 * <p>Lanes are sought on offered lines, and beside every lane already laid. Lines along the outline
 * give headlands, and each part of a field takes the direction that reaches it first.
 */
public final class LaneFiller {
  /** A stretch of a line, whose efficiency counts {@code weight} times for {@code layers} lanes. */
  private record Offer(Line line, double from, double to, double weight, int layers, double rank) {}

  private record LineKey(long ux, long uy, long offset) {}

  private static final int PATCH_ROUNDS = 3;

  private final Route route;
  private final SearchSpace space;
  private final double[] window;
  private final LaneFinder finder;
  private final PriorityQueue<Offer> offers =
      new PriorityQueue<>(Comparator.comparingDouble(offer -> -offer.rank));
  private final Set<LineKey> offered = new HashSet<>();
  private final List<double[]> lanes = new ArrayList<>();

  public LaneFiller(Route route, double[] window) {
    this.route = route;
    this.window = window;
    space = route.space;
    finder = new LaneFinder(route);
  }

  /** Offers a line across the whole window, unless the job prescribes another direction. */
  public void offer(Line line, double weight) {
    int sign = line.ux() + 1e-3 * line.uy() > 0 ? 1 : -1;
    LineKey key =
        new LineKey(
            Math.round(sign * line.ux() * 1e5),
            Math.round(sign * line.uy() * 1e5),
            Math.round(sign * line.offset() / space.width * 50));
    double half = space.width / 2;
    if (line.leastLeft(window) < half && line.mostLeft(window) > -half && offered.add(key)) {
      offer(line, line.first(window), line.last(window), weight, 0);
    }
  }

  /** Offers a line and all its parallels at whole swaths from it. */
  void offerComb(Line line, double weight) {
    new Rows(window, space.width).inStepWith(line).forEach(row -> offer(row, weight));
  }

  /** Offers a lane, which may grow by a swath at each end. */
  void offerLane(double[] segment, double weight) {
    Line line = Line.through(segment[0], segment[1], segment[2], segment[3]);
    offer(line, line.first(segment) - space.width, line.last(segment) + space.width, weight, 1);
  }

  /** Offers passes along an edge of the outline, ahead of everything else. */
  void offerHeadland(Outline.Border edge, int layers) {
    Line line = edge.line().shiftedLeft(space.width / 2);
    offer(line, edge.from() - space.width, edge.to() + space.width, headlandWeight(layers), layers);
  }

  /** Outer passes come before inner ones, so that they meet in rings. */
  private static double headlandWeight(int layers) {
    return 4 * Math.pow(1.5, layers);
  }

  private void offer(Line line, double from, double to, double weight, int layers) {
    if (space.permits(line)) {
      offers.add(new Offer(line, from, to, weight, layers, Double.POSITIVE_INFINITY));
    }
  }

  /** Lays the lanes on the flight's cover, and returns them as segments. */
  public List<double[]> fill(Deadline deadline) {
    layOffers(deadline);
    for (int round = 0, laid = -1; round < PATCH_ROUNDS && lanes.size() > laid; round++) {
      laid = lanes.size();
      double leastWorth = 0.5 * (space.turnCost + space.width * space.meterCost);
      for (Patch patch : route.cover.patches(window)) {
        if (patch.area() * patch.worth().at(route.price) > leastWorth) {
          offerThrough(patch.outline());
        }
      }
      layOffers(deadline);
    }
    return lanes;
  }

  /** Offers a line lengthwise through a patch, which suits parts narrower than a swath. */
  private void offerThrough(double[] patch) {
    Line direction = space.direction == null ? longestSide(patch) : space.direction;
    double[] middle = Convex.middle(patch);
    Line line = direction.movedTo(middle[0], middle[1]);
    double margin = 6 * space.width;
    offer(line, line.first(patch) - margin, line.last(patch) + margin, 1, 0);
  }

  private static Line longestSide(double[] polygon) {
    double[] side =
        IntStream.range(0, polygon.length / 2)
            .mapToObj(i -> Polyline.leg(polygon, 2 * i))
            .max(Comparator.comparingDouble(s -> Polyline.distance(s[0], s[1], s[2], s[3])))
            .orElseThrow();
    return Line.through(side[0], side[1], side[2], side[3]);
  }

  /** An offer's rank only falls as lanes are laid, so it is measured again only when on top. */
  private void layOffers(Deadline deadline) {
    while (!offers.isEmpty() && !deadline.hasPassed()) {
      Offer offer = offers.remove();
      Find lane = finder.best(offer.line, offer.from, offer.to);
      if (lane == null) {
        continue;
      }
      double rank = lane.efficiency() * offer.weight;
      boolean isBest = offers.isEmpty() || rank >= offers.element().rank;
      if (!isBest || lay(offer, lane)) {
        offers.add(new Offer(offer.line, offer.from, offer.to, offer.weight, offer.layers, rank));
      }
    }
  }

  private boolean lay(Offer offer, Find lane) {
    double[] segment = offer.line.segment(lane.from(), lane.to());
    Swath.Ends ends = Swath.Ends.of(segment);
    if (!space.allows(ends)) {
      return false;
    }
    route.cover.add(new Swath(ends, space.width));
    lanes.add(segment);
    Line inner = offer.line.shiftedLeft(space.width);
    if (offer.layers > 1) {
      double margin = 1.5 * space.width;
      int layers = offer.layers - 1;
      offer(inner, lane.from() - margin, lane.to() + margin, headlandWeight(layers), layers);
    } else {
      double weight = offer.layers == 0 ? offer.weight : 1;
      offer(inner, weight);
      offer(offer.line.shiftedLeft(-space.width), weight);
    }
    return true;
  }
}
