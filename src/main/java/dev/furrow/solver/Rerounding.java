package dev.furrow.solver;

import dev.furrow.run.WorkerPool;
import dev.furrow.solver.assembly.TourAssembly;
import dev.furrow.solver.cutting.CutProgram;
import dev.furrow.solver.improvement.Crossover;
import dev.furrow.solver.matching.CycleCover;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.model.Solution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rounds the relaxation again as cuts tighten it, at once or by dives. That can turn whole regions,
 * which the tour search's windows are too small for. It belongs to one thread.
 */
final class Rerounding {
  /** The shares of its thread's time that rounding at once, and diving, take at most. */
  private static final double ROUNDING_SHARE = 0.125;

  private static final double DIVING_SHARE = 0.5;

  /** The tour search needs the time after a dive to make the most of it. */
  private static final double TIME_LEFT_PER_DIVE = 3;

  private static final int FEWEST_STAGES = 16;
  private static final int MOST_STAGES = 200;

  private final Problem problem;
  private final SharedIncumbent incumbent;
  private final double roundingSeconds;
  private @Nullable Relaxation rounded;
  private long roundingDueNanos;
  private long diveDueNanos;
  private int stages = FEWEST_STAGES;
  private double stageSeconds;
  private int vainDives;

  /** The incumbent's present guide counts as rounded, which took so many seconds. */
  Rerounding(Problem problem, SharedIncumbent incumbent, double roundingSeconds) {
    roundingDueNanos = incumbent.nanoTime();
    diveDueNanos = roundingDueNanos;
    this.problem = problem;
    this.incumbent = incumbent;
    this.roundingSeconds = roundingSeconds;
    rounded = incumbent.guide();
  }

  /** Offers the incumbent a solution from its guide, if that is new and there is time for it. */
  void roundIfDue(WorkerPool workers) {
    Relaxation guide = incumbent.guide();
    long startNanos = incumbent.nanoTime();
    if (guide != null && !guide.equals(rounded) && startNanos - roundingDueNanos >= 0) {
      rounded = guide;
      offer(guide, workers);
      roundingDueNanos = afterPause(startNanos, ROUNDING_SHARE);
    }
  }

  /** Dives get longer, and rarer while they fail. */
  boolean isDiveDue() {
    return incumbent.nanoTime() - diveDueNanos >= 0
        && incumbent.secondsLeft() > TIME_LEFT_PER_DIVE * (stages * stageSeconds + roundingSeconds);
  }

  void diveAgain(CutProgram from, WorkerPool workers) {
    dive(from, stages, workers, 1);
  }

  /** Dives for at most a share of the time that its rounding leaves. */
  void dive(CutProgram from, int mostStages, WorkerPool workers, double timeShare) {
    long startNanos = incumbent.nanoTime();
    Relaxation dived =
        from.dive(mostStages, workers, incumbent.earlierBy(roundingSeconds).share(timeShare));

    stageSeconds = incumbent.secondsSince(startNanos) * workers.size() / mostStages;
    stages = Math.min(MOST_STAGES, mostStages + mostStages / 2);
    if (offer(dived, workers)) {
      incumbent.offerGuide(dived);
      rounded = dived;
      vainDives = 0;
    } else {
      vainDives++;
    }
    diveDueNanos = afterPause(startNanos, DIVING_SHARE / (1 + vainDives));
  }

  /**
   * Offers its rounding, and the better parts of that and the best solution. Returns whether that
   * gained.
   */
  private boolean offer(Relaxation relaxation, WorkerPool workers) {
    Solution best = incumbent.best();
    Solution solution = round(relaxation, workers);
    if (solution != null
        && problem.network() instanceof Lattice
        && incumbent.secondsLeft() > TIME_LEFT_PER_DIVE * roundingSeconds) {
      float[] moves = Crossover.of(problem, best.cycles(), solution.cycles());
      if (moves != null) {
        round(new Relaxation(0, moves, relaxation.portShares()), workers);
      }
    }
    return incumbent.best().cost() < best.cost();
  }

  private @Nullable Solution round(Relaxation relaxation, WorkerPool workers) {
    List<int[]> cover =
        incumbent.hasPassed() ? null : CycleCover.sparse(problem, relaxation, workers, incumbent);
    if (cover == null || incumbent.hasPassed()) {
      return null;
    }
    Solution solution = TourAssembly.assemble(problem, cover);

    incumbent.offer(solution);
    return solution;
  }

  private long afterPause(long startNanos, double share) {
    return startNanos + (long) ((double) (incumbent.nanoTime() - startNanos) / share);
  }
}
