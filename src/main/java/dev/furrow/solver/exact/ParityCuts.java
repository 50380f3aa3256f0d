package dev.furrow.solver.exact;

import dev.furrow.solver.relaxation.ArcGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import com.carrotsearch.hppc.IntArrayList;
import java.util.List;
import dev.furrow.solver.model.NodeHeap;
import dev.furrow.solver.relaxation.Row;
import java.util.SplittableRandom;

/**
 * Finds violated parity cuts on a lattice. Take any set T of gates and an odd set U of wanted
 * pixels, and call a passage odd if its ends in T, plus one if its pixel is in U, are odd. Then
 *
 * <pre>
 *   odd passages + Σ over U of (passages + 2 skip - 1)  ≥  1,
 * </pre>
 *
 * because a solution has an even number of passage ends at each gate, so it cannot pass each pixel
 * of U exactly once without an odd passage. These are {0, ½}-cuts.
 *
 * <p>The search is Gaussian elimination over GF(2). The terms of the left side are cancelled from
 * the largest value down, and among equals where that keeps T and U smallest.
 */
final class ParityCuts {
  private static final double LEAST_VIOLATION = 0.1;
  private static final int MOST_MEMBERS = 400;
  private static final int MOST_CUTS_PER_MEMBER = 3;
  private static final double CLASSES = 20;

  /** A choice of T and U. Members are gates, then sites. Terms are used arcs, then sites. */
  private record Choice(int[] members, int[] terms, boolean odd) {}

  private record Found(int[] members, double merit) {}

  private final Support support;
  private final ArcGraph graph;
  private final double[] termValues;
  private final IntArrayList[] choicesWithTerm;
  private final List<Choice> choices = new ArrayList<>();
  private final List<Found> found = new ArrayList<>();

  private ParityCuts(Support support) {
    this.support = support;
    graph = support.graph;
    termValues = new double[support.arcs.length + graph.siteCount()];
    choicesWithTerm = new IntArrayList[termValues.length];
    Arrays.setAll(choicesWithTerm, term -> new IntArrayList());
  }

  static List<Row> separate(Support support, SplittableRandom random) {
    ParityCuts search = new ParityCuts(support);
    search.startWithSingleMembers();
    search.eliminate(random);
    return search.bestCuts();
  }

  private void startWithSingleMembers() {
    int gates = graph.gateCount();
    IntArrayList[] terms = new IntArrayList[gates + graph.siteCount()];
    Arrays.setAll(terms, member -> new IntArrayList());
    for (int term = 0; term < support.arcs.length; term++) {
      int arc = support.arcs[term];
      termValues[term] = support.values[arc];
      if (graph.from(arc) != graph.to(arc)) {
        terms[graph.gateOf(graph.from(arc))].add(term);
        terms[graph.gateOf(graph.to(arc))].add(term);
      }
      terms[gates + graph.siteOf(graph.from(arc))].add(term);
    }
    for (int site = 0; site < graph.siteCount(); site++) {
      double surplus = support.visits(site) + 2 * support.skip(site) - 1;
      if (!graph.problem().isWanted(site) || surplus > 1 - LEAST_VIOLATION) {
        terms[gates + site].clear();
      } else if (surplus > Support.TOLERANCE) {
        termValues[support.arcs.length + site] = surplus;
        terms[gates + site].add(support.arcs.length + site);
      }
    }
    for (int member = 0; member < terms.length; member++) {
      if (!terms[member].isEmpty()) {
        Choice choice = new Choice(new int[] {member}, terms[member].toArray(), member >= gates);
        for (int term : choice.terms) {
          choicesWithTerm[term].add(choices.size());
        }
        choices.add(choice);
      }
    }
  }

  private void eliminate(SplittableRandom random) {
    NodeHeap queue = new NodeHeap();
    for (int term = 0; term < termValues.length; term++) {
      if (!choicesWithTerm[term].isEmpty()) {
        queue.push(priority(term) + random.nextDouble(), term);
      }
    }
    while (!queue.isEmpty()) {
      double queuedAt = queue.topKey();
      int term = queue.pop();
      double priority = priority(term);
      if (priority > queuedAt) {
        queue.push(priority + random.nextDouble(), term);
      } else if (!choicesWithTerm[term].isEmpty()) {
        cancel(term);
      }
    }
  }

  private double priority(int term) {
    double size = 0;
    for (int i = 0; i < choicesWithTerm[term].size(); i++) {
      size += choices.get(choicesWithTerm[term].get(i)).members.length;
    }
    return size - 1e6 * Math.rint(CLASSES * Math.min(1, termValues[term]));
  }

  /** Adds the smallest choice that has the term to all others that have it, and retires it. */
  private void cancel(int term) {
    int[] holders = choicesWithTerm[term].toArray();
    int smallest = holders[0];
    for (int holder : holders) {
      if (choices.get(holder).members.length < choices.get(smallest).members.length) {
        smallest = holder;
      }
    }
    Choice pivot = choices.get(smallest);
    for (int holder : holders) {
      toggleTerms(holder, pivot.terms);
      if (holder != smallest) {
        Choice old = choices.get(holder);
        Choice sum = new Choice(xor(old.members, pivot.members), xor(old.terms, pivot.terms), old.odd != pivot.odd);
        choices.set(holder, sum);
        if (sum.members.length > MOST_MEMBERS) {
          toggleTerms(holder, sum.terms);
        } else if (sum.odd) {
          consider(sum);
        }
      }
    }
  }

  private void toggleTerms(int choice, int[] terms) {
    for (int term : terms) {
      if (choicesWithTerm[term].removeFirst(choice) < 0) {
        choicesWithTerm[term].add(choice);
      }
    }
  }

  private void consider(Choice choice) {
    double violation = 1;
    for (int i = 0; i < choice.terms.length && violation > LEAST_VIOLATION; i++) {
      violation -= termValues[choice.terms[i]];
    }
    if (violation > LEAST_VIOLATION) {
      found.add(new Found(choice.members, violation / Math.sqrt(choice.members.length)));
    }
  }

  private static int[] xor(int[] first, int[] second) {
    int[] sum = new int[first.length + second.length];
    int size = 0;
    int i = 0;
    int j = 0;
    while (i < first.length || j < second.length) {
      if (j == second.length || (i < first.length && first[i] < second[j])) {
        sum[size++] = first[i++];
      } else if (i == first.length || second[j] < first[i]) {
        sum[size++] = second[j++];
      } else {
        i++;
        j++;
      }
    }
    return Arrays.copyOf(sum, size);
  }

  /** Takes short, much violated cuts first, and spreads them over the lattice. */
  private List<Row> bestCuts() {
    found.sort(Comparator.comparingDouble(Found::merit).reversed());
    int[] uses = new int[graph.gateCount() + graph.siteCount()];
    List<Row> cuts = new ArrayList<>();
    for (Found candidate : found) {
      int[] members = candidate.members;
      if (Arrays.stream(members).map(member -> uses[member]).sum() < MOST_CUTS_PER_MEMBER * members.length / 4.0) {
        Arrays.stream(members).forEach(member -> uses[member]++);
        cuts.add(extend(members));
      }
    }
    return cuts;
  }

  /** Puts unused gates into T so that the passages by which they hang on the others are even. */
  private Row extend(int[] members) {
    BitSet gates = new BitSet();
    BitSet sites = new BitSet();
    for (int member : members) {
      if (member < graph.gateCount()) {
        support.flipWithFollowers(member, gates);
        continue;
      }
      int site = member - graph.gateCount();
      sites.set(site);
      for (int gate : support.gatesAt(site)) {
        int arc = support.leadingArc(gate);
        if (arc >= 0 && graph.siteOf(graph.from(arc)) == site) {
          support.flipWithFollowers(gate, gates);
        }
      }
    }
    return cut(graph, gates, sites);
  }

  /** The cut for a set of gates and an odd set of wanted sites. */
  static Row cut(ArcGraph graph, BitSet gates, BitSet sites) {
    Row row = new Row(1 + sites.cardinality());
    BitSet touched = (BitSet) sites.clone();
    gates.stream().forEach(gate -> {
      touched.set(graph.siteOf(graph.portOf(gate, 0)));
      touched.set(graph.siteOf(graph.portOf(gate, 1)));
    });
    for (int site = touched.nextSetBit(0); site >= 0; site = touched.nextSetBit(site + 1)) {
      boolean counted = sites.get(site);
      if (counted && graph.skipColumn(site) >= 0) {
        row.put(graph.skipColumn(site), 2);
      }
      for (int port = graph.firstPort(site); port < graph.firstPort(site + 1); port++) {
        IntArrayList arcs = graph.arcsAt(port);
        for (int i = 0; i < arcs.size(); i++) {
          int other = graph.otherEnd(arcs.get(i), port);
          if (other >= port) {
            boolean odd = gates.get(graph.gateOf(port)) ^ gates.get(graph.gateOf(other)) ^ counted;
            row.put(arcs.get(i), (odd ? 1 : 0) + (counted ? 1 : 0));
          }
        }
      }
    }
    return row;
  }
}
