package dev.furrow.solver.model;

import dev.furrow.run.Abort;
import java.util.List;

/** Closed walks that have passed the check. There is no other way to make one. */
public final class Solution {
  private final List<int[]> cycles;
  private final double travelCost;
  private final double penaltyCost;

  private Solution(List<int[]> cycles, double travelCost, double penaltyCost) {
    this.cycles = List.copyOf(cycles);
    this.travelCost = travelCost;
    this.penaltyCost = penaltyCost;
  }

  /**
   * Walks the cycles link by link, and prices them from the problem alone.
   *
   * @param cycles for each cycle, the ports by which it enters its strips, in order
   * @throws IllegalStateException if they do not solve the problem, which is a bug in the caller
   */
  public static Solution check(Problem problem, List<int[]> cycles) {
    Abort.checkpoint();
    require(!problem.singleTour() || cycles.size() <= 1, "a tour has several cycles");
    Network network = problem.network();
    boolean[] visited = new boolean[network.siteCount()];
    double travelCost = 0;
    for (int[] cycle : cycles) {
      boolean moves = false;
      for (int i = 0; i < cycle.length; i++) {
        int exit = cycle[i] ^ 1;
        int entry = cycle[i + 1 == cycle.length ? 0 : i + 1];
        travelCost += network.linkCost(exit, entry);
        moves |= network.siteOf(exit) != network.siteOf(entry);
        visited[network.siteOf(entry)] = true;
      }
      require(moves, "a cycle stays on one site");
    }
    require(travelCost < Double.POSITIVE_INFINITY, "a cycle takes a link that does not exist");
    double penaltyCost = 0;
    for (int site = 0; site < visited.length; site++) {
      penaltyCost += visited[site] ? 0 : problem.penalty(site);
    }
    require(penaltyCost < Double.POSITIVE_INFINITY, "a required site is not visited");
    return new Solution(cycles, travelCost, penaltyCost);
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalStateException("Invalid solution: " + fault);
    }
  }

  /** For each cycle, the ports by which it enters its strips, in order. Do not modify. */
  public List<int[]> cycles() {
    return cycles;
  }

  public double cost() {
    return travelCost + penaltyCost;
  }

  public double penaltyCost() {
    return penaltyCost;
  }
}
