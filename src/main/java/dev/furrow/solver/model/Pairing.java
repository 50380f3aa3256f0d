package dev.furrow.solver.model;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.run.Abort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Cycles as runs whose ends are paired. A run is one strip, or a straight line of strips, and its
 * ends are the two ports that face outwards. Paired ends are joined by a cheapest route.
 */
public final class Pairing {
  public static final int NONE = -1;

  private final Network network;
  private final int[] farEnd;
  private final int[] mate;
  private final double[] routeCost;

  public Pairing(Network network) {
    Abort.checkpoint();
    this.network = network;
    farEnd = new int[network.portCount()];
    Arrays.fill(farEnd, NONE);
    mate = farEnd.clone();
    routeCost = new double[network.portCount()];
  }

  /**
   * Keeps one strip of each wanted site that the cycles visit, on a straight pass if it has one.
   */
  public static Pairing ofStrips(Problem problem, List<int[]> cycles) {
    Network network = problem.network();
    byte[] straightest = new byte[network.siteCount()];
    for (int[] cycle : cycles) {
      for (int i = 0; i < cycle.length; i++) {
        int site = network.siteOf(cycle[i]);
        straightest[site] = (byte) Math.max(straightest[site], straightness(network, cycle, i));
      }
    }
    Pairing pairing = new Pairing(network);
    for (int[] cycle : cycles) {
      int first = NONE;
      int last = NONE;
      double leadIn = 0;
      double sinceLast = 0;
      for (int i = 0; i < cycle.length; i++) {
        int entry = cycle[i];
        int site = network.siteOf(entry);
        if (problem.isWanted(site) && straightest[site] == straightness(network, cycle, i)) {
          straightest[site] = NONE;
          pairing.addRun(entry, entry ^ 1);
          if (first == NONE) {
            first = entry;
            leadIn = sinceLast;
          } else {
            pairing.pair(last ^ 1, entry, sinceLast);
          }
          last = entry;
          sinceLast = 0;
        }
        sinceLast += network.linkCost(entry ^ 1, cycle[(i + 1) % cycle.length]);
      }
      if (first != NONE) {
        pairing.pair(last ^ 1, first, sinceLast + leadIn);
      }
    }
    return pairing;
  }

  /** How many of the two steps on either side of a crossing go straight on, and of the next two. */
  private static int straightness(Network network, int[] cycle, int index) {
    int count = 0;
    for (int i = index; i < index + 2 && isStep(network, cycle, i); i++) {
      count++;
    }
    for (int i = index - 1; i >= index - 2 && isStep(network, cycle, i); i--) {
      count++;
    }
    return count;
  }

  private static boolean isStep(Network network, int[] cycle, int index) {
    int from = Math.floorMod(index, cycle.length);
    return network.straightOn(cycle[from] ^ 1) == cycle[from + 1 == cycle.length ? 0 : from + 1];
  }

  public int portCount() {
    return farEnd.length;
  }

  public boolean isEnd(int port) {
    return farEnd[port] != NONE;
  }

  /** The other end of the same run. */
  public int farEnd(int end) {
    return farEnd[end];
  }

  public int mate(int end) {
    return mate[end];
  }

  /** At least the cost of the cheapest route from an end to its mate. */
  public double routeCost(int end) {
    return routeCost[end];
  }

  public void addRun(int end, int otherEnd) {
    farEnd[end] = otherEnd;
    farEnd[otherEnd] = end;
  }

  public void removeRun(int end) {
    farEnd[farEnd[end]] = NONE;
    farEnd[end] = NONE;
  }

  public void pair(int end, int otherEnd, double cost) {
    mate[end] = otherEnd;
    mate[otherEnd] = end;
    routeCost[end] = cost;
    routeCost[otherEnd] = cost;
  }

  /** Writes the cycles out, as {@link Solution#check} takes them. */
  public List<int[]> toCycles(Routes routes) {
    List<int[]> cycles = new ArrayList<>();
    BitSet done = new BitSet(farEnd.length);
    for (int start = 0; start < farEnd.length; start++) {
      if (!isEnd(start) || done.get(start)) {
        continue;
      }
      IntArrayList entered = new IntArrayList();
      for (int entry = start; !done.get(entry); entry = mate[farEnd[entry]]) {
        int exit = farEnd[entry];
        done.set(entry);
        done.set(exit);
        for (int port = entry; (port ^ 1) != exit; ) {
          port = network.straightOn(port ^ 1);
          entered.add(port);
        }
        routes.append(exit, mate[exit], entered);
      }
      cycles.add(entered.toArray());
    }
    return cycles;
  }
}
