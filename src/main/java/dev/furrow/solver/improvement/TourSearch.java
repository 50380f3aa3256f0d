package dev.furrow.solver.improvement;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.run.Deadline;
import dev.furrow.solver.model.Incumbent;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.model.Routes;
import dev.furrow.solver.model.Solution;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Improves the incumbent, window after window, on as many threads as call {@link #work}.
 *
 * <p>Each pass over the area anneals longer and hotter than the one before, so a large problem gets
 * the easy gains everywhere first, and a small one soon gets deep searches. It offers nothing worse
 * than it was given, and proves nothing.
 */
public final class TourSearch {
  private static final int SMALL_WINDOW_RUNS = 40;
  private static final int LARGE_WINDOW_RUNS = 120;

  /** These first passes keep to small windows, whose steps are quickest. */
  private static final int QUICK_PASSES = 3;

  private static final double FIRST_STEPS_PER_RUN = 2;
  private static final double MOST_STEPS_PER_RUN = 60;

  /** The highest starting temperature of the longest anneals, in mean route costs. */
  private static final double MOST_HEAT = 1.2;

  /** The search has stalled after this many steps for each run without a gain. */
  private static final int PATIENCE_STEPS_PER_RUN = 300;

  /** Writing a solution out may take at most about this share of the time. */
  private static final double PUBLISHING_SHARE = 0.03;

  /** A cost must fall below this multiple of another to count as lower. */
  private static final double CLEARLY_BELOW = 1 - 1e-9;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Supplier<@Nullable Relaxation> guide;
  private final float[] portShares;
  private final int wantedCount;
  private final SplittableRandom seeds;
  private final WindowCentres centres;
  private final AtomicLong stepsSinceGain = new AtomicLong();
  private volatile SharedCycles shared;
  private volatile long nextPublishingNanos;

  /** The latest solution that the shared cycles came from or gave. */
  private Solution known;

  /**
   * Starts from the incumbent.
   *
   * @param guide the latest fractional solution, whose strips new runs tend to follow
   * @param portShares what the lower bound charges to each port, or zeros; they only steer
   */
  public TourSearch(
      Problem problem,
      Incumbent incumbent,
      Supplier<@Nullable Relaxation> guide,
      float[] portShares,
      long seed) {
    long startNanos = incumbent.nanoTime();
    this.problem = problem;
    this.incumbent = incumbent;
    this.guide = guide;
    this.portShares = portShares;
    int[] wanted =
        IntStream.range(0, problem.network().siteCount()).filter(problem::isWanted).toArray();
    wantedCount = wanted.length;
    seeds = new SplittableRandom(seed);
    centres = new WindowCentres(wanted, seeds.split());
    known = incumbent.best();
    shared = new SharedCycles(problem, known);
    nextPublishingNanos = afterPause(startNanos);
  }

  public boolean hasStalled() {
    return stepsSinceGain.get() > (long) PATIENCE_STEPS_PER_RUN * (shared.runCount() + 1);
  }

  /** Searches until the solve is over or the caller has had enough, and offers what it finds. */
  public void work(Deadline enough) {
    Network network = problem.network();
    SplittableRandom random = newRandom();
    Routes routes = new Routes(network);
    SiteCover cover = new SiteCover(problem);
    Annealer annealer =
        new Annealer(
            problem,
            new WindowDraft(
                network, new RouteTable(network, routes, portShares, wantedCount), cover),
            random);
    while (!incumbent.hasPassed() && !enough.hasPassed()) {
      SharedCycles cycles = latest();
      improveWindow(cycles, annealer, cover, random);
      if (incumbent.nanoTime() - nextPublishingNanos >= 0) {
        publish(cycles, routes);
      }
    }
    publish(shared, routes);
  }

  private void improveWindow(
      SharedCycles cycles, Annealer annealer, SiteCover cover, SplittableRandom random) {
    Network network = problem.network();
    int pass = centres.pass();
    int mostRuns =
        pass < QUICK_PASSES
            ? SMALL_WINDOW_RUNS
            : random.nextInt(SMALL_WINDOW_RUNS, LARGE_WINDOW_RUNS + 1);
    long enoughSites = 2L * mostRuns * network.siteCount() / (cycles.runCount() + 1);
    IntArrayList sites =
        IntArrayList.from(
            network.sitesAround(
                centres.next(),
                (int) Math.min(network.siteCount(), Math.max(mostRuns, enoughSites))));
    Fragment old = cycles.claim(sites, mostRuns, cover);
    centres.markReached(sites);

    double stepsPerRun = Math.min(MOST_STEPS_PER_RUN, Math.scalb(FIRST_STEPS_PER_RUN, pass));
    int steps = (int) (stepsPerRun * (old.looseRuns() + 1));
    double heat = MOST_HEAT * random.nextDouble() * stepsPerRun / MOST_STEPS_PER_RUN;
    int[] targets = Arrays.stream(sites.toArray()).filter(problem::isWanted).toArray();
    Fragment better =
        annealer.anneal(
            old, targets, new Annealer.Schedule(steps, heat, pass == 0), guide.get(), incumbent);

    double before = cycles.cost();
    cycles.replace(old, better);
    if (cycles.cost() < before * CLEARLY_BELOW) {
      stepsSinceGain.set(0);
    } else {
      stepsSinceGain.addAndGet(steps);
    }
  }

  private synchronized SplittableRandom newRandom() {
    return seeds.split();
  }

  /** Starts over from the incumbent if another part of the solver has found it. */
  private synchronized SharedCycles latest() {
    Solution best = incumbent.best();
    if (best.cost() < shared.cost() * CLEARLY_BELOW && !best.equals(known)) {
      known = best;
      shared = new SharedCycles(problem, best);
    }
    return shared;
  }

  private synchronized void publish(SharedCycles cycles, Routes routes) {
    if (cycles.cost() < incumbent.best().cost() * CLEARLY_BELOW) {
      long startNanos = incumbent.nanoTime();
      known = cycles.toSolution(routes);
      incumbent.offer(known);
      nextPublishingNanos = afterPause(startNanos);
    }
  }

  private long afterPause(long startNanos) {
    return startNanos + (long) ((double) (incumbent.nanoTime() - startNanos) / PUBLISHING_SHARE);
  }
}
