package dev.furrow.planning.job;

import dev.furrow.contract.PlanResult;
import dev.furrow.flight.Budget;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.run.Deadline;
import dev.furrow.solver.model.Problem;
import dev.furrow.sorties.Gathering;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.search.Selection;
import dev.furrow.sorties.search.Sites;
import dev.furrow.sorties.search.Sortie;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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
    Spending spending,
    Problem problem,
    IntFunction<Coordinate> places,
    List<Path> lines,
    Sites sites,
    Function<int[], Path> routeOfCycle) {
  private static final double PAPER_SHARE = 0.3;

  public PlanResult spend(
      Function<Sorties, Spending.Report> reporter, Deadline limit, PlanContext context) {
    List<Spending.Search> searches =
        lines.isEmpty() || problem.wantedSites().length == 0
            ? List.of()
            : List.of(
                (random, own) -> select(List.of(), random, own),
                (random, own) -> select(paperSorties(own.share(PAPER_SHARE)), random, own));
    return spending.spend(
        searches, () -> tally(problem::penalty, sites, siteCount()), reporter, limit, context);
  }

  private Optional<Spending.Found> select(
      List<Sortie> start, SplittableRandom random, Deadline deadline) {
    return Optional.of(
        spending.settled(
            spending.selection(start, lines, sites, problem::penalty, random),
            !start.isEmpty(),
            deadline));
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
        return sites.under(List.of(route)).stream()
            .filter(site -> !taken.get(site))
            .mapToDouble(values)
            .sum();
      }

      @Override
      public void take(Path route) {
        taken.or(sites.under(List.of(route)));
      }
    };
  }

  /**
   * No sorties within the budget gather more. Each site is entered from another or from a home,
   * which takes some least time; the bound fills the budget with those that yield most for it, and
   * a part of the last.
   *
   * @param apartMeters from a site to the nearest other
   */
  public double upperBound(IntToDoubleFunction apartMeters) {
    FlightSetup setup = spending.conditions().setup();
    Budget budget = spending.budget();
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

  private List<Sortie> paperSorties(Deadline deadline) {
    int[] tour =
        PriceSearch.tour(
            problem.network(),
            IntStream.range(0, siteCount()).mapToDouble(problem::penalty).toArray(),
            places,
            spending,
            deadline);
    return spending.divided(tour == null ? null : routeOfCycle.apply(tour));
  }
}
