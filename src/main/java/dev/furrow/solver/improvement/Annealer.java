package dev.furrow.solver.improvement;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.run.Deadline;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing on one window. A step ruins the runs around a site, covers the freed sites
 * anew, and repairs the pairing; a dearer result is kept with a chance that falls as it cools.
 */
final class Annealer {
  private static final int STEPS_BETWEEN_STOP_CHECKS = 16;
  private static final int MOST_OPTIONAL_SITES = 40;

  private static final double FINAL_HEAT_SHARE = 0.05;

  private static final double GUIDED_CHANCE = 0.5;

  private static final double AIMED_CHANCE = 0.85;

  private static final int AIM_SPREAD_SITES = 20;

  /** How often a step lets the tour fall into cycles and joins them again. */
  private static final double SPLITTING_CHANCE = 0.7;

  /**
   * How thoroughly a window is searched.
   *
   * @param heat the starting temperature, as a share of the mean cost of a route
   * @param ballsOnly see {@link RunRemoval#around}
   */
  record Schedule(int steps, double heat, boolean ballsOnly) {}

  private final Problem problem;
  private final boolean hasOptionalSites;
  private final SplittableRandom random;
  private final WindowDraft draft;
  private final RunEditor editor;
  private final RunRemoval removal;
  private final Rewiring rewiring;
  private final RunInsertion insertion;
  private final AlternatingCycles cycles;

  Annealer(Problem problem, WindowDraft draft, SplittableRandom random) {
    this.problem = problem;
    this.hasOptionalSites = problem.hasOptionalSites();
    this.random = random;
    this.draft = draft;
    editor = new RunEditor(draft);
    removal = new RunRemoval(draft, editor, random);
    rewiring = new Rewiring(draft, problem.singleTour());
    insertion = new RunInsertion(problem, draft, rewiring, random);
    cycles = new AlternatingCycles(draft);
  }

  /**
   * Returns the cheapest piece seen, the latest among equals so that the search drifts.
   *
   * @param sites where steps may start
   */
  Fragment anneal(
      Fragment start, int[] sites, Schedule schedule, @Nullable Relaxation guide, Deadline stop) {
    draft.load(start);
    for (int end = 0; end < draft.endLimit(); end++) {
      draft.reroute(end, draft.mate(end), draft.routeCost(end));
    }
    tidy();
    cycles.descend(problem.singleTour());
    draft.keep();
    Fragment best = draft.toPiece();
    double cost = best.cost();
    int steps = schedule.steps();
    double temperature = schedule.heat() * Arrays.stream(best.routeCosts()).average().orElse(0);
    double cooling = Math.pow(FINAL_HEAT_SHARE, 1.0 / steps);
    for (int step = 0;
        step < steps && (step % STEPS_BETWEEN_STOP_CHECKS != 0 || !stop.hasPassed());
        step++) {
      double threshold = cost - temperature * Math.log(1 - random.nextDouble());
      temperature *= cooling;
      double changed =
          change(
              pickSite(sites),
              schedule.ballsOnly(),
              random.nextDouble() < GUIDED_CHANCE ? guide : null);
      if (changed <= threshold) {
        cost = changed;
        draft.keep();
        best = cost <= best.cost() ? draft.toPiece() : best;
      } else {
        draft.undo();
      }
    }
    return best;
  }

  /**
   * Most steps start at a route, in proportion to its waste, since that is all there is to gain.
   */
  private int pickSite(int[] sites) {
    int site = sites[random.nextInt(sites.length)];
    if (random.nextDouble() >= AIMED_CHANCE) {
      return site;
    }
    double total = 0;
    for (int end = 0; end < draft.endLimit(); end++) {
      total += draft.isLoose(end) ? Math.max(0, draft.waste(end)) : 0;
    }
    double pick = total * random.nextDouble();
    for (int end = 0; end < draft.endLimit(); end++) {
      pick -= draft.isLoose(end) ? Math.max(0, draft.waste(end)) : 0;
      if (pick < 0) {
        int[] around =
            problem
                .network()
                .sitesAround(draft.site(end), random.nextBoolean() ? 1 : AIM_SPREAD_SITES);
        return around[random.nextInt(around.length)];
      }
    }
    return site;
  }

  /** Makes one step and returns the new cost, or infinity if it failed. */
  private double change(int site, boolean ballsOnly, @Nullable Relaxation guide) {
    IntArrayList freed = removal.around(site, ballsOnly);
    if (hasOptionalSites) {
      freed.add(problem.network().sitesAround(site, random.nextInt(1, MOST_OPTIONAL_SITES)));
    }
    editor.trimAll(0);
    if (!insertion.cover(freed, guide)) {
      return Double.POSITIVE_INFINITY;
    }
    editor.trimAll(random.nextInt(draft.endLimit() + 1));
    if (problem.singleTour() && random.nextDouble() < SPLITTING_CHANCE) {
      cycles.descend(false);
      if (!rewiring.joinCycles()) {
        return Double.POSITIVE_INFINITY;
      }
    }
    cycles.descend(problem.singleTour());
    tidy();
    cycles.descend(problem.singleTour());
    return draft.cost();
  }

  private void tidy() {
    editor.mergeAll();
    editor.trimAll(0);
  }
}
