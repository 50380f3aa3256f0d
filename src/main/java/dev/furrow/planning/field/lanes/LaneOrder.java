package dev.furrow.planning.field.lanes;

import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.planning.job.Solving;
import dev.furrow.run.Deadline;
import dev.furrow.solver.Observer;
import dev.furrow.solver.Outcome;
import dev.furrow.solver.Settings;
import dev.furrow.solver.Solver;
import dev.furrow.solver.model.Problem;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Cycles through all sites of a network, and a bound on any other. */
record LaneOrder(LaneNetwork network, List<int[]> cycles, double lowerBound, StopReason stop) {
  LaneOrder(LaneNetwork network, int[] cycle) {
    this(network, List.of(cycle), 0, StopReason.FIRST_ANSWER);
  }

  /** The solver's tour through one strip of each site, however early the deadline is. */
  static int[] ofAnyStrips(LaneNetwork network, Settings settings, Deadline deadline) {
    return network.siteCount() == 1
        ? new int[] {0}
        : visits(network, solve(network, true, settings, deadline)).get(0);
  }

  double cost() {
    return cycles.stream().mapToDouble(network::cost).sum();
  }

  /** The order of the paper's solver, where that is cheaper. */
  LaneOrder solved(boolean singleTour, Settings settings, Deadline deadline) {
    if (network.siteCount() == 1) {
      return new LaneOrder(network, cycles, cost(), StopReason.OPTIMAL);
    }
    if (network.siteCount() > LaneNetwork.MOST_SOLVED
        || stop == StopReason.OPTIMAL
        || deadline.hasPassed()) {
      return this;
    }
    Outcome outcome = solve(network, singleTour, settings, deadline);
    double bound = Math.max(lowerBound, outcome.lowerBound());
    StopReason reason =
        outcome.stop() == Outcome.Stop.CANCELLED
            ? StopReason.TIME_LIMIT
            : Solving.stopReason(outcome);
    LaneOrder found = new LaneOrder(network, visits(network, outcome), bound, reason);
    LaneOrder best = found.cost() <= cost() ? found : this;
    boolean isUnproven =
        reason == StopReason.OPTIMAL && best.cost() > outcome.solution().cost() * (1 + 1e-9);
    return new LaneOrder(network, best.cycles, bound, isUnproven ? StopReason.STALLED : reason);
  }

  private static Outcome solve(
      LaneNetwork network, boolean singleTour, Settings settings, Deadline deadline) {
    return Solver.solve(
        Problem.fullCoverage(network, singleTour),
        settings.withTimeLimit(Math.min(settings.timeLimitSeconds(), deadline.secondsLeft())),
        Observer.until(deadline));
  }

  /** The solver may pass a site twice, which a sprayer must not. */
  private static List<int[]> visits(LaneNetwork network, Outcome outcome) {
    Set<Integer> seen = new HashSet<>();
    return outcome.solution().cycles().stream()
        .map(cycle -> Arrays.stream(cycle).filter(port -> seen.add(network.siteOf(port))).toArray())
        .filter(cycle -> cycle.length > 0)
        .toList();
  }
}
