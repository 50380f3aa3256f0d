package dev.furrow.solver;

import dev.furrow.run.Deadline;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.assembly.NearestNeighbours;
import dev.furrow.solver.assembly.TourAssembly;
import dev.furrow.solver.cutting.CutProgram;
import dev.furrow.solver.firstorder.FirstOrderProgram;
import dev.furrow.solver.matching.ParallelLines;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.model.Solution;
import dev.furrow.solver.model.UnreachableSiteException;
import dev.furrow.solver.relaxation.LinkProgram;
import dev.furrow.solver.sparse.SparseProblem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem: relax, round, match and join as in the paper, then raise the bound and improve
 * the tour for as long as the settings ask.
 *
 * <p>It always returns a checked solution and a proven bound, however early it is stopped, and also
 * if memory runs out after the first solution.
 */
public final class Solver {
  /** Lattices up to this size are relaxed by simplex; beyond, the first-order method is quicker. */
  private static final int SIMPLEX_SITES = 2_000;

  /** The bound's gain for a batch of first-order rounds at which the strips are clear enough. */
  private static final double ROUNDING_GAIN = 4e-3;

  /** The share of the time left that the relaxation may take. */
  private static final double RELAXING_SHARE = 0.35;

  private static final long BASE_BYTES = 32L << 20;
  private static final long BYTES_PER_STRIP = 350;

  private final Problem problem;
  private final Settings settings;
  private final Observer observer;
  private final WorkerPool workers;
  private final SharedIncumbent incumbent;

  private Solver(Problem problem, Settings settings, Observer observer, WorkerPool workers) {
    this.problem = problem;
    this.settings = settings;
    this.observer = observer;
    this.workers = workers;
    incumbent = new SharedIncumbent(problem, settings, observer);
  }

  /**
   * Solves on the calling thread and some of its own, which have finished when it returns.
   *
   * @throws UnreachableSiteException if there is no solution
   */
  public static Outcome solve(Problem problem, Settings settings, Observer observer) {

    try (WorkerPool workers = new WorkerPool(settings.threads())) {
      return new Solver(problem, settings, observer, workers).run();
    }
  }

  /** About the most heap that solving a lattice takes, the lattice itself included. */
  public static long peakBytes(Lattice lattice) {
    return BASE_BYTES
        + BYTES_PER_STRIP * lattice.stripCount()
        + Math.max(CutProgram.peakBytes(lattice), SparseProblem.peakBytes(lattice));
  }

  private Outcome run() {
    UnreachableSiteException.throwIfAny(problem);
    try {
      search();
    } catch (OutOfMemoryError e) {
      if (!incumbent.hasSolution()) {
        throw e;
      }
      incumbent.ranOutOfMemory();
    }
    if (!incumbent.hasSolution()) {
      incumbent.offer(roughTour());
    }
    return incumbent.outcome();
  }

  private void search() {
    if (problem.wantedSites().length == 0) {
      incumbent.offer(Solution.check(problem, List.of()));
      return;
    }
    boolean isQuick = settings.effort() == Settings.Effort.FIRST_ANSWER;
    boolean isSparse = SparseProblem.suits(problem);
    if (observer.wantsRounding() || (isQuick && !isSparse)) {
      approximate();
    }
    if (isSparse) {
      solveOnWantedSites();
    } else if (!isQuick) {
      approximateAndImprove();
    }
  }

  /** The clock plays no part, so that the answer depends on the request alone. */
  private void approximate() {
    Deadline cancel = observer::isCancelled;
    Relaxation relaxation =
        relax(isLargerThan(SIMPLEX_SITES) ? new FirstOrderProgram(problem) : null, cancel, cancel);
    round(relaxation, true, cancel);
  }

  private void approximateAndImprove() {
    // Joining the matched cycles takes about half as long as the rough tour did.
    Deadline beforeJoining = incumbent.earlierBy(offerRoughTour() / 2);
    if (incumbent.hasPassed()) {
      return;
    }
    FirstOrderProgram firstOrder =
        problem.network() instanceof Lattice ? new FirstOrderProgram(problem) : null;
    Relaxation relaxation = relax(firstOrder, incumbent.share(RELAXING_SHARE), incumbent);

    long startNanos = incumbent.nanoTime();
    // What follows gains more quickly than a wider matching would.
    round(relaxation, false, beforeJoining);

    if (!incumbent.hasPassed()) {
      new Improvement(problem, settings, incumbent, workers, incumbent.secondsSince(startNanos))
          .run(firstOrder);
    }
  }

  /** Returns the seconds that it took. */
  private double offerRoughTour() {
    long startNanos = incumbent.nanoTime();
    incumbent.phases().start("firstTour");
    incumbent.offer(roughTour());

    return incumbent.secondsSince(startNanos);
  }

  /**
   * A valid answer at once. On a lattice each line is flown back and forth, and these loops are
   * joined.
   */
  private Solution roughTour() {
    if (!(problem.network() instanceof Lattice)) {
      return TourAssembly.assemble(problem, NearestNeighbours.cover(problem));
    }
    Problem lines = problem.singleTour() ? ParallelLines.withGapsClosed(problem) : problem;
    return Solution.check(
        problem, TourAssembly.assembleQuickly(lines, ParallelLines.cover(lines)).cycles());
  }

  private boolean isLargerThan(int sites) {
    return problem.network() instanceof Lattice && problem.network().siteCount() > sites;
  }

  private @Nullable Relaxation relax(
      @Nullable FirstOrderProgram firstOrder, Deadline enough, Deadline stop) {
    incumbent.phases().start("relaxation");
    Relaxation relaxation;
    if (firstOrder == null) {
      relaxation = LinkProgram.relax(problem, enough);
    } else {
      incumbent.raiseBound(firstOrder.converge(ROUNDING_GAIN, workers, enough));
      relaxation = firstOrder.sharpen(workers, stop);
    }
    if (relaxation != null) {
      incumbent.raiseBound(relaxation.lowerBound());
      incumbent.offerGuide(relaxation);
    }
    return relaxation;
  }

  private void round(@Nullable Relaxation relaxation, boolean guaranteed, Deadline stop) {
    if (relaxation != null && !stop.hasPassed()) {
      Solution rounded =
          new Approximation(problem, workers, stop)
              .solve(relaxation, guaranteed, incumbent.phases(), observer);
      if (rounded != null) {
        incumbent.offer(rounded);
      }
    }
  }

  private void solveOnWantedSites() {
    boolean timed = settings.effort() != Settings.Effort.FIRST_ANSWER;
    // Flying the answer on the lattice takes no longer than the rough tour did.
    double flyingSeconds = timed ? Math.min(offerRoughTour(), incumbent.secondsLeft() / 4) : 0;
    incumbent.phases().start("routes");
    SparseProblem sparse = new SparseProblem(problem);
    Problem restated = sparse.restate(workers, timed ? incumbent : observer::isCancelled);
    if (restated == null) {
      return;
    }
    Solution loop = sparse.bestLoop();
    double loopCost = loop == null ? Double.POSITIVE_INFINITY : loop.cost();
    if (loop != null) {
      incumbent.offer(loop);
    }
    Outcome outcome =
        new Solver(
                restated,
                settings.withTimeLimit(incumbent.secondsLeft() - flyingSeconds),
                incumbent.relay(loopCost),
                workers)
            .run();
    incumbent.offer(sparse.onLattice(outcome.solution()));
    incumbent.adopt(outcome, loopCost);
  }
}
