package dev.furrow.sorties;

import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResultBuilder;
import dev.furrow.contract.Tour;
import dev.furrow.contract.TourBuilder;
import dev.furrow.flight.Budget;
import dev.furrow.flight.Path;
import dev.furrow.sorties.search.Gatherer;
import dev.furrow.sorties.search.Sortie;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finishes the sorties of a budget, and tells what each gathers. */
public final class Gathering {
  /** Shares of each limit to keep back, if stops, slopes and rounding eat up the search's own. */
  private static final List<Double> RESERVES =
      List.of(1e-3, 3e-3, 8e-3, 0.02, 0.04, 0.08, 0.15, 0.3);

  /** Measures finished flights, apart from the search's own bookkeeping. */
  public interface Tally {
    double total();

    /** What a flight would add to those that were taken. */
    double gain(Path route);

    void take(Path route);
  }

  private record Offer(int sortie, double perSecond, int after) {}

  private Gathering() {}

  /** The search's best as audited flights, the richest for each second first. None adds nothing. */
  public static Sorties flights(
      Gatherer search, Budget budget, Conditions conditions, Tally tally) {
    Sorties flights = Sorties.of(search.best(), conditions, 0);
    for (int i = 0; i < RESERVES.size() && !isWithin(flights, budget, conditions); i++) {
      search.tighten(RESERVES.get(i));
      flights = Sorties.of(search.best(), conditions, 0);
    }
    if (!isWithin(flights, budget, conditions)) {
      throw new IllegalStateException("Invalid answer: it exceeds the budget");
    }
    List<Sortie> sorties = search.best();
    flights =
        Sorties.of(richestFirst(flights, tally).stream().map(sorties::get).toList(), conditions, 0);
    conditions.audit().check(flights.tours());
    return flights;
  }

  /** The result with the value of each tour and of all. The tally has taken nothing yet. */
  public static PlanResult valued(
      PlanResult result, List<Path> routes, Tally tally, @Nullable Double upperBound) {
    List<Tour> tours = new ArrayList<>();
    double covered = 0;
    for (Path route : routes) {
      double gain = tally.gain(route);
      tally.take(route);
      tours.add(TourBuilder.builder(result.tours().get(tours.size())).value(gain).build());
      covered += gain;
    }
    if (upperBound != null && covered > upperBound * (1 + 1e-6)) {
      throw new IllegalStateException(
          "Flights that gather " + covered + " disprove the bound " + upperBound);
    }
    covered =
        Math.min(covered, Math.min(tally.total(), Objects.requireNonNullElse(upperBound, covered)));
    return PlanResultBuilder.builder(result)
        .tours(tours)
        .coverage(result.coverage().with(new PlanResult.Value(covered, tally.total(), upperBound)))
        .build();
  }

  private static boolean isWithin(Sorties flights, Budget budget, Conditions conditions) {
    return flights.areWithinLimits(conditions)
        && flights.tours().stream().mapToDouble(Departures::seconds).sum() <= budget.seconds();
  }

  /** A sortie's gain only falls as others are taken, so it is measured anew only when it leads. */
  private static List<Integer> richestFirst(Sorties flights, Tally tally) {
    Queue<Offer> offers =
        new PriorityQueue<>(
            Comparator.comparingDouble((Offer offer) -> -offer.perSecond)
                .thenComparingInt(Offer::sortie));
    IntStream.range(0, flights.tours().size())
        .forEach(i -> offers.add(new Offer(i, Double.POSITIVE_INFINITY, -1)));
    List<Integer> order = new ArrayList<>();
    for (Offer best = offers.poll(); best != null && best.perSecond > 0; best = offers.poll()) {
      Path route = flights.routes().get(best.sortie);
      if (best.after == order.size()) {
        order.add(best.sortie);
        tally.take(route);
      } else {
        offers.add(
            new Offer(
                best.sortie,
                tally.gain(route) / Departures.seconds(flights.tours().get(best.sortie)),
                order.size()));
      }
    }
    return order;
  }
}
