package dev.furrow.sorties.search;

import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.run.Abort;
import dev.furrow.run.Deadline;
import dev.furrow.sorties.transit.Transit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * One run of {@link Ruin} and {@link Recreate} under simulated annealing. Sorties may exceed their
 * limits on the way, at a price, but only those within them count as the best.
 */
final class Annealing {
  /** In what the links of a leg cost on average. */
  private static final double FIRST_TEMPERATURE = 0.08;

  private static final double LAST_TEMPERATURE = 0.005;

  /** The price of excess follows whether the sorties keep their limits, by this factor a step. */
  private static final double PRICE_STEP = 1.003;

  private static final double LEAST_PRICE = 0.2;
  private static final double REBUILDING_PRICE = 20;
  private static final double MOST_PRICE = 1_000;

  /**
   * Legs to insert in this order or, if there are none, the given sorties.
   *
   * @param evensOut whether a leg goes to a drone with less work, though another is nearer
   */
  record Start(List<int[]> legs, boolean evensOut) {}

  private final Ports ports;
  private final List<Coordinate> homes;
  private final List<Depot> depots;
  private final List<Tariff> tariffs;
  private final Roster roster;
  private final SplittableRandom random;
  private final Ruin ruin;
  private final Recreate recreate;
  private final List<Itinerary> given;
  private final double linkScore;
  private List<Itinerary> best;
  private Objective bestObjective;

  Annealing(
      List<Sortie> sorties,
      List<Depot> depots,
      Ports ports,
      Neighbours neighbours,
      FlightSetup setup,
      Transit transit,
      double reserve,
      SplittableRandom random) {
    this.ports = ports;
    this.random = random;
    this.depots = depots;
    homes = Depot.homes(depots);
    Map<Drone, Tariff> alike = new HashMap<>();
    tariffs =
        depots.stream()
            .map(
                depot ->
                    alike.computeIfAbsent(
                        depot.drone(), same -> new Tariff(ports, setup, same, transit)))
            .toList();
    given = new ArrayList<>();
    for (Sortie sortie : sorties) {
      int depot = depots.indexOf(new Depot(sortie.drone(), sortie.flownBy(setup)));
      given.add(Itinerary.settled(depot, tariffs.get(depot), ports.given.get(given.size())));
    }
    roster = new Roster(depots, tariffs, neighbours, given, setup, 1 - reserve);
    int legs = ports.legs().size();
    linkScore =
        roster.scorePerCost
            * given.stream()
                .flatMapToDouble(sortie -> Arrays.stream(sortie.linkCosts))
                .filter(cost -> cost < Tariff.UNFLYABLE / 2)
                .sum()
            / legs;
    ruin = new Ruin(ports, roster, legs, random);
    recreate = new Recreate(ports, roster, random);
    best = given;
    bestObjective = roster.objective();
  }

  void run(Start start, int steps, Deadline deadline) {
    if (!start.legs.isEmpty() && !rebuild(start, deadline)) {
      return;
    }
    double seconds = deadline.secondsLeft();
    for (int step = 0; step < steps && !deadline.hasPassed(); step++) {
      Abort.checkpoint();
      double late = Double.isFinite(seconds) ? 1 - deadline.secondsLeft() / seconds : 0;
      double cooled =
          Math.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, Math.max(late, (double) step / steps));
      step(FIRST_TEMPERATURE * cooled * linkScore * random.nextExponential());
      roster.excessPrice =
          Math.max(
              LEAST_PRICE,
              Math.min(
                  MOST_PRICE,
                  roster.excessPrice * (roster.isWithinLimits() ? 1 / PRICE_STEP : PRICE_STEP)));
      tariffs.forEach(Tariff::forgetIfFull);
    }
  }

  Objective objective() {
    return bestObjective;
  }

  /** In order of depot. Null if the given ones are still the best. */
  @Nullable List<Sortie> better() {
    return best.equals(given)
        ? null
        : best.stream()
            .filter(sortie -> !sortie.isEmpty())
            .sorted(Comparator.comparingInt(sortie -> sortie.depot))
            .map(sortie -> depots.get(sortie.depot).sortie(sortie.tariff.route(sortie.order)))
            .toList();
  }

  /** Returns false if time ran out first. */
  private boolean rebuild(Start start, Deadline deadline) {
    roster.weighsLandings = start.evensOut;
    double usualPrice = roster.excessPrice;
    roster.excessPrice = REBUILDING_PRICE;
    for (int slot = 0; slot < roster.slots.size(); slot++) {
      roster.splice(slot, 0, roster.slots.get(slot).order.length, new int[0]);
    }
    for (int[] leg : start.legs) {
      if (deadline.hasPassed()) {
        return false;
      }
      recreate.insert(leg);
    }
    roster.excessPrice = usualPrice;
    roster.weighsLandings = true;
    settle(List.of());
    return true;
  }

  private void step(double allowedRise) {
    List<Itinerary> before = List.copyOf(roster.slots);
    double limit = roster.score() + allowedRise;
    List<int[]> chunks = ruin.apply();
    switch (random.nextInt(4)) {
      case 0 -> chunks.sort(Comparator.comparingDouble(chunk -> -ports.metersFrom(homes, chunk)));
      case 1 -> chunks.sort(Comparator.comparingInt(chunk -> -chunk.length));
      default -> Collections.shuffle(chunks, new Random(random.nextLong()));
    }
    chunks.forEach(recreate::insert);
    for (int slot : changed(before)) {
      roster.replace(slot, roster.slots.get(slot).directed(ports));
    }
    if (roster.score() < limit) {
      settle(before);
    }
    if (roster.score() >= limit) {
      roster.become(before);
    }
  }

  private void settle(List<Itinerary> before) {
    for (int slot : changed(before)) {
      Itinerary sortie = roster.slots.get(slot);
      roster.replace(slot, Itinerary.settled(sortie.depot, sortie.tariff, sortie.order));
    }
    if (roster.isWithinLimits() && roster.objective().beats(bestObjective)) {
      best = List.copyOf(roster.slots);
      bestObjective = roster.objective();
    }
  }

  private int[] changed(List<Itinerary> before) {
    return IntStream.range(0, roster.slots.size())
        .filter(slot -> !roster.slots.get(slot).isEmpty())
        .filter(slot -> slot >= before.size() || !roster.slots.get(slot).equals(before.get(slot)))
        .toArray();
  }
}
