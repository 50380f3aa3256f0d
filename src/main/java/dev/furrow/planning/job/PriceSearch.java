package dev.furrow.planning.job;

import dev.furrow.flight.Budget;
import dev.furrow.flight.FlightSetup;
import dev.furrow.run.Deadline;
import dev.furrow.solver.Observer;
import dev.furrow.solver.Outcome;
import dev.furrow.solver.Settings;
import dev.furrow.solver.Solver;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * The paper's tour for a budget. With a price on value, each site has a penalty, and the best tour
 * grows with that price. Bisection finds the one at which it takes about the budget.
 */
public final class PriceSearch {
  private static final int SOLVES = 7;
  private static final double FIRST_FACTOR = 2.5;
  private static final double CLOSE_SHARE = 0.04;

  private PriceSearch() {}

  /**
   * The tour through the first home's site that comes nearest to the budget, as its ports. Null if
   * there was no time for one.
   *
   * @param network priced in seconds
   * @param places of its sites, in the plane
   */
  public static int @Nullable [] tour(
      Network network,
      double[] values,
      IntFunction<Coordinate> places,
      Spending spending,
      Deadline deadline) {
    Budget budget = spending.budget();
    FlightSetup setup = spending.conditions().setup();
    int[] parts = network.components();
    int[] sizes = new int[parts.length];
    Arrays.stream(parts).forEach(part -> sizes[part]++);
    Coordinate first = setup.homes().get(0);
    int home =
        IntStream.range(0, parts.length)
            .filter(site -> sizes[parts[site]] > 1)
            .boxed()
            .min(Comparator.comparingDouble(site -> places.apply(site).distance(first)))
            .orElse(-1);
    if (home < 0) {
      return null;
    }
    double travelCost =
        budget.cruisingSeconds(setup)
            - 2
                * budget.vehicles().size()
                * places.apply(home).distance(first)
                / setup.drones().get(0).speedMetersPerSecond();
    double total = Arrays.stream(values).sum();
    // Below this price, not even all the value would pay for such a tour.
    double low = travelCost / total;
    double high = Double.POSITIVE_INFINITY;
    int[] best = null;
    double leastMiss = Double.POSITIVE_INFINITY;
    for (int i = 0;
        i < SOLVES && low > 0 && total > 0 && leastMiss > CLOSE_SHARE && !deadline.hasPassed();
        i++) {
      double price = Double.isFinite(high) ? Math.sqrt(low * high) : FIRST_FACTOR * low;
      double[] penalties = Arrays.stream(values).map(value -> price * value).toArray();
      penalties[home] = Problem.REQUIRED;
      Outcome outcome =
          Solver.solve(
              new Problem(network, penalties, true),
              new Settings(Settings.Effort.FIRST_ANSWER, 0, 0, spending.settings().seed(), 1),
              Observer.until(deadline));
      Solution solution = outcome.solution();
      double miss = (solution.cost() - solution.penaltyCost()) / travelCost - 1;
      if (Math.abs(miss) < leastMiss && !outcome.isRough()) {
        leastMiss = Math.abs(miss);
        best = solution.cycles().get(0);
      }
      if (miss > 0) {
        high = price;
      } else if (solution.penaltyCost() == 0) {
        break;
      } else {
        low = price;
      }
    }
    return best;
  }
}
