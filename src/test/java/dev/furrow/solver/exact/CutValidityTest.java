package dev.furrow.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.solver.Exhaustive;
import dev.furrow.solver.PlaneNetwork;
import dev.furrow.solver.TinyProblems;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Pixels;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.relaxation.ArcGraph;
import dev.furrow.solver.relaxation.ArcProgram;
import dev.furrow.solver.relaxation.ConnectivityCut;
import dev.furrow.solver.relaxation.Duals;
import dev.furrow.solver.relaxation.LinkPricing;
import dev.furrow.solver.relaxation.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * One invalid cut makes a false proof, so each family meets all short solutions of tiny problems.
 */
class CutValidityTest {
  private static final double[] PENALTIES = {Problem.REQUIRED, 7, 0, 9, Problem.REQUIRED};

  private static ArcGraph tinyLattice(LatticeShape shape, boolean full) {
    int[][] pixels =
        switch (shape) {
          case SQUARE -> new int[][] {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {2, 1}};
          case HEX -> new int[][] {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
          case CUBIC -> new int[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, 1, 1}};
        };
    return graph(new Lattice(shape, new Pixels(pixels), 1, 3), full);
  }

  private static ArcGraph graph(Network network, boolean full) {
    return new ArcGraph(
        full
            ? Problem.fullCoverage(network, true)
            : new Problem(network, Arrays.copyOf(PENALTIES, network.siteCount()), true));
  }

  private static double worstViolation(List<Row> cuts, List<double[]> solutions) {
    return cuts.stream()
        .flatMapToDouble(cut -> solutions.stream().mapToDouble(cut::violation))
        .max()
        .orElseThrow();
  }

  private static List<Row> allParityCuts(ArcGraph graph) {
    ParityTerms family = new ParityTerms(graph);
    return IntStream.range(0, 1 << family.memberCount())
        .mapToObj(bits -> BitSet.valueOf(new long[] {bits}).stream().toArray())
        .filter(
            members ->
                Arrays.stream(members).filter(member -> member >= graph.gateCount()).count() % 2
                    == 1)
        .filter(
            members ->
                Arrays.stream(members)
                    .map(member -> member - graph.gateCount())
                    .allMatch(site -> site < 0 || graph.problem().isWanted(site)))
        .map(family::cut)
        .toList();
  }

  private static List<Row> allConnectivityCuts(ArcGraph graph) {
    List<Row> cuts = new ArrayList<>();
    int[] wanted =
        IntStream.range(0, graph.siteCount()).filter(graph.problem()::isWanted).toArray();
    for (long gates = 0; gates < 1 << graph.gateCount(); gates++) {
      for (int inner : wanted) {
        for (int outer : wanted) {
          if (inner != outer) {
            cuts.add(new ConnectivityCut(graph, BitSet.valueOf(new long[] {gates}), inner, outer));
          }
        }
      }
    }
    return cuts;
  }

  @Property(seed = "1")
  void parityCutsTouchButKeepAllSolutions(@ForAll LatticeShape shape, @ForAll boolean full) {
    ArcGraph graph = tinyLattice(shape, full);
    List<Row> cuts = allParityCuts(graph);
    assertThat(worstViolation(cuts, new Enumeration(graph, 8).tours())).isZero();
    assertThat(worstViolation(cuts, new Enumeration(graph, 4).pairsOfCycles())).isZero();
  }

  @Property(seed = "1")
  void connectivityCutsKeepAllToursButNotAllCovers(
      @ForAll LatticeShape shape, @ForAll boolean full) {
    ArcGraph graph = tinyLattice(shape, full);
    checkConnectivity(graph, 8, 4);
  }

  @Property(seed = "1")
  void connectivityCutsHoldAmongPoints(@ForAll boolean full) {
    ArcGraph graph = graph(new PlaneNetwork(4, 2, 1, new SplittableRandom(1)), full);
    new LinkPricing(graph, () -> false);
    checkConnectivity(graph, 5, 2);
  }

  private static void checkConnectivity(ArcGraph graph, int tourArcs, int cycleArcs) {
    List<Row> cuts = allConnectivityCuts(graph);
    assertThat(worstViolation(cuts, new Enumeration(graph, tourArcs).tours())).isZero();
    assertThat(worstViolation(cuts, new Enumeration(graph, cycleArcs).pairsOfCycles()))
        .isEqualTo(2);
  }

  @Property(seed = "1")
  void everyCountToBranchOnIsWhole(@ForAll LatticeShape shape) {
    ArcGraph graph = tinyLattice(shape, false);
    List<Row> counts = new ArrayList<>(Counts.coarse(graph));
    counts.addAll(Counts.ofGates(graph));
    counts.add(Counts.turns(graph, (Lattice) graph.problem().network()));
    assertThat(new Enumeration(graph, 8).tours())
        .isNotEmpty()
        .allMatch(tour -> counts.stream().allMatch(count -> count.sum(tour) % 1 == 0));
  }

  /** On larger problems, what the separation finds must keep an optimum and cut the relaxation. */
  @Test
  void separatedCutsKeepTheOptimum() {
    List<LatticeShape> shapes = List.of(LatticeShape.values());
    List<TinyProblems.Mode> modes = List.of(TinyProblems.Mode.values());
    int found = 0;
    for (int seed = 0; seed < 180; seed++) {
      Problem problem =
          TinyProblems.random(shapes.get(seed % 3), modes.get(seed / 3 % 3), true, seed);
      try (ArcProgram program =
          new ArcProgram(new ArcGraph(problem), Double.POSITIVE_INFINITY, () -> false)) {
        SplittableRandom random = new SplittableRandom(seed);
        ParityCuts parity = new ParityCuts(program, random, () -> false);
        program.solve();
        for (int round = 0; round < 4; round++) {
          Duals duals = program.duals();
          Support support = new Support(program.graph(), program.values(), duals);
          List<Row> cuts = new ArrayList<>(parity.separate(support));
          cuts.addAll(ConnectivityCuts.separate(support, random, () -> false));
          assertThat(cuts).allMatch(cut -> cut.violation(support.values) > 0.01);
          found += cuts.size();
          program.add(cuts);
          program.solve();
        }
        assertThat(program.estimate())
            .as("seed %d", seed)
            .isLessThan(Exhaustive.optimum(problem) + 1e-6);
      }
    }
    assertThat(found).isGreaterThan(100);
  }
}
