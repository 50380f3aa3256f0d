package dev.furrow.solver.exact;

import dev.furrow.solver.relaxation.ArcProgram;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import dev.furrow.solver.model.Race;
import dev.furrow.solver.model.Relaxation;

/** Branch and cut on a program's columns, always at the node with the lowest bound. */
final class SearchTree {
  private record Node(double bound, double estimate, ArcProgram.State state, List<Restriction> restrictions) {}

  private final ArcProgram program;
  private final CutLoop cuts;
  private final Race race;
  private final Branching branching;
  private final com.carrotsearch.hppc.DoubleArrayList history = new com.carrotsearch.hppc.DoubleArrayList();
  private final PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingDouble(Node::estimate));

  /** The least bound of the nodes that have left the tree without children. */
  private double leafBound = Double.POSITIVE_INFINITY;

  SearchTree(ArcProgram program, CutLoop cuts, Race race, double rootBound) {
    this.program = program;
    this.cuts = cuts;
    this.race = race;
    branching = new Branching(program);
    open.add(new Node(rootBound, rootBound, program.state(), List.of()));
  }

  /** No solution on the program's columns costs less. */
  double bound() {
    return open.isEmpty() ? leafBound : Math.min(leafBound, open.element().bound);
  }

  boolean isFinished() {
    return open.isEmpty() || cuts.closes(open.element().bound);
  }

  boolean isFull() {
    return open.size() > 5000;
  }

  boolean hasTailedOff() {
    int last = history.size() - 1;
    return last >= 40 && history.get(last) - history.get(last / 2) < 0.1 * (cuts.cutoff() - history.get(last));
  }

  void expandNext() {
    history.add(bound());
    Node node = open.remove();
    program.restore(node.state);
    program.add(node.restrictions);
    CutLoop.Result result = cuts.run((duals, support) -> duals.bound(), node.bound, 2, 0.1);
    branch(result);
  }

  private void branch(CutLoop.Result result) {
    Support support = result.support();
    List<Branching.Branch> branches = List.of();
    if (support != null) {
      race.offerGuide(new Relaxation(race.lowerBound(), program.graph().useOfPorts(support.values)));
      double objective = program.estimate();
      program.dropIdleRows(row -> !(row instanceof Restriction) && cuts.retire(row));
      ArcProgram.State state = program.state();
      branches = branching.split(support, state, objective, cuts.cutoff());
      for (Branching.Branch branch : branches) {
        open.add(new Node(result.bound(), branch.estimate(), state, List.of(branch.restriction())));
      }
    }
    if (branches.isEmpty()) {
      leafBound = Math.min(leafBound, result.bound());
    }
  }
}
