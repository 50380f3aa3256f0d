package dev.furrow.planning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.contract.PlanResult;
import dev.furrow.geo.LocalPlane;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Budgets on tiny grids, against every walk that there is. */
class TinyBudgetTest {
  private static final int[][] STEPS = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  private static final int STEP_SECONDS = 5;
  private static final int TURN_SECONDS = 2;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void theToursAreTheBestAndTheBoundIsNoLess(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<List<Integer>> pixels = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      if (i < 2 || random.nextInt(7) > 0) {
        pixels.add(List.of(i % 4, i / 4));
      }
    }
    int[] values = random.ints(pixels.size(), 0, 4).map(level -> level * level * level).toArray();
    int sorties = 1 + seed % 2;
    int cruising = random.nextInt(35, 75);
    String job =
        "{'area': {'type': 'grid', 'pixels': "
            + pixels
            + ", 'georeference': {'origin': {'lon': 9, 'lat': 48}, 'cellSizeMeters': 50}},"
            + " 'home': {'lon': 9, 'lat': 48}, 'coverage': {'mode': 'budget', 'budget': {'sorties': "
            + sorties
            + "}, 'penalties': "
            + IntStream.range(0, values.length)
                .mapToObj(i -> "{'at': " + pixels.get(i) + ", 'penalty': " + values[i] + "}")
                .toList()
            + "}, 'solver': {'timeLimitSeconds': 600}, 'vehicle': {'speedMetersPerSecond': 10, 'turnSeconds': 2, 'enduranceSeconds': ";
    double overhead =
        Samples.setup("'home': {'x': 0, 'y': 0}", LocalPlane.IDENTITY)
            .drones()
            .get(0)
            .takeOffAndLandingSeconds(50);
    // A budget keeps 1 % of each battery back.
    double endurance = (overhead + cruising + 0.5) / 0.99;

    PlanResult result = Samples.plan(job + endurance + "}}");

    int best = best(walks(pixels, cruising), sorties, values);
    // The search counts the turn at home as a half turn, and it may be a quarter.
    int bestWithSpare = best(walks(pixels, cruising - TURN_SECONDS), sorties, values);
    PlanResult.Value value = result.coverage().value();
    assertThat(result.tours())
        .hasSizeLessThanOrEqualTo(sorties)
        .allMatch(tour -> tour.durationSeconds() <= endurance);
    assertThat(value.covered()).isBetween((double) bestWithSpare, (double) best);
    assertThat(value.upperBound()).isBetween((double) best, value.total());
  }

  private static int best(Set<Integer> flyable, int sorties, int[] values) {
    return flyable.stream()
        .flatMapToInt(
            one ->
                (sorties == 1 ? Stream.of(0) : flyable.stream())
                    .mapToInt(other -> worth(one | other, values)))
        .max()
        .orElse(0);
  }

  private static int worth(int visited, int[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> (visited >> i & 1) == 1)
        .map(i -> values[i])
        .sum();
  }

  /** The sets of pixels that a closed walk from the first one visits within some seconds. */
  private static Set<Integer> walks(List<List<Integer>> pixels, int seconds) {
    Set<Integer> found = new HashSet<>();
    for (int first = 0; first < STEPS.length; first++) {
      walk(pixels, 0, first, first, 1, seconds, new HashMap<>(), found);
    }
    return found;
  }

  private static void walk(
      List<List<Integer>> pixels,
      int at,
      int heading,
      int first,
      int visited,
      int secondsLeft,
      Map<List<Integer>, Integer> mostLeft,
      Set<Integer> found) {
    int next =
        pixels.indexOf(
            List.of(
                pixels.get(at).get(0) + STEPS[heading][0],
                pixels.get(at).get(1) + STEPS[heading][1]));
    int left = secondsLeft - STEP_SECONDS;
    if (next < 0 || left < 0 || mostLeft.getOrDefault(List.of(at, heading, visited), -1) >= left) {
      return;
    }
    mostLeft.put(List.of(at, heading, visited), left);
    if (next == 0 && turn(heading, first) <= left) {
      found.add(visited);
    }
    for (int onward = 0; onward < STEPS.length; onward++) {
      walk(
          pixels,
          next,
          onward,
          first,
          visited | 1 << next,
          left - turn(heading, onward),
          mostLeft,
          found);
    }
  }

  private static int turn(int from, int to) {
    return TURN_SECONDS * Math.min(Math.floorMod(from - to, 4), Math.floorMod(to - from, 4));
  }
}
