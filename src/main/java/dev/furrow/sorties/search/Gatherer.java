package dev.furrow.sorties.search;

import dev.furrow.flight.Budget;
import dev.furrow.flight.Resource;
import dev.furrow.run.Abort;
import dev.furrow.run.Deadline;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A search for the most value within a {@link Budget}, by simulated annealing. Subclasses say what
 * a step is; this class says what the limits cost.
 *
 * <p>A sortie's <i>loads</i> are its seconds and then its drone's other resources. Each has a price
 * that rises while it is over its limit and falls while it is under: the exponential method of
 * multipliers. So a step may trade value for time alone, and the sorties stay near their limits.
 * The closing steps make the limits hard. Only sorties within them are kept. It proves nothing.
 */
public abstract class Gatherer {
  /**
   * How sharply a price follows its load at first and at last: by a factor of e for each such part
   * of the limit.
   */
  private static final double FIRST_STIFFNESS = 12;

  private static final double LAST_STIFFNESS = 80;

  /** How many times a price can change by a factor of e in one run. */
  private static final double PRICE_CHANGES = 300;

  private static final double MOST_PRICE_CHANGE = 0.1;

  /**
   * Ground that yields less than this share of the richest is not worth its time, even if there is
   * some.
   */
  private static final double LEAST_YIELD = 0.005;

  /** Where a tank or a mission is full first, time still costs this share of that. */
  private static final double TIME_SHARE = 0.1;

  /** The share of each limit that is kept back for rounding. */
  private static final double FIRST_RESERVE = 3e-4;

  private static final double CLOSING_SHARE = 0.04;
  private static final double CLOSING_WALL = 3_000;
  private static final int STEPS_A_ROUND = 64;

  /** The rounds that run whatever the clock says, for each sortie. */
  private static final int LEAST_ROUNDS = 25;

  /** How hot it starts and ends, in seconds of flying that a step may waste. */
  public record Heat(double firstSeconds, double lastSeconds) {}

  protected final List<Depot> depots;
  protected final SplittableRandom random;

  /** Of each sortie as it stands. Subclasses keep them and the value up to date. */
  protected final double[][] loads;

  protected double value;

  /** These have one more row than there are sorties, for the seconds of all. */
  private final double[][] limits;

  private final double[][] prices;
  private double allSeconds;
  private double leastSecondPrice;
  private double baseSecondPrice;
  private double stiffness = FIRST_STIFFNESS;
  private double usableShare = 1 - FIRST_RESERVE;

  /** From 0 to 1 during the closing steps, and negative before. */
  private double closed = -1;

  private double wallPrice;
  private double bestMerit;

  protected Gatherer(List<Depot> depots, Budget budget, SplittableRandom random) {
    this.depots = depots;
    this.random = random;
    limits =
        Stream.concat(
                depots.stream()
                    .map(Depot::drone)
                    .map(
                        drone ->
                            DoubleStream.concat(
                                    DoubleStream.of(drone.usableSeconds()),
                                    drone.resources().stream().mapToDouble(Resource::limit))
                                .toArray()),
                Stream.of(new double[] {budget.seconds()}))
            .toArray(double[][]::new);
    prices = Stream.of(limits).map(row -> new double[row.length]).toArray(double[][]::new);
    loads =
        Stream.of(limits)
            .limit(depots.size())
            .map(row -> new double[row.length])
            .toArray(double[][]::new);
  }

  /**
   * Tries a change, and takes it back if the value less the {@link #rise} of its charges falls by
   * more than the tolerance.
   */
  protected abstract void step(double tolerance);

  /** Remembers the sorties as they stand. */
  protected abstract void keep();

  /** About the value that a second over the richest ground gathers. */
  protected abstract double richYield();

  protected abstract Heat heat();

  /** About how many steps it takes to settle. */
  public abstract long usualSteps();

  /** Those that were kept last, without the empty ones. */
  protected abstract List<Sortie> kept();

  /** The best sorties that keep their limits by its own model. */
  public final List<Sortie> best() {
    return bestMerit > 0 ? kept() : List.of();
  }

  /**
   * Their value, less a trifle for their time, which decides between sorties that gather nearly the
   * same.
   */
  public final double merit() {
    return bestMerit;
  }

  /** Cools down over so many steps or until the deadline, whichever comes first. */
  public final void run(long steps, Deadline deadline) {
    leastSecondPrice = LEAST_YIELD * richYield();
    for (int row = 0; row < limits.length; row++) {
      // Of a budget in seconds, it is their sum that binds.
      boolean binds = (row == depots.size()) == Double.isFinite(limits[depots.size()][0]);
      prices[row][0] =
          binds && Double.isFinite(limits[row][0]) ? richYield() / 2 * limits[row][0] : 0;
    }
    allSeconds = Stream.of(loads).mapToDouble(own -> own[0]).sum();
    noteIfBest();
    double seconds = deadline.secondsLeft();
    double leastRounds = (double) LEAST_ROUNDS * depots.size();
    long round = 0;
    for (double done = 0; done < 1; round++) {
      double late =
          deadline.hasPassed()
              ? 1
              : Double.isFinite(seconds) ? 1 - deadline.secondsLeft() / seconds : 0;
      double due = Math.max(late, (double) round * STEPS_A_ROUND / (double) steps);
      double now = Math.max(done, Math.min(due, done + 1 / leastRounds));

      closed = (now - 1) / CLOSING_SHARE + 1;
      round(Math.min(1, now), now - done);
      done = now;
    }
    close();
  }

  /** Forgets its best, and finds sorties that keep a larger share of each limit back. */
  public final void tighten(double reserve) {
    usableShare = 1 - reserve;
    bestMerit = 0;
    close();
  }

  private void close() {
    int rounds = LEAST_ROUNDS * depots.size();
    for (int round = 0;
        round < rounds || (bestMerit == 0 && value > 0 && round < 20 * rounds);
        round++) {
      closed = Math.min(1, (double) round / rounds);
      round(1, 0);
    }
  }

  private void round(double done, double advance) {
    Abort.checkpoint();
    stiffness = FIRST_STIFFNESS * Math.pow(LAST_STIFFNESS / FIRST_STIFFNESS, done);
    allSeconds = Stream.of(loads).mapToDouble(own -> own[0]).sum();
    double rate = closed < 0 ? Math.min(MOST_PRICE_CHANGE, PRICE_CHANGES * advance) : 0;
    double priceOfAll = 0;
    for (int row = 0; row < limits.length; row++) {
      for (int load = 0; load < limits[row].length; load++) {
        double amount = row < loads.length ? loads[row][load] : allSeconds;
        double pull =
            Math.max(-1, Math.min(1, stiffness * (amount / limits[row][load] - usableShare)));
        double least = pull > -1 ? leastSecondPrice * allSeconds / loads.length : 0;
        prices[row][load] = Math.max(least, prices[row][load] * Math.exp(rate * pull));
        priceOfAll += prices[row][load] * Math.min(1, amount / limits[row][load]);
      }
    }
    double secondPrice =
        leastSecondPrice + (allSeconds > 0 ? priceOfAll / allSeconds : richYield());
    baseSecondPrice = leastSecondPrice + TIME_SHARE * secondPrice * (1 - done);
    wallPrice =
        secondPrice * allSeconds / loads.length * Math.pow(CLOSING_WALL, Math.max(0, closed));
    Heat heat = heat();
    double temperature =
        secondPrice * heat.firstSeconds * Math.pow(heat.lastSeconds / heat.firstSeconds, done);
    for (int step = 0; step < STEPS_A_ROUND; step++) {
      double before = allSeconds;
      step(temperature * random.nextExponential());
      if (allSeconds != before) {
        noteIfBest();
      }
    }
  }

  /** What the charges rise by if a sortie takes on other loads. */
  protected final double rise(int sortie, double[] others) {
    double more = others[0] - loads[sortie][0];
    double rise =
        baseSecondPrice * more
            + charge(loads.length, 0, allSeconds + more)
            - charge(loads.length, 0, allSeconds);
    for (int load = 0; load < others.length; load++) {
      rise +=
          others[load] == loads[sortie][load]
              ? 0
              : charge(sortie, load, others[load]) - charge(sortie, load, loads[sortie][load]);
    }
    return rise;
  }

  /** Gives a sortie other loads, and returns their {@link #rise}. */
  protected final double book(int sortie, double[] others) {
    double rise = rise(sortie, others);
    allSeconds += others[0] - loads[sortie][0];
    loads[sortie] = others;
    return rise;
  }

  private double charge(int row, int load, double amount) {
    double excess = amount / limits[row][load] - usableShare;
    if (closed >= 0) {
      return prices[row][load] * Math.max(0, 1 - closed) * excess
          + (excess > 0 ? wallPrice * (excess + closed / CLOSING_WALL) : 0);
    }
    // Far over the limit it rises in a straight line, and steeply even if the price is still low.
    double pull = stiffness * excess;
    return prices[row][load] / stiffness * Math.exp(Math.min(2, pull))
        + (pull > 2 ? 8 * (prices[row][load] + wallPrice) * (pull - 2) / stiffness : 0);
  }

  private void noteIfBest() {
    double merit = value > 0 && allSeconds > 0 ? value / Math.pow(allSeconds, LEAST_YIELD) : 0;
    boolean isBest = merit > bestMerit && allSeconds <= usableShare * limits[loads.length][0];
    for (int row = 0; isBest && row < loads.length; row++) {
      for (int load = 0; load < loads[row].length; load++) {
        isBest &= loads[row][load] <= usableShare * limits[row][load];
      }
    }
    if (isBest) {
      bestMerit = merit;
      keep();
    }
  }
}
