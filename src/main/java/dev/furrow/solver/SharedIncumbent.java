package dev.furrow.solver;

import dev.furrow.run.Phases;
import dev.furrow.solver.assembly.TourAssembly;
import dev.furrow.solver.model.Incumbent;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.model.Solution;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The best solution and bound of one solve, and the rules for when it is over. */
final class SharedIncumbent implements Incumbent {

  private final Problem problem;
  private final Settings settings;
  private final Observer observer;
  private final long startNanos;
  private final Phases phases;
  private final AtomicReference<@Nullable Relaxation> guide = new AtomicReference<>();
  private volatile @Nullable Solution best;
  private volatile double lowerBound;
  private volatile boolean endedEarly;
  private volatile boolean outOfMemory;
  private volatile double relayedCost = Double.POSITIVE_INFINITY;
  private volatile @Nullable Outcome adopted;

  SharedIncumbent(Problem problem, Settings settings, Observer observer) {
    this.problem = problem;
    this.settings = settings;
    this.observer = observer;
    startNanos = observer.nanoTime();
    phases = new Phases(phase -> report());
  }

  Phases phases() {
    return phases;
  }

  boolean hasSolution() {
    return best != null;
  }

  @Nullable Relaxation guide() {
    return guide.get();
  }

  @Override
  public Solution best() {
    return Objects.requireNonNull(best);
  }

  @Override
  public double lowerBound() {
    return lowerBound;
  }

  @Override
  public synchronized void offer(Solution solution) {
    if (solution.cost() < bestCost()) {
      best = solution;
      report();
    }
  }

  @Override
  public void offerCover(List<int[]> cycles) {
    offer(TourAssembly.assemble(problem, cycles));
  }

  @Override
  public void offerGuide(Relaxation relaxation) {
    guide.set(relaxation);
  }

  @Override
  public synchronized void raiseBound(double provenBound) {
    double rounded = problem.roundUp(provenBound);
    if (rounded > lowerBound) {
      lowerBound = rounded;
      report();
    }
  }

  @Override
  public boolean hasPassed() {
    return endedEarly
        || isProven()
        || isWithin(settings.targetGap())
        || secondsLeft() <= 0
        || observer.isCancelled();
  }

  @Override
  public double secondsLeft() {
    return settings.timeLimitSeconds() - secondsSince(startNanos);
  }

  @Override
  public long nanoTime() {
    return observer.nanoTime();
  }

  /**
   * Passes on the phases and progress of the same problem restated, whose bounds hold up to a cost.
   */
  Observer relay(double highestBound) {
    return new Observer() {
      @Override
      public void progress(String phase, double bestCost, double bound) {
        synchronized (SharedIncumbent.this) {
          relayedCost = Math.min(relayedCost, bestCost);
          lowerBound = Math.max(lowerBound, Math.min(bound, highestBound));
          if (phase.equals(phases.current())) {
            report();
          } else {
            phases.start(phase);
          }
        }
      }

      @Override
      public boolean isCancelled() {
        return observer.isCancelled();
      }

      @Override
      public long nanoTime() {
        return observer.nanoTime();
      }
    };
  }

  /** Takes over how the solve of the same problem restated has ended. */
  synchronized void adopt(Outcome restated, double highestBound) {
    lowerBound = Math.min(restated.lowerBound(), highestBound);
    adopted = restated;
  }

  private void report() {
    observer.progress(phases.current(), Math.min(relayedCost, bestCost()), lowerBound);
  }

  /** Ends the solve for all threads, as if its time were up. */
  void endEarly() {
    endedEarly = true;
  }

  void ranOutOfMemory() {
    outOfMemory = true;
  }

  Outcome outcome() {
    boolean withdrawn = adopted != null && adopted.isBoundWithdrawn();
    return new Outcome(best(), lowerBound, stop(), phases.finish(), withdrawn)
        .heldAgainst(best().cost());
  }

  private Outcome.Stop stop() {
    if (isProven()) {
      return Outcome.Stop.OPTIMAL;
    } else if (outOfMemory || (adopted != null && adopted.stop() == Outcome.Stop.OUT_OF_MEMORY)) {
      return Outcome.Stop.OUT_OF_MEMORY;
    } else if (observer.isCancelled()) {
      return Outcome.Stop.CANCELLED;
    } else if (settings.effort() == Settings.Effort.FIRST_ANSWER) {
      return Outcome.Stop.FIRST_ANSWER;
    } else if (isWithin(settings.targetGap())) {
      return Outcome.Stop.TARGET_GAP;
    }
    boolean late =
        endedEarly
            || secondsLeft() <= 0
            || (adopted != null && adopted.stop() == Outcome.Stop.TIME_LIMIT);
    return late ? Outcome.Stop.TIME_LIMIT : Outcome.Stop.STALLED;
  }

  private boolean isProven() {
    Solution solution = best;
    return solution != null
        && solution.cost() - lowerBound <= problem.proofTolerance(solution.cost());
  }

  private boolean isWithin(double gap) {
    return bestCost() <= lowerBound * (1 + gap);
  }

  private double bestCost() {
    Solution solution = best;
    return solution == null ? Double.POSITIVE_INFINITY : solution.cost();
  }
}
