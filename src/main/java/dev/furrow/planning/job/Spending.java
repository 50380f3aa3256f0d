package dev.furrow.planning.job;

import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResult.Certificate;
import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.contract.Refusal;
import dev.furrow.flight.Budget;
import dev.furrow.flight.Path;
import dev.furrow.run.Deadline;
import dev.furrow.run.Phases;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.Settings;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.Gathering;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.search.Depot;
import dev.furrow.sorties.search.Depots;
import dev.furrow.sorties.search.Gatherer;
import dev.furrow.sorties.search.Selection;
import dev.furrow.sorties.search.Sites;
import dev.furrow.sorties.search.Sortie;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The run of a budget, on any kind of area. Searches run side by side, and the richest whose
 * sorties pass their audit is flown.
 */
public record Spending(
    Budget budget, Conditions conditions, List<Depot> depots, Settings settings, Phases phases) {
  private static final System.Logger LOG = System.getLogger(Spending.class.getName());

  /** The rest is for finishing and measuring. */
  private static final double SEARCH_SHARE = 0.92;

  private static final int QUICK_STEPS_DIVISOR = 20;

  /** A search that has run. */
  public record Found(Gatherer search, boolean isFromPaper) {}

  /** Runs a search, unless it finds nothing to start from. */
  public interface Search {
    Optional<Found> run(SplittableRandom random, Deadline deadline);
  }

  /**
   * What only the kind of area can tell of some flights.
   *
   * @param flights those that were given, with their warnings
   */
  public record Report(
      Sorties flights,
      PlanResult.Covered covered,
      PlanResult.@Nullable Survey survey,
      double upperBound) {}

  public static Spending of(
      Budget budget, Conditions conditions, Settings settings, Phases phases) {
    return new Spending(
        budget,
        conditions,
        Depots.of(budget, conditions.setup(), conditions.transit()),
        settings,
        phases);
  }

  /** Lets a search settle, for as long as the job's effort and the deadline allow. */
  public Found settled(Gatherer search, boolean isFromPaper, Deadline deadline) {
    search.run(search.usualSteps() / (isQuick() ? QUICK_STEPS_DIVISOR : 1), deadline);
    return new Found(search, isFromPaper);
  }

  public Selection selection(
      List<Sortie> start,
      List<Path> lines,
      Sites sites,
      IntToDoubleFunction values,
      SplittableRandom random) {
    return new Selection(
        depots,
        budget,
        conditions.setup(),
        conditions.transit(),
        start,
        lines,
        sites,
        values,
        random);
  }

  /** A closed route, as the sorties that a search can start from. */
  public List<Sortie> divided(@Nullable Path route) {
    return route == null
        ? List.of()
        : Depots.divide(route, depots, conditions.setup(), conditions.transit());
  }

  /** Without a search that finds something, the answer has no flight. */
  public PlanResult spend(
      List<Search> searches,
      Supplier<Gathering.Tally> tallies,
      Function<Sorties, Report> reporter,
      Deadline limit,
      PlanContext context) {
    phases.start("search");
    Deadline searching = (isQuick() ? limit.undivided() : limit).share(SEARCH_SHARE);
    List<Found> richestFirst =
        WorkerPool.sideBySide(searches, settings.threads(), settings.seed(), searching, Search::run)
            .stream()
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingDouble(found -> -found.search.merit()))
            .toList();
    StopReason stop = stop(searching, context);
    phases.start("flights");
    RuntimeException firstFailure = null;
    for (Found found : richestFirst) {
      try {
        return result(
            reporter.apply(Gathering.flights(found.search, budget, conditions, tallies.get())),
            tallies.get(),
            found.isFromPaper,
            stop);
      } catch (Refusal | IllegalStateException failure) {
        LOG.log(System.Logger.Level.WARNING, "Dropped a search's sorties: " + failure.getMessage());
        firstFailure = Objects.requireNonNullElse(firstFailure, failure);
      }
    }
    if (firstFailure != null) {
      throw firstFailure;
    }
    return result(reporter.apply(Sorties.of(List.of(), conditions, 0)), tallies.get(), false, stop);
  }

  private boolean isQuick() {
    return settings.effort() == Settings.Effort.FIRST_ANSWER;
  }

  private StopReason stop(Deadline searching, PlanContext context) {
    if (context.isCancelled()) {
      return StopReason.CANCELLED;
    }
    return searching.hasPassed()
        ? StopReason.TIME_LIMIT
        : isQuick() ? StopReason.FIRST_ANSWER : StopReason.STALLED;
  }

  /** A budget owes no coverage, and has a bound on its value in place of one on its cost. */
  private PlanResult result(
      Report report, Gathering.Tally tally, boolean isFromPaper, StopReason stop) {
    Sorties flights = report.flights;
    String model =
        "none: coverage.value.upperBound bounds a budget"
            + (isFromPaper ? "; the flights descend from the paper's tour" : "");
    PlanResult result =
        new PlanResult(
            flights.cost(),
            new Certificate(0, 0, null, false, model),
            report.covered,
            flights.tours(),
            report.survey,
            null,
            flights.warnings(),
            stop,
            phases.finish(),
            null);
    return Targets.noted(
        Gathering.valued(result, flights.routes(), tally, report.upperBound),
        conditions.setup(),
        flights);
  }
}
