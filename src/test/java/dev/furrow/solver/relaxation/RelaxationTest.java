package dev.furrow.solver.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.solver.PlaneNetwork;
import dev.furrow.solver.TinyProblems;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Pixels;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RelaxationTest {
  private static double bound(Problem problem) {
    return LinkProgram.relax(problem, () -> false).lowerBound();
  }

  private static Problem rectangle(int width, int height) {
    int[][] pixels =
        IntStream.range(0, width * height)
            .mapToObj(i -> new int[] {i % width, i / width})
            .toArray(int[][]::new);
    return Problem.fullCoverage(new Lattice(LatticeShape.SQUARE, new Pixels(pixels), 1, 50), true);
  }

  @Test
  void aRectangleNeedsTwoTurnsPerRow() {
    assertThat(bound(rectangle(9, 4))).isCloseTo(36 + 8 * 50, within(1e-6));
  }

  @Test
  void theAnswerRepeatsAndAStopGivesNone() {
    Problem problem = rectangle(12, 12);
    assertThat(LinkProgram.relax(problem, () -> false).movesAtPort())
        .isEqualTo(LinkProgram.relax(problem, () -> false).movesAtPort());
    AtomicInteger polls = new AtomicInteger();
    assertThat(LinkProgram.relax(problem, () -> polls.incrementAndGet() > 20)).isNull();
  }

  @Property(tries = 150, seed = "1")
  void repairedDualsAreFeasible(
      @ForAll LatticeShape shape, @ForAll TinyProblems.Mode mode, @ForAll long seed) {
    Problem problem = TinyProblems.random(shape, mode, false, seed);
    Lattice lattice = (Lattice) problem.network();
    SplittableRandom random = new SplittableRandom(seed);
    float[] shares = new float[lattice.portCount()];
    for (int port = 0; port < shares.length; port++) {
      shares[port] = random.nextFloat(-60, 60);
    }
    DualRepair repair = new DualRepair(lattice);

    repair.mend(port -> shares[port]);

    assertThat(DualRepair.provenBound(problem, shares)).isBetween(0.0, bound(problem) + 1e-7);
    for (int from = 0; from < lattice.portCount(); from++) {
      int site = lattice.siteOf(from);
      for (int to = lattice.port(site, 0); to <= from; to++) {
        if (lattice.straightOn(from) >= 0 && lattice.straightOn(to) >= 0) {
          assertThat(repair.room(site, lattice.direction(from), lattice.direction(to)))
              .isGreaterThan(-1e-9);
        }
      }
    }
  }

  @Test
  void repairKeepsOptimalDuals() {
    // A row of three pixels is flown out and back: four steps and four quarter turns.
    float[] shares = {1, 101, 51, 51, 0, 0, 0, 0, 101, 1, 51, 51};
    assertThat(DualRepair.provenBound(rectangle(3, 1), shares)).isCloseTo(204, within(1e-9));
  }

  @Property(tries = 6, seed = "2")
  void pricingReachesTheBoundOfAllLinks(@ForAll long seed, @ForAll boolean optional) {
    SplittableRandom random = new SplittableRandom(seed);
    Network network = new PlaneNetwork(optional ? 40 : 110, 2, random.nextDouble(6), random);
    double[] penalties = new double[network.siteCount()];
    Arrays.setAll(penalties, site -> optional ? random.nextInt(3) * 2.5 : Problem.REQUIRED);
    Problem problem = new Problem(network, penalties, random.nextBoolean());
    ArcGraph complete = new ArcGraph(problem);
    for (int from = 0; from < network.portCount(); from++) {
      for (int to = 0; to < complete.firstPort(network.siteOf(from)); to++) {
        complete.addArc(from, to, network.linkCost(from, to));
      }
    }
    try (ArcProgram program = new ArcProgram(complete, Double.POSITIVE_INFINITY, () -> false)) {
      program.solve();
      double optimum = program.estimate();
      assertThat(bound(problem)).isBetween(optimum * (1 - 1e-6), optimum * (1 + 1e-12));
      ArcGraph sparse = new ArcGraph(problem);
      Relaxation rough =
          LinkProgram.byGradient(sparse, new LinkPricing(sparse, () -> false), () -> false);
      assertThat(rough.lowerBound()).isBetween(optimum * 0.99, optimum * (1 + 1e-12));
    }
  }

  @Property(tries = 30, seed = "3")
  void aMissingLinkIsPricedAsItWouldBeInTheProgram(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = Problem.fullCoverage(new PlaneNetwork(9, 2, 1, random), true);
    ArcGraph graph = new ArcGraph(problem);
    new LinkPricing(graph, () -> false);
    List<Row> cuts = new ArrayList<>();
    for (int site = 0; site < 4; site++) {
      cuts.add(
          new ConnectivityCut(
              graph, BitSet.valueOf(new long[] {random.nextInt(1 << 18)}), site, site + 4));
    }
    double[] multipliers =
        random.doubles(graph.gateCount() + graph.siteCount() + cuts.size(), -1, 2).toArray();
    Duals duals = new Duals(graph, cuts, multipliers, new double[graph.columnCount()], 1);
    LinkEarnings earnings = new LinkEarnings(graph, duals);
    for (int arc = 0; arc < graph.columnCount(); arc++) {
      assertThat(graph.cost(arc) - earnings.ofLink(graph.from(arc), graph.to(arc)))
          .isCloseTo(duals.reducedCost(arc), within(1e-9));
    }
  }
}
