package dev.furrow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.solver.Settings.Effort;
import dev.furrow.solver.matching.ParallelLines;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Pixels;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  private static Problem cluttered(int side) {
    return Problem.fullCoverage(
        new Lattice(LatticeShape.SQUARE, Courtyards.of(side, 5), 1, 20), true);
  }

  @ParameterizedTest
  @ValueSource(ints = {25, 160})
  void approximationDependsOnNeitherThreadsNorClock(int side) {
    Problem problem = cluttered(side);

    Outcome alone =
        Solver.solve(problem, new Settings(Effort.FIRST_ANSWER, 600, 0, 0, 1), Observer.NONE);
    Outcome hurried =
        Solver.solve(problem, new Settings(Effort.FIRST_ANSWER, 0, 0, 0, 3), Observer.NONE);

    assertThat(hurried.solution().cycles().get(0)).isEqualTo(alone.solution().cycles().get(0));
    assertThat(hurried.lowerBound()).isEqualTo(alone.lowerBound());
    assertThat(alone.solution().cost()).isLessThan(1.2 * alone.lowerBound());
  }

  @ParameterizedTest
  @ValueSource(strings = {"firstTour", "relaxation", "matching", "assembly", "improvement"})
  void cancellingInAnyPhaseLeavesATour(String phase) {
    AtomicBoolean cancelled = new AtomicBoolean();
    Observer observer =
        new Observer() {
          @Override
          public void progress(String current, double bestCost, double lowerBound) {
            cancelled.compareAndSet(false, current.equals(phase));
          }

          @Override
          public boolean isCancelled() {
            return cancelled.get();
          }
        };

    Outcome outcome =
        Solver.solve(cluttered(60), new Settings(Effort.UNTIL_PROVEN, 600, 0, 0, 2), observer);

    assertThat(outcome.stop()).isEqualTo(Outcome.Stop.CANCELLED);
    assertThat(outcome.isRough())
        .isEqualTo(!phase.equals("assembly") && !phase.equals("improvement"));
    assertThat(outcome.solution().cycles()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"relaxation", "matching", "assembly", "improvement"})
  void runningOutOfMemoryInAnyPhaseKeepsTheBestTour(String phase) {
    Observer observer =
        new Observer() {
          @Override
          public void progress(String current, double bestCost, double lowerBound) {
            if (current.equals(phase)) {
              throw new OutOfMemoryError("scripted");
            }
          }
        };

    Outcome outcome =
        Solver.solve(cluttered(25), new Settings(Effort.UNTIL_PROVEN, 600, 0, 0, 2), observer);

    assertThat(outcome.stop()).isEqualTo(Outcome.Stop.OUT_OF_MEMORY);
    assertThat(outcome.solution().cycles()).hasSize(1);
  }

  @Test
  void noTimeAtAllStillGivesATour() {
    Outcome outcome =
        Solver.solve(cluttered(25), new Settings(Effort.UNTIL_STALLED, 0, 0, 0, 2), Observer.NONE);

    assertThat(outcome.stop()).isEqualTo(Outcome.Stop.TIME_LIMIT);
    assertThat(outcome.solution().cycles()).hasSize(1);
  }

  @Test
  void theRoughTourFliesScatteredPixelsInWholeLines() {
    Pixels field =
        new Pixels(
            IntStream.range(0, 91 * 4)
                .mapToObj(i -> new int[] {i % 91, i / 91})
                .toArray(int[][]::new));
    double[] penalties = new double[field.count()];
    Arrays.setAll(penalties, site -> field.x(site) % 10 == 0 ? Problem.REQUIRED : 0);
    Problem problem = new Problem(new Lattice(LatticeShape.SQUARE, field, 0, 1), penalties, true);

    assertThat(ParallelLines.cover(problem)).hasSize(40);
    assertThat(ParallelLines.cover(ParallelLines.withGapsClosed(problem))).hasSize(4);
  }

  @ParameterizedTest
  @EnumSource(TinyProblems.Mode.class)
  void theRoughTourIsValidUnderEveryCoverage(TinyProblems.Mode mode) {
    for (LatticeShape shape : LatticeShape.values()) {
      for (int seed = 0; seed < 50; seed++) {
        Problem problem = TinyProblems.random(shape, mode, true, seed);
        Outcome outcome =
            Solver.solve(problem, new Settings(Effort.UNTIL_STALLED, 0, 0, 0, 1), Observer.NONE);

        assertThat(outcome.solution().cycles())
            .hasSizeLessThan(2); // A solution may turn on the spot more than its steps need.
        assertThat(costOnPixels(problem, outcome.solution()))
            .isBetween(Exhaustive.optimum(problem) - 1e-9, outcome.solution().cost() + 1e-9);
      }
    }
  }

  /**
   * Prices a solution from the coordinates of its pixels, without links. A missed required pixel
   * makes it infinite.
   */
  private static double costOnPixels(Problem problem, Solution solution) {
    Lattice lattice = (Lattice) problem.network();
    Pixels pixels = lattice.pixels();
    boolean hex = lattice.shape() == LatticeShape.HEX;
    BitSet visited = new BitSet();
    double cost = 0;
    for (int[] cycle : solution.cycles()) {
      List<double[]> steps = new ArrayList<>();
      for (int i = 0; i < cycle.length; i++) {
        int from = lattice.siteOf(cycle[i]);
        int to = lattice.siteOf(cycle[(i + 1) % cycle.length]);
        visited.set(from);
        double dy = pixels.y(to) - pixels.y(from);
        if (from != to) {
          steps.add(
              new double[] {
                pixels.x(to) - pixels.x(from) + (hex ? dy / 2 : 0),
                hex ? dy * Math.sqrt(0.75) : dy,
                pixels.z(to) - pixels.z(from)
              });
        }
      }
      for (int i = 0; i < steps.size(); i++) {
        double[] step = steps.get(i);
        assertThat(dot(step, step)).isCloseTo(1, within(1e-9));
        double degrees =
            Math.rint(
                Math.toDegrees(
                    Math.acos(
                        Math.max(-1, Math.min(1, dot(step, steps.get((i + 1) % steps.size())))))));
        cost +=
            lattice.stepCost(step[2] == 0 ? 0 : 4)
                + lattice.turnLinkCost() * degrees / (hex ? 60 : 90);
      }
    }
    return cost
        + IntStream.range(0, pixels.count())
            .filter(site -> !visited.get(site))
            .mapToDouble(problem::penalty)
            .sum();
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  @Test
  void stopsAtTheTargetGap() {
    Outcome outcome =
        Solver.solve(
            cluttered(60), new Settings(Effort.UNTIL_PROVEN, 600, 0.25, 0, 2), Observer.NONE);

    assertThat(outcome.stop()).isEqualTo(Outcome.Stop.TARGET_GAP);
    assertThat(outcome.solution().cost()).isLessThanOrEqualTo(1.25 * outcome.lowerBound());
  }

  @Test
  void aPenaltyTourKeepsTheRicherOfTwoDistantClusters() {
    Pixels corridor =
        new Pixels(
            IntStream.range(0, 400).mapToObj(i -> new int[] {i / 2, i % 2}).toArray(int[][]::new));
    double[] penalties = new double[400];
    for (int y = 0; y < 2; y++) {
      for (int x = 0; x < 2; x++) {
        penalties[corridor.siteAt(x, y, 0)] = 10;
        penalties[corridor.siteAt(198 + x, y, 0)] = 20;
      }
    }
    Problem problem =
        new Problem(new Lattice(LatticeShape.SQUARE, corridor, 1, 1), penalties, true);

    Solution solution =
        Solver.solve(problem, new Settings(Effort.FIRST_ANSWER, 600, 0, 0, 1), Observer.NONE)
            .solution();

    assertThat(solution.penaltyCost()).isEqualTo(40);
    assertThat(solution.cost()).isEqualTo(48);
  }
}
