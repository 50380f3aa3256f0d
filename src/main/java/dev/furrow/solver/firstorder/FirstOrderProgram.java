package dev.furrow.solver.firstorder;

import dev.furrow.run.Deadline;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.relaxation.DualRepair;

/**
 * Solves a lattice's relaxation approximately, in time linear in its size. The iterates are no
 * bound, so the duals are repaired to feasibility before their value is reported.
 */
public final class FirstOrderProgram {
  private static final int ROUNDS_PER_STOP_CHECK = 50;
  private static final int ROUNDS_PER_BOUND = 250;
  private static final int MOST_ROUNDS = 20_000;
  private static final int SHARPENING_STAGES = 4;
  private static final int ROUNDS_PER_STAGE = 100;

  /** In what a site costs on average. More would make whole regions choose their penalties. */
  private static final double SURCHARGE_WITH_PENALTIES = 0.25;

  private final Problem problem;
  private final Network network;
  private final Stencil stencil;
  private float[] portShares;
  private int rounds;
  private double bound;
  private double latestValue;
  private double latestGain = 1;

  /** The problem's network must be a {@link Lattice}. */
  public FirstOrderProgram(Problem problem) {
    this.problem = problem;
    network = problem.network();
    stencil = new Stencil(problem);
    portShares = new float[network.portCount()];
  }

  /**
   * Goes on until stopped, or until a batch of rounds raises the bound by less than a share.
   *
   * @return the best bound so far
   */
  public double converge(double leastGain, WorkerPool workers, Deadline stop) {
    while (latestGain > leastGain && rounds < MOST_ROUNDS && !stop.hasPassed()) {
      boolean whole = iterate(rounds == 0 ? 2 * ROUNDS_PER_BOUND : ROUNDS_PER_BOUND, workers, stop);
      float[] shares = stencil.portShares();
      double latest = DualRepair.provenBound(problem, shares);
      if (whole) {
        latestGain = latestValue > 0 ? Math.abs(latest / latestValue - 1) : latest > 0 ? 1 : 0;
        latestValue = latest;
      }
      if (latest > bound) {
        bound = latest;
        portShares = shares;
      }
    }
    return bound;
  }

  /**
   * A solution that rounds well. The method ends amid all optima, where whole regions are flown
   * half one way and half the other. A rising surcharge on little-used steps makes each such region
   * choose.
   */
  public Relaxation sharpen(WorkerPool workers, Deadline stop) {
    double siteCost =
        (problem.hasOptionalSites() ? SURCHARGE_WITH_PENALTIES : 1) * bound / network.siteCount();
    for (int stage = 1; stage <= SHARPENING_STAGES; stage++) {
      stencil.setSurcharge(siteCost * stage / SHARPENING_STAGES);
      iterate(ROUNDS_PER_STAGE, workers, stop);
    }
    stencil.setSurcharge(0);
    return new Relaxation(bound, stencil.movesAtPort(), portShares());
  }

  /** For each port, what the bound charges a move for ending there: potential plus half a price. */
  public float[] portShares() {
    return portShares.clone();
  }

  /** Returns false if it was stopped early. */
  private boolean iterate(int count, WorkerPool workers, Deadline stop) {
    for (int done = 0; done < count; done += ROUNDS_PER_STOP_CHECK) {
      if (stop.hasPassed()) {
        return false;
      }
      Waves.run(stencil, ROUNDS_PER_STOP_CHECK / Waves.ROUNDS_PER_WAVE, workers);
      rounds += ROUNDS_PER_STOP_CHECK;
    }
    return true;
  }
}
