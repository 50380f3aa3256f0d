package dev.furrow.solver.cutting;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.run.Deadline;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import java.util.SplittableRandom;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A lattice's relaxation with a changing set of cuts, solved approximately. Each round takes time
 * linear in its size, and ends with a proven bound. One thread may tighten it while others dive.
 */
public final class CutProgram {
  /** Its memory grows with these. A square lattice has 12 for each site, and the others 23. */
  private static final long MOST_VARIABLES = 12_500_000;

  private static final long BYTES_PER_VARIABLE = 50;

  /** Later rounds add less, so they need more exact solutions and larger cuts. */
  private static final int FIRST_SWEEPS = 40;

  private static final int MORE_SWEEPS_PER_ROUND = 2;
  private static final int FIRST_EQUATIONS = 100;
  private static final int MORE_EQUATIONS_PER_ROUND = 15;
  private static final int MOST_GROWING_ROUNDS = 80;

  private static final int LEAST_ROUNDS_TO_JUDGE = 8;

  private final Iterate iterate;
  private final float @Nullable [] portShares;
  private final Separator separation;
  private final SplittableRandom random;
  private final DoubleArrayList bounds = new DoubleArrayList();

  /** Fair, so that a dive gets its copy after the running round. */
  private final Lock lock = new ReentrantLock(true);

  /** Starts from a solution of a lattice's program without cuts, with its ports' shares. */
  public CutProgram(Problem problem, Relaxation start, long seed) {
    this(problem, start, seed, Separator.tileSites(problem.network().siteCount()));
  }

  CutProgram(Problem problem, Relaxation start, long seed, int tileSites) {

    iterate = new Iterate(new Variables(problem), start);
    portShares = start.portShares();
    random = new SplittableRandom(seed);
    separation = new Separator(iterate, tileSites, random);
  }

  /** Whether a lattice is small enough for the memory that a job can be given. */
  public static boolean fits(Lattice lattice) {
    return variableCount(lattice) <= MOST_VARIABLES;
  }

  /** About the most heap that it takes with one dive, or 0 if the lattice does not fit. */
  public static long peakBytes(Lattice lattice) {
    return fits(lattice) ? BYTES_PER_VARIABLE * variableCount(lattice) : 0;
  }

  private static long variableCount(Lattice lattice) {
    int axes = lattice.shape().axisCount();
    return (axes * (2L * axes + 1) + 2) * lattice.siteCount();
  }

  /** Runs rounds until it has had enough, and reports the bound of each. A stop ends it at once. */
  public void tighten(WorkerPool workers, DoubleConsumer proven, Deadline enough, Deadline stop) {
    CoordinateDescent descent = new CoordinateDescent(iterate, workers);
    CutBound proof = new CutBound(iterate);
    while (!enough.hasPassed() && !stop.hasPassed()) {
      lock.lock();
      try {

        int round = Math.min(MOST_GROWING_ROUNDS, bounds.size());
        descent.run(FIRST_SWEEPS + MORE_SWEEPS_PER_ROUND * round, stop);

        if (!stop.hasPassed()) {
          separation.renewCuts(
              FIRST_EQUATIONS + MORE_EQUATIONS_PER_ROUND * round,
              true,
              () -> bounds.add(Math.max(bound(), proof.prove())),
              workers,
              stop);
          proven.accept(bound());
        }
      } finally {
        lock.unlock();
      }
    }
  }

  private double bound() {
    return bounds.isEmpty() ? 0 : bounds.get(bounds.size() - 1);
  }

  /** Whether the later half of all rounds has closed less than a share of the gap to a cost. */
  public boolean hasTailedOff(double cost, double share) {
    return bounds.size() >= LEAST_ROUNDS_TO_JUDGE
        && bound() - bounds.get(bounds.size() / 2) <= share * Math.max(0, cost - bound());
  }

  /**
   * A nearly whole solution, by a {@link Dive} from the present one. More stages give a better one.
   */
  public Relaxation dive(int stages, WorkerPool workers, Deadline finish) {
    Dive dive;
    lock.lock();
    try {
      dive = new Dive(new Iterate(iterate), random.split());
    } finally {
      lock.unlock();
    }
    return new Relaxation(0, dive.run(stages, workers, finish), portShares);
  }
}
