package dev.furrow.solver.exact;

import dev.furrow.solver.relaxation.ArcGraph;
import dev.furrow.solver.relaxation.ArcProgram;
import dev.furrow.solver.relaxation.LinkPricing;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Race;

/**
 * Raises the bound of a race by branch and cut, on the calling thread. Whole solutions that turn up
 * on the way are offered to the race. See docs/bounds.md.
 */
public final class BoundSearch {
  /** Beyond this size, the first simplex solve alone takes minutes and gigabytes. */
  private static final int MOST_SITES = 50_000;

  private static final int FIRST_LINKS_PER_SITE = 40;
  private static final int MOST_LINKS = 1_000_000;

  private final Race race;
  private final boolean toProof;

  private BoundSearch(Race race, boolean toProof) {
    this.race = race;
    this.toProof = toProof;
  }

  /**
   * Returns when the race is over or nothing more can be done.
   *
   * @param toProof whether to go on after the bound has tailed off
   */
  public static void run(Problem problem, Race race, boolean toProof) {
    int sites = problem.network().siteCount();
    if (sites > MOST_SITES) {
      return;
    }
    BoundSearch search = new BoundSearch(race, toProof);
    int links = FIRST_LINKS_PER_SITE * sites;
    while (!race.isOver() && search.runsOutOfLinks(problem, links) && links < MOST_LINKS) {
      links *= 4;
    }
  }

  /** Searches with a number of spare links, and says whether only more of them could help. */
  private boolean runsOutOfLinks(Problem problem, int links) {
    ArcGraph graph = new ArcGraph(problem);
    LinkPricing pricing = graph.hasPassages() ? null : new LinkPricing(graph, race::isOver);
    if (pricing != null) {
      pricing.include(race.best());
    }
    try (ArcProgram program = new ArcProgram(graph, race.best().cost(), race::isOver)) {
      Root root = new Root(program, pricing, race);
      CutLoop cuts = new CutLoop(program, race);
      CutLoop.Result result = cuts.run(root, 0, 8, 0.02);
      if (result.support() == null || race.isOver()) {
        return false;
      }
      root.addLinksForBranching(links);
      boolean finished = branch(root, new SearchTree(program, cuts, race, result.bound()), cuts);
      return finished && !cuts.closes(root.boundOutside());
    }
  }

  /** Returns false if the search is given up. */
  private boolean branch(Root root, SearchTree tree, CutLoop cuts) {
    while (!tree.isFinished() && tree.bound() < root.boundOutside()) {
      if (race.isOver() || tree.isFull() || (!toProof && tree.hasTailedOff())) {
        return false;
      }
      root.excludeDearColumns(cuts::closes);
      tree.expandNext();
      race.raiseBound(Math.min(Math.min(tree.bound(), root.boundOutside()), race.best().cost()));
    }
    return true;
  }
}
