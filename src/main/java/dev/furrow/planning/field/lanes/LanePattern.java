package dev.furrow.planning.field.lanes;

import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.contract.PolygonArea;
import dev.furrow.flight.Path;
import dev.furrow.geometry.Line;
import dev.furrow.planning.field.lanes.Drafts.Draft;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.FieldRoutes;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.Sweep;
import dev.furrow.run.Deadline;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Routes of straight lanes, for parallel lines, crosshatches, sprayers and fixed wings. The sensor
 * says what a lane covers ({@link Layout}), the pattern which lanes there may be ({@link Drafts}),
 * and the vehicle how they are joined ({@link Joins}). The paper's solver orders them ({@link
 * LaneNetwork}).
 *
 * <p>The answer never costs more than the sweep, unless it covers more. The certificate bounds
 * every order of the chosen lanes, and says nothing of other lanes.
 */
public final class LanePattern implements Sweep {
  /** How many of the most promising drafts are finished, for the sweep and for the search. */
  private static final int SWEEPS = 8;

  private static final int FIRST_ANSWER_DRAFTS = 6;
  private static final int DRAFTS = 100;
  private static final int DRAFTS_OF_A_DIRECTION = 8;

  private static final int SHIFTED_DIRECTIONS = 16;
  private static final int SHIFTS = 12;
  private static final int SHIFTS_OF_ONE_DIRECTION = 48;

  /**
   * The shares of the time that is left for drafting, laying lanes, improving orders, and improving
   * one.
   */
  private static final double DRAFTING_SHARE = 0.2;

  private static final double PLOTS_SHARE = 0.6;
  private static final double MANY_PLOTS_SHARE = 0.9;
  private static final int FEW_PLOTS = 10;
  private static final double LAYING_SHARE = 0.55;
  private static final double TRYING_SHARE = 0.8;
  private static final double TRIAL_SHARE = 0.15;
  private static final double ORDERED_SORTIES = 1.5;
  private static final double TRIAL_GAP = 0.004;

  /** Flying a corridor across takes twice as long, which a smaller shortfall is not worth. */
  private static final double SLACK_WORTH_RUNGS = 0.1;

  /** Plans remember their links. Beyond this, the least promising are forgotten. */
  private static final long MOST_KEPT_BYTES = 48L << 20;

  private static final Comparator<LanePlan> PROMISE =
      Comparator.comparingDouble(LanePlan::shortfall)
          .thenComparingDouble(plan -> 2 * plan.lowerBound() + plan.cost());

  private final LaneGround ground;
  private final Drafts drafts;
  private final List<Draft> centred;
  private final List<ReachableGround> plots;
  private final LanePlan sweep;
  private final FieldRoutes routes;

  private LanePattern(LaneGround ground, int threads, Deadline deadline) {
    this.ground = ground;
    drafts = new Drafts(ground);
    plots = ground.reach.plots(ground.width);
    // Rows that run across parcels end askew at most borders, which suits no sprayer.
    boolean sweepsEachPlot = plots.size() > 1 && ground.job.kind().sprays() && hasOwnBearings();
    centred = sweepsEachPlot ? List.of() : drafts.centred(deadline.share(0.5));
    List<LanePlan> plans = new ArrayList<>();
    if (sweepsEachPlot) {
      plans.add(new Plots(ground, plots, null).plain(threads));
    } else {
      // The first is laid even without time.
      plans.add(LanePlan.plain(ground, centred.get(0)));
      layEach(centred.subList(1, Math.min(SWEEPS, centred.size())), threads, deadline, plans::add);
    }
    LanePlan best =
        plans.stream().reduce((one, other) -> other.beats(one) ? other : one).orElseThrow();
    sweep = best;
    routes = best.routes(ground.joins);
  }

  /**
   * Lays as many drafts at once as there are threads, and hands them on in their order. Returns
   * those that it had no time for.
   */
  private List<Draft> layEach(
      List<Draft> all, int threads, Deadline deadline, Consumer<LanePlan> taker) {
    List<Draft> left = all;
    try (WorkerPool workers = new WorkerPool(threads)) {
      while (!left.isEmpty() && !deadline.hasPassed()) {
        int count = Math.min(left.size(), workers.size());
        workers
            .map(
                left.subList(0, count),
                new SplittableRandom(0),
                (draft, unused) -> LanePlan.plain(ground, draft))
            .forEach(taker);
        left = left.subList(count, left.size());
      }
    }
    return left;
  }

  private boolean hasOwnBearings() {
    return ground.job.kind().pattern() == PolygonArea.Pattern.FREE
        && ground.job.direction() == null;
  }

  /** Its lanes are shortened to the job's coverage from the start, as the answer's are. */
  public static Sweep sweep(FieldJob job, ReachableGround reach, int threads, Deadline deadline) {
    return new LanePattern(new LaneGround(job, reach), threads, deadline);
  }

  /**
   * Lanes along a direction that do not overlap, in no order. A sprayer's keep its limits on waste.
   */
  public static List<Path> lanes(
      FieldJob job, ReachableGround reach, Line direction, Deadline deadline) {
    LaneGround ground = new LaneGround(job.along(direction), reach);
    Stream<Lane> lanes =
        job.kind().sprays()
            ? new Drafts(ground).centred(deadline).get(0).lay().lanes().stream()
            : ground.rows(ground.rows.placements(direction).get(0)).stream()
                .flatMap(row -> ground.room(row).stream());
    return lanes
        .map(lane -> Path.open(List.of(lane.start().withCovering(true), lane.end())))
        .toList();
  }

  /** The most promising direction for the rows of a whole job. */
  public static Line direction(FieldJob job, ReachableGround reach, Deadline deadline) {
    return new Drafts(new LaneGround(job, reach))
        .centred(deadline)
        .get(0)
        .direction()
        .movedTo(0, 0);
  }

  @Override
  public FieldRoutes routes() {
    return routes;
  }

  @Override
  public double bearingDegrees() {
    return sweep.row().bearingDegrees();
  }

  @Override
  public Searched search(
      Settings settings, int sorties, Deadline deadline, SearchListener listener) {
    boolean isQuick = settings.effort() == Settings.Effort.FIRST_ANSWER;
    boolean singleTour = ground.job.singleTour();
    listener.phase("lanes");
    if (ground.job.startLines().areGiven()) {
      LanePlan kept = KeptLanes.plan(ground).solved(singleTour, settings, deadline);
      return new Searched(
          kept.routes(ground.joins),
          kept.certificate(),
          kept.stop() == StopReason.OPTIMAL ? StopReason.STALLED : kept.stop());
    }
    Settings approximation = at(Settings.Effort.FIRST_ANSWER, settings);
    List<LanePlan> plans = new ArrayList<>();
    LanePlan best = sweep;
    if (plots.size() > 1) {
      Settings choosing = isQuick ? approximation : at(Settings.Effort.UNTIL_STALLED, settings);
      plans.add(
          new Plots(ground, plots, hasOwnBearings() ? null : sweep.row())
              .plan(
                  choosing,
                  deadline.share(
                      centred.isEmpty() || plots.size() > FEW_PLOTS
                          ? MANY_PLOTS_SHARE
                          : PLOTS_SHARE),
                  listener::overtime));
      best = better(best, plans.get(0), listener);
    }
    // No guess at a cost should keep a corridor from being flown along its length.
    if (hasOwnBearings()) {
      drafts
          .alongCorridor(sweep.row())
          .ifPresent(draft -> plans.add(LanePlan.plain(ground, draft)));
    }
    List<Draft> promising =
        centred.isEmpty() || (deadline.hasPassed() && best.shortfall() == 0)
            ? List.of()
            : promising(
                isQuick ? FIRST_ANSWER_DRAFTS : DRAFTS,
                (deadline.hasPassed() ? listener.overtime() : deadline).share(DRAFTING_SHARE));
    Deadline laying = deadline.share(LAYING_SHARE);
    plans.add(sweep);
    plans.replaceAll(plan -> plan.solved(singleTour, approximation, laying));
    for (LanePlan plan : plans) {
      best = better(best, plan, listener);
    }
    LanePlan[] leader = {best};
    Consumer<LanePlan> taker =
        plan -> {
          if (plan.shortfall() <= leader[0].shortfall()) {
            LanePlan solved = plan.solved(singleTour, approximation, laying);
            leader[0] = better(leader[0], solved, listener);
            keep(solved, plans);
          }
        };
    List<Draft> unlaid = layEach(promising, settings.threads(), laying, taker);
    if (leader[0].shortfall() > 0 && !unlaid.isEmpty()) {
      layEach(
          unlaid,
          settings.threads(),
          listener.overtime().share(LAYING_SHARE).or(() -> leader[0].shortfall() == 0),
          taker);
    }
    best = leader[0];
    if (best.shortfall() > SLACK_WORTH_RUNGS * ground.slackSquareMeters) {
      LanePlan last = lastResort().map(draft -> LanePlan.plain(ground, draft)).orElse(null);
      best = last == null ? best : better(best, last, listener);
    }
    if (isQuick) {
      return new Searched(
          best.routes(ground.joins),
          best.certificate(),
          deadline.hasPassed() ? StopReason.TIME_LIMIT : StopReason.FIRST_ANSWER);
    }
    boolean laidAll = !laying.hasPassed();
    listener.phase("order");
    // Each sortie gets an order of its own later, so with many the whole route's matters little.
    Deadline ordering = deadline.share(Math.min(1, ORDERED_SORTIES / sorties));
    Deadline trying = ordering.share(TRYING_SHARE);

    for (LanePlan plan : plans) {
      if (plan.shortfall() == best.shortfall()
          && plan.lowerBound() * (1 + TRIAL_GAP) < best.cost()) {
        best =
            better(
                best,
                plan.solved(
                    singleTour,
                    at(Settings.Effort.UNTIL_STALLED, settings),
                    trying.share(TRIAL_SHARE)),
                listener);
      }
    }
    best = best.solved(singleTour, settings, ordering);
    // A proof holds for the order of these lanes alone.
    StopReason stop = best.stop() == StopReason.OPTIMAL ? StopReason.STALLED : best.stop();
    return new Searched(
        best.beats(sweep) ? best.routes(ground.joins) : routes,
        best.certificate(),
        laidAll ? stop : StopReason.TIME_LIMIT);
  }

  private static void keep(LanePlan plan, List<LanePlan> plans) {
    plans.add(plan);
    plans.sort(PROMISE);
    while (plans.size() > 1 && plans.stream().mapToLong(LanePlan::bytes).sum() > MOST_KEPT_BYTES) {
      plans.remove(plans.size() - 1);
    }
  }

  /** For a corridor: the way of flying it that its pattern has not yet tried. */
  private Optional<Draft> lastResort() {
    if (hasOwnBearings()) {
      return drafts.acrossCorridor(sweep.row());
    }
    return ground.job.kind().mayLeaveBearing() && ground.job.direction() == null
        ? drafts.alongCorridor(sweep.row())
        : Optional.empty();
  }

  private static Settings at(Settings.Effort effort, Settings settings) {
    return new Settings(
        effort, settings.timeLimitSeconds(), TRIAL_GAP, settings.seed(), settings.threads());
  }

  private LanePlan better(LanePlan best, LanePlan plan, SearchListener listener) {
    if (best.beats(plan)) {
      return best;
    }
    listener.improved(plan.cost(), () -> plan.routes(ground.joins));
    return plan;
  }

  private List<Draft> promising(int count, Deadline deadline) {
    List<Line> directions =
        centred.stream()
            .map(Draft::direction)
            .distinct()
            .limit(Math.min(count, SHIFTED_DIRECTIONS))
            .toList();
    boolean isFixed = directions.size() == 1;
    Map<Double, Integer> taken = new HashMap<>();
    List<Draft> all =
        new ArrayList<>(
            ground.job.direction() == null ? drafts.mixed(deadline.share(0.5)) : List.of());
    all.addAll(
        drafts.shifted(
            directions, Math.min(count, isFixed ? SHIFTS_OF_ONE_DIRECTION : SHIFTS), deadline));
    return all.stream()
        .sorted(Comparator.comparingDouble(Draft::roughCost))
        .filter(
            draft ->
                isFixed
                    || taken.merge(draft.direction().bearingDegrees(), 1, Integer::sum)
                        <= DRAFTS_OF_A_DIRECTION)
        .limit(count)
        .toList();
  }
}
