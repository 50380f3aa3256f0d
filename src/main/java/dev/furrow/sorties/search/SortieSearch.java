package dev.furrow.sorties.search;

import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.geometry.Polyline;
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
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Assigns covering legs to sorties and drones, orders and directs them, and may cut them. This is
 * capacitated arc routing from several depots, solved by {@link Ruin} and {@link Recreate} under
 * simulated annealing.
 *
 * <p>It starts from sorties that can be flown, and returns others only if they cover the same legs,
 * keep every limit and have a better {@link Objective}. It proves nothing. With time to spare, the
 * same seed gives the same sorties.
 */
public final class SortieSearch {
  /**
   * How hard to try.
   *
   * @param swathMeters rows that lie so far apart should share a sortie; 0 if nothing has rows
   */
  public record Brief(Deadline deadline, boolean isQuick, long seed, double swathMeters) {
    public Brief until(Deadline other) {
      return new Brief(other, isQuick, seed, swathMeters);
    }
  }

  private static final int MOST_PIECES = 20_000;
  private static final int PIECES_A_SORTIE = 80;

  /** A shorter piece would not let a copter reach its speed. */
  private static final double SHORTEST_PIECE_SECONDS = 3;

  private static final int QUICK_STEPS_A_LEG = 40;
  private static final int STEPS_A_LEG = 600;
  private static final int LEAST_LEGS = 30;

  /** Each start gets this share of the work, and the best one the rest. */
  private static final double TRIAL_SHARE = 0.15;

  /** In what the links of a leg cost on average. */
  private static final double FIRST_TEMPERATURE = 0.08;

  private static final double LAST_TEMPERATURE = 0.005;

  /** The price of excess follows whether the sorties keep their limits, by this factor a step. */
  private static final double PRICE_STEP = 1.003;

  private static final double REBUILDING_PRICE = 20;

  private final Ports ports;
  private final List<Tariff> tariffs;
  private final Roster roster;
  private final SplittableRandom random;
  private final Ruin ruin;
  private final Recreate recreate;
  private final List<Itinerary> given;
  private final List<int[]> legs = new ArrayList<>();
  private final double linkScore;
  private List<Itinerary> best;
  private Objective bestObjective;

  /**
   * Better sorties in order of drone, or null.
   *
   * @param reserve the share of each limit that is kept back
   */
  public static @Nullable List<Sortie> improve(
      List<Sortie> sorties, FlightSetup setup, Transit transit, double reserve, Brief brief) {
    double meters = sorties.stream().mapToDouble(sortie -> sortie.route().coveringMeters()).sum();
    double pieceMeters =
        Math.max(
            meters / Math.max(sorties.size(), setup.drones().size()) / PIECES_A_SORTIE,
            SHORTEST_PIECE_SECONDS * setup.drones().get(0).speedMetersPerSecond());
    double step = transit.stepMeters(setup);
    Ports ports = new Ports(sorties, step * Math.ceil(pieceMeters / step), transit);
    if (ports.pieceCount() > MOST_PIECES || brief.deadline.hasPassed()) {
      return null;
    }
    return new SortieSearch(sorties, ports, setup, transit, reserve, brief).run(brief);
  }

  private SortieSearch(
      List<Sortie> sorties,
      Ports ports,
      FlightSetup setup,
      Transit transit,
      double reserve,
      Brief brief) {
    this.ports = ports;
    random = new SplittableRandom(brief.seed);
    Map<Drone, Tariff> alike = new HashMap<>();
    tariffs =
        setup.drones().stream()
            .map(
                drone ->
                    alike.computeIfAbsent(drone, same -> new Tariff(ports, setup, same, transit)))
            .toList();
    given =
        IntStream.range(0, sorties.size())
            .mapToObj(
                i ->
                    Itinerary.settled(
                        sorties.get(i).drone(),
                        tariffs.get(sorties.get(i).drone()),
                        ports.given.get(i)))
            .toList();
    for (int[] order : ports.given) {
      for (int from = 0, to = 1; to <= order.length; to++) {
        if (to == order.length || !ports.continues(order[to - 1], order[to])) {
          legs.add(Arrays.copyOfRange(order, from, to));
          from = to;
        }
      }
    }
    roster = new Roster(tariffs, new Neighbours(ports, brief.swathMeters), given);
    roster.usableShare = 1 - reserve;
    linkScore =
        (roster.leastRise() + (tariffs.size() > 1 ? 1.0 / tariffs.size() : 0))
            * given.stream()
                .flatMapToDouble(sortie -> Arrays.stream(sortie.linkCosts))
                .filter(cost -> cost < Tariff.UNFLYABLE)
                .sum()
            / legs.size();
    ruin = new Ruin(ports, roster, legs.size(), random);
    recreate = new Recreate(ports, roster, random);
    best = given;
    bestObjective = roster.objective();
  }

  private @Nullable List<Sortie> run(Brief brief) {
    Deadline deadline = brief.deadline;
    int steps =
        Math.max(LEAST_LEGS, legs.size()) * (brief.isQuick ? QUICK_STEPS_A_LEG : STEPS_A_LEG);
    List<Supplier<List<int[]>>> orders = new ArrayList<>(List.of(this::rowByRow));
    if (tariffs.stream().map(tariff -> tariff.home).distinct().count() > 1) {
      orders.add(this::fromTheHomes);
    }
    anneal(TRIAL_SHARE * steps, deadline.share(TRIAL_SHARE));
    for (Supplier<List<int[]>> order : orders) {
      List<Itinerary> before = List.copyOf(roster.slots);
      boolean isRebuilt = rebuild(order.get(), deadline.share(2 * TRIAL_SHARE));
      if (isRebuilt) {
        anneal(TRIAL_SHARE * steps, deadline.share(TRIAL_SHARE));
      }
      List<Itinerary> rebuilt = List.copyOf(roster.slots);
      double score = isRebuilt ? roster.score() : Double.POSITIVE_INFINITY;
      roster.become(before);
      roster.become(score < roster.score() ? rebuilt : before);
    }
    anneal((1 - 2 * TRIAL_SHARE) * steps, deadline);
    if (best.equals(given)) {
      return null;
    }
    return best.stream()
        .filter(sortie -> !sortie.isEmpty())
        .sorted(Comparator.comparingInt(sortie -> sortie.drone))
        .map(sortie -> new Sortie(sortie.drone, sortie.tariff.route(sortie.order)))
        .toList();
  }

  /** From the farthest leg on to the nearest one, so that sorties fill up as blocks. */
  private List<int[]> rowByRow() {
    List<int[]> order = new ArrayList<>(fromTheHomes());
    Collections.reverse(order);
    double[] middles =
        order.stream()
            .flatMapToDouble(
                leg ->
                    DoubleStream.of(
                        ports.entryX(leg[0]) + ports.exitX(leg[leg.length - 1]),
                        ports.entryY(leg[0]) + ports.exitY(leg[leg.length - 1])))
            .toArray();
    boolean[] taken = new boolean[order.size()];
    List<int[]> chain = new ArrayList<>();
    for (int at = 0; at >= 0; ) {
      taken[at] = true;
      chain.add(order.get(at));
      int next = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int leg = 0; leg < taken.length; leg++) {
        double meters =
            taken[leg]
                ? least
                : Polyline.distance(
                    middles[2 * at], middles[2 * at + 1], middles[2 * leg], middles[2 * leg + 1]);
        if (meters < least) {
          least = meters;
          next = leg;
        }
      }
      at = next;
    }
    return chain;
  }

  /** So that each drone's ground grows outwards from its home. */
  private List<int[]> fromTheHomes() {
    return legs.stream().sorted(Comparator.comparingDouble(this::metersFromHome)).toList();
  }

  /** A start that owes nothing to the given sorties. Returns false if time ran out first. */
  private boolean rebuild(List<int[]> order, Deadline deadline) {
    roster.excessPrice = Math.max(roster.excessPrice, REBUILDING_PRICE);
    for (int slot = 0; slot < roster.slots.size(); slot++) {
      roster.splice(slot, 0, roster.slots.get(slot).order.length, new int[0]);
    }
    for (int[] leg : order) {
      if (deadline.hasPassed()) {
        return false;
      }
      recreate.insert(leg);
    }
    settle(List.of());
    return true;
  }

  private double metersFromHome(int[] chunk) {
    int middle = chunk[chunk.length / 2];
    return tariffs.stream()
        .mapToDouble(
            tariff ->
                Math.hypot(
                    tariff.home.x - ports.entryX(middle), tariff.home.y - ports.entryY(middle)))
        .min()
        .orElseThrow();
  }

  private void anneal(double steps, Deadline deadline) {
    double seconds = deadline.secondsLeft();
    for (int step = 0; step < steps && !deadline.hasPassed(); step++) {
      Abort.checkpoint();
      double late = Double.isFinite(seconds) ? 1 - deadline.secondsLeft() / seconds : 0;
      double cooled = Math.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, Math.max(late, step / steps));
      step(FIRST_TEMPERATURE * cooled * linkScore * random.nextExponential());
      roster.excessPrice =
          Math.max(
              0.2,
              Math.min(
                  1e3,
                  roster.excessPrice * (roster.isWithinLimits() ? 1 / PRICE_STEP : PRICE_STEP)));
      tariffs.forEach(Tariff::forgetIfFull);
    }
  }

  private void step(double allowedRise) {
    List<Itinerary> before = List.copyOf(roster.slots);
    double limit = roster.score() + allowedRise;
    List<int[]> chunks = ruin.apply();
    switch (random.nextInt(4)) {
      case 0 -> chunks.sort(Comparator.comparingDouble(chunk -> -metersFromHome(chunk)));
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
      roster.replace(slot, Itinerary.settled(sortie.drone, sortie.tariff, sortie.order));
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
