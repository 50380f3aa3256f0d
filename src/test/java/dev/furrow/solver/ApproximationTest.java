package dev.furrow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.run.Deadline;
import dev.furrow.run.Phases;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.TinyProblems.Mode;
import dev.furrow.solver.assembly.FewTurnTour;
import dev.furrow.solver.assembly.TourAssembly;
import dev.furrow.solver.matching.CycleCover;
import dev.furrow.solver.matching.ParallelLines;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.model.Routes;
import dev.furrow.solver.model.Solution;
import dev.furrow.solver.relaxation.LinkProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * The fallbacks that keep the paper's factors. Real problems hardly ever need them, so they get a
 * poor start.
 */
class ApproximationTest {
  private static final WorkerPool ALONE = new WorkerPool(1);

  private static Approximation of(Problem problem) {
    return new Approximation(problem, ALONE, Deadline.NEVER);
  }

  @Test
  void aCoverThatMissesItsFactorIsMatchedAgain() {
    // Loops around single pixels turn four times for each. The optimum turns twice for each row.
    Lattice lattice = new Lattice(LatticeShape.SQUARE, Courtyards.of(7, 0), 1, 50);
    Problem problem = Problem.fullCoverage(lattice, false);
    Routes routes = new Routes(lattice);
    List<int[]> loops =
        IntStream.range(0, lattice.siteCount())
            .mapToObj(
                site -> {
                  IntArrayList entered = new IntArrayList();
                  routes.append(lattice.port(site, 0), lattice.port(site, 1), entered);
                  return entered.toArray();
                })
            .toList();
    Relaxation relaxation = LinkProgram.relax(problem, Deadline.NEVER);

    assertThat(Solution.check(problem, loops).cost()).isGreaterThan(4 * relaxation.lowerBound());
    assertThat(Solution.check(problem, of(problem).withinFactor(loops, relaxation)).cost())
        .isLessThanOrEqualTo(4 * relaxation.lowerBound());
  }

  @Property(tries = 200, seed = "1")
  void theCompleteMatchingIsWithinItsFactorOfTheRelaxation(
      @ForAll LatticeShape shape, @ForAll Mode mode, @ForAll long seed) {
    Problem problem = TinyProblems.random(shape, mode, false, seed);
    Relaxation relaxation = LinkProgram.relax(problem, Deadline.NEVER);

    List<int[]> cover =
        CycleCover.complete(problem, relaxation, Integer.MAX_VALUE, ALONE, Deadline.NEVER);

    assertThat(Solution.check(problem, cover).cost())
        .isLessThanOrEqualTo(2 * shape.axisCount() * relaxation.lowerBound() + 1e-7);
  }

  @Property(tries = 150, seed = "2")
  void theTreeOverAllPairsKeepsThePenaltyFactor(@ForAll LatticeShape shape, @ForAll long seed) {
    Problem problem = TinyProblems.random(shape, Mode.PENALTY, true, seed);
    List<int[]> cover =
        CycleCover.complete(
            problem,
            LinkProgram.relax(problem, Deadline.NEVER),
            Integer.MAX_VALUE,
            ALONE,
            Deadline.NEVER);

    assertThat(TourAssembly.assembleThoroughly(problem, cover, Deadline.NEVER).cost())
        .isLessThanOrEqualTo((4 * shape.axisCount() + 4) * Exhaustive.optimum(problem) + 1e-7);
  }

  @Property(tries = 100, seed = "3")
  void turnsFirstAndThenLengthKeepsTheFactorSix(@ForAll long seed) {
    Problem problem = TinyProblems.random(LatticeShape.SQUARE, Mode.FULL, true, seed);

    assertThat(of(problem).withFewTurns().cost())
        .isLessThanOrEqualTo(6 * Exhaustive.optimum(problem) + 1e-7);
  }

  @Property(tries = 100, seed = "4")
  void aJoinAddsTwoTurnsAtMostAndNoStepIsTakenThrice(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Lattice lattice =
        new Lattice(LatticeShape.SQUARE, TinyProblems.blob(LatticeShape.SQUARE, 60, random), 0, 1);
    Problem problem = Problem.fullCoverage(lattice, true);
    List<int[]> cover = new ArrayList<>(ParallelLines.cover(problem));
    Routes routes = new Routes(lattice);
    for (int extra = random.nextInt(8); extra > 0; extra--) {
      int[] ports =
          random
              .ints(0, 60)
              .distinct()
              .limit(2)
              .map(site -> lattice.port(site, random.nextInt(4)))
              .toArray();
      IntArrayList entered = new IntArrayList();
      routes.append(ports[0] ^ 1, ports[1], entered);
      routes.append(ports[1] ^ 1, ports[0], entered);
      cover.add(entered.toArray());
    }

    Solution tour = FewTurnTour.of(problem, cover, Deadline.NEVER);

    assertThat(tour.cost())
        .isLessThanOrEqualTo(
            Solution.check(problem.asCycleCover(), cover).cost() + 2 * (cover.size() - 1));
    int[] cycle = tour.cycles().get(0);
    int[] uses = new int[lattice.portCount()];
    for (int i = 0; i < cycle.length; i++) {
      int entry = cycle[(i + 1) % cycle.length];
      uses[Math.min(entry, cycle[i] ^ 1)] += lattice.straightOn(entry) == (cycle[i] ^ 1) ? 1 : 0;
    }
    assertThat(Arrays.stream(uses).max().orElseThrow()).isBetween(1, 2);
  }

  @Property(tries = 60, seed = "5")
  void withoutABoundAllFallbacksRunAndKeepTheFactor(
      @ForAll LatticeShape shape, @ForAll Mode mode, @ForAll long seed) {
    Problem problem = TinyProblems.random(shape, mode, true, seed);
    Relaxation unproven =
        new Relaxation(0, LinkProgram.relax(problem, Deadline.NEVER).movesAtPort());

    Solution tour = of(problem).solve(unproven, true, new Phases(phase -> {}), Observer.NONE);

    assertThat(tour.cost())
        .isLessThanOrEqualTo((4 * shape.axisCount() + 4) * Exhaustive.optimum(problem) + 1e-7);
  }
}
