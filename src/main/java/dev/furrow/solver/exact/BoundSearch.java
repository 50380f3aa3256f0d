package dev.furrow.solver.exact;

import dev.furrow.highs.Simplex;
import dev.furrow.solver.model.Incumbent;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.relaxation.ArcGraph;
import dev.furrow.solver.relaxation.ArcProgram;
import dev.furrow.solver.relaxation.LinkPricing;

/**
 * Raises the bound of an incumbent by branch and cut, on the calling thread. Whole solutions that
 * turn up on the way are offered to the incumbent. Every bound is recomputed from duals, and a part
 * of the problem that the solver fails on keeps the bound it had.
 */
public final class BoundSearch {
  /** Beyond this, the program takes too much native memory and too long to set up. */
  private static final int MOST_PORTS = 120_000;

  /** About what the first simplex solve manages in a second. Its time grows with the square. */
  private static final int PORTS_IN_ONE_SECOND = 20_000;

  private static final CutLoop.Patience ROOT_PATIENCE = new CutLoop.Patience(5, 0.05);
  private static final int FIRST_SPARE_LINKS_PER_SITE = 40;
  private static final int MOST_SPARE_LINKS = 250_000;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Gap gap;
  private final boolean toProof;

  private BoundSearch(Problem problem, Incumbent incumbent, boolean toProof) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.toProof = toProof;
    gap = new Gap(problem, incumbent);
  }

  /** Whether the program is small enough to be solved in so much time. */
  public static boolean fits(Problem problem, double seconds) {
    return problem.network().portCount()
        <= Math.min(MOST_PORTS, PORTS_IN_ONE_SECOND * Math.sqrt(Math.max(0, seconds)));
  }

  /**
   * Returns when the solve is over or nothing more can be done, and at once if the problem does not
   * fit the time left.
   *
   * @param toProof whether to go on after the bound has tailed off
   */
  public static void run(Problem problem, Incumbent incumbent, boolean toProof) {
    if (!fits(problem, incumbent.secondsLeft())) {
      return;
    }
    BoundSearch search = new BoundSearch(problem, incumbent, toProof);
    int links =
        Math.min(MOST_SPARE_LINKS, FIRST_SPARE_LINKS_PER_SITE * problem.network().siteCount());
    while (links <= MOST_SPARE_LINKS && !incumbent.hasPassed() && search.runsOutOf(links)) {
      links *= 4;
    }
  }

  /** Searches, among points with so many spare links, and says whether only more could help. */
  private boolean runsOutOf(int spareLinks) {
    ArcGraph graph = new ArcGraph(problem);
    LinkPricing pricing = graph.hasPassages() ? null : new LinkPricing(graph, incumbent);
    if (incumbent.hasPassed()) {
      return false;
    }
    if (pricing != null) {
      pricing.include(incumbent.best());
    }
    try (ArcProgram program = new ArcProgram(graph, incumbent.best().cost(), incumbent)) {
      if (pricing == null && program.solve() == Simplex.Status.OPTIMAL) {
        // Each round of parity cuts changes many rows, and needs few iterations.
        program.preferShortSolves();
      }
      Root root = new Root(program, pricing, incumbent, gap);
      CutLoop cuts = new CutLoop(program, incumbent, gap);
      CutLoop.Result result = cuts.run(root, 0, ROOT_PATIENCE);
      raise(result.bound());
      if (result.support() == null || incumbent.hasPassed()) {
        return false;
      }
      program.preferShortSolves();
      root.addSpareLinks(spareLinks);
      return finishes(new SearchTree(program, cuts, incumbent, gap, result.bound()), root)
          && !gap.isClosedBy(root.boundOutside());
    }
  }

  private boolean finishes(SearchTree tree, Root root) {
    while (!tree.isFinished() && tree.bound() < root.boundOutside()) {
      if (incumbent.hasPassed() || tree.isFull() || (!toProof && tree.hasTailedOff())) {
        return false;
      }
      root.excludeDearColumns();
      tree.expandNext();
      raise(Math.min(tree.bound(), root.boundOutside()));
    }
    return true;
  }

  /** The program may leave out solutions that cost more than the best, so its bound ends there. */
  private void raise(double bound) {
    incumbent.raiseBound(Math.min(bound, incumbent.best().cost()));
  }
}
