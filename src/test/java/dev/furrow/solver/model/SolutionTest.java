package dev.furrow.solver.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class SolutionTest {
  private static final int EAST = 0;
  private static final int WEST = 1;
  private static final int NORTH = 2;
  private static final int SOUTH = 3;

  private final Lattice row =
      new Lattice(LatticeShape.SQUARE, new Pixels(new int[][] {{0, 0}, {1, 0}, {2, 0}}), 1, 10);

  /** Out to the east and back, with two U-turns. */
  private int[] outAndBack(int left) {
    int right = left + 1;
    return new int[] {
      row.port(left, WEST),
      row.port(right, WEST),
      row.port(right, SOUTH),
      row.port(right, EAST),
      row.port(left, EAST),
      row.port(left, NORTH)
    };
  }

  @Test
  void pricesStepsTurnsAndPenalties() {
    Problem problem = new Problem(row, new double[] {Problem.REQUIRED, 0, 7}, true);

    assertThat(Solution.check(problem, List.of(outAndBack(0))).cost()).isEqualTo(2 + 40 + 7);
  }

  @Test
  void rejectsWhatDoesNotSolveTheProblem() {
    Problem tour = Problem.fullCoverage(row, true);
    int[] spin = {row.port(2, WEST), row.port(2, SOUTH), row.port(2, EAST), row.port(2, NORTH)};
    int[] jump = {row.port(0, WEST), row.port(1, WEST), row.port(2, WEST)};

    assertThatThrownBy(() -> Solution.check(tour, List.of(outAndBack(0))))
        .hasMessageContaining("not visited");
    assertThatThrownBy(() -> Solution.check(tour, List.of(outAndBack(0), outAndBack(1))))
        .hasMessageContaining("several cycles");
    assertThatThrownBy(() -> Solution.check(tour.asCycleCover(), List.of(outAndBack(0), spin)))
        .hasMessageContaining("one site");
    assertThatThrownBy(() -> Solution.check(tour, List.of(jump)))
        .hasMessageContaining("does not exist");
  }

  @Test
  void roundsBoundsUpOnlyWhereCostsShareAQuantum() {
    assertThat(Problem.fullCoverage(row, true).roundUp(42.5)).isEqualTo(44);
    assertThat(Problem.fullCoverage(row, true).roundUp(42 + 1e-9)).isEqualTo(42);
    assertThat(new Problem(row, new double[] {0.5, 0, 0}, true).roundUp(42.2)).isEqualTo(42.5);
    assertThat(new Problem(row, new double[] {Math.PI, 0, 0}, true).roundUp(42.2)).isEqualTo(42.2);
  }
}
