package dev.furrow.planning.field;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.planning.field.Cover.Patch;
import dev.furrow.planning.field.Flight.Change;
import dev.furrow.planning.field.Flight.Corner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Brings a flight to the coverage that the job asks for, and spends any surplus on a shorter
 * flight.
 *
 * <p>The coverage is reached even when there is no time left. All required ground lies within half
 * a swath of flyable ground, so a spur towards an open patch always covers some of it.
 */
final class Completion {
  private static final int PRICE_STEPS = 10;
  private static final int REBUILT_PATCHES = 12;

  private final Flight flight;
  private final Terrain terrain;
  private final Polisher polisher;
  private final Rebuilder rebuilder;
  private final BooleanSupplier mustStop;

  private Completion(Flight flight, SplittableRandom random, BooleanSupplier mustStop) {
    this.flight = flight;
    this.mustStop = mustStop;
    terrain = flight.terrain;
    polisher = new Polisher(flight, mustStop);
    rebuilder = new Rebuilder(flight, true, random, mustStop);
  }

  static Draft of(Flight flight, SplittableRandom random, BooleanSupplier mustStop) {
    Completion completion = new Completion(flight, random, mustStop);
    completion.raisePrice();
    completion.touchUp();
    completion.lowerPrice();
    return flight.draft();
  }

  /** The flight as it is, with the bends and spurs that it needs to cover enough. */
  static Draft withSpurs(Terrain terrain, Draft draft) {
    Flight flight = new Flight(terrain, 0);
    flight.restore(draft);
    return of(flight, new SplittableRandom(0), () -> true);
  }

  private double excess() {
    return flight.cover.open().area / terrain.mostOpenArea;
  }

  private void raisePrice() {
    polisher.polishAll(Polisher.FINE);
    for (int i = 0; i < PRICE_STEPS && excess() > 1 && !mustStop.getAsBoolean(); i++) {
      flight.price *= Math.max(1.05 + 0.03 * i, Math.min(3, Math.pow(excess(), 0.7)));
      if (excess() > 1.3) {
        List<Patch> patches = requiredPatches(Convex.of(terrain.bounds));
        patches.stream().limit(REBUILT_PATCHES).forEach(rebuilder::rebuildAt);
      }
      polisher.polishAll(Polisher.FINE);
    }
  }

  private void lowerPrice() {
    polisher.polishAll(Polisher.FINE);
    for (int i = 0; i < 3 * PRICE_STEPS && hasSurplus() && !mustStop.getAsBoolean(); i++) {
      flight.price = Math.max(terrain.leastPrice, 0.8 * flight.price);
      polisher.polishAll(Polisher.FINE);
    }
  }

  private boolean hasSurplus() {
    return flight.price > terrain.leastPrice
        && terrain.mostOpenArea - flight.cover.open().area > 2e-5 * terrain.requiredArea;
  }

  private List<Patch> requiredPatches(double[] window) {
    return flight.cover.patches(window).stream().filter(p -> p.worth().required() > 0).toList();
  }

  private void touchUp() {
    polisher.mostOpen = terrain.mostOpenArea;
    flight.cover.recount();
    while (excess() > 1) {
      double before = flight.cover.open().area;
      for (Patch patch : requiredPatches(Convex.of(terrain.bounds))) {
        if (excess() > 1) {
          requiredPatches(patch.outline()).stream().findFirst().ifPresent(this::visit);
          polisher.polish(Polisher.ROUGH, Double.POSITIVE_INFINITY);
        }
      }
      flight.cover.recount();
      if (flight.cover.open().area >= before) {

        throw new IllegalStateException(before + " m² of reachable ground cannot be covered");
      }
    }
  }

  /** Bends the nearest leg over a patch, or flies a spur from it, whichever is cheaper. */
  private void visit(Patch patch) {
    double[] goal = terrain.flyablePointNear(Convex.middle(patch.outline()));
    Corner from =
        flight.corners().stream()
            .filter(corner -> !corner.swath.transit)
            .min(Comparator.comparingDouble(corner -> corner.swath.distanceTo(goal[0], goal[1])))
            .orElse(null);
    double[] spur = from == null ? null : spur(from, goal);
    if (from == null || spur == null) {
      startCycle(goal);
      return;
    }
    Change best = flight.measureDetour(from, spur);
    Change bend = flight.measure(from, from.next, goal, Double.POSITIVE_INFINITY);
    if (bend != null
        && bend.isFlyable()
        && bend.opens < 0
        && (best == null || bend.delta < best.delta)) {
      best = bend;
    }
    if (best != null) {
      best.make();
    }
  }

  /**
   * The points between a corner and the next, by way of a goal and back to where the leg was left.
   */
  private double @Nullable [] spur(Corner from, double[] goal) {
    Swath leg = from.swath;
    double along = leg.line.nearest(leg.from, leg.to, goal[0], goal[1]);
    boolean atEnd = Math.min(along - leg.from, leg.to - along) < 0.1 * terrain.width;
    double[] root = {leg.line.x(along), leg.line.y(along)};
    if (atEnd) {
      Corner end =
          Polyline.distance(root[0], root[1], from.x, from.y) < leg.length() / 2 ? from : from.next;
      root = new double[] {end.x, end.y};
    }
    double[] out = terrain.link(root[0], root[1], goal[0], goal[1]);
    if (out == null) {
      return null;
    }
    DoubleArrayList points = DoubleArrayList.from(from.x, from.y);
    Polyline.append(points, out);
    Polyline.append(points, Polyline.reversed(out));
    Polyline.append(points, from.next.x, from.next.y);
    return Arrays.copyOfRange(points.buffer, 2, Math.max(2, points.size() - 2));
  }

  /** Adds the shortest of flights: over a goal that no cycle reaches, and home if there is one. */
  private void startCycle(double[] goal) {
    List<double[]> cycles = new ArrayList<>(flight.draft().cycles());
    if (terrain.singleTour && !cycles.isEmpty()) {
      return;
    }
    List<double[]> paths = new ArrayList<>(terrain.homeAsPaths());
    paths.add(terrain.shortLegAt(goal));
    Chains chains = new Chains(terrain, paths);
    cycles.addAll(Objects.requireNonNullElse(chains.cycles(chains.nearestNext(0)), List.of()));
    flight.load(cycles);
  }
}
