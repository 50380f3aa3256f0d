package dev.furrow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.solver.Settings.Effort;
import dev.furrow.solver.TinyProblems.Mode;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Problem;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The solver against exhaustive search, on all lattices, coverage modes and goals. */
class SolverOracleTest {
  private static Outcome solve(Problem problem, Effort effort, long seed) {
    return Solver.solve(problem, new Settings(effort, 600, 0, seed, 2), Observer.NONE);
  }

  @Property(tries = 400, seed = "1")
  void approximationKeepsThePapersFactors(
      @ForAll LatticeShape shape, @ForAll Mode mode, @ForAll boolean tour, @ForAll long seed) {
    Problem problem = TinyProblems.random(shape, mode, tour, seed);
    double optimum = Exhaustive.optimum(problem);
    int omega = shape.axisCount();
    int tourFactor =
        switch (mode) {
          case FULL -> shape == LatticeShape.SQUARE ? 6 : 4 * omega;
          case SUBSET -> 4 * omega + 2;
          case PENALTY -> 4 * omega + 4;
        };

    Outcome outcome = solve(problem, Effort.FIRST_ANSWER, seed);

    assertThat(outcome.lowerBound()).isLessThanOrEqualTo(optimum + 1e-7);
    assertThat(outcome.solution().cost())
        .isBetween(optimum - 1e-7, (tour ? tourFactor : 2 * omega) * optimum + 1e-7);
  }

  @Property(tries = 150, seed = "2")
  void exactProvesTheOptimum(
      @ForAll LatticeShape shape, @ForAll Mode mode, @ForAll boolean tour, @ForAll long seed) {
    Problem problem = TinyProblems.random(shape, mode, tour, seed);

    Outcome outcome = solve(problem, Effort.UNTIL_PROVEN, seed);

    assertThat(outcome.stop()).isEqualTo(Outcome.Stop.OPTIMAL);
    assertThat(outcome.solution().cost()).isCloseTo(Exhaustive.optimum(problem), within(1e-6));
  }

  @Property(tries = 60, seed = "3")
  void autoEndsByItselfWithAnHonestCertificate(
      @ForAll LatticeShape shape, @ForAll Mode mode, @ForAll boolean tour, @ForAll long seed) {
    Problem problem = TinyProblems.random(shape, mode, tour, seed);
    double optimum = Exhaustive.optimum(problem);

    Outcome outcome = solve(problem, Effort.UNTIL_STALLED, seed);

    assertThat(outcome.stop()).isIn(Outcome.Stop.OPTIMAL, Outcome.Stop.STALLED);
    assertThat(optimum).isBetween(outcome.lowerBound() - 1e-7, outcome.solution().cost() + 1e-7);
  }
}
