package dev.furrow.solver.improvement;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.solver.model.Network;

/**
 * The runs of one window while they are being changed, with undo.
 *
 * <p>An end keeps its number and port for life, so its row of the route table outlasts an undo. A
 * run that is shortened gets a new end.
 */
final class WindowDraft {
  /** Room for the ends that one change adds, and for the window to grow. */
  private static final int SPARE_ENDS = 96;

  final Network network;
  final RouteTable table;
  final SiteCover cover;

  /** Ends whose routes have changed since they were last searched from. */
  final IntArrayList restless = new IntArrayList();

  private Ends now = new Ends(0);
  private Ends kept = new Ends(0);
  private int fixedEnds;
  private int endLimit;

  private static final class Ends {
    final boolean[] alive;
    final int[] far;
    final int[] mate;
    final double[] routeCost;
    final double[] runCost;

    Ends(int capacity) {
      alive = new boolean[capacity];
      far = new int[capacity];
      mate = new int[capacity];
      routeCost = new double[capacity];
      runCost = new double[capacity];
    }

    void copy(Ends other, int count) {
      System.arraycopy(other.alive, 0, alive, 0, count);
      System.arraycopy(other.far, 0, far, 0, count);
      System.arraycopy(other.mate, 0, mate, 0, count);
      System.arraycopy(other.routeCost, 0, routeCost, 0, count);
      System.arraycopy(other.runCost, 0, runCost, 0, count);
    }
  }

  WindowDraft(Network network, RouteTable table, SiteCover cover) {
    this.network = network;
    this.table = table;
    this.cover = cover;
  }

  /** The piece's runs must be counted in the cover already. */
  void load(Fragment piece) {
    int count = piece.ports().length;
    now = new Ends(count + count / 2 + SPARE_ENDS);
    kept = new Ends(capacity());
    table.resize(capacity());
    fixedEnds = piece.fixedEnds();
    endLimit = 0;
    for (int end = 0; end < count; end++) {
      newEnd(piece.ports()[end]);
    }
    for (int end = 0; end < count; end++) {
      connect(end, end ^ 1, end < fixedEnds ? 0 : Lines.cost(network, port(end), port(end ^ 1)));
      pair(end, piece.mates()[end], piece.routeCosts()[end]);
    }
    keep();
  }

  Fragment toPiece() {
    IntArrayList ends = new IntArrayList(endLimit);
    int[] index = new int[endLimit];
    for (int end = 0; end < endLimit; end++) {
      if (isAlive(end) && end < far(end)) {
        index[end] = ends.size();
        index[far(end)] = ends.size() + 1;
        ends.add(end, far(end));
      }
    }
    int[] ports = new int[ends.size()];
    int[] mates = new int[ports.length];
    double[] routeCosts = new double[ports.length];
    for (int i = 0; i < ports.length; i++) {
      ports[i] = port(ends.get(i));
      mates[i] = index[mate(ends.get(i))];
      routeCosts[i] = routeCost(ends.get(i));
    }
    return new Fragment(fixedEnds, ports, mates, routeCosts, cost());
  }

  void keep() {
    kept.copy(now, endLimit);
    cover.keep();
  }

  void undo() {
    now.copy(kept, endLimit);
    cover.undo();
    restless.elementsCount = 0;
  }

  double cost() {
    double twice = 0;
    for (int end = 0; end < endLimit; end++) {
      twice += now.alive[end] ? now.routeCost[end] + now.runCost[end] : 0;
    }
    return twice / 2 + cover.penalty();
  }

  int capacity() {
    return now.alive.length;
  }

  /** All ends are numbered below this. */
  int endLimit() {
    return endLimit;
  }

  boolean isAlive(int end) {
    return now.alive[end];
  }

  /** Whether the end is alive and its run may be changed. */
  boolean isLoose(int end) {
    return end >= fixedEnds && now.alive[end];
  }

  int port(int end) {
    return table.port(end);
  }

  int site(int end) {
    return network.siteOf(port(end));
  }

  int far(int end) {
    return now.far[end];
  }

  int mate(int end) {
    return now.mate[end];
  }

  double routeCost(int end) {
    return now.routeCost[end];
  }

  /** What the route at an end costs beyond the shares of its two ends. */
  double waste(int end) {
    return now.routeCost[end] - table.share(end) - table.share(now.mate[end]);
  }

  double runCost(int end) {
    return now.runCost[end];
  }

  void pair(int end, int other, double cost) {
    now.mate[end] = other;
    now.mate[other] = end;
    now.routeCost[end] = cost;
    now.routeCost[other] = cost;
  }

  /** Pairs two ends that are known to have a route of at most some cost, and marks them. */
  void reroute(int end, int other, double atMost) {
    pair(end, other, Math.min(atMost, table.cost(end, other, atMost)));
    restless.add(end, other);
  }

  /** Makes two ends those of one run. The cover is the caller's to keep right. */
  void connect(int end, int other, double runCost) {
    now.far[end] = other;
    now.far[other] = end;
    now.runCost[end] = runCost;
    now.runCost[other] = runCost;
  }

  /** Whether this many more ends are sure to fit. */
  boolean hasRoom(int ends) {
    int free = capacity() - endLimit;
    for (int end = 0; end < endLimit && free < ends; end++) {
      free += now.alive[end] || kept.alive[end] ? 0 : 1;
    }
    return free >= ends;
  }

  int newEnd(int port) {
    int end = 0;
    while (now.alive[end] || kept.alive[end]) {
      end++;
    }
    endLimit = Math.max(endLimit, end + 1);
    table.place(end, port, now.alive, endLimit);
    now.alive[end] = true;
    return end;
  }

  void drop(int end) {
    now.alive[end] = false;
  }

  /** The number of ends on the cycle through an end. */
  int cycleSize(int start) {
    int size = 0;
    int end = start;
    do {
      size += 2;
      end = now.mate[now.far[end]];
    } while (end != start);
    return size;
  }

  int liveEnds() {
    int count = 0;
    for (int end = 0; end < endLimit; end++) {
      count += now.alive[end] ? 1 : 0;
    }
    return count;
  }
}
