package dev.furrow.solver.cutting;

import dev.furrow.run.Deadline;
import dev.furrow.run.WorkerPool;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Looks for violated cuts. They are local, so tiles are searched apart, on all threads, and their
 * edges move from call to call.
 */
final class Separator {
  private static final int TILE_SITES = 10_000;

  /** Up to this size, a lattice is one tile. */
  private static final int WHOLE_SITES = 15_000;

  private static final float LEAST_VIOLATION = 0.1f;
  private static final float MOST_OVERLAP = 2.5f;

  private final Iterate iterate;
  private final int tileSites;
  private final SplittableRandom random;

  Separator(Iterate iterate, int tileSites, SplittableRandom random) {
    this.iterate = iterate;
    this.tileSites = tileSites;
    this.random = random;
  }

  static int tileSites(int sites) {
    return sites <= WHOLE_SITES ? sites : TILE_SITES;
  }

  /**
   * Replaces the iterate's idle cuts by violated ones.
   *
   * @param mostEquations in a parity cut
   * @param beside other work for the threads, which may read the iterate
   */
  void renewCuts(
      int mostEquations, boolean subtours, Runnable beside, WorkerPool workers, Deadline stop) {
    iterate.dropIdleCuts();
    ParitySearch.Limits limits =
        new ParitySearch.Limits(LEAST_VIOLATION, mostEquations, MOST_OVERLAP);
    List<Function<SplittableRandom, List<Cut>>> tasks = new ArrayList<>();
    tasks.add(
        own -> {
          beside.run();
          return List.of();
        });
    for (int[] sites : Tile.cut(iterate.variables.lattice, tileSites, random)) {
      tasks.add(
          own ->
              stop.hasPassed()
                  ? List.of()
                  : search(new Tile(iterate.variables, sites), limits, subtours, own, stop));
    }
    workers.map(tasks, random, Function::apply).forEach(iterate.cuts::addAll);
  }

  private List<Cut> search(
      Tile tile,
      ParitySearch.Limits limits,
      boolean subtours,
      SplittableRandom own,
      Deadline stop) {
    int[] ranking = Ranking.of(iterate, tile, own);
    List<Cut> cuts =
        new ArrayList<>(new ParitySearch(iterate, limits, tile).separate(ranking, stop));
    if (subtours && iterate.variables.problem.singleTour()) {
      cuts.addAll(new SubtourSearch(iterate, tile, own).separate(ranking, stop));
    }
    return cuts;
  }
}
