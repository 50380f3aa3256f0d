package dev.furrow.solver.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.solver.assembly.MoatGrowth.Edge;
import dev.furrow.solver.model.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class MoatGrowthTest {
  private static Edge edge(int from, int to, double length) {
    return new Edge(from, to, length, from, to);
  }

  @Test
  void prizesPayForAnEdgeTogether() {
    assertThat(MoatGrowth.forest(new double[] {3, 8}, List.of(edge(0, 1, 10)))).hasSize(1);
    assertThat(MoatGrowth.forest(new double[] {3, 6}, List.of(edge(0, 1, 10)))).isEmpty();
  }

  @Test
  void aSpentClusterGrowsAgainOnceARichOneReachesIt() {
    // Node 1 stops at 1. Node 0 reaches it at time 4 with 6 to spare, and node 2 has grown by 2.
    double[] prizes = {10, 1, 2};

    assertThat(MoatGrowth.forest(prizes, List.of(edge(0, 1, 5), edge(1, 2, 8.9)))).hasSize(2);
    assertThat(MoatGrowth.forest(prizes, List.of(edge(0, 1, 5), edge(1, 2, 9.1))))
        .containsExactly(edge(0, 1, 5));
  }

  @Test
  void requiredNodesGiveAMinimumSpanningTree() {
    double[] prizes = {Problem.REQUIRED, Problem.REQUIRED, Problem.REQUIRED};

    assertThat(MoatGrowth.forest(prizes, List.of(edge(0, 1, 9), edge(1, 2, 4), edge(0, 2, 6))))
        .containsExactly(edge(1, 2, 4), edge(0, 2, 6));
  }
}
