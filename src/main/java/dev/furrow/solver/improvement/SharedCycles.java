package dev.furrow.solver.improvement;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Pairing;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Routes;
import dev.furrow.solver.model.Solution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The solution that several threads improve at once.
 *
 * <p>A thread claims the runs of a window, works on a copy, and hands back a replacement. Windows
 * share no run or route, but may still rely on each other for cover or for connection, so each
 * replacement is tried on the whole and taken back if it does not hold.
 */
final class SharedCycles {
  private final Problem problem;
  private final Network network;
  private final Pairing pairing;
  private final SiteCover cover;

  /** For each strip, an end of a run along it. It may be outdated. */
  private final int[] runAtStrip;

  private final BitSet claimed = new BitSet();
  private int runCount;
  private double cost;

  SharedCycles(Problem problem, Solution start) {
    this.problem = problem;
    network = problem.network();
    pairing = Pairing.ofStrips(problem, start.cycles());
    cover = new SiteCover(problem);
    runAtStrip = new int[network.stripCount()];
    cost = start.cost();
    for (int end = 0; end < pairing.portCount(); end++) {
      int mate = pairing.mate(end);
      if (pairing.isEnd(end) && mate != pairing.farEnd(end) && Lines.face(network, end, mate)) {
        int first = pairing.farEnd(end);
        int last = pairing.farEnd(mate);
        pairing.removeRun(end);
        pairing.removeRun(mate);
        pairing.addRun(first, last);
      }
    }
    for (int end = 0; end < pairing.portCount(); end++) {
      if (end < pairing.farEnd(end)) {
        addRun(end, pairing.farEnd(end));
        cover.keep();
      }
    }
  }

  synchronized int runCount() {
    return runCount;
  }

  /** At least the cost of {@link #toSolution}. */
  synchronized double cost() {
    return cost;
  }

  Solution toSolution(Routes routes) {
    List<int[]> cycles;
    synchronized (this) {
      cycles = pairing.toCycles(routes);
    }
    return Solution.check(problem, cycles);
  }

  /**
   * Claims the runs through some sites, in their order, until there are enough. The piece must be
   * handed back to {@link #replace}.
   *
   * @param sites is cut down to the sites that were reached
   * @param localCover receives the present cover
   */
  synchronized Fragment claim(IntArrayList sites, int mostRuns, SiteCover localCover) {
    IntArrayList loose = new IntArrayList();
    IntHashSet taken = new IntHashSet();
    int reached = 0;
    for (; reached < sites.size() && loose.size() < 2 * mostRuns; reached++) {
      int site = sites.get(reached);
      for (int strip = network.firstStrip(site); strip < network.firstStrip(site + 1); strip++) {
        int end = runAtStrip[strip];
        if (pairing.isEnd(end) && isFree(end) && isFree(pairing.farEnd(end)) && taken.add(end)) {
          taken.add(pairing.farEnd(end));
          loose.add(end, pairing.farEnd(end));
        }
      }
    }
    sites.elementsCount = reached;
    for (int end : loose.toArray()) {
      claimed.set(end);
    }
    IntArrayList ends = outerEnds(loose, taken);
    int fixedEnds = ends.size();
    ends.addAll(loose);
    IntIntHashMap index = new IntIntHashMap(ends.size());
    for (int i = 0; i < ends.size(); i++) {
      index.put(ends.get(i), i);
      claimed.set(ends.get(i));
    }
    localCover.copy(cover);
    int[] ports = ends.toArray();
    int[] mates = Arrays.stream(ports).map(end -> index.get(pairing.mate(end))).toArray();
    return new Fragment(
        fixedEnds, ports, mates, Arrays.stream(ports).mapToDouble(pairing::routeCost).toArray(), 0);
  }

  private boolean isFree(int end) {
    return !claimed.get(end) && !claimed.get(pairing.mate(end));
  }

  /** The mates of a window's ends that lie outside it, in the pairs that the outside connects. */
  private IntArrayList outerEnds(IntArrayList loose, IntHashSet taken) {
    IntArrayList outer = new IntArrayList();
    IntHashSet seen = new IntHashSet();
    for (int end : loose.toArray()) {
      int entry = pairing.mate(end);
      if (!taken.contains(entry) && seen.add(entry)) {
        int exit = pairing.farEnd(entry);
        while (!claimed.get(pairing.mate(exit)) || !taken.contains(pairing.mate(exit))) {
          exit = pairing.farEnd(pairing.mate(exit));
        }
        seen.add(exit);
        outer.add(entry, exit);
      }
    }
    return outer;
  }

  /** Puts a new piece in the place of a claimed one, unless that is invalid or dearer. */
  synchronized void replace(Fragment old, Fragment replacement) {
    for (int port : old.ports()) {
      claimed.clear(port);
    }
    cover.rebase();
    remove(old);
    if (endsAreVacant(replacement)) {
      add(replacement);
      double change = flightCost(replacement) - flightCost(old) + cover.penalty();
      if (change <= 0 && (!problem.singleTour() || isOneCycle(replacement))) {
        cost += change;
        return;
      }
      remove(replacement);
    }
    add(old);
  }

  private boolean endsAreVacant(Fragment piece) {
    return Arrays.stream(piece.ports(), piece.fixedEnds(), piece.ports().length)
        .noneMatch(pairing::isEnd);
  }

  private double flightCost(Fragment piece) {
    double total = Arrays.stream(piece.routeCosts()).sum() / 2;
    for (int end = piece.fixedEnds(); end < piece.ports().length; end += 2) {
      total += Lines.cost(network, piece.ports()[end], piece.ports()[end + 1]);
    }
    return total;
  }

  private boolean isOneCycle(Fragment piece) {
    if (piece.ports().length == 0) {
      return true;
    }
    int start = piece.ports()[0];
    int runs = 1;
    for (int end = pairing.mate(pairing.farEnd(start));
        end != start;
        end = pairing.mate(pairing.farEnd(end))) {
      runs++;
    }
    return runs == runCount;
  }

  private void add(Fragment piece) {
    int[] ports = piece.ports();
    for (int end = 0; end < ports.length; end++) {
      pairing.pair(ports[end], ports[piece.mates()[end]], piece.routeCosts()[end]);
      if (end >= piece.fixedEnds() && end % 2 == 0) {
        addRun(ports[end], ports[end + 1]);
      }
    }
  }

  private void addRun(int end, int otherEnd) {
    pairing.addRun(end, otherEnd);
    runCount++;
    for (int port = end; port >= 0; port = Lines.inward(network, port, otherEnd)) {
      cover.add(network.siteOf(port));
      runAtStrip[port >> 1] = end;
    }
  }

  private void remove(Fragment piece) {
    int[] ports = piece.ports();
    for (int end = piece.fixedEnds(); end < ports.length; end += 2) {
      pairing.removeRun(ports[end]);
      runCount--;
      for (int port = ports[end]; port >= 0; port = Lines.inward(network, port, ports[end + 1])) {
        cover.remove(network.siteOf(port));
      }
    }
  }
}
