package dev.furrow.solver.exact;

import dev.furrow.highs.Simplex;
import dev.furrow.solver.model.DisjointSets;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.relaxation.ArcGraph;
import dev.furrow.solver.relaxation.ArcProgram;
import dev.furrow.solver.relaxation.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a node into parts that keep all its solutions but not its fractional one. It tries the
 * most promising new counts with short solves, and remembers what each of them gained.
 */
final class Branching {
  /** One part of a split, with a guess at its bound. */
  record Branch(Restriction restriction, double estimate) {}

  private static final int MOST_TRIALS = 6;
  private static final int TRIAL_ITERATIONS = 60;

  /** An untried count is taken to gain this many times the mean of the tried ones. */
  private static final double COARSE_PROMISE = 2;

  private static final double FINE_PROMISE = 0.2;

  /** Every branch is credited with this share of the gap, so that one idle side hides no other. */
  private static final double LEAST_GAIN = 1e-3;

  /** A count, with its present value and what a unit of change downwards and upwards gains. */
  private static final class Candidate {
    final Row count;
    final double promise;
    double value;
    double downRate;
    double upRate;
    boolean tried;

    Candidate(Row count, double promise) {
      this.count = count;
      this.promise = promise;
    }

    boolean isFractionalAt(Support support) {
      value = count.sum(support.values);
      return Math.abs(value - Math.rint(value)) >= Support.TOLERANCE;
    }

    double fraction() {
      return value - Math.floor(value);
    }

    Branch down(double objective) {
      return new Branch(
          Restriction.atMost(count, Math.floor(value)), objective + downRate * fraction());
    }

    Branch up(double objective) {
      return new Branch(
          Restriction.atLeast(count, Math.ceil(value)), objective + upRate * (1 - fraction()));
    }

    double score(double leastGain) {
      return (leastGain + downRate * fraction()) * (leastGain + upRate * (1 - fraction()));
    }
  }

  private final ArcProgram program;
  private final ArcGraph graph;
  private final @Nullable Candidate allTurns;
  private final List<Candidate> candidates = new ArrayList<>();
  private double summedRate;
  private int trialCount;

  Branching(ArcProgram program) {
    this.program = program;
    graph = program.graph();
    allTurns =
        graph.problem().network() instanceof Lattice lattice
                && lattice.turnLinkCost() > lattice.stepCost()
            ? new Candidate(Counts.turns(graph, lattice), 0)
            : null;
    Counts.coarse(graph).forEach(count -> candidates.add(new Candidate(count, COARSE_PROMISE)));
    Counts.ofGates(graph).forEach(count -> candidates.add(new Candidate(count, FINE_PROMISE)));
  }

  /** No branches mean that the solution is a whole and valid one. */
  List<Branch> split(Support support, ArcProgram.State state, double objective, double cutoff) {
    Candidate best = allTurns;
    if (best == null || !best.isFractionalAt(support)) {
      List<Candidate> open =
          candidates.stream().filter(count -> count.isFractionalAt(support)).toList();
      if (open.isEmpty()) {
        open =
            Arrays.stream(support.arcs)
                .mapToObj(arc -> new Candidate(Counts.ofColumn(arc), FINE_PROMISE))
                .filter(count -> count.isFractionalAt(support))
                .toList();
      }
      if (open.isEmpty()) {
        return splitDisconnected(support, objective);
      }
      best = choose(open, state, objective, cutoff);
    }
    return List.of(best.down(objective), best.up(objective));
  }

  private Candidate choose(
      List<Candidate> open, ArcProgram.State state, double objective, double cutoff) {
    double leastGain = LEAST_GAIN * (cutoff - objective);
    double meanRate = trialCount == 0 ? cutoff - objective : summedRate / trialCount + leastGain;
    for (Candidate candidate : open) {
      if (!candidate.tried) {
        candidate.downRate = candidate.promise * meanRate;
        candidate.upRate = candidate.downRate;
      }
    }
    Comparator<Candidate> bestFirst =
        Comparator.comparingDouble(candidate -> -candidate.score(leastGain));
    List<Candidate> shortlist = open.stream().sorted(bestFirst).limit(MOST_TRIALS).toList();
    for (Candidate candidate : shortlist) {
      if (!candidate.tried) {
        double down = trial(candidate.down(objective), state, cutoff) - objective;
        double up = trial(candidate.up(objective), state, cutoff) - objective;
        candidate.downRate = Math.max(0, down) / candidate.fraction();
        candidate.upRate = Math.max(0, up) / (1 - candidate.fraction());
        candidate.tried = true;
        summedRate += Math.sqrt(candidate.downRate * candidate.upRate);
        trialCount++;
      }
    }
    return Collections.min(shortlist, bestFirst);
  }

  private double trial(Branch branch, ArcProgram.State state, double cutoff) {
    program.restore(state);
    program.add(List.of(branch.restriction));
    Simplex.Status status = program.solve(TRIAL_ITERATIONS, cutoff);
    return status == Simplex.Status.INFEASIBLE || status == Simplex.Status.CUT_OFF
        ? cutoff
        : Math.min(cutoff, program.estimate());
  }

  /**
   * Whole cycles that share all their sites with others can escape every connectivity cut. A tour
   * avoids the gates of one of them, or avoids all other gates, or crosses between the two.
   */
  private List<Branch> splitDisconnected(Support support, double objective) {
    if (!graph.problem().singleTour() || support.arcs.length == 0) {
      return List.of();
    }
    DisjointSets parts = new DisjointSets(graph.gateCount());
    for (int arc : support.arcs) {
      parts.union(graph.gateOf(graph.from(arc)), graph.gateOf(graph.to(arc)));
    }
    int first = parts.find(graph.gateOf(graph.from(support.arcs[0])));
    Row inside = new Row(0);
    Row outside = new Row(0);
    Row across = new Row(0);
    for (int arc = graph.firstArc(); arc < graph.columnCount(); arc++) {
      boolean from = parts.find(graph.gateOf(graph.from(arc))) == first;
      boolean to = parts.find(graph.gateOf(graph.to(arc))) == first;
      inside.put(arc, from || to ? 1 : 0);
      outside.put(arc, from && to ? 0 : 1);
      across.put(arc, from == to ? 0 : 1);
    }
    if (outside.sum(support.values) < 0.5) {
      return List.of();
    }
    return List.of(
        new Branch(Restriction.atMost(inside, 0), objective),
        new Branch(Restriction.atMost(outside, 0), objective),
        new Branch(Restriction.atLeast(across, 2), objective));
  }
}
