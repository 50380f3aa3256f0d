package dev.furrow.sorties.search;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Puts a chunk of pieces back where, and in the direction in which, it raises the score least. */
final class Recreate {
  /** The chance of overlooking a place, so that the same chunks do not always go the same way. */
  private static final double BLINK_CHANCE = 0.01;

  private static final int PLACES_PRICED = 6;

  private final Ports ports;
  private final Roster roster;
  private final SplittableRandom random;

  private final int[] places = new int[PLACES_PRICED];
  private final double[] leastDetours = new double[PLACES_PRICED];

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
    int[] free = new int[roster.depotCount()];
    Arrays.setAll(free, roster::freeSlot);
    double[] savings = roster.seamSavings(chunk);
    leastRise = Double.POSITIVE_INFINITY;
    // A good place early on rules most others out by their distance alone.
    int first = Math.min(bestSlot, savings.length - 1);
    for (int slot = 0; slot < savings.length; slot++) {
      first = savings[slot] > savings[first] ? slot : first;
    }
    for (int i = 0; i < savings.length; i++) {
      int slot = (first + i) % savings.length;
      Itinerary sortie = roster.slots.get(slot);
      if (!sortie.isEmpty() || free[sortie.depot] == slot) {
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
    int count = nearestPlaces(sortie, first, last, least);
    int place = -1;
    for (int i = 0; i < count && leastDetours[i] < least; i++) {
      int at = places[i];
      double detour =
          tariff.linkCost(sortie.at(at - 1), first)
              + tariff.linkCost(last, sortie.at(at))
              - sortie.linkCosts[at];
      if (detour < least && (sortie.isEmpty() || random.nextDouble() >= BLINK_CHANCE)) {
        least = detour;
        place = at;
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

  /** Keeps the few places that distance alone makes cheapest, in order, and tells how many. */
  private int nearestPlaces(Itinerary sortie, int first, int last, double mostDetour) {
    int count = 0;
    for (int at = 0; at <= sortie.order.length; at++) {
      int before = sortie.at(at - 1);
      int after = sortie.at(at);
      if (ports.continues(before, after)) {
        continue;
      }
      double detour =
          sortie.tariff.leastPerMeter
                  * (sortie.tariff.meters(before, first) + sortie.tariff.meters(last, after))
              - sortie.linkCosts[at];
      if (detour < (count == PLACES_PRICED ? leastDetours[count - 1] : mostDetour)) {
        int i = count == PLACES_PRICED ? count - 1 : count++;
        for (; i > 0 && leastDetours[i - 1] > detour; i--) {
          leastDetours[i] = leastDetours[i - 1];
          places[i] = places[i - 1];
        }
        leastDetours[i] = detour;
        places[i] = at;
      }
    }
    return count;
  }
}
