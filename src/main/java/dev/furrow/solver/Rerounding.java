package dev.furrow.solver;

import dev.furrow.solver.matching.CycleCover;
import dev.furrow.solver.matching.Urgency;
import dev.furrow.solver.model.Crew;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rounds the relaxation again as cuts tighten it. That can turn whole regions at once, which the
 * tour search's windows are too small for. It belongs to one thread.
 */
final class Rerounding {
  /** It takes at most about this share of its thread's time. */
  private static final double TIME_SHARE = 0.125;

  private final Problem problem;
  private final Standings race;
  private @Nullable Relaxation rounded;
  private long dueNanos = System.nanoTime();

  /** The race's present guide counts as rounded. */
  Rerounding(Problem problem, Standings race) {
    this.problem = problem;
    this.race = race;
    rounded = race.guide();
  }

  /** Offers the race a solution from its guide, if that is new and there is time for it. */
  void offerIfDue() {
    Relaxation guide = race.guide();
    long startNanos = System.nanoTime();
    if (guide == null || guide.equals(rounded) || startNanos - dueNanos < 0) {
      return;
    }
    rounded = guide;
    try (Crew alone = new Crew(1)) {
      List<int[]> cover = CycleCover.sparse(problem, guide, alone, Urgency.unhurried(race::isOver));
      if (cover != null) {
        race.offerCover(cover);
      }
    }
    dueNanos = startNanos + (long) ((double) (System.nanoTime() - startNanos) / TIME_SHARE);
  }
}
