package dev.furrow.solver.exact;

import dev.furrow.solver.relaxation.ArcGraph;
import dev.furrow.solver.relaxation.ArcProgram;
import java.util.ArrayDeque;
import java.util.ArrayList;
import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.solver.relaxation.Duals;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import dev.furrow.solver.model.Race;
import dev.furrow.solver.relaxation.Row;
import java.util.Set;
import java.util.SplittableRandom;

import dev.furrow.highs.Simplex;

/** Solves a program and adds the cuts that its solution violates, round after round. */
final class CutLoop {
  /** Where a loop ended. Without a support, there is nothing to branch on. */
  record Result(double bound, @Nullable Support support) {}

  /** The part of the problem that is being solved. */
  interface Node {
    /** Turns the duals of a round into a bound for this part. */
    double prove(Duals duals, Support support);

    /** Adds columns that the last round missed, and says whether there were any. */
    default boolean addColumns() {
      return false;
    }
  }

  private final ArcProgram program;
  private final ArcGraph graph;
  private final Race race;
  private final @Nullable ParityCuts parityCuts;
  private final SplittableRandom random = new SplittableRandom(0);
  private final Map<Row, Integer> idleRounds = new java.util.IdentityHashMap<>();
  private final ArrayDeque<Row> pool = new ArrayDeque<>();

  CutLoop(ArcProgram program, Race race) {
    this.program = program;
    this.race = race;
    graph = program.graph();
    parityCuts = graph.hasPassages() ? new ParityCuts(program, random) : null;
  }

  /** The bound from which on a part of the problem holds no better solution. */
  double cutoff() {
    double best = race.best().cost();
    return best - Math.max(1e-8 * best, graph.problem().costQuantum() * 0.999);
  }

  boolean closes(double bound) {
    return graph.problem().roundUp(bound) >= race.best().cost() * (1 - 1e-8);
  }

  /**
   * Goes on until no cut is found, or the last {@code patience} rounds together closed less than a
   * share of the gap.
   */
  Result run(Node node, double knownBound, int patience, double share) {
    double bound = knownBound;
    DoubleArrayList history = new DoubleArrayList();
    idleRounds.clear();
    while (true) {
      Simplex.Status status = program.solve(Integer.MAX_VALUE, node instanceof Root || 1 == 0 ? Double.POSITIVE_INFINITY : cutoff() + 0.5);
      if (status == Simplex.Status.CUT_OFF) {
        double early = program.duals().bound();
        if (closes(early)) {
          return new Result(early, null);
        }
        status = program.solve();
      }
      if (status != Simplex.Status.OPTIMAL) {
        boolean empty = status == Simplex.Status.INFEASIBLE && program.provesInfeasible();
        return new Result(empty ? Double.POSITIVE_INFINITY : bound, null);
      }
      Duals duals = program.duals();
      Support support = new Support(graph, program.values(), duals::reducedCost);
      boolean integral = support.isIntegral();
      if (integral) {
        race.offerCover(Walks.of(support));
      }
      history.add(node.prove(duals, support));
      bound = Math.max(bound, history.get(history.size() - 1));
      if (closes(bound) || race.isOver()) {
        return new Result(bound, null);
      }
      int last = history.size() - 1;
      boolean tailsOff = last >= patience && history.get(last) - history.get(last - patience) < share * (cutoff() - history.get(last));
      List<Row> cuts = tailsOff && !integral ? List.of() : separate(support, duals);
      if (!cuts.isEmpty()) {
        program.dropIdleRows(row -> !(row instanceof Restriction) && idleRounds.merge(row, 1, Integer::sum) >= 2 && retire(row));
        program.add(cuts);
      }
      if (!node.addColumns() && cuts.isEmpty()) {
        return new Result(bound, support);
      }
    }
  }

  boolean retire(Row row) {
    idleRounds.remove(row);
    pool.addFirst(row);
    while (pool.size() > 0) pool.removeLast();
    return true;
  }

  private List<Row> separate(Support support, Duals duals) {
    List<Row> cuts = new ArrayList<>();
    Set<Row> taken = new HashSet<>();
    pool.removeIf(row -> row.violation(support.values) > 0.1 && (!taken.add(row) || cuts.add(row)));
    if (graph.problem().singleTour()) {
      cuts.addAll(ConnectivityCuts.separate(support, random, race::isOver));
    }
    if (parityCuts != null) {
      cuts.addAll(parityCuts.separate(support, duals));
    }
    return cuts;
  }
}
