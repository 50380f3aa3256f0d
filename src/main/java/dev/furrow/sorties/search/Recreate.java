package dev.furrow.sorties.search;

import static dev.furrow.sorties.search.Ports.HOME;

import dev.furrow.geometry.Polyline;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Puts a chunk of pieces back where, and in the direction in which, it raises the score least. */
final class Recreate {
  /** The chance of overlooking a place, so that the same chunks do not always go the same way. */
  private static final double BLINK_CHANCE = 0.01;

  private final Ports ports;
  private final Roster roster;
  private final SplittableRandom random;

  private double leastRise;
  private int bestSlot;
  private int bestIndex;
  private int[] bestChunk = {};

  Recreate(Ports ports, Roster roster, SplittableRandom random) {
    this.ports = ports;
    this.roster = roster;
    this.random = random;
  }

  void insert(int[] chunk) {
    int[] back = Ports.reversed(chunk);
    int[] free = new int[roster.droneCount()];
    Arrays.setAll(free, roster::freeSlot);
    double[] savings = roster.seamSavings(chunk);
    leastRise = Double.POSITIVE_INFINITY;
    int first = random.nextInt(savings.length);
    for (int i = 0; i < savings.length; i++) {
      int slot = (first + i) % savings.length;
      Itinerary sortie = roster.slots.get(slot);
      if (!sortie.isEmpty() || free[sortie.drone] == slot) {
        consider(slot, chunk, savings[slot]);
        consider(slot, back, savings[slot]);
      }
    }
    roster.splice(bestSlot, bestIndex, bestIndex, bestChunk);
  }

  /** Weighs the place in a sortie where a chunk needs the cheapest links. */
  private void consider(int slot, int[] chunk, double saving) {
    Itinerary sortie = roster.slots.get(slot);
    Tariff tariff = sortie.tariff;
    int first = chunk[0];
    int last = chunk[chunk.length - 1];
    double least = (leastRise + saving) / roster.leastRise();
    for (int port : chunk) {
      least -= tariff.pieceCost(port);
    }
    int place = -1;
    for (int i = 0; i <= sortie.order.length; i++) {
      int before = sortie.at(i - 1);
      int after = sortie.at(i);
      if (ports.continues(before, after)
          || tariff.leastPerMeter * (meters(tariff, before, first) + meters(tariff, last, after))
                  - sortie.linkCosts[i]
              >= least
          || (place >= 0 && random.nextDouble() < BLINK_CHANCE)) {
        continue;
      }
      double detour =
          tariff.linkCost(before, first) + tariff.linkCost(last, after) - sortie.linkCosts[i];
      if (detour < least) {
        least = detour;
        place = i;
      }
    }
    double rise =
        place < 0 ? leastRise : roster.rise(sortie, sortie.loadsWith(place, place, chunk)) - saving;
    if (rise < leastRise) {
      leastRise = rise;
      bestSlot = slot;
      bestIndex = place;
      bestChunk = chunk;
    }
  }

  private double meters(Tariff tariff, int from, int to) {
    return Polyline.distance(
        from == HOME ? tariff.home.x : ports.exitX(from),
        from == HOME ? tariff.home.y : ports.exitY(from),
        to == HOME ? tariff.home.x : ports.entryX(to),
        to == HOME ? tariff.home.y : ports.entryY(to));
  }
}
