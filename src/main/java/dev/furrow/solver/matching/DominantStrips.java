package dev.furrow.solver.matching;

import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rounds a fractional solution: each wanted site keeps the strip that carries most of it. */
public final class DominantStrips {
  /** Values this close count as equal, since a first-order solution is no more exact. */
  private static final double NOISE = 0.04;

  /** The share of a visit that must turn at a site for the matching to be free to turn there. */
  private static final double TURNING = 0.2;

  private final Problem problem;
  private final Network network;
  private final Relaxation relaxation;

  public DominantStrips(Problem problem, Relaxation relaxation) {
    this.problem = problem;
    this.network = problem.network();
    this.relaxation = relaxation;
  }

  /** The paper's choice: a run of one strip for every wanted site. */
  List<Run> singly() {
    return IntStream.range(0, network.siteCount())
        .filter(problem::isWanted)
        .mapToObj(
            site -> new Run(2 * dominant(site), 2 * dominant(site) + 1, 0, problem.penalty(site)))
        .toList();
  }

  /** Leaves out the sites that the relaxation skips, and contracts what it flies straight. */
  List<Run> contracted() {
    int[] chosen = new int[network.siteCount()];
    Arrays.setAll(chosen, site -> isKept(site) ? dominant(site) : -1);
    List<Run> runs = new ArrayList<>();
    for (int site = 0; site < chosen.length; site++) {
      if (chosen[site] < 0 || continues(2 * chosen[site] + 1, chosen)) {
        continue;
      }
      int exit = 2 * chosen[site];
      double length = 0;
      double penalty = problem.penalty(site);
      while (continues(exit, chosen)) {
        int entry = network.straightOn(exit);
        length += network.linkCost(exit, entry);
        penalty += problem.penalty(network.siteOf(entry));
        exit = entry ^ 1;
      }
      runs.add(new Run(2 * chosen[site] + 1, exit, length, penalty));
    }
    return runs;
  }

  /** Those of the sites that are kept. */
  public List<Integer> strips() {
    return IntStream.range(0, network.siteCount())
        .filter(this::isKept)
        .mapToObj(this::dominant)
        .toList();
  }

  /** The length of their straight runs, and the penalties of all other sites. */
  public double fixedCost() {
    return contracted().stream().mapToDouble(Run::length).sum()
        + IntStream.range(0, network.siteCount())
            .filter(site -> !isKept(site))
            .mapToDouble(problem::penalty)
            .sum();
  }

  private boolean isKept(int site) {
    return problem.isRequired(site)
        || (problem.isWanted(site) && relaxation.stripUse(dominant(site)) > NOISE);
  }

  /** Ties go to the first strip, so that a region where two directions tie takes one of them. */
  private int dominant(int site) {
    int best = network.firstStrip(site);
    for (int strip = best + 1; strip < network.firstStrip(site + 1); strip++) {
      if (relaxation.stripUse(strip) > relaxation.stripUse(best) + NOISE) {
        best = strip;
      }
    }
    return best;
  }

  private boolean continues(int exit, int[] chosen) {
    int entry = network.straightOn(exit);
    return entry >= 0
        && chosen[network.siteOf(entry)] == entry >> 1
        && staysOnLine(exit)
        && staysOnLine(entry);
  }

  /** Whether nearly all that crosses the port's strip takes the step out of this port. */
  private boolean staysOnLine(int port) {
    float[] moves = relaxation.movesAtPort();
    return moves[port] > moves[port ^ 1] - TURNING && moves[port] > TURNING;
  }
}
