package dev.furrow.solver.exact;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.solver.parity.Elimination;
import dev.furrow.solver.relaxation.ArcGraph;
import dev.furrow.solver.relaxation.Row;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The parity cuts of a lattice. Take any set T of gates and an odd set U of wanted pixels, and call
 * a passage odd if its ends in T, plus one if its pixel is in U, are odd. Then
 *
 * <pre>
 *   odd passages + Σ over U of (passages + 2 skip - 1)  ≥  1,
 * </pre>
 *
 * because a solution has an even number of passage ends at each gate, so it cannot pass each pixel
 * of U exactly once without an odd passage. These are {0, ½}-cuts.
 *
 * <p>The members of a cut are numbered gates first, then sites. The terms of its left side are
 * numbered columns first, then sites.
 */
final class ParityTerms {
  private final ArcGraph graph;
  private final int[][] termsOfMember;

  ParityTerms(ArcGraph graph) {
    this.graph = graph;
    IntArrayList[] terms = new IntArrayList[graph.gateCount() + graph.siteCount()];
    Arrays.setAll(terms, member -> new IntArrayList());
    for (int arc = graph.firstArc(); arc < graph.columnCount(); arc++) {
      if (graph.from(arc) != graph.to(arc)) {
        terms[graph.gateOf(graph.from(arc))].add(arc);
        terms[graph.gateOf(graph.to(arc))].add(arc);
      }
      terms[graph.gateCount() + graph.siteOf(graph.from(arc))].add(arc);
    }
    for (int site = 0; site < graph.siteCount(); site++) {
      terms[graph.gateCount() + site].add(graph.columnCount() + site);
    }
    termsOfMember = Arrays.stream(terms).map(IntArrayList::toArray).toArray(int[][]::new);
  }

  int memberCount() {
    return termsOfMember.length;
  }

  int termCount() {
    return graph.columnCount() + graph.siteCount();
  }

  /** Makes a term the system's next equation. Its members are those that make it odd. */
  void select(int term, Elimination system) {
    system.nextEquation();
    if (term < graph.columnCount()) {
      system.include(graph.gateOf(graph.from(term)));
      system.include(graph.gateOf(graph.to(term)));
    }
    system.include(
        graph.gateCount()
            + (term < graph.columnCount()
                ? graph.siteOf(graph.from(term))
                : term - graph.columnCount()));
  }

  /** The left sides of cuts at some values of the terms. */
  interface Sums {
    double ofOddTerms(int[] members);
  }

  Sums sumsOf(double[] values) {
    int[][] used =
        Arrays.stream(termsOfMember)
            .map(
                terms ->
                    Arrays.stream(terms).filter(term -> values[term] > Support.TOLERANCE).toArray())
            .toArray(int[][]::new);
    boolean[] odd = new boolean[values.length];
    return members -> {
      for (int member : members) {
        for (int term : used[member]) {
          odd[term] ^= true;
        }
      }
      double sum = 0;
      for (int member : members) {
        for (int term : used[member]) {
          sum += odd[term] ? values[term] : 0;
          odd[term] = false;
        }
      }
      return sum;
    };
  }

  /** The cut of members with an odd number of sites, all of them wanted. */
  Row cut(int[] members) {
    BitSet oddTerms = new BitSet();
    BitSet counted = new BitSet();
    int sites = 0;
    for (int member : members) {
      sites += member >= graph.gateCount() ? 1 : 0;
      for (int term : termsOfMember[member]) {
        oddTerms.flip(term);
        if (member >= graph.gateCount()) {
          counted.set(term);
        }
      }
    }
    Row row = new Row(1 + sites);
    BitSet all = (BitSet) oddTerms.clone();
    all.or(counted);
    for (int term = all.nextSetBit(0); term >= 0; term = all.nextSetBit(term + 1)) {
      if (term < graph.columnCount()) {
        row.put(term, (oddTerms.get(term) ? 1 : 0) + (counted.get(term) ? 1 : 0));
      } else if (graph.skipColumn(term - graph.columnCount()) >= 0) {
        row.put(graph.skipColumn(term - graph.columnCount()), 2);
      }
    }
    return row;
  }
}
