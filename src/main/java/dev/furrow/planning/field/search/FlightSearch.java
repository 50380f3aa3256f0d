package dev.furrow.planning.field.search;

import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.planning.field.construct.Guide;
import dev.furrow.planning.field.construct.PlainSweep;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.planning.field.model.Snapshot;
import dev.furrow.run.Deadline;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.Settings;
import java.util.function.Consumer;

/** Runs ever longer {@link Tournaments} until one brings little, or time is up. */
public final class FlightSearch {
  /** A flight that covers enough, and why there is no better one. */
  public record Ending(Entrant winner, StopReason stop) {}

  /** The first tournament's work for each corner of the sweep. Approximation runs no other. */
  private static final long FIRST_WORK_A_CORNER = 1_500;

  private static final long LEAST_FIRST_WORK = 20_000;
  private static final long MOST_FIRST_WORK = 1_500_000;
  private static final int SECOND_WORK_FACTOR = 40;

  /** More than a thread gets done in a second, so that it is time that ends a long tournament. */
  private static final double WORK_A_SECOND = 1_000_000;

  /** The search has stalled once a tournament saves less than this share. */
  private static final double STALL_SHARE = 0.003;

  /** No tournament starts in this last share of the time. */
  private static final double LAST_SHARE = 0.12;

  private FlightSearch() {}

  /**
   * Returns a flight that covers enough, however early the deadline is.
   *
   * @param progress hears of each better flight
   */
  public static Ending run(
      SearchSpace space,
      PlainSweep sweep,
      Guide guide,
      Settings settings,
      Deadline deadline,
      Consumer<Snapshot> progress) {
    boolean once = settings.effort() == Settings.Effort.FIRST_ANSWER;
    double lastSeconds = LAST_SHARE * deadline.secondsLeft();
    long first = Math.max(LEAST_FIRST_WORK, FIRST_WORK_A_CORNER * sweep.snapshot().cornerCount());
    try (WorkerPool workers = new WorkerPool(once ? 1 : settings.threads())) {
      Tournaments tournaments = new Tournaments(space, sweep, workers, settings.seed());
      tournaments.enter(guide, deadline);
      if (once) {
        Entrant winner = tournaments.run(Math.min(first, MOST_FIRST_WORK), deadline);
        return new Ending(
            winner, deadline.hasPassed() ? StopReason.TIME_LIMIT : StopReason.FIRST_ANSWER);
      }
      Entrant best = null;
      // Where a short tournament would take much of the time, a long one makes better use of it.
      boolean startsLong = 10 * first > capacity(workers, deadline);
      for (long work = startsLong ? SECOND_WORK_FACTOR * first : first; ; ) {
        Entrant winner = tournaments.run(Math.min(work, capacity(workers, deadline)), deadline);
        Snapshot snapshot = winner.snapshot();
        double saving =
            best == null
                ? 1
                : 1 - space.prices.flownCost(snapshot) / space.prices.flownCost(best.snapshot());

        if (best == null || saving > 0) {
          best = winner;
          progress.accept(snapshot);
        }
        if (deadline.hasPassed() || deadline.secondsLeft() < lastSeconds) {
          return new Ending(best, StopReason.TIME_LIMIT);
        }
        if (saving < STALL_SHARE || Double.isNaN(saving)) {
          return new Ending(best, StopReason.STALLED);
        }
        work *= work == first ? SECOND_WORK_FACTOR : 2;
      }
    }
  }

  private static long capacity(WorkerPool workers, Deadline deadline) {
    return (long) (WORK_A_SECOND * workers.size() * deadline.secondsLeft());
  }
}
