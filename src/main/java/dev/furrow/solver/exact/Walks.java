package dev.furrow.solver.exact;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.relaxation.ArcGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads an integral solution as closed walks, one for each connected set of gates. */
final class Walks {
  private final ArcGraph graph;
  private final int[] usesLeft;

  private Walks(Support support) {
    graph = support.graph;
    usesLeft = Arrays.stream(support.values).mapToInt(value -> (int) Math.round(value)).toArray();
  }

  /** The cycles, as {@link Solution#check} takes them. */
  static List<int[]> of(Support support) {
    Walks walks = new Walks(support);
    List<int[]> cycles = new ArrayList<>();
    for (int arc : support.arcs) {
      if (walks.usesLeft[arc] > 0) {
        cycles.add(walks.circuitFrom(support.graph.from(arc)));
      }
    }
    return cycles;
  }

  /** Hierholzer's algorithm. It finishes the arcs in reverse order, so each is read backwards. */
  private int[] circuitFrom(int start) {
    IntArrayList entered = new IntArrayList();
    IntArrayList trail = new IntArrayList();
    int port = start;
    while (true) {
      int arc = unusedArcAt(port);
      if (arc >= 0) {
        usesLeft[arc]--;
        trail.add(port, graph.otherEnd(arc, port));
        port = graph.mate(graph.otherEnd(arc, port));
      } else if (trail.isEmpty()) {
        return entered.toArray();
      } else {
        int end = trail.removeLast();
        port = trail.removeLast();
        append(end, port, entered);
      }
    }
  }

  private int unusedArcAt(int port) {
    IntArrayList arcs = graph.arcsAt(port);
    for (int i = 0; i < arcs.size(); i++) {
      if (usesLeft[arcs.get(i)] > 0) {
        return arcs.get(i);
      }
    }
    return -1;
  }

  private void append(int from, int to, IntArrayList entered) {
    if (!(graph.problem().network() instanceof Lattice lattice)) {
      entered.add(to);
      return;
    }
    int goal = lattice.direction(to ^ 1);
    int at = lattice.direction(from);
    entered.add(from);
    while (at != goal) {
      int[] options = lattice.turnLinks(at ^ 1);
      at = options[0];
      for (int option : options) {
        if (lattice.shape().turnDegrees(option, goal) < lattice.shape().turnDegrees(at, goal)) {
          at = option;
        }
      }
      entered.add(lattice.port(lattice.siteOf(from), at));
    }
  }
}
