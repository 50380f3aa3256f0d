package dev.furrow.planning.job;

import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResult.Certificate;
import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.contract.Progress;
import dev.furrow.flight.Budget;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.run.Deadline;
import dev.furrow.run.Phases;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.Settings;
import dev.furrow.solver.model.Problem;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.Gathering;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.search.Depot;
import dev.furrow.sorties.search.Depots;
import dev.furrow.sorties.search.Selection;
import dev.furrow.sorties.search.Sortie;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Spends a budget on pixels or points. Two {@link Selection}s run side by side: one from the
 * paper's tour, and one from nothing.
 *
 * @param problem its penalties are the values
 * @param places of the sites, in the plane
 * @param lines all the covering legs that there are
 */
public record SiteBudget(
    Budget budget,
    Conditions conditions,
    Problem problem,
    IntFunction<Coordinate> places,
    List<Path> lines,
    Sites sites,
    Function<int[], Path> routeOfCycle) {
  private static final double PAPER_SHARE = 0.3;
  public static final double SEARCH_SHARE = 0.92;
  private static final int QUICK_STEPS_DIVISOR = 20;

  /** The sites that a covering leg passes over. */
  public interface Sites {
    int[] under(Corner from, Corner to);
  }

  public record Spent(Sorties flights, boolean isFromPaper, StopReason stop, Phases phases) {}

  public Spent spend(Settings settings, Deadline limit, PlanContext context) {
    Deadline deadline =
        settings.effort() == Settings.Effort.FIRST_ANSWER ? limit.undivided() : limit;
    Phases phases = new Phases(phase -> context.report(new Progress(phase, null, null)));
    phases.start("search");
    FlightSetup setup = conditions.setup();
    List<Depot> depots = Depots.of(budget, setup, conditions.transit());
    if (lines.isEmpty() || problem.wantedSites().length == 0) {
      return new Spent(Sorties.of(List.of(), conditions, 0), false, StopReason.STALLED, phases);
    }
    Deadline searching = deadline.share(SEARCH_SHARE);
    double secondsEach = searching.secondsLeft() / (settings.threads() > 1 ? 1 : 2);
    List<Selection> found;
    try (WorkerPool workers = new WorkerPool(settings.threads())) {
      found =
          workers.map(
              List.of(true, false),
              new SplittableRandom(settings.seed()),
              (fromPaper, random) -> {
                Deadline own = searching.within(secondsEach);
                List<Sortie> start =
                    fromPaper ? paperSorties(depots, settings, own.share(PAPER_SHARE)) : List.of();
                Selection selection =
                    new Selection(
                        depots,
                        budget,
                        setup,
                        conditions.transit(),
                        start,
                        lines,
                        ground(),
                        random);
                selection.run(
                    steps(selection.usualSteps(), settings), Gathering.RESERVES.get(0), own);
                return selection;
              });
    }
    StopReason stop = stop(settings, searching, context);
    phases.start("flights");
    boolean isFromPaper = found.get(0).hasStart() && found.get(0).merit() > found.get(1).merit();
    return new Spent(
        Gathering.flights(found.get(isFromPaper ? 0 : 1), budget, conditions, tally()),
        isFromPaper,
        stop,
        phases);
  }

  /**
   * The answer, with its value and its bound.
   *
   * @param flights those that were found, with their warnings
   * @param apartMeters from a site to the nearest other
   */
  public PlanResult result(
      Spent spent,
      Sorties flights,
      PlanResult.Covered covered,
      PlanResult.@Nullable Survey survey,
      IntToDoubleFunction apartMeters) {
    PlanResult result =
        new PlanResult(
            flights.cost(),
            certificate(spent.isFromPaper),
            covered,
            flights.tours(),
            survey,
            null,
            flights.warnings(),
            spent.stop,
            spent.phases.finish(),
            null);
    return Targets.noted(
        Gathering.valued(result, flights.routes(), tally(), upperBound(apartMeters)),
        conditions.setup(),
        flights);
  }

  private Gathering.Tally tally() {
    return tally(problem::penalty, sites, siteCount());
  }

  public static long steps(long usual, Settings settings) {
    return settings.effort() == Settings.Effort.FIRST_ANSWER ? usual / QUICK_STEPS_DIVISOR : usual;
  }

  public static StopReason stop(Settings settings, Deadline searching, PlanContext context) {
    return context.isCancelled()
        ? StopReason.CANCELLED
        : searching.hasPassed()
            ? StopReason.TIME_LIMIT
            : settings.effort() == Settings.Effort.FIRST_ANSWER
                ? StopReason.FIRST_ANSWER
                : StopReason.STALLED;
  }

  public static Certificate certificate(boolean isFromPaper) {
    return new Certificate(
        0,
        0,
        null,
        false,
        "none: coverage.value.upperBound bounds a budget"
            + (isFromPaper ? "; the flights descend from the paper's tour" : ""));
  }

  /** Counts each site once. */
  public static Gathering.Tally tally(IntToDoubleFunction values, Sites sites, int siteCount) {
    BitSet taken = new BitSet();
    double total = IntStream.range(0, siteCount).mapToDouble(values).sum();
    return new Gathering.Tally() {
      @Override
      public double total() {
        return total;
      }

      @Override
      public double gain(Path route) {
        return visited(List.of(route), sites).stream()
            .filter(site -> !taken.get(site))
            .mapToDouble(values)
            .sum();
      }

      @Override
      public void take(Path route) {
        taken.or(visited(List.of(route), sites));
      }
    };
  }

  public static BitSet visited(List<Path> routes, Sites sites) {
    BitSet visited = new BitSet();
    for (Path route : routes) {
      IntStream.range(0, route.legCount())
          .filter(leg -> route.corner(leg).covering())
          .flatMap(leg -> Arrays.stream(sites.under(route.corner(leg), route.corner(leg + 1))))
          .forEach(visited::set);
    }
    return visited;
  }

  /**
   * No sorties within the budget gather more. Each site is entered from another or from a home,
   * which takes some least time; the bound fills the budget with those that yield most for it, and
   * a part of the last.
   */
  private double upperBound(IntToDoubleFunction apartMeters) {
    FlightSetup setup = conditions.setup();
    double speed =
        setup.drones().stream()
            .map(Drone::speeds)
            .mapToDouble(
                speeds -> Math.max(speeds.fastest(), Math.max(speeds.climb(), speeds.descent())))
            .max()
            .orElseThrow();
    List<double[]> offers = new ArrayList<>();
    for (int site : problem.wantedSites()) {
      double meters = apartMeters.applyAsDouble(site);
      boolean isInReach = false;
      for (Drone drone : setup.drones()) {
        double fromHome = places.apply(site).distance(Objects.requireNonNull(drone.home()));
        isInReach |= fromHome <= budget.reachMeters(drone) + 1;
        meters = Math.min(meters, fromHome);
      }
      if (isInReach) {
        offers.add(new double[] {problem.penalty(site), meters / speed});
      }
    }
    offers.sort(Comparator.comparingDouble(offer -> offer[1] / offer[0]));
    double bound = 0;
    double left = budget.mostCruisingSeconds(setup);
    for (double[] offer : offers) {
      bound += offer[1] <= left ? offer[0] : offer[0] * left / offer[1];
      left = Math.max(0, left - offer[1]);
    }
    return bound;
  }

  private int siteCount() {
    return problem.network().siteCount();
  }

  private List<Sortie> paperSorties(List<Depot> depots, Settings settings, Deadline deadline) {
    FlightSetup setup = conditions.setup();
    int[] tour =
        PriceSearch.tour(
            problem.network(),
            IntStream.range(0, siteCount()).mapToDouble(problem::penalty).toArray(),
            places,
            budget,
            setup,
            settings.seed(),
            deadline);
    return tour == null
        ? List.of()
        : Depots.divide(routeOfCycle.apply(tour), depots, setup, conditions.transit());
  }

  private Selection.Ground ground() {
    return new Selection.Ground() {
      @Override
      public int[] sitesUnder(Corner from, Corner to) {
        return sites.under(from, to);
      }

      @Override
      public double value(int site) {
        return problem.penalty(site);
      }
    };
  }
}
