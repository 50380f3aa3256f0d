package dev.furrow.planning.field.lanes;

import dev.furrow.geometry.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;

/**
 * One covering of the ground by rows that lie a swath apart.
 *
 * @param row any one of them
 * @param leading the rooms for lanes that are laid before the rows, such as headlands
 */
record Pass(LaneGround ground, Line row, List<Lane> leading) {
  /**
   * A camera's lanes run to the last sliver if need be. A sprayer's boom is never mostly wasted.
   */
  private static final double LEAST_CAMERA_YIELD = 1e-5;

  private static final double LEAST_SPRAYER_YIELD = 0.15;

  /** But a patch is mostly rim, and needs its tips too. */
  private static final double LEAST_PATCH_YIELD = 0.02;

  /** Below this, a filler mostly covers more for its cost than longer rows do. */
  private static final double USUAL_CAMERA_YIELD = 0.03;

  private static final double MOST_YIELD = 0.999;
  private static final int BISECTIONS = 9;

  /** Shorter lanes may open gaps, and are then shortened half as much. */
  private static final int SHORTENINGS = 3;

  /**
   * What ground costs, in flights over it with a full swath, if it is missing and if it may be
   * given up.
   */
  private static final double MISSING_PRICE = 6;

  private static final double SPARE_PRICE = 2;

  /**
   * Finished lanes.
   *
   * @param shortfall 0 if they meet the job; else about the square metres that are missing
   */
  record Lanes(List<Lane> lanes, double penalty, double shortfall, double spilt, double twice) {
    /** Of several plots, or of the passes that each cover the same ground. */
    static Lanes together(List<Lanes> all, int passes) {
      return new Lanes(
          all.stream().flatMap(laid -> laid.lanes.stream()).toList(),
          all.stream().mapToDouble(Lanes::penalty).sum() / passes,
          all.stream().mapToDouble(Lanes::shortfall).sum(),
          all.stream().mapToDouble(Lanes::spilt).sum(),
          all.stream().mapToDouble(Lanes::twice).sum());
    }
  }

  /** A quick guess at the cost of the finished lanes, from the rows alone. */
  double roughCost() {
    double least = leastYield();
    Layout layout = new Layout(ground, firstYield(), least).lay(rooms());
    double missing = layout.shortfall() + MISSING_PRICE * layout.excessWaste();
    double price =
        missing < 0
            ? SPARE_PRICE
            : MISSING_PRICE * (ground.job.kind().sprays() ? MISSING_PRICE : 1);
    return layout.roughCost() + missing * price * ground.perMeter / ground.width;
  }

  /**
   * Lays the rows, fills what they leave, and then shortens all lanes as far as the job's slack
   * allows.
   */
  Lanes lay() {

    List<Lane> rooms = rooms();
    double least = affordableYield(rooms);
    double first = Math.max(least, firstYield());
    Layout layout = new Layout(ground, first, least).lay(rooms);
    Fillers fillers = new Fillers(ground, layout, row);
    int gaps = fillers.fill();
    rooms.addAll(fillers.rooms());
    if (layout.shortfall() < 0) {
      DoubleFunction<Layout> at = share -> new Layout(ground, share, least).lay(rooms);
      double most = bisect(first, MOST_YIELD, share -> at.apply(share).shortfall() <= 0);
      for (int attempt = 0; attempt < SHORTENINGS; attempt++) {
        Layout shorter = at.apply(first + Math.scalb(most - first, -attempt));
        if (new Fillers(ground, shorter, row).fill() <= gaps
            && shorter.shortfall() <= 0
            && shorter.excessWaste() == 0
            && shorter.roughCost() <= layout.roughCost()) {
          layout = shorter;
          break;
        }
      }
    }
    Layout reached = inReach(layout);
    double gapArea = gaps == 0 ? 0 : gaps * ground.job.gapMeters() * ground.job.gapMeters();
    return reached.finished(Math.max(0, reached.shortfall()) + gapArea);
  }

  Layout emptyLayout() {
    return new Layout(ground, firstYield(), leastYield());
  }

  /**
   * Adds rows and fillers to lanes that cover too little. A sprayer takes only those that it can
   * afford.
   */
  Lanes finish(Layout begun) {
    for (Lane room : rooms()) {
      begun.usualLanesIn(room).stream()
          .filter(ground.joins::isInReach)
          .filter(begun::canAfford)
          .forEach(begun::add);
    }
    new Fillers(ground, begun, row).fill();
    Layout reached = inReach(begun);
    return reached.finished(Math.max(0, reached.shortfall()));
  }

  /** Without the lanes that no sortie can begin and end with. */
  private Layout inReach(Layout layout) {
    List<Lane> lanes = layout.lanes().stream().filter(ground.joins::isInReach).toList();
    if (lanes.size() == layout.lanes().size()) {
      return layout;
    }
    Layout reached = emptyLayout();
    lanes.forEach(reached::add);
    return reached;
  }

  private double leastYield() {
    return !ground.job.kind().sprays()
        ? LEAST_CAMERA_YIELD
        : ground.isPatch ? LEAST_PATCH_YIELD : LEAST_SPRAYER_YIELD;
  }

  private double firstYield() {
    return Math.max(leastYield(), Math.min(USUAL_CAMERA_YIELD, 3 * ground.job.slackShare()));
  }

  /** The least yield at which a sprayer keeps its limits on waste. */
  private double affordableYield(List<Lane> rooms) {
    DoublePredicate affordable =
        share -> new Layout(ground, share, share).lay(rooms).excessWaste() == 0;
    double least = leastYield();
    return !ground.job.kind().sprays() || affordable.test(least)
        ? least
        : bisect(MOST_YIELD, least, affordable);
  }

  /** The yield that is good and lies nearest to a bad one. */
  private static double bisect(double good, double bad, DoublePredicate isGood) {
    double found = good;
    for (int i = 1; i <= BISECTIONS; i++) {
      double next = found + Math.scalb(bad - good, -i);
      found = isGood.test(next) ? next : found;
    }
    return found;
  }

  private List<Lane> rooms() {
    List<Lane> rooms = new ArrayList<>(leading);
    ground.rows(row).forEach(stretch -> rooms.addAll(ground.room(stretch)));
    return rooms;
  }
}
