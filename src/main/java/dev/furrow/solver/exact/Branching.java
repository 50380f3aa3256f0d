package dev.furrow.solver.exact;

import dev.furrow.solver.relaxation.ArcGraph;
import dev.furrow.solver.relaxation.ArcProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import dev.furrow.solver.model.DisjointSets;
import java.util.List;
import dev.furrow.solver.relaxation.Row;

import dev.furrow.highs.Simplex;

/**
 * Splits a node into parts that keep all its solutions but not its fractional one. It tries a few
 * splits with short solves, and remembers what each count gained (reliability branching).
 */
final class Branching {
  /** One part of a split, with a guess at its bound. */
  record Branch(Restriction restriction, double estimate) {}

  private static final int TRIALS = 6;
  private static final int TRIAL_ITERATIONS = 60;
  private static final int RELIABLE = 1;

  /** A count with the gains of its trials, downwards and upwards, per unit of change. */
  private static final class Candidate {
    final Row count;
    final double promise;
    double down;
    double up;
    int trials;
    double value;
    double score;

    Candidate(Row count, double promise) {
      this.count = count;
      this.promise = promise;
    }

    double fraction() {
      return value - Math.floor(value);
    }
  }

  private final ArcProgram program;
  private final ArcGraph graph;
  private final List<Candidate> candidates = new ArrayList<>();
  private double summedGain;
  private int trialCount;

  Branching(ArcProgram program) {
    this.program = program;
    graph = program.graph();
    Counts.coarse(graph).forEach(count -> candidates.add(new Candidate(count, 1)));
    Counts.ofGates(graph).forEach(count -> candidates.add(new Candidate(count, 0.1)));
  }

  /** No branches mean that the solution is a whole and valid one. */
  List<Branch> split(Support support, ArcProgram.State state, double objective, double cutoff) {
    List<Candidate> open = fractional(candidates, support);
    Candidate total = candidates.get(0);
    if (1 > 0 && open.contains(total)) {
      double known = state.rows().stream().mapToDouble(r -> r instanceof Restriction q ? q.turnsAtLeast : 0).max().orElse(0);
      if (total.value > known) {
        Restriction up = up(total);
        if (1 == 2) {
          Row steps = new Row(0);
          for (int arc = 0; arc < graph.columnCount(); arc++) steps.put(arc, 1);
          up = Restriction.atMost(steps, Math.floor(cutoff - 100 * Math.ceil(total.value)));
          up.turnsAtLeast = Math.ceil(total.value);
        }
        return List.of(new Branch(down(total), objective), new Branch(up, objective));
      }
      open.remove(total);
    }
    if (open.isEmpty()) {
      open = fractional(Arrays.stream(support.arcs).mapToObj(arc -> new Candidate(Counts.ofColumn(arc), 1)).toList(), support);
    }
    if (open.isEmpty()) {
      return splitDisconnected(support, objective);
    }
    double floor = 1e-3 * (cutoff - objective);
    for (Candidate candidate : open) {
      score(candidate, floor, cutoff - objective);
    }
    open.sort(Comparator.comparingDouble(candidate -> -candidate.score));
    Candidate best = open.get(0);
    for (Candidate candidate : open.subList(0, Math.min(TRIALS, open.size()))) {
      if (candidate.trials < RELIABLE) {
        double down = trial(down(candidate), state, cutoff) - objective;
        double up = trial(up(candidate), state, cutoff) - objective;
        candidate.down += Math.max(0, down) / candidate.fraction();
        candidate.up += Math.max(0, up) / (1 - candidate.fraction());
        candidate.trials++;
        summedGain += Math.sqrt(Math.max(0, down) * Math.max(0, up) / candidate.fraction() / (1 - candidate.fraction()));
        trialCount++;
        score(candidate, floor, cutoff - objective);
      }
      best = candidate.score > best.score ? candidate : best;
    }
    return List.of(
        new Branch(down(best), objective + best.down / best.trials * best.fraction()),
        new Branch(up(best), objective + best.up / best.trials * (1 - best.fraction())));
  }

  private static List<Candidate> fractional(List<Candidate> all, Support support) {
    List<Candidate> open = new ArrayList<>();
    for (Candidate candidate : all) {
      candidate.value = -candidate.count.violation(support.values);
      if (Math.abs(candidate.value - Math.rint(candidate.value)) >= Support.TOLERANCE) {
        open.add(candidate);
      }
    }
    return open;
  }

  private void score(Candidate candidate, double floor, double gap) {
    double guess = 2 * candidate.promise * (trialCount == 0 ? gap : summedGain / trialCount + floor);
    double down = candidate.trials == 0 ? guess : candidate.down / candidate.trials;
    double up = candidate.trials == 0 ? guess : candidate.up / candidate.trials;
    candidate.score = (floor + down * candidate.fraction()) * (floor + up * (1 - candidate.fraction()));
  }

  private static Restriction down(Candidate candidate) {
    return Restriction.atMost(candidate.count, Math.floor(candidate.value));
  }

  private static Restriction up(Candidate candidate) {
    return Restriction.atLeast(candidate.count, Math.floor(candidate.value) + 1);
  }

  private double trial(Restriction restriction, ArcProgram.State state, double cutoff) {
    program.restore(state);
    program.add(List.of(restriction));
    Simplex.Status status = program.solve(TRIAL_ITERATIONS, cutoff);
    return status == Simplex.Status.INFEASIBLE || status == Simplex.Status.CUT_OFF ? cutoff : Math.min(cutoff, program.estimate());
  }

  /**
   * Whole cycles that share all their sites with others can escape every connectivity cut. A tour
   * avoids the gates of one of them, or avoids all other gates, or crosses between the two.
   */
  private List<Branch> splitDisconnected(Support support, double objective) {
    DisjointSets parts = new DisjointSets(graph.gateCount());
    for (int arc : support.arcs) {
      parts.union(graph.gateOf(graph.from(arc)), graph.gateOf(graph.to(arc)));
    }
    if (!graph.problem().singleTour() || support.arcs.length == 0) {
      return List.of();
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
    if (-outside.violation(support.values) < 0.5) {
      return List.of();
    }
    return List.of(
        new Branch(Restriction.atMost(inside, 0), objective),
        new Branch(Restriction.atMost(outside, 0), objective),
        new Branch(Restriction.atLeast(across, 2), objective));
  }
}
