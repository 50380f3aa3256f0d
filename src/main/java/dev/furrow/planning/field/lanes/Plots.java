package dev.furrow.planning.field.lanes;

import dev.furrow.geometry.Line;
import dev.furrow.planning.field.lanes.Drafts.Draft;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.Rows;
import dev.furrow.run.Deadline;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each parcel or patch its own rows, and chooses their bearings together with the order.
 *
 * <p>A plot is ground that lies more than a swath from all other. Each is laid at a few bearings.
 * This is the paper's problem with several strips for each site: a plot is a site, and each way to
 * sweep it a strip. The solver's rounding picks the bearings, and its matching the order.
 */
final class Plots {
  private static final double LAYING_SHARE = 0.6;
  private static final int BEARINGS = 10;
  private static final int MOST_STRIPS = 8;

  /** With so few plots, each has time for more offsets of its rows. */
  private static final int FEW_PLOTS = 40;

  private static final int SHIFTS_OF_FEW = 6;
  private static final int DRAFTS_OF_FEW = 3;

  /** Plots do not see each other's swaths, so some of the limit on dosing twice is left to that. */
  private static final double OWN_TWICE_SHARE = 0.9;

  private static final double FIRST_LAYING_SHARE = 0.7;
  private static final int MOST_STUBS = 5;
  private static final double DOSE_METERS = 2;

  /** The solver sees only time, so it gets no way that sprays more than this times the best. */
  private static final double MOST_DOSE = 1.08;

  /** A needy plot may take so many even shares of what is spare. */
  private static final double SPARE_SHARES = 3;

  private static final int LAST_FEW = 10;

  /** One way to sweep a plot. */
  private record Option(List<Lane> lanes, double cost, Pass.Lanes laid) {}

  private static final Comparator<Option> BEST_FIRST =
      Comparator.<Option>comparingDouble(option -> option.laid.shortfall())
          .thenComparingDouble(Option::cost);

  private final LaneGround whole;
  private final List<ReachableGround> plots;
  private final @Nullable Line commonRow;

  /** {@code commonRow} is the direction of all rows, unless each plot may have its own. */
  Plots(LaneGround whole, List<ReachableGround> plots, @Nullable Line commonRow) {
    this.whole = whole;
    this.commonRow = commonRow;
    this.plots = plots;
  }

  /** Each plot along its longest border, and the nearest lane next. */
  LanePlan plain(int threads) {
    Pass.Lanes laid =
        Pass.Lanes.together(
            firstOptions(threads, Deadline.after(0)).stream()
                .map(ways -> ways.get(0).laid)
                .toList(),
            1);
    return LanePlan.plain(whole, direction(), List.of(), laid);
  }

  private Line direction() {
    return directions(whole).get(0);
  }

  /** One bearing of each plot is finished even without time. */
  LanePlan plan(Settings settings, Deadline deadline, Supplier<Deadline> overtime) {
    List<List<Option>> options = lay(settings.threads(), deadline.share(LAYING_SHARE), overtime);
    List<List<List<Lane>>> sites = new ArrayList<>();
    List<List<Option>> flown =
        options.stream().filter(ways -> !ways.get(0).lanes.isEmpty()).toList();
    flown.forEach(ways -> sites.add(ways.stream().map(Option::lanes).toList()));
    whole.onlyHome().ifPresent(home -> sites.add(List.of(List.of(home))));
    List<Pass.Lanes> laid = new ArrayList<>();
    options.stream()
        .map(ways -> ways.get(0))
        .filter(way -> way.lanes.isEmpty())
        .forEach(way -> laid.add(way.laid));
    List<Lane> lanes = List.of();
    if (!flown.isEmpty()) {
      LaneNetwork network = new LaneNetwork(whole, sites);
      int[] cycle = LaneOrder.ofAnyStrips(network, settings, deadline);
      for (int port : cycle) {
        int site = network.siteOf(port);
        if (site < flown.size()) {
          laid.add(flown.get(site).get(port / 2 - network.firstStrip(site)).laid);
        }
      }
      lanes = network.lanes(cycle);
    }
    return LanePlan.inOrder(whole, direction(), lanes, Pass.Lanes.together(laid, 1));
  }

  /** A sprayer's waste arises along borders, so its limits are shared out by their lengths. */
  private List<List<Option>> firstOptions(int threads, Deadline deadline) {
    double[] rims = plots.stream().mapToDouble(plot -> plot.wanted().getLength()).toArray();
    double[] rimsFrom = new double[rims.length + 1];
    for (int plot = rims.length - 1; plot >= 0; plot--) {
      rimsFrom[plot] = rimsFrom[plot + 1] + rims[plot];
    }
    try (WorkerPool workers = new WorkerPool(threads)) {
      return workers.map(
          IntStream.range(0, rims.length).boxed().toList(),
          new SplittableRandom(0),
          (plot, unused) -> {
            double share = rims[plot] / rimsFrom[0];
            return options(
                whole.plot(
                    plots.get(plot),
                    share * whole.mostSpilt,
                    share * OWN_TWICE_SHARE * whole.mostTwice),
                deadline.share(Math.min(1, workers.size() * rims[plot] / rimsFrom[plot])));
          });
    }
  }

  /**
   * What the plots leave of those limits goes to those that did worst, such as one whose last row
   * fits badly.
   */
  private List<List<Option>> lay(int threads, Deadline deadline, Supplier<Deadline> overtime) {
    List<List<Option>> options =
        firstOptions(
            threads, whole.job.kind().sprays() ? deadline.share(FIRST_LAYING_SHARE) : deadline);
    double spareSpilt =
        whole.mostSpilt - options.stream().mapToDouble(ways -> most(ways, Pass.Lanes::spilt)).sum();
    double spareTwice =
        OWN_TWICE_SHARE * whole.mostTwice
            - options.stream().mapToDouble(ways -> most(ways, Pass.Lanes::twice)).sum();
    List<Integer> needy = whole.job.kind().sprays() ? needy(options) : List.of();
    for (int i = 0; i < needy.size(); i++) {
      int plot = needy.get(i);
      List<Option> old = options.get(plot);
      int left = needy.size() - i;
      // Among many patches, none is worth a later answer.
      Deadline end =
          deadline.hasPassed() && old.get(0).laid.shortfall() > 0 && plots.size() <= FEW_PLOTS
              ? overtime.get()
              : deadline;

      // A patch takes all that it is given, and would leave the last few nothing.
      boolean sharesEvenly = left <= LAST_FEW && LaneGround.isPatch(plots.get(plot), whole.width);
      // A few patches are quickly laid, and must not stay dry for lack of time.
      if (end.hasPassed() && !sharesEvenly) {
        continue;
      }
      double share = Math.min(1, (sharesEvenly ? 1 : SPARE_SHARES) / left);
      LaneGround ground =
          whole.plot(
              plots.get(plot),
              most(old, Pass.Lanes::spilt) + share * Math.max(0, spareSpilt),
              most(old, Pass.Lanes::twice) + share * Math.max(0, spareTwice));
      List<Option> ways = options(ground, end.share(end.equals(deadline) ? share : 1.0 / left));
      if (BEST_FIRST.compare(ways.get(0), old.get(0)) < 0) {
        spareSpilt -= most(ways, Pass.Lanes::spilt) - most(old, Pass.Lanes::spilt);
        spareTwice -= most(ways, Pass.Lanes::twice) - most(old, Pass.Lanes::twice);
        options.set(plot, ways);
      }
    }
    return options;
  }

  private static double most(List<Option> ways, ToDoubleFunction<Pass.Lanes> waste) {
    return ways.stream().map(Option::laid).mapToDouble(waste).max().orElseThrow();
  }

  /** The plots that stay too open or got a row of stubs, the worst first. */
  private List<Integer> needy(List<List<Option>> options) {
    return IntStream.range(0, options.size())
        .boxed()
        .filter(
            plot ->
                options.get(plot).get(0).laid.shortfall() > 0
                    || stubs(options.get(plot).get(0)) > MOST_STUBS)
        .sorted(Comparator.comparing(plot -> options.get(plot).get(0), BEST_FIRST.reversed()))
        .toList();
  }

  private long stubs(Option option) {
    return option.lanes.stream().filter(lane -> lane.meters() < whole.width).count();
  }

  /** The cheapest of those that miss least, or only that of flying nothing if it is the best. */
  private List<Option> options(LaneGround ground, Deadline deadline) {
    boolean isFew = plots.size() <= FEW_PLOTS;
    Drafts drafts = new Drafts(ground);
    // Another bearing can save on the links no more than about a way across the plot.
    double mostSaved =
        ground.perMeter
            * (ground.turnMeters + ground.reach.wanted().getEnvelopeInternal().getDiameter());
    List<Option> options = new ArrayList<>();
    double leastRough = Double.POSITIVE_INFINITY;
    for (Line direction : directions(ground)) {
      List<Draft> along = drafts.shifted(List.of(direction), isFew ? SHIFTS_OF_FEW : 1, deadline);
      for (Draft draft : along.subList(0, Math.min(along.size(), isFew ? DRAFTS_OF_FEW : 1))) {
        boolean isMet = options.stream().anyMatch(option -> option.laid.shortfall() == 0);
        if (options.isEmpty()
            || (!deadline.hasPassed() && (!isMet || draft.roughCost() < leastRough + mostSaved))) {
          leastRough = Math.min(leastRough, draft.roughCost());
          options.addAll(options(ground, draft));
        }
      }
      if (deadline.hasPassed()) {
        break;
      }
    }
    options.sort(BEST_FIRST);
    Option best = options.get(0);
    return best.lanes.isEmpty()
        ? List.of(best)
        : options.stream()
            .filter(
                option ->
                    !option.lanes.isEmpty() && option.laid.shortfall() <= best.laid.shortfall())
            .filter(
                option ->
                    option.cost <= best.cost + mostSaved
                        && dosePrice(ground, option.lanes)
                            <= MOST_DOSE * dosePrice(ground, best.lanes)
                        && option.laid.penalty() <= best.laid.penalty() + 1e-9)
            .limit(MOST_STRIPS)
            .toList();
  }

  private List<Line> directions(LaneGround ground) {
    return Rows.directions(commonRow, ground.outline).stream().limit(BEARINGS).toList();
  }

  /** Back and forth from either end of the first row. */
  private static List<Option> options(LaneGround ground, Draft draft) {
    Pass.Lanes laid = draft.lay();
    if (laid.lanes().isEmpty()) {
      return List.of(new Option(List.of(), laid.penalty(), laid));
    }
    LaneNetwork network = LaneNetwork.ofLanes(ground, laid.lanes());
    return IntStream.range(0, Math.min(2, network.siteCount()))
        .mapToObj(
            end ->
                network.lanes(
                    PlainOrder.from(ground, network, network.siteCount(), draft.passes(), end)))
        .map(
            lanes ->
                new Option(
                    lanes,
                    laid.penalty() + LaneNetwork.cost(ground, lanes) + dosePrice(ground, lanes),
                    laid))
        .toList();
  }

  /** Spot spraying is meant to save liquid, so a sprayed metre counts for more than its time. */
  private static double dosePrice(LaneGround ground, List<Lane> lanes) {
    return ground.job.kind().sprays()
        ? DOSE_METERS * ground.perMeter * lanes.stream().mapToDouble(Lane::meters).sum()
        : 0;
  }
}
