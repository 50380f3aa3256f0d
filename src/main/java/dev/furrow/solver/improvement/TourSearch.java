package dev.furrow.solver.improvement;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Race;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.model.Routes;
import dev.furrow.solver.model.Solution;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Improves the race's best solution, window after window, on as many threads as call {@link #work}.
 *
 * <p>Each pass over the area anneals longer than the one before, so a large problem gets the easy
 * gains everywhere first, and a small one soon gets deep searches. It never returns anything worse
 * than it was given, and proves nothing.
 */
public final class TourSearch {
  private final int WINDOW_RUNS = (int) Tune.p("runs", 120);
  private final double FIRST_STEPS_PER_RUN = Tune.p("first", 2);
  private final double MOST_STEPS_PER_RUN = Tune.p("most", 60);

  /** The search has stalled after this many steps for each run without a gain. */
  private static final int PATIENCE_STEPS_PER_RUN = 1_000;

  /** Writing a solution out may take at most about this share of the time. */
  private static final double PUBLISHING_SHARE = 0.05;

  private final Problem problem;
  private final Race race;
  private final Supplier<@Nullable Relaxation> guide;
  private final float[] portShares;
  private final int wantedCount;
  private final SplittableRandom seeds;
  private final Sweep sweep;
  private final AtomicLong stepsSinceGain = new AtomicLong();
  private final AtomicLong nextPublishingNanos = new AtomicLong(System.nanoTime());
  private volatile SharedCycles shared;
  public static final AtomicLong STEPS = new AtomicLong(),
      WINDOWS = new AtomicLong(),
      FAILS = new AtomicLong();

  /**
   * Starts from the race's best solution.
   *
   * @param guide the latest fractional solution, whose strips new runs tend to follow
   * @param portShares what the lower bound charges to each port, or zeros; they only steer the
   *     search
   */
  public TourSearch(
      Problem problem,
      Race race,
      Supplier<@Nullable Relaxation> guide,
      float[] portShares,
      long seed) {
    this.portShares = portShares;
    this.problem = problem;
    this.race = race;
    this.guide = guide;
    int[] wanted =
        IntStream.range(0, problem.network().siteCount()).filter(problem::isWanted).toArray();
    wantedCount = wanted.length;
    seeds = new SplittableRandom(seed);
    sweep = new Sweep(wanted, seeds.split());
    shared = new SharedCycles(problem, race.best());
  }

  public boolean hasStalled() {
    return stepsSinceGain.get() > (long) PATIENCE_STEPS_PER_RUN * (shared.runCount() + 1);
  }

  /** Searches until the race is over or the caller has had enough, and offers what it finds. */
  public void work(BooleanSupplier enough) {
    Network network = problem.network();
    SplittableRandom random = newRandom();
    Routes routes = new Routes(network);
    SiteCover cover = new SiteCover(problem);
    Annealer annealer =
        new Annealer(
            problem,
            new Draft(network, new RouteTable(network, routes, portShares, wantedCount), cover),
            random);
    while (!race.isOver() && !enough.getAsBoolean()) {
      SharedCycles cycles = latest();
      int windowRuns =
          sweep.pass() < Tune.p("early", 3)
              ? (int) Tune.p("small", 40)
              : random.nextInt((int) Tune.p("small", 40), WINDOW_RUNS + 1);
      long sitesForWindow = 2L * windowRuns * network.siteCount() / (cycles.runCount() + 1);
      IntArrayList sites =
          IntArrayList.from(
              network.sitesAround(
                  sweep.nextCentre(),
                  (int) Math.min(network.siteCount(), Math.max(windowRuns, sitesForWindow))));
      Piece old = cycles.claim(sites, windowRuns, cover);
      sweep.markReached(sites);
      int runs = (old.ports().length - old.fixedEnds()) / 2 + 1;
      int steps =
          (int)
              (runs
                  * Math.min(MOST_STEPS_PER_RUN, FIRST_STEPS_PER_RUN * Math.pow(2, sweep.pass())));
      int[] strikes = Arrays.stream(sites.toArray()).filter(problem::isWanted).toArray();
      double heat =
          Tune.p("heat", 0.8)
              * random.nextDouble()
              * Math.min(1, steps / (runs * Tune.p("warm", 30)));
      Piece better = annealer.anneal(old, strikes, steps, heat, guide.get(), race::isOver);
      double before = cycles.cost();
      if (!cycles.replace(old, better)) FAILS.incrementAndGet();
      STEPS.addAndGet(steps);
      WINDOWS.incrementAndGet();
      if (cycles.cost() < before * (1 - 1e-9)) {
        stepsSinceGain.set(0);
      } else {
        stepsSinceGain.addAndGet(steps);
      }
      if (System.nanoTime() - nextPublishingNanos.get() >= 0) {
        publish(cycles, routes);
      }
    }
    publish(shared, routes);
    if (Boolean.getBoolean("log"))
      System.err.println(STEPS + " " + WINDOWS + " " + FAILS + " pass " + sweep.pass());
  }

  private synchronized SplittableRandom newRandom() {
    return seeds.split();
  }

  /** Starts over from the race's best solution if another part of the solver has found it. */
  private synchronized SharedCycles latest() {
    Solution best = race.best();
    if (best.cost() < shared.cost() * (1 - 1e-9) && !best.equals(published)) {
      published = best;
      shared = new SharedCycles(problem, best);
    }
    return shared;
  }

  private @Nullable Solution published;

  private synchronized void publish(SharedCycles cycles, Routes routes) {
    if (cycles.cost() < race.best().cost() * (1 - 1e-9)) {
      long start = System.nanoTime();
      published = cycles.toSolution(routes);
      race.offer(published);
      nextPublishingNanos.set(
          start + (long) ((double) (System.nanoTime() - start) / PUBLISHING_SHARE));
    }
  }
}
