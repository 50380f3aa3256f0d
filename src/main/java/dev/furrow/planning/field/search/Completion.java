package dev.furrow.planning.field.search;

import dev.furrow.geometry.Convex;
import dev.furrow.planning.field.model.Cover.Patch;
import dev.furrow.planning.field.model.Route;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.planning.field.model.Snapshot;
import dev.furrow.run.Deadline;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Brings a flight to the coverage that the job asks for, and spends any surplus on a shorter
 * flight.
 *
 * <p>The coverage and the limit on gaps are kept even when there is no time left.
 */
public final class Completion {
  private static final int PRICE_STEPS = 10;
  private static final int REBUILT_PATCHES = 12;
  private static final double LAST_SECONDS = 0.2;
  private static final double KEEPING_GAPS_CLOSED = 5;

  private final Route route;
  private final SearchSpace space;
  private final Polisher polisher;
  private final Rebuilder rebuilder;
  private final Deadline deadline;

  private Completion(Route route, SplittableRandom random, Deadline deadline) {
    this.route = route;
    this.deadline = deadline;
    space = route.space;
    polisher = new Polisher(route, deadline);
    rebuilder = new Rebuilder(route, true, random, deadline);
  }

  static Snapshot of(Route route, SplittableRandom random, Deadline deadline) {
    // A missing strip is worth a moment even when time is up, or it would get a row of spurs.
    Deadline moment = deadline.anew(LAST_SECONDS);
    new Completion(route, random, () -> deadline.hasPassed() && moment.hasPassed()).raisePrice();
    Completion completion = new Completion(route, random, deadline);
    completion.touchUp();
    completion.lowerPrice();
    PartRepair.apply(route, random, deadline);
    GapRepair.close(route, deadline);
    completion.dropShortLegs();
    TurnExtension.apply(route);
    // Both of those move corners, which can open ground again.
    PartRepair.apply(route, random, () -> true);
    GapRepair.close(route, () -> true);
    return route.snapshot();
  }

  /** A flight from elsewhere, moved and bent until it covers enough. */
  public static Snapshot of(SearchSpace space, Snapshot snapshot, Deadline deadline) {
    Route route = new Route(space, 2 * space.averagePrice);
    route.restore(snapshot);
    return of(route, new SplittableRandom(0), deadline);
  }

  /**
   * A sweep with its corners moved, at rising prices, until it leaves no more than an area open. It
   * gets no new legs, so it may stay short of that.
   */
  public static Snapshot nudged(
      SearchSpace space, Snapshot sweep, double openSquareMeters, Deadline deadline) {
    Route route = new Route(space, space.averagePrice);
    route.restore(sweep);
    route.surchargeWeight = 0;
    Deadline end = deadline.anew(Math.max(LAST_SECONDS, deadline.secondsLeft()));
    Deadline reached = end.or(() -> route.cover.open().area <= openSquareMeters);
    Polisher polisher = new Polisher(route, reached);
    polisher.onlyCovers = true;
    for (int i = 0; i < PRICE_STEPS && !reached.hasPassed(); i++) {
      route.price *= 1.4;
      polisher.polishAll(Polisher.ROUGH);
    }
    return route.snapshot();
  }

  /** Few legs are short, so this is worth a moment even when time is up. */
  private void dropShortLegs() {
    route.calm();
    for (Route.Node corner : route.corners()) {
      if (corner.swath.length() < space.shortMeters) {
        List.of(corner.previous, corner, corner.next).forEach(route::disturb);
      }
    }

    Polisher last = new Polisher(route, deadline.anew(LAST_SECONDS));
    last.mostOpen = space.mostOpenArea;
    route.surchargeWeight = KEEPING_GAPS_CLOSED;
    last.polish(Polisher.ROUGH, Double.POSITIVE_INFINITY);
    route.surchargeWeight = 1;
  }

  private double excess() {
    return route.cover.open().area / space.mostOpenArea;
  }

  private void raisePrice() {
    polisher.polishAll(Polisher.FINE);
    for (int i = 0; i < PRICE_STEPS && excess() > 1 && !deadline.hasPassed(); i++) {
      route.price *= Math.max(1.05 + 0.03 * i, Math.min(3, Math.pow(excess(), 0.7)));
      if (excess() > 1.3) {
        List<Patch> patches = requiredPatches(Convex.of(space.bounds));
        patches.stream().limit(REBUILT_PATCHES).forEach(rebuilder::rebuildAt);
      }
      polisher.polishAll(Polisher.FINE);
    }
  }

  private void lowerPrice() {
    polisher.polishAll(Polisher.FINE);
    for (int i = 0; i < 3 * PRICE_STEPS && hasSurplus() && !deadline.hasPassed(); i++) {
      route.price = Math.max(space.leastPrice, 0.8 * route.price);
      polisher.polishAll(Polisher.FINE);
    }
  }

  private boolean hasSurplus() {
    return route.price > space.leastPrice
        && space.mostOpenArea - route.cover.open().area > 2e-5 * space.requiredArea;
  }

  private List<Patch> requiredPatches(double[] window) {
    return route.cover.patches(window).stream().filter(p -> p.worth().required() > 0).toList();
  }

  private void touchUp() {
    polisher.mostOpen = space.mostOpenArea;
    route.cover.recount();
    // Progress ends early only at specks of airspace too small for a leg. The final check judges
    // that.
    double before = Double.POSITIVE_INFINITY;
    while (excess() > 1 && route.cover.open().area < before - 1e-9) {
      before = route.cover.open().area;
      for (Patch patch : requiredPatches(Convex.of(space.bounds))) {
        if (excess() > 1) {
          requiredPatches(patch.outline()).stream()
              .findFirst()
              .ifPresent(new TouchUp(route)::cover);
          polisher.polish(Polisher.ROUGH, Double.POSITIVE_INFINITY);
        }
      }
      route.cover.recount();
    }
  }
}
