package dev.furrow.planning.field.lanes;

import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Partition.Worth;
import dev.furrow.planning.field.model.Cover;
import dev.furrow.planning.field.model.Swath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Lanes under construction, and the ground that they leave open. This is where the sensor decides
 * what a lane covers, and so where it starts and ends.
 *
 * <p>A lane runs as far as a share of its swath, the {@code yield}, meets open required ground.
 * Ground with a penalty counts by its price, and ground where a gap would be too wide counts in any
 * case.
 */
final class Layout {
  /** A sprayer gives up so many square metres of the field to keep one off the neighbour's. */
  private static final double SPILL_WEIGHT = 1.5;

  private static final double GAP_SHARE = 0.9;

  private final LaneGround ground;
  private final Cover cover;
  private final double usualYield;
  private final double leastYield;
  private final List<Lane> lanes = new ArrayList<>();

  private final double[] openOfParts;
  private double spilt;
  private double twice;

  /** Not even a gap is closed at less than the {@code leastYield}. */
  Layout(LaneGround ground, double usualYield, double leastYield) {
    this.ground = ground;
    this.usualYield = usualYield;
    this.leastYield = leastYield;
    cover = ground.bare.fresh();
    openOfParts = ground.requiredOfParts.clone();
  }

  List<Lane> lanes() {
    return lanes;
  }

  Cover cover() {
    return cover;
  }

  /**
   * The required area that is open beyond the slack of its parts. Negative if all have some to
   * spare.
   */
  double shortfall() {
    double ofParts = openOfParts.length > 1 ? ground.slack.shortfall(openOfParts) : 0;
    return ofParts > 0
        ? ofParts
        : openOfParts.length > 1
            ? Math.min(0, cover.open().area - ground.slackSquareMeters)
            : cover.open().area - ground.slackSquareMeters;
  }

  /** How much more may not stay open of the part that a piece lies in. */
  double shortfallAt(double[] piece) {
    int part = openOfParts.length > 1 ? ground.slack.parts.holding(piece) : -1;
    return openOfParts.length == 1
        ? shortfall()
        : part < 0 ? 0 : ground.slack.excess(part, openOfParts);
  }

  Pass.Lanes finished(double shortfall) {
    return new Pass.Lanes(lanes, penalty(), shortfall, spilt, twice);
  }

  double penalty() {
    return cover.open().penalty > LaneGround.LEAST_PENALTY ? cover.open().penalty : 0;
  }

  /** What a sprayer wastes beyond its limits, in square metres. */
  double excessWaste() {
    return Math.max(0, spilt - ground.mostSpilt) + Math.max(0, twice - ground.mostTwice);
  }

  /** About what flying it costs, before the lanes have an order. */
  double roughCost() {
    return penalty()
        + lanes.stream()
            .mapToDouble(lane -> ground.cost(lane) + ground.turnMeters * ground.perMeter)
            .sum();
  }

  /** Adds the lanes that are worth flying in each room, one room after the other. */
  Layout lay(List<Lane> rooms) {
    rooms.forEach(room -> usualLanesIn(room).forEach(this::add));
    return this;
  }

  List<Lane> usualLanesIn(Lane room) {
    return lanesIn(room, usualYield, false);
  }

  /** The lanes for ground that must be covered whatever it costs. */
  List<Lane> fillersIn(Lane room) {
    return lanesIn(room, leastYield, true);
  }

  private List<Lane> lanesIn(Lane room, double share, boolean atAnyCost) {
    Breadth worthy = new Breadth(room.line());
    Breadth inner = new Breadth(room.line());
    cover.forEachOpen(
        ground.swath(room).outline,
        (piece, worth) -> {
          if (worth.at(1) > LaneGround.LEAST_PENALTY) {
            worthy.add(piece, weight(worth, share));
          }
          if (LaneGround.isInner(worth)) {
            inner.add(piece, 1);
          }
        });
    double gapMeters = GAP_SHARE * ground.job.gapMeters();
    double gapShare = Math.max(leastYield, gapMeters / ground.width);
    List<Lane> needed = withoutSpill(inner.above(gapShare * ground.width), gapShare);
    List<Lane> stretches = new ArrayList<>(needed);
    stretches.addAll(withoutSpill(worthy.above(ground.width), share));
    List<Lane> found = new ArrayList<>();
    for (Lane stretch :
        Breadth.joined(stretches, ground.job.kind().sprays() ? 0 : 2 * ground.width)) {
      Lane lane = covering(stretch, room);
      boolean isNeeded =
          Breadth.common(needed, List.of(stretch)).stream()
              .anyMatch(part -> part.meters() > gapMeters / 2);
      if (lane.meters() >= ground.shortestLaneMeters * (1 - 1e-9)
          && (atAnyCost || isNeeded || pays(lane))) {
        found.add(lane);
      }
    }
    return found;
  }

  /** What a square metre is worth, where 1 pays for the flight that covers it. */
  private double weight(Worth worth, double share) {
    return Math.min(
        1 / leastYield,
        worth.required() / share + worth.penalty() * ground.width / ground.perMeter);
  }

  private List<Lane> withoutSpill(List<Lane> stretches, double share) {
    if (ground.sprayable == null || stretches.isEmpty()) {
      return stretches;
    }
    Line line = stretches.get(0).line();
    Breadth onField = new Breadth(line);
    ground.sprayable.forEachPart(
        line.band(
            stretches.get(0).from(), stretches.get(stretches.size() - 1).to(), ground.width / 2),
        (piece, worth) -> onField.add(piece, 1));
    return Breadth.common(
        stretches, onField.above(ground.width * (share + SPILL_WEIGHT) / (1 + SPILL_WEIGHT)));
  }

  /**
   * The shortest lane in a room whose swath reaches over a stretch. A sprayer's exceeds it only on
   * a patch that is too small for any.
   */
  private Lane covering(Lane stretch, Lane room) {
    if (ground.job.kind().sprays()
        && !(ground.isPatch && stretch.meters() < ground.shortestLaneMeters)) {
      return stretch;
    }
    double half = Math.max(stretch.meters() / 2 - ground.capMeters, ground.shortestLaneMeters / 2);
    half = Math.min(half, room.meters() / 2);
    double middle =
        Math.max(
            room.from() + half, Math.min(room.to() - half, (stretch.from() + stretch.to()) / 2));
    return new Lane(room.line(), middle - half, middle + half);
  }

  private boolean pays(Lane lane) {
    return sum(lane, worth -> weight(worth, usualYield))
        > ground.width * (lane.meters() + ground.turnMeters);
  }

  /** The open ground under a lane, each square metre by a weight. */
  double sum(Lane lane, ToDoubleFunction<Worth> weight) {
    double[] sum = {0};
    cover.forEachOpen(
        ground.swath(lane).outline,
        (piece, worth) -> sum[0] += Convex.area(piece) * weight.applyAsDouble(worth));
    return sum[0];
  }

  /** Whether a sprayer stays within its limits on waste. */
  boolean canAfford(Lane lane) {
    return canAfford(lane, 1);
  }

  boolean canAfford(Lane lane, double limitFactor) {
    return !ground.job.kind().sprays()
        || (spilt + ground.spilt(lane) <= limitFactor * ground.mostSpilt
            && twice + ground.width * lane.meters() - sum(lane, worth -> 1)
                <= limitFactor * ground.mostTwice);
  }

  void add(Lane lane) {
    Swath swath = ground.swath(lane);
    if (openOfParts.length > 1) {
      cover.forEachOpen(
          swath.outline,
          (piece, worth) -> {
            int part = worth.required() > 0 ? ground.slack.parts.holding(piece) : -1;
            if (part >= 0) {
              openOfParts[part] -= Convex.area(piece);
            }
          });
    }
    double freshSquareMeters = cover.add(swath).whole;
    lanes.add(lane);
    if (ground.job.kind().sprays()) {
      spilt += ground.spilt(lane);
      twice += ground.width * lane.meters() - freshSquareMeters;
    }
  }
}
