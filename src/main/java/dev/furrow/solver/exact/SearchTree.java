package dev.furrow.solver.exact;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.solver.model.Incumbent;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.relaxation.ArcProgram;
import dev.furrow.solver.relaxation.Row;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/** Branch and cut on a program's columns, always at the node with the lowest bound. */
final class SearchTree {
  private static final CutLoop.Patience NODE_PATIENCE = new CutLoop.Patience(2, 0.1);

  /** Open nodes keep their parents' cuts up to this many weights in all, which is some 60 MB. */
  private static final long MOST_KEPT_WEIGHTS = 4_000_000;

  private static final int MOST_OPEN_NODES = 50_000;
  private static final int LEAST_NODES_TO_JUDGE = 24;

  /** Small programs get more nodes: so many gates, summed over them. */
  private static final int LEAST_GATES_TO_JUDGE = 100_000;

  private static final double LEAST_SHARE_PER_DOUBLING = 0.1;

  /** A state of the program, with the restrictions still to be added to it. */
  private record Node(
      double bound,
      double estimate,
      ArcProgram.State state,
      List<Row> restrictions,
      long keptWeights) {}

  private final ArcProgram program;
  private final CutLoop cuts;
  private final Incumbent incumbent;
  private final Gap gap;
  private final Branching branching;
  private final ArcProgram.State rootState;
  private final DoubleArrayList history = new DoubleArrayList();
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::bound).thenComparingDouble(Node::estimate));
  private long keptWeights;

  /** The least bound of the nodes that have left the tree without children. */
  private double leafBound = Double.POSITIVE_INFINITY;

  SearchTree(ArcProgram program, CutLoop cuts, Incumbent incumbent, Gap gap, double rootBound) {
    this.program = program;
    this.cuts = cuts;
    this.incumbent = incumbent;
    this.gap = gap;
    branching = new Branching(program);
    rootState = program.state();
    open.add(new Node(rootBound, rootBound, rootState, List.of(), 0));
  }

  /** No solution on the program's columns costs less. */
  double bound() {
    return open.isEmpty() ? leafBound : Math.min(leafBound, open.element().bound);
  }

  boolean isFinished() {
    return open.isEmpty() || gap.isClosedBy(open.element().bound);
  }

  boolean isFull() {
    return open.size() > MOST_OPEN_NODES;
  }

  /** Whether the later half of all nodes so far has gained little. */
  boolean hasTailedOff() {
    return history.size()
            >= Math.max(LEAST_NODES_TO_JUDGE, LEAST_GATES_TO_JUDGE / program.graph().gateCount())
        && gap.tailsOff(history, history.size() / 2, LEAST_SHARE_PER_DOUBLING);
  }

  void expandNext() {
    Node node = open.remove();
    keptWeights -= node.keptWeights;
    program.restore(node.state);
    program.add(node.restrictions);
    CutLoop.Result result = cuts.run(support -> support.duals.bound(), node.bound, NODE_PATIENCE);
    Support support = result.support();
    if (support == null || !branch(support, result.bound())) {
      leafBound = Math.min(leafBound, result.bound());
    }
    history.add(bound());
  }

  /** Returns false if there is nothing to branch on. */
  private boolean branch(Support support, double bound) {
    incumbent.offerGuide(
        new Relaxation(incumbent.lowerBound(), program.graph().useOfPorts(support.values)));
    double objective = program.estimate();
    program.dropIdleRows(row -> !(row instanceof Restriction));
    ArcProgram.State state = program.state();
    long weights = state.rows().stream().mapToLong(Row::size).sum();
    List<Branching.Branch> branches = branching.split(support, state, objective, gap.cutoff());
    for (Branching.Branch branch : branches) {
      if (keptWeights + weights <= MOST_KEPT_WEIGHTS) {
        keptWeights += weights;
        open.add(new Node(bound, branch.estimate(), state, List.of(branch.restriction()), weights));
      } else {
        List<Row> path =
            Stream.concat(
                    state.rows().stream().filter(Restriction.class::isInstance),
                    Stream.of(branch.restriction()))
                .toList();
        open.add(new Node(bound, branch.estimate(), rootState, path, 0));
      }
    }
    return !branches.isEmpty();
  }
}
