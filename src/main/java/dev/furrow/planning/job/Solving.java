package dev.furrow.planning.job;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult.Certificate;
import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.contract.Progress;
import dev.furrow.contract.SolverOptions;
import dev.furrow.flight.FlightSetup;
import dev.furrow.run.Deadline;
import dev.furrow.solver.Observer;
import dev.furrow.solver.Outcome;
import dev.furrow.solver.Settings;
import dev.furrow.sorties.search.SortieSearch.Brief;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Translates between the contract and the solver, the same way for every kind of area. */
public final class Solving {

  public static final String OUT_OF_MEMORY =
      "The worker ran out of memory, so this is the best answer that it had by then. For a better one, split the area or give Furrow more memory (java -Xmx).";

  /** The share of the time for sorties that their first cut may take. */
  public static final double CUT_SHARE = 0.2;

  private Solving() {}

  /** The share of the time that the solver gets. The rest is for making sorties of its tour. */
  public static double solverShare(FlightSetup setup) {
    return setup.homes().isEmpty()
        ? 1
        : setup.countsBatteries() || setup.countsLandings() ? 0.75 : 0.95;
  }

  public static Settings settings(JobRequest request, PlanContext context) {
    SolverOptions options =
        Objects.requireNonNullElse(request.solver(), new SolverOptions(null, null, null, null));
    Settings.Effort effort =
        switch (Objects.requireNonNullElse(options.algorithm(), SolverOptions.Algorithm.AUTO)) {
          case APPROXIMATION -> Settings.Effort.FIRST_ANSWER;
          case AUTO -> Settings.Effort.UNTIL_STALLED;
          case EXACT -> Settings.Effort.UNTIL_PROVEN;
        };
    return new Settings(
        effort,
        request.timeLimitSeconds(),
        Objects.requireNonNullElse(options.targetGap(), 0.0),
        Objects.requireNonNullElse(options.seed(), 0L),
        context.threads());
  }

  public static boolean singleTour(JobRequest request) {
    return request.goal() != JobRequest.Goal.CYCLE_COVER;
  }

  public static Observer observer(PlanContext context) {
    return new Observer() {
      @Override
      public void progress(String phase, double bestCost, double lowerBound) {
        context.report(
            new Progress(
                phase,
                Double.isFinite(bestCost) ? bestCost : null,
                lowerBound > 0 ? lowerBound : null));
      }

      @Override
      public boolean isCancelled() {
        return context.isCancelled();
      }

      @Override
      public long nanoTime() {
        return context.nanoTime();
      }
    };
  }

  /** The certificate of a solve, where {@code model} says in words what was solved. */
  public static Certificate certificate(Outcome outcome, String model) {
    return certificate(outcome, outcome.solution().cost(), model);
  }

  /** The same for a solution that has shed needless turns on its way to waypoints. */
  public static Certificate certificate(Outcome outcome, double cost, String model) {
    Outcome held = outcome.heldAgainst(cost);
    double bound = held.lowerBound();
    if (held.stop() == Outcome.Stop.OPTIMAL) {
      return new Certificate(cost, bound, 0.0, true, model);
    }

    return new Certificate(cost, bound, bound > 0 ? cost / bound - 1 : null, false, model);
  }

  /** The warnings of a solve, followed by others. */
  public static List<String> warnings(Outcome outcome, List<String> others) {
    String rough =
        "The solver was stopped before it had optimised this tour, which is valid but may be far too long. Give it more time in solver.timeLimitSeconds.";
    String withdrawn =
        "The solver's lower bound failed its check and was withdrawn. The tour is valid, but its distance from the optimum is unknown. Please report this job.";
    List<String> warnings = new ArrayList<>();
    if (outcome.isRough()) {
      warnings.add(rough);
    }
    if (outcome.isBoundWithdrawn()) {
      warnings.add(withdrawn);
    }
    if (outcome.stop() == Outcome.Stop.OUT_OF_MEMORY) {
      warnings.add(OUT_OF_MEMORY);
    }
    warnings.addAll(others);
    return warnings;
  }

  public static StopReason stopReason(Outcome outcome) {
    // Released clients know no other reasons, so a warning tells of the memory.
    return outcome.stop() == Outcome.Stop.OUT_OF_MEMORY
        ? StopReason.STALLED
        : StopReason.valueOf(outcome.stop().name());
  }

  /** How hard the sorties are searched for. */
  public static Brief sortieBrief(Settings settings, double swathMeters, Deadline deadline) {
    return new Brief(
        deadline,
        settings.effort() == Settings.Effort.FIRST_ANSWER,
        settings.seed(),
        settings.threads(),
        swathMeters);
  }
}
