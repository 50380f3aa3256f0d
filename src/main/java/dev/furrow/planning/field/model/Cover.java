package dev.furrow.planning.field.model;

import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Partition;
import dev.furrow.geometry.Partition.Worth;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A set of swaths, and exactly how much wanted ground they leave open.
 *
 * <p>There is no raster. Open ground is found by cutting convex pieces with the swaths near them,
 * so a small change costs a few microseconds however long the legs are, and no gap can hide between
 * samples.
 */
public final class Cover {
  /** A sum over ground: its required area in square metres, its penalties and its surcharges. */
  public static final class Tally implements Partition.Sink {
    public double area;
    public double penalty;
    public double surcharge;

    /** The area of all of it, required or not. */
    public double whole;

    @Override
    public void accept(double[] piece, Worth worth) {
      double size = Convex.area(piece);
      whole += size;
      area += size * worth.required();
      penalty += size * worth.penalty();
      surcharge += size * worth.surcharge();
    }

    public void add(Tally other, int sign) {
      whole += sign * other.whole;
      area += sign * other.area;
      penalty += sign * other.penalty;
      surcharge += sign * other.surcharge;
    }

    Tally copy() {
      Tally copy = new Tally();
      copy.add(this, 1);
      return copy;
    }

    double at(double price, double surchargeWeight) {
      return area * price + penalty + surcharge * surchargeWeight;
    }
  }

  /** A convex piece of open ground. */
  @SuppressWarnings("ArrayRecordComponent") // Polygons are never modified.
  public record Patch(double[] outline, Worth worth, double area) {}

  private static final int FEW_SWATHS = 24;
  private static final double SPECK_METERS = 1e-4;

  private final Partition wanted;
  private final Envelope bounds;
  private final double widthMeters;
  private final SwathGrid grid;
  private final List<Swath> swaths = new ArrayList<>();
  private final List<Swath> nearby = new ArrayList<>();
  private final List<double[]> remains = new ArrayList<>();
  private Tally open;
  private long queries;
  private long otherWork;

  /** Without swaths. The bounds hold all wanted ground. */
  public Cover(Partition wanted, Envelope bounds, double widthMeters) {
    this(wanted, bounds, widthMeters, new Tally());
    wanted.forEachPart(Convex.of(bounds), open);
  }

  private Cover(Partition wanted, Envelope bounds, double widthMeters, Tally open) {
    this.wanted = wanted;
    this.bounds = bounds;
    this.widthMeters = widthMeters;
    this.open = open;
    grid = new SwathGrid(bounds, widthMeters);
  }

  /** Another like this one, which must have no swaths. It saves measuring the ground again. */
  public Cover fresh() {
    return new Cover(wanted, bounds, widthMeters, open.copy());
  }

  /** The wanted ground that no swath covers. */
  public Tally open() {
    return open;
  }

  /** How many pieces of ground have been looked up: a measure of work that needs no clock. */
  public long work() {
    return queries + otherWork;
  }

  /** Counts other work as so many look-ups. */
  public void charge(long work) {
    otherWork += work;
  }

  public List<Swath> swaths() {
    return swaths;
  }

  public boolean contains(Swath swath) {
    return swath.slot < swaths.size() && swaths.get(swath.slot).equals(swath);
  }

  public List<Swath> swathsNear(double[] polygon) {
    List<Swath> found = new ArrayList<>();
    grid.collect(polygon, ++queries, found);
    return found;
  }

  /** The wanted ground that this swath covers and no other in the set does. */
  public Tally onlyUnder(Swath swath) {
    Tally tally = new Tally();
    forEachOpen(swath, List.of(), List.of(swath), tally);
    return tally;
  }

  /** Returns the ground that was open under it. */
  public Tally add(Swath swath) {
    Tally gained = onlyUnder(swath);
    open.add(gained, -1);
    insert(swath);
    return gained;
  }

  public void remove(Swath swath) {
    open.add(onlyUnder(swath), 1);
    delete(swath);
  }

  /**
   * Makes the set that of the given legs, touching only what differs.
   *
   * @param known the open ground that will result, if the caller has measured it before
   * @param added receives the swaths that were not there before
   * @return the swath of each leg
   */
  public List<Swath> become(
      List<Swath.Ends> legs,
      Function<Swath.Ends, Swath> swathOf,
      @Nullable Tally known,
      List<Swath> added) {
    Map<Swath.Ends, Swath> unused = new HashMap<>(2 * swaths.size());
    swaths.forEach(swath -> unused.put(swath.ends, swath));
    boolean[] stays = new boolean[swaths.size()];
    List<Swath> result = new ArrayList<>(legs.size());
    for (Swath.Ends leg : legs) {
      Swath swath = unused.remove(leg);
      if (swath == null) {
        swath = swathOf.apply(leg);
        added.add(swath);
      } else {
        stays[swath.slot] = true;
      }
      result.add(swath);
    }
    for (int slot = stays.length - 1; slot >= 0; slot--) {
      if (!stays[slot] && known == null) {
        remove(swaths.get(slot));
      } else if (!stays[slot]) {
        delete(swaths.get(slot));
      }
    }
    added.forEach(known == null ? this::add : this::insert);
    open = known == null ? open : known.copy();
    return result;
  }

  /** The open ground that would be covered if {@code fresh} replaced {@code stale}. */
  Tally gained(List<Swath> stale, List<Swath> fresh) {
    return difference(fresh, stale, stale);
  }

  /** The ground that would be laid open if {@code fresh} replaced {@code stale}. */
  Tally lost(List<Swath> stale, List<Swath> fresh) {
    return difference(stale, fresh, stale);
  }

  private Tally difference(List<Swath> these, List<Swath> those, List<Swath> ignored) {
    Tally tally = new Tally();
    List<Swath> counted = new ArrayList<>(these.size() + those.size());
    counted.addAll(those);
    for (Swath swath : these) {
      forEachOpen(swath, counted, ignored, tally);
      counted.add(swath);
    }
    return tally;
  }

  void replace(List<Swath> stale, List<Swath> fresh, Tally gained, Tally lost) {
    stale.forEach(this::delete);
    fresh.forEach(this::insert);
    open.add(lost, 1);
    open.add(gained, -1);
  }

  private void insert(Swath swath) {
    swath.slot = swaths.size();
    swaths.add(swath);
    grid.add(swath);
  }

  private void delete(Swath swath) {
    grid.remove(swath);
    Swath last = swaths.remove(swaths.size() - 1);
    if (last.slot != swath.slot) {
      last.slot = swath.slot;
      swaths.set(last.slot, last);
    }
  }

  /** All open ground, the largest pieces first. */
  public List<Patch> patches() {
    return patches(Convex.of(bounds));
  }

  /** The open ground within a convex polygon, the largest pieces first. */
  public List<Patch> patches(double[] window) {
    List<Patch> patches = new ArrayList<>();
    forEachOpen(window, (piece, worth) -> patches.add(new Patch(piece, worth, Convex.area(piece))));
    patches.sort(Comparator.comparingDouble(patch -> -patch.area));
    return patches;
  }

  public boolean isOpenAt(double x, double y) {
    Envelope speck = new Envelope(x, x, y, y);
    speck.expandBy(SPECK_METERS);
    return !patches(Convex.of(speck)).isEmpty();
  }

  /** Measures the open ground afresh, which clears the rounding errors of many small changes. */
  public void recount() {
    open = new Tally();
    forEachOpen(Convex.of(bounds), open);
  }

  /** Passes on the open ground within a convex polygon. The sink must not call this cover. */
  public void forEachOpen(double[] polygon, Partition.Sink sink) {
    subtractNearby(polygon, List.of(), sink);
  }

  private void forEachOpen(
      Swath swath, List<Swath> extra, List<Swath> ignored, Partition.Sink sink) {
    if (swath.blind) {
      return;
    }
    List<double[]> rest = new ArrayList<>();
    subtract(swath.outline, extra, rest);
    for (double[] piece : rest) {
      subtractNearby(piece, ignored, sink);
    }
  }

  private void subtractNearby(double[] polygon, List<Swath> ignored, Partition.Sink sink) {
    queries++;
    for (int i = 0; i < ignored.size(); i++) {
      ignored.get(i).lastQuery = queries;
    }
    nearby.clear();
    grid.collect(polygon, queries, nearby);
    if (nearby.size() > FEW_SWATHS && halve(polygon, ignored, sink)) {
      return;
    }
    remains.clear();
    subtract(polygon, nearby, remains);
    for (int i = 0; i < remains.size(); i++) {
      wanted.forEachPart(remains.get(i), sink);
    }
  }

  /** Works on the halves of a large polygon, since subtracting takes quadratic time. */
  private boolean halve(double[] polygon, List<Swath> ignored, Partition.Sink sink) {
    Envelope box = Shapes.envelope(polygon);
    if (box.maxExtent() < 4 * widthMeters) {
      return false;
    }
    int nx = box.getWidth() > box.getHeight() ? 1 : 0;
    double middle = nx == 1 ? box.centre().x : box.centre().y;
    for (int sign = -1; sign <= 1; sign += 2) {
      double[] half = Convex.clip(polygon, sign * nx, sign * (1 - nx), sign * middle);
      if (half != null) {
        subtractNearby(half, ignored, sink);
      }
    }
    return true;
  }

  /** Fills the empty list {@code rest} with the polygon less the cutters. */
  private static void subtract(double[] polygon, List<Swath> cutters, List<double[]> rest) {
    rest.add(polygon);
    for (int c = 0; c < cutters.size() && !rest.isEmpty(); c++) {
      Swath cutter = cutters.get(c);
      for (int i = rest.size() - 1; i >= 0; i--) {
        double[] piece = rest.get(i);
        if (!cutter.misses(piece)) {
          rest.set(i, rest.get(rest.size() - 1));
          rest.remove(rest.size() - 1);
          cutter.subtractFrom(piece, rest);
        }
      }
    }
  }
}
