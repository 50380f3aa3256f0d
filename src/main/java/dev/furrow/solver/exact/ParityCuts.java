package dev.furrow.solver.exact;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.run.Deadline;
import dev.furrow.solver.model.NodeHeap;
import dev.furrow.solver.parity.Elimination;
import dev.furrow.solver.relaxation.ArcGraph;
import dev.furrow.solver.relaxation.ArcProgram;
import dev.furrow.solver.relaxation.Duals;
import dev.furrow.solver.relaxation.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Finds violated parity cuts, by two eliminations over GF(2).
 *
 * <p>The first cancels the terms that have a value, from the largest down, and notes each violated
 * cut on its way. It leaves neutral vectors, which change no cut's violation. The second spends
 * these on cancelling the other terms from the lowest reduced cost up, so that the program cannot
 * evade a cut cheaply, as by moving a turn along by one pixel.
 */
final class ParityCuts {
  private static final double LEAST_VIOLATION = 0.03;

  /** Larger vectors are dropped, which keeps the search linear and the cuts sparse. */
  private static final int MOST_MEMBERS = 400;

  private static final int MOST_NEUTRAL_MEMBERS = 100;

  /** A cut is passed over if its members are, on average, in this many others of the round. */
  private static final int MOST_OVERLAP = 2;

  /** Values are ranked only coarsely, which leaves room to cancel small vectors first. */
  private static final int VALUE_RANKS = 4;

  private static final double RANK_SPACING = 1e6;

  /** Reduced costs this close, as a share of the cost per site, are taken in random order. */
  private static final double COST_TIE = 1e-3;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Violation(int[] members, double merit) {}

  private final ArcProgram program;
  private final ArcGraph graph;
  private final ParityTerms family;
  private final SplittableRandom random;
  private final Deadline stop;

  ParityCuts(ArcProgram program, SplittableRandom random, Deadline stop) {
    this.stop = stop;
    this.program = program;
    this.random = random;
    graph = program.graph();
    family = new ParityTerms(graph);
  }

  List<Row> separate(Support support) {
    double[] values = Arrays.copyOf(support.values, family.termCount());
    for (int site = 0; site < graph.siteCount(); site++) {
      values[graph.columnCount() + site] =
          graph.problem().isWanted(site) ? support.visits(site) + 2 * support.skip(site) - 1 : 1;
    }
    List<Violation> found = new ArrayList<>();
    Elimination system = eliminateUsedTerms(values, found);
    // Ties fall at random, so a second run finds other cuts.
    eliminateUsedTerms(values, found);
    return found.isEmpty() || stop.hasPassed()
        ? List.of()
        : strengthen(spread(found), system, values, support.duals);
  }

  private Elimination eliminateUsedTerms(double[] values, List<Violation> found) {
    Elimination system = new Elimination(family.memberCount(), family.memberCount());
    for (int member = 0; member < family.memberCount(); member++) {
      int site = member - graph.gateCount();
      if (site < 0 || values[graph.columnCount() + site] < 1 - LEAST_VIOLATION) {
        system.add(site >= 0, member);
      }
    }
    NodeHeap queue = new NodeHeap();
    for (int term = graph.firstArc(); term < values.length; term++) {
      if (values[term] > Support.TOLERANCE) {
        queue.push(priority(term, values, system) + random.nextDouble(), term);
      }
    }
    ParityTerms.Sums sums = family.sumsOf(values);
    while (!queue.isEmpty() && !stop.hasPassed()) {
      double queuedAt = queue.topKey();
      int term = queue.pop();
      double priority = priority(term, values, system);
      if (priority > queuedAt) {
        queue.push(priority + random.nextDouble(), term);
      } else if (system.holderCount() > 0) {
        system.cancel(system.pivot(system.vectorCount()));
        noteViolated(system, sums, found);
      }
    }
    return system;
  }

  /** Leaves the term as the system's equation. */
  private double priority(int term, double[] values, Elimination system) {
    family.select(term, system);
    int bulk = 0;
    for (int i = 0; i < system.holderCount(); i++) {
      bulk += system.size(system.holder(i));
    }
    double rank =
        values[term] > 1 - LEAST_VIOLATION
            ? VALUE_RANKS + 1
            : Math.rint(VALUE_RANKS * values[term]);
    return bulk - RANK_SPACING * rank;
  }

  private static void noteViolated(
      Elimination system, ParityTerms.Sums sums, List<Violation> found) {
    for (int i = 0; i < system.holderCount(); i++) {
      int vector = system.holder(i);
      if (system.size(vector) > MOST_MEMBERS) {
        system.drop(vector);
      } else if (system.isOdd(vector)) {
        int[] members = system.members(vector);
        double violation = 1 - sums.ofOddTerms(members);
        if (violation > LEAST_VIOLATION) {
          Arrays.sort(members);
          found.add(new Violation(members, violation / Math.sqrt(members.length)));
        }
      }
    }
  }

  /** Takes short, much violated cuts first, and not too many in one place. */
  private List<int[]> spread(List<Violation> found) {
    found.sort(Comparator.comparingDouble(Violation::merit).reversed());
    int[] uses = new int[family.memberCount()];
    List<int[]> taken = new ArrayList<>();
    Set<IntArrayList> seen = new HashSet<>();
    for (Violation candidate : found) {
      int overlap = 0;
      for (int member : candidate.members) {
        overlap += uses[member];
      }
      if (overlap < MOST_OVERLAP * candidate.members.length
          && seen.add(IntArrayList.from(candidate.members))) {
        for (int member : candidate.members) {
          uses[member]++;
        }
        taken.add(candidate.members);
      }
    }
    return taken;
  }

  private List<Row> strengthen(List<int[]> cuts, Elimination rest, double[] values, Duals duals) {
    NodeHeap cheapestFirst = new NodeHeap();
    double tie = COST_TIE * Math.abs(duals.bound()) / graph.siteCount();
    for (int term = graph.firstArc(); term < values.length; term++) {
      int site = term - graph.columnCount();
      double cost = site < 0 ? duals.reducedCost(term) : duals.price(site);
      if (values[term] <= Support.TOLERANCE && (site >= 0 || !program.isExcluded(term))) {
        cheapestFirst.push(cost + tie * random.nextDouble(), term);
      }
    }
    Elimination system = new Elimination(family.memberCount(), rest.vectorCount() + cuts.size());
    for (int vector = 0; vector < rest.vectorCount(); vector++) {
      if (rest.size(vector) > 0 && !rest.isOdd(vector)) {
        system.add(false, rest.members(vector));
      }
    }
    int neutralCount = system.vectorCount();
    cuts.forEach(members -> system.add(true, members));
    while (!cheapestFirst.isEmpty()) {
      family.select(cheapestFirst.pop(), system);
      int pivot = system.pivot(neutralCount);
      if (pivot >= 0) {
        system.cancel(pivot);
      }
      for (int i = 0; pivot >= 0 && i < system.holderCount(); i++) {
        if (system.holder(i) < neutralCount
            && system.size(system.holder(i)) > MOST_NEUTRAL_MEMBERS) {
          system.drop(system.holder(i));
        }
      }
    }
    Set<IntArrayList> seen = new HashSet<>();
    List<Row> rows = new ArrayList<>();
    for (int vector = neutralCount; vector < system.vectorCount(); vector++) {
      int[] members = system.members(vector);
      Arrays.sort(members);
      if (seen.add(IntArrayList.from(members))) {
        rows.add(family.cut(members));
      }
    }
    return rows;
  }
}
