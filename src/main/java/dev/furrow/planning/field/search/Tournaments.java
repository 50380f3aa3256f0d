package dev.furrow.planning.field.search;

import dev.furrow.planning.field.construct.ChainOrder;
import dev.furrow.planning.field.construct.Guide;
import dev.furrow.planning.field.construct.PlainSweep;
import dev.furrow.planning.field.construct.Seeds;
import dev.furrow.planning.field.model.Route;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.planning.field.model.Snapshot;
import dev.furrow.run.Deadline;
import dev.furrow.run.WorkerPool;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Searches for a cheap flight in tournaments. Each draws many first flights, improves the best few
 * by cutout and recreate while thinning them out, and completes the winner. The early rounds work
 * on unpolished flights, which is several times quicker and ranks them nearly as well.
 *
 * <p>Work is counted in the {@link Cover}'s look-ups. On one thread and with time to spare, the
 * same seed gives the same flight.
 */
final class Tournaments {
  /** How many flights stay in each round of a tournament. */
  private static final int[] SURVIVORS = {12, 6, 4, 3, 3, 2, 2, 1, 1, 1};

  private static final int UNPOLISHED_ROUNDS = 4;
  private static final long LEAST_WORK_A_CORNER = 50;

  /** The share of a tournament that goes into drawing first flights. */
  private static final double DRAWING_SHARE = 0.2;

  /** The bounds on the price of open ground, relative to what covering costs on average. */
  private static final double LEAST_PRICE = 1.4;

  private static final double MOST_PRICE = 60;

  /** Unpolished flights leave specks open that a higher price would make too much of. */
  private static final double MOST_ROUGH_PRICE = 5;

  private final SearchSpace space;
  private final PlainSweep sweep;
  private final WorkerPool workers;
  private final SplittableRandom random;

  private final double roughPrice;
  private double polishedPrice;
  private double price;
  private final List<Entrant> suggested = new ArrayList<>();
  private List<Entrant> pool = new ArrayList<>();

  /** The winner of the last tournament, which joins the next for its polished rounds. */
  private Entrant holder;

  Tournaments(SearchSpace space, PlainSweep sweep, WorkerPool workers, long seed) {
    this.space = space;
    this.sweep = sweep;
    this.workers = workers;
    random = new SplittableRandom(seed);
    holder = new Entrant(sweep.snapshot(), false);
    // What stays open is corners along the rim, whose area falls with the square of the price.
    double rimArea = space.rimMeters * space.width;
    double factor = Math.sqrt(0.35 * rimArea / space.mostOpenArea);
    roughPrice = bounded(space.averagePrice * Math.min(MOST_ROUGH_PRICE, factor));
    price = roughPrice;
    polishedPrice = roughPrice;
  }

  private double bounded(double wish) {
    double least = Math.max(space.leastPrice, LEAST_PRICE * space.averagePrice);
    return Math.max(least, Math.min(MOST_PRICE * space.averagePrice, wish));
  }

  /** Enters the flights that a lattice tour suggests for all tournaments. */
  void enter(Guide guide, Deadline deadline) {
    Route alongRuns = new Route(space, price);
    if (!guide.lanes().isEmpty()
        && Seeds.draw(alongRuns, sweep.direction(), guide.lanes(), random, deadline)) {
      suggested.add(tidied(alongRuns, false, deadline));
    }
    List<double[]> cycles = guide.cycles();
    if (cycles.isEmpty() || deadline.hasPassed()) {
      return;
    }
    List<double[]> paths = new ArrayList<>(space.homeAsPaths());
    paths.addAll(cycles);
    List<double[]> joined =
        paths.size() == cycles.size() || cycles.stream().anyMatch(space::passesHome)
            ? cycles
            : ChainOrder.join(space, paths, random, deadline);
    if (joined != null && !deadline.hasPassed()) {
      Route route = new Route(space, price);
      route.load(joined);
      suggested.add(tidied(route, guide.areTheLattices(), deadline));
    }
  }

  private Entrant tidied(Route route, boolean isFromLattice, Deadline deadline) {
    new Polisher(route, deadline).tidy();

    return new Entrant(route.snapshot(), isFromLattice);
  }

  /** Runs a tournament of about so much work, and returns a flight that covers enough. */
  Entrant run(long work, Deadline deadline) {
    price = roughPrice;
    pool.addAll(suggested);
    long drawing = (long) (work * DRAWING_SHARE);
    Deadline drawn = deadline.share(DRAWING_SHARE);
    List<Long> shares = Collections.nCopies(workers.size(), drawing / workers.size());
    workers
        .map(shares, random, (share, own) -> draw(share, own, drawn, deadline))
        .forEach(pool::addAll);
    long roundWork = (work - drawing) / SURVIVORS.length;
    for (int round = 0; round < SURVIVORS.length; round++) {
      int survivors = survivors(round, roundWork);
      if (round == UNPOLISHED_ROUNDS || pool.isEmpty()) {
        pool = best(pool, survivors);
        pool.add(holder);
      }
      pool = best(pool, survivors);
      if (round == UNPOLISHED_ROUNDS) {
        price = polishedPrice;
      } else if (round > UNPOLISHED_ROUNDS) {
        adjustPrice(pool.get(0).snapshot());
      }
      // One more share of the time is kept back for completion.
      Deadline end = deadline.share(1.0 / (SURVIVORS.length - round + 1));
      improvePool(roundWork, round >= UNPOLISHED_ROUNDS, end);
    }
    holder = best(pool, 1).get(0);
    pool.clear();
    polishedPrice = price;
    Route route = new Route(space, price);
    route.restore(holder.snapshot());
    return holder.after(Completion.of(route, random.split(), deadline));
  }

  /** Fewer than usual where the round's work would be spread too thinly. */
  private int survivors(int round, long roundWork) {
    long workACorner = round < UNPOLISHED_ROUNDS ? LEAST_WORK_A_CORNER : 4 * LEAST_WORK_A_CORNER;
    long affordable = roundWork / (workACorner * (1 + sweep.snapshot().cornerCount()));
    return (int) Math.max(1, Math.min(SURVIVORS[round], affordable));
  }

  /** Draws flights until the work is done or {@code enough}, but one at least if there is time. */
  private List<Entrant> draw(long work, SplittableRandom own, Deadline enough, Deadline deadline) {
    List<Entrant> best = new ArrayList<>();
    for (long done = 0; done < work && !(done == 0 ? deadline : enough).hasPassed(); ) {
      Route route = new Route(space, price);
      if (Seeds.draw(
          route, sweep.direction(), List.of(), own, best.isEmpty() ? deadline : enough)) {
        if (best.size() < SURVIVORS[0]
            || route.score() < 1.01 * best.get(best.size() - 1).snapshot().score(price)) {
          best.add(tidied(route, false, deadline));
          best = best(best, SURVIVORS[0]);
        }
      }
      done += route.cover.work() + 100;
    }
    return best;
  }

  /** Improves every flight in the pool. Spare threads work on copies. */
  private void improvePool(long work, boolean polished, Deadline deadline) {
    List<Entrant> starts =
        IntStream.range(0, Math.max(pool.size(), workers.size()))
            .mapToObj(i -> pool.get(i % pool.size()))
            .toList();
    int waves = (starts.size() + workers.size() - 1) / workers.size();
    double seconds = deadline.secondsLeft() / waves;
    pool =
        workers.map(
            starts,
            random,
            (entrant, own) ->
                entrant.after(
                    improve(
                        entrant.snapshot(),
                        work / starts.size(),
                        polished,
                        own,
                        deadline.within(seconds))));
  }

  private Snapshot improve(
      Snapshot snapshot, long work, boolean polished, SplittableRandom own, Deadline deadline) {
    if (deadline.hasPassed()) {
      return snapshot;
    }
    Route route = new Route(space, price);
    route.restore(snapshot);
    if (polished) {
      new Polisher(route, deadline).polishAll(Polisher.ROUGH);
    }
    Rebuilder rebuilder = new Rebuilder(route, polished, own, deadline);

    while (route.cover.work() < work && !deadline.hasPassed()) {

      rebuilder.rebuildSomewhere();
    }
    return route.snapshot();
  }

  /** Moves the price so that a flight's open ground comes nearer to what is allowed. */
  private void adjustPrice(Snapshot snapshot) {
    double factor = Math.sqrt(Math.max(0, snapshot.open().area) / space.mostOpenArea);
    price = bounded(price * Math.max(0.6, Math.min(1.7, factor)));
  }

  private List<Entrant> best(List<Entrant> entrants, int count) {
    return entrants.stream()
        .sorted(Comparator.comparingDouble(entrant -> entrant.snapshot().score(price)))
        .limit(count)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
