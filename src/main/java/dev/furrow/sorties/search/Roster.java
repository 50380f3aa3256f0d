package dev.furrow.sorties.search;

import static dev.furrow.sorties.search.Tariff.COST;
import static dev.furrow.sorties.search.Tariff.SECONDS;

import dev.furrow.flight.FlightSetup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sorties under change, and what they are worth. Each has a slot, and an empty one is no sortie.
 *
 * <p>The score is the {@link Objective} with a soft last landing, plus two prices that only guide
 * the search: on what a sortie takes beyond its limits, and on seams, where neighbouring rows are
 * flown in different sorties.
 */
final class Roster {
  /** A metre of seam costs this share of flying a metre. */
  private static final double SEAM_PRICE = 0.18;

  /** In sorties: the price of leaving out the one that ends at the landing. */
  private static final double UNFLOWN_LANDING = 1e4;

  private static final int NO_SLOT = -1;

  final List<Itinerary> slots = new ArrayList<>();

  /** The price of a whole sortie's worth of excess, in sorties. */
  double excessPrice = 4;

  boolean weighsLandings = true;

  /** About what a unit of cost adds to the score. */
  final double scorePerCost;

  /** The share of each limit that a sortie may take. */
  private final double usableShare;

  private final List<Depot> depots;
  private final List<Tariff> tariffs;

  /** Of each depot. */
  private final int[] sortieCounts;

  private final Neighbours neighbours;
  private final int[] slotOfPiece;

  /**
   * Of each vehicle, with a change of battery after each sortie and a relocation after each site.
   */
  private final double[] busySeconds;

  /** What those add after each vehicle's last landing. */
  private final double[] afterSeconds;

  private final boolean isFleet;

  /** What a typical sortie adds to the score, and what one more does by itself. */
  private final double typicalScore;

  private final double sortiePrice;
  private final double seamPrice;
  private double seamMeters;

  Roster(
      List<Depot> depots,
      List<Tariff> tariffs,
      Neighbours neighbours,
      List<Itinerary> start,
      FlightSetup setup,
      double usableShare) {
    this.depots = depots;
    sortieCounts = new int[depots.size()];
    this.usableShare = usableShare;
    this.tariffs = tariffs;
    this.neighbours = neighbours;
    slotOfPiece = new int[neighbours.pieces.length];
    Arrays.fill(slotOfPiece, NO_SLOT);
    busySeconds = new double[setup.drones().size()];
    afterSeconds =
        setup.drones().stream()
            .mapToDouble(drone -> drone.batteryChangeSeconds() + drone.relocationSeconds())
            .toArray();
    isFleet = setup.countsLandings();
    scorePerCost = isFleet ? Objective.FLYING_WEIGHT + 1.0 / busySeconds.length : 1;
    typicalScore =
        scorePerCost * start.stream().mapToDouble(sortie -> sortie.loads[COST]).max().orElseThrow();
    sortiePrice = isFleet ? 0 : typicalScore / 4;
    seamPrice = scorePerCost * SEAM_PRICE * tariffs.get(0).leastPerMeter;
    become(start);
  }

  int depotCount() {
    return tariffs.size();
  }

  int slotOf(int piece) {
    return slotOfPiece[piece];
  }

  /** An empty slot of a depot or, of the one that ends at the landing, its only one. */
  int freeSlot(int depot) {
    for (int slot = 0; slot < slots.size(); slot++) {
      if (slots.get(slot).depot == depot
          && (slots.get(slot).isEmpty() || depots.get(depot).isLast())) {
        return slot;
      }
    }
    slots.add(Itinerary.empty(depot, tariffs.get(depot)));
    return slots.size() - 1;
  }

  /** Takes on sorties that fly every piece, touching only the slots that differ. */
  void become(List<Itinerary> sorties) {
    while (slots.size() < sorties.size()) {
      slots.add(Itinerary.empty(0, tariffs.get(0)));
    }
    for (int slot = 0; slot < slots.size(); slot++) {
      Itinerary old = slots.get(slot);
      Itinerary sortie =
          slot < sorties.size() ? sorties.get(slot) : Itinerary.empty(old.depot, old.tariff);
      if (!old.equals(sortie)) {
        assign(sortie.order, 0, sortie.order.length, slot);
        replace(slot, sortie);
      }
    }
  }

  void splice(int slot, int from, int to, int[] ports) {
    Itinerary old = slots.get(slot);
    assign(old.order, from, to, NO_SLOT);
    assign(ports, 0, ports.length, slot);
    replace(slot, old.spliced(from, to, ports));
  }

  /** With a sortie of the same pieces. */
  void replace(int slot, Itinerary sortie) {
    Itinerary old = slots.set(slot, sortie);
    book(old, -1);
    book(sortie, 1);
  }

  private void book(Itinerary sortie, int sign) {
    if (!sortie.isEmpty()) {
      boolean isOnly = sortieCounts[sortie.depot] == (sign > 0 ? 0 : 1);
      sortieCounts[sortie.depot] += sign;
      busySeconds[vehicle(sortie)] +=
          sign * (sortie.loads[SECONDS] + groundSeconds(sortie, isOnly));
    }
  }

  private static double groundSeconds(Itinerary sortie, boolean isOnlyOfSite) {
    return sortie.tariff.drone.batteryChangeSeconds()
        + (isOnlyOfSite ? sortie.tariff.drone.relocationSeconds() : 0);
  }

  private int vehicle(Itinerary sortie) {
    return depots.get(sortie.depot).vehicle();
  }

  private void assign(int[] ports, int from, int to, int slot) {
    for (int i = from; i < to; i++) {
      int piece = ports[i] >> 1;
      if (slotOfPiece[piece] != slot) {
        seamMeters += seamMeters(piece, slot) - seamMeters(piece, slotOfPiece[piece]);
        slotOfPiece[piece] = slot;
      }
    }
  }

  private double seamMeters(int piece, int slot) {
    double meters = 0;
    for (int i = 0; slot != NO_SLOT && i < neighbours.pieces[piece].length; i++) {
      int other = slotOfPiece[neighbours.pieces[piece][i]];
      meters += other == NO_SLOT || other == slot ? 0 : neighbours.meters[piece][i];
    }
    return meters;
  }

  /** For each slot, what it would save on seams by taking some ports, against a new sortie. */
  double[] seamSavings(int[] ports) {
    double[] savings = new double[slots.size()];
    for (int port : ports) {
      for (int i = 0; i < neighbours.pieces[port >> 1].length; i++) {
        int slot = slotOfPiece[neighbours.pieces[port >> 1][i]];
        if (slot != NO_SLOT) {
          savings[slot] += seamPrice * neighbours.meters[port >> 1][i];
        }
      }
    }
    return savings;
  }

  double score() {
    double score = seamPrice * seamMeters + softLastLanding(0, 0);
    for (Itinerary sortie : slots) {
      score += own(sortie);
    }
    return score;
  }

  /** What the score rises by, seams aside, if a sortie takes on other loads. */
  double rise(Itinerary sortie, double[] loads) {
    double more =
        loads[SECONDS]
            - sortie.loads[SECONDS]
            + (sortie.isEmpty() ? groundSeconds(sortie, sortieCounts[sortie.depot] == 0) : 0);
    return own(sortie, loads)
        - own(sortie)
        + softLastLanding(vehicle(sortie), more)
        - softLastLanding(0, 0);
  }

  /** That rise is at least so much for each unit of cost. */
  double leastRise() {
    return isFleet ? Objective.FLYING_WEIGHT : 1;
  }

  private double own(Itinerary sortie) {
    return isMissing(sortie)
        ? UNFLOWN_LANDING * typicalScore
        : sortie.isEmpty() ? 0 : own(sortie, sortie.loads);
  }

  private boolean isMissing(Itinerary sortie) {
    return sortie.isEmpty() && depots.get(sortie.depot).isLast();
  }

  private double own(Itinerary sortie, double[] loads) {
    return leastRise() * loads[isFleet ? SECONDS : COST]
        + sortiePrice
        + excessPrice * typicalScore * excess(sortie, loads);
  }

  private double excess(Itinerary sortie, double[] loads) {
    // Even a drone without limits cannot fly through a wall.
    double excess = loads[COST] < Tariff.UNFLYABLE / 2 ? 0 : 1;
    for (int load = SECONDS; load < loads.length; load++) {
      excess += Math.max(0, loads[load] / sortie.tariff.limits[load] - usableShare);
    }
    return excess;
  }

  /** The 16-norm of the landings. Unlike their maximum, it also rewards relieving the second. */
  private double softLastLanding(int drone, double moreSeconds) {
    double sum = 0;
    for (int i = 0; isFleet && weighsLandings && i < busySeconds.length; i++) {
      double power = landingSeconds(i, i == drone ? moreSeconds : 0);
      for (int squarings = 0; squarings < 4; squarings++) {
        power *= power;
      }
      sum += power;
    }
    return Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(sum))));
  }

  private double landingSeconds(int drone, double moreSeconds) {
    return Math.max(0, busySeconds[drone] + moreSeconds - afterSeconds[drone]);
  }

  boolean isWithinLimits() {
    return slots.stream()
        .allMatch(sortie -> excess(sortie, sortie.loads) == 0 && !isMissing(sortie));
  }

  /** Seams count as cost here too. */
  Objective objective() {
    int count = 0;
    double cost = seamPrice * seamMeters;
    double last = 0;
    for (Itinerary sortie : slots) {
      count += sortie.isEmpty() ? 0 : 1;
      cost += leastRise() * sortie.loads[isFleet ? SECONDS : COST];
      last = Math.max(last, landingSeconds(vehicle(sortie), 0));
    }
    return new Objective(isFleet ? 0 : count, isFleet ? last + cost : cost);
  }
}
