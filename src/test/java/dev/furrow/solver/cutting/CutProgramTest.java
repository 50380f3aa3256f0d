package dev.furrow.solver.cutting;

import static org.assertj.core.api.Assertions.assertThat;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.run.Deadline;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.Courtyards;
import dev.furrow.solver.Exhaustive;
import dev.furrow.solver.TinyProblems;
import dev.furrow.solver.TinyProblems.Mode;
import dev.furrow.solver.assembly.TourAssembly;
import dev.furrow.solver.firstorder.FirstOrderProgram;
import dev.furrow.solver.matching.CycleCover;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.relaxation.LinkProgram;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CutProgramTest {
  private static final WorkerPool ALONE = new WorkerPool(1);

  private static Relaxation relax(Problem problem) {
    FirstOrderProgram program = new FirstOrderProgram(problem);
    program.converge(1e-3, ALONE, Deadline.NEVER);
    return program.sharpen(ALONE, Deadline.NEVER);
  }

  private static double tighten(CutProgram program, int rounds, WorkerPool workers) {
    DoubleArrayList bounds = new DoubleArrayList();
    program.tighten(workers, bounds::add, () -> bounds.size() == rounds, Deadline.NEVER);
    return bounds.get(rounds - 1);
  }

  @Test
  void tilesOfAFewPixelsRaiseTheBoundButNeverAboveTheOptimum() {
    int raised = 0;
    for (int seed = 0; seed < 270; seed++) {
      Problem problem =
          TinyProblems.random(
              List.of(LatticeShape.values()).get(seed % 3),
              List.of(Mode.values()).get(seed / 3 % 3),
              seed % 2 == 0,
              seed);
      int tileSites = Math.max(2, problem.network().siteCount() * (2 + seed / 18 % 3) / 4);

      double bound = tighten(new CutProgram(problem, relax(problem), seed, tileSites), 8, ALONE);

      assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(Exhaustive.optimum(problem) + 1e-9);
      raised += bound > 1.001 * LinkProgram.relax(problem, Deadline.NEVER).lowerBound() ? 1 : 0;
    }
    assertThat(raised).isGreaterThan(25);
  }

  @Property(tries = 200, seed = "1")
  void anyMultipliersProveATrueBound(
      @ForAll LatticeShape shape, @ForAll Mode mode, @ForAll boolean tour, @ForAll long seed) {
    Problem problem = TinyProblems.random(shape, mode, tour, seed);
    SplittableRandom random = new SplittableRandom(seed);
    Iterate iterate = new Iterate(new Variables(problem), relax(problem));
    for (int round = 0; round < 3; round++) {
      new Separator(iterate, problem.network().siteCount(), random)
          .renewCuts(100, true, () -> {}, ALONE, Deadline.NEVER);
      new CoordinateDescent(iterate, ALONE).run(60, Deadline.NEVER);
    }
    double noise = Math.pow(10, -random.nextInt(3));
    iterate.cuts.forEach(cut -> cut.multiplier += (float) random.nextDouble(-noise, 3 * noise));
    for (int gate = 0; gate < iterate.potentials.length; gate++) {
      iterate.potentials[gate] += (float) random.nextDouble(-noise, noise);
    }

    assertThat(new CutBound(iterate).prove())
        .isLessThanOrEqualTo(Exhaustive.optimum(problem) + 1e-9);
  }

  @Test
  void cutsAndADiveCloseMostOfTheGapOnSeveralThreads() {
    Problem problem =
        Problem.fullCoverage(new Lattice(LatticeShape.SQUARE, Courtyards.of(110, 5), 1, 20), true);
    Relaxation plain = relax(problem);
    CutProgram program = new CutProgram(problem, plain, 0, 3_000);
    try (WorkerPool workers = new WorkerPool(2)) {
      double bound = tighten(program, 10, workers);
      double cost = round(problem, program.dive(30, workers, Deadline.NEVER));

      assertThat(cost - bound).isBetween(0.0, (round(problem, plain) - plain.lowerBound()) / 2);
    }
  }

  private static double round(Problem problem, Relaxation relaxation) {
    return TourAssembly.assemble(
            problem, CycleCover.sparse(problem, relaxation, ALONE, Deadline.NEVER))
        .cost();
  }
}
