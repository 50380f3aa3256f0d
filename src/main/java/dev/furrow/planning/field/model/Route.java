package dev.furrow.planning.field.model;

import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Shapes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Closed lists of waypoints under local change, with their cost and open ground kept up to date.
 *
 * <p>The search minimises {@link #score}: travel, plus penalties, plus a price on each required
 * square metre that stays open. The price stands in for the coverage constraint, and a surcharge in
 * mid-field for the limit on gaps.
 */
public final class Route {
  /** A waypoint, and the leg that starts at it. */
  public static final class Node {
    public final double x;
    public final double y;
    public Node previous = this;
    public Node next = this;
    public Swath swath;
    boolean removed;
    boolean queued;

    private Node(double x, double y, Swath swath) {
      this.x = x;
      this.y = y;
      this.swath = swath;
    }

    public Line line() {
      return Line.through(x, y, next.x, next.y);
    }
  }

  /** The replacement of the waypoints between two corners, measured but not yet made. */
  public final class Change {
    /** The rise of the score. */
    public final double delta;

    /** The rise of the required area that is open. */
    public final double opens;

    public final double travelDelta;

    private final Node from;
    private final Node to;
    private final double[] path;
    private final List<Swath> fresh;

    private final Cover.Tally gained;
    private final Cover.Tally lost;

    private Change(
        Node from,
        Node to,
        double[] path,
        List<Swath> fresh,
        double travelDelta,
        Cover.Tally gained) {
      this.from = from;
      this.to = to;
      this.path = path;
      this.fresh = fresh;
      this.travelDelta = travelDelta;
      this.gained = gained;
      lost = cover.lost(swathsBetween(from, to), fresh);
      delta = travelDelta + lost.at(price, surchargeWeight) - gained.at(price, surchargeWeight);
      opens = lost.area - gained.area;
    }

    public boolean isFlyable() {
      return fresh.stream().allMatch(swath -> space.allows(swath.ends));
    }

    public void make() {
      cover.replace(swathsBetween(from, to), fresh, gained, lost);
      travel += travelDelta;
      for (Node old = from.next; !old.equals(to); old = old.next) {
        old.removed = true;
      }
      from.swath = fresh.get(0);
      Node last = from;
      for (int i = 1; i < fresh.size(); i++) {
        last = join(last, new Node(path[2 * i], path[2 * i + 1], fresh.get(i)));
        disturb(last);
      }
      join(last, to);
      disturb(from);
      disturb(to);
      disturb(from.previous);
      anchors.replaceAll(anchor -> anchor.removed ? from : anchor);
    }
  }

  public final SearchSpace space;
  public final Cover cover;

  /** The price of a required square metre that stays open. */
  public double price;

  /** How many times the surcharge on open ground in mid-field counts. */
  public double surchargeWeight = 1;

  /** One corner of each cycle. */
  private final List<Node> anchors = new ArrayList<>();

  private final ArrayDeque<Node> disturbed = new ArrayDeque<>();
  private double travel;

  public Route(SearchSpace space, double price) {
    this.space = space;
    this.price = price;
    cover = space.bare.fresh();
  }

  public double score() {
    return travel + cover.open().at(price, surchargeWeight);
  }

  /** Becomes the given cycles. The corners of legs that are new count as disturbed. */
  public void load(List<double[]> cycles) {
    load(cycles, null);
  }

  public void restore(Snapshot snapshot) {
    load(snapshot.cycles(), snapshot.open());
  }

  private void load(List<double[]> cycles, Cover.@Nullable Tally known) {
    List<Swath> added = new ArrayList<>();
    List<Swath> swaths = cover.become(Swath.Ends.ofCycles(cycles), space::swath, known, added);
    Set<Swath> isNew = new HashSet<>(known == null ? added : List.of());
    anchors.clear();
    disturbed.clear();
    travel = 0;
    int leg = 0;
    for (double[] cycle : cycles) {
      Node first = new Node(cycle[0], cycle[1], swaths.get(leg++));
      Node last = first;
      for (int i = 2; i < cycle.length; i += 2) {
        last = join(last, new Node(cycle[i], cycle[i + 1], swaths.get(leg++)));
      }
      join(last, first);
      anchors.add(first);
      travel += space.prices.cycleCost(cycle);
    }
    for (Node corner : corners()) {
      if (isNew.contains(corner.swath) || isNew.contains(corner.previous.swath)) {
        disturb(corner);
      }
    }
  }

  private static Node join(Node first, Node second) {
    first.swath.start = first;
    first.next = second;
    second.previous = first;
    return second;
  }

  public Snapshot snapshot() {
    List<double[]> cycles = new ArrayList<>();
    for (Node anchor : anchors) {
      double[] path = path(anchor, anchor);
      cycles.add(Arrays.copyOf(path, path.length - 2));
    }
    return new Snapshot(cycles, travel, cover.open().copy());
  }

  /** All corners, cycle by cycle in the order of flight. */
  public List<Node> corners() {
    List<Node> corners = new ArrayList<>();
    for (Node anchor : anchors) {
      Node corner = anchor;
      do {
        corners.add(corner);
        corner = corner.next;
      } while (!corner.equals(anchor));
    }
    return corners;
  }

  /** Marks a corner as worth another look. */
  public void disturb(Node corner) {
    if (!corner.queued) {
      corner.queued = true;
      disturbed.add(corner);
    }
  }

  /** The same for both ends of each leg whose swath comes near some ground. */
  public void disturbNear(double[] ground, double meters) {
    Envelope around = Shapes.envelope(ground);
    around.expandBy(meters);
    for (Swath swath : cover.swathsNear(Convex.of(around))) {
      Node start = Objects.requireNonNull(swath.start);
      disturb(start);
      disturb(start.next);
    }
  }

  /** Forgets which corners were worth another look. */
  public void calm() {
    disturbed.forEach(corner -> corner.queued = false);
    disturbed.clear();
  }

  public int disturbedCount() {
    return disturbed.size();
  }

  public @Nullable Node nextDisturbed() {
    Node corner = disturbed.poll();
    while (corner != null && corner.removed) {
      corner = disturbed.poll();
    }
    if (corner != null) {
      corner.queued = false;
    }
    return corner;
  }

  /**
   * Measures flying from one corner to another by way of other points.
   *
   * @return null unless the score would rise by less than {@code limit} and home stay on the route
   */
  public @Nullable Change measure(Node from, Node to, double[] via, double limit) {
    return measure(from, to, via, limit, false);
  }

  /** Measures a detour within one leg. Its way is known to be flyable, and may hold transits. */
  public @Nullable Change measureDetour(Node from, double[] via) {
    return measure(from, from.next, via, Double.POSITIVE_INFINITY, true);
  }

  private @Nullable Change measure(
      Node from, Node to, double[] via, double limit, boolean isRouted) {
    double[] path = new double[via.length + 4];
    path[0] = from.x;
    path[1] = from.y;
    System.arraycopy(via, 0, path, 2, via.length);
    path[via.length + 2] = to.x;
    path[via.length + 3] = to.y;
    double[] old = path(from, to);
    if (space.passesHome(old) && !space.passesHome(path)) {
      return null;
    }
    List<Swath> fresh = new ArrayList<>(via.length / 2 + 1);
    for (int i = 2; i < path.length; i += 2) {
      Swath.Ends ends = Swath.Ends.of(path[i - 2], path[i - 1], path[i], path[i + 1]);
      fresh.add(isRouted ? space.swath(ends) : new Swath(ends, space.width));
      if (!isRouted && fresh.get(fresh.size() - 1).length() < space.shortestLeg) {
        return null;
      }
    }
    double travelDelta = cost(from, path, to) - cost(from, old, to);
    Cover.Tally gained = cover.gained(swathsBetween(from, to), fresh);
    if (travelDelta - gained.at(price, surchargeWeight) >= limit) {
      return null;
    }
    Change change = new Change(from, to, path, fresh, travelDelta, gained);
    return change.delta < limit ? change : null;
  }

  /** The cost of a path between two corners, with the turns at both. */
  private double cost(Node from, double[] path, Node to) {
    if (from.equals(to)) {
      return space.prices.cycleCost(Arrays.copyOf(path, path.length - 2));
    }
    return space.prices.pathCost(
        from.x - from.previous.x,
        from.y - from.previous.y,
        path,
        to.next.x - to.x,
        to.next.y - to.y);
  }

  private static double[] path(Node from, Node to) {
    int count = 2;
    for (Node corner = from.next; !corner.equals(to); corner = corner.next) {
      count++;
    }
    double[] path = new double[2 * count];
    Node corner = from;
    for (int i = 0; i < path.length; i += 2, corner = corner.next) {
      path[i] = corner.x;
      path[i + 1] = corner.y;
    }
    return path;
  }

  private static List<Swath> swathsBetween(Node from, Node to) {
    List<Swath> swaths = new ArrayList<>(4);
    Node corner = from;
    do {
      swaths.add(corner.swath);
      corner = corner.next;
    } while (!corner.equals(to));
    return swaths;
  }
}
