package dev.furrow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.solver.firstorder.FirstOrderProgram;
import dev.furrow.solver.matching.CycleCover;
import dev.furrow.solver.matching.Urgency;
import dev.furrow.solver.model.Crew;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.model.Solution;
import org.junit.jupiter.api.Test;

class CycleCoverTest {
  @Test
  void aHurriedMatchingLosesLittleAndAStoppedOneGivesNothing() {
    Problem problem =
        Problem.fullCoverage(new Lattice(LatticeShape.SQUARE, Courtyards.of(260, 5), 1, 20), false);
    try (Crew crew = new Crew(2)) {
      FirstOrderProgram program = new FirstOrderProgram(problem);
      program.converge(0.01, crew, () -> false);
      Relaxation relaxation = program.sharpen(crew, () -> false);

      Urgency calm = Urgency.unhurried(() -> false);
      double whole = cost(problem, relaxation, crew, calm);
      double hurried = cost(problem, relaxation, crew, new Urgency(() -> false, () -> true));

      try (Crew alone = new Crew(1)) {
        assertThat(cost(problem, relaxation, alone, calm)).as("on one thread").isEqualTo(whole);
      }
      assertThat(hurried).isStrictlyBetween(whole, 1.05 * whole);
      assertThat(CycleCover.sparse(problem, relaxation, crew, Urgency.unhurried(() -> true)))
          .isNull();
    }
  }

  private static double cost(Problem problem, Relaxation relaxation, Crew crew, Urgency urgency) {
    return Solution.check(problem, CycleCover.sparse(problem, relaxation, crew, urgency)).cost();
  }
}
