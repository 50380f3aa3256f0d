package dev.furrow.solver.firstorder;

import dev.furrow.solver.model.Crew;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.relaxation.DualRepair;
import java.util.concurrent.Phaser;
import java.util.function.BooleanSupplier;

/**
 * Solves a lattice's relaxation approximately, in time linear in its size. The iterates are no
 * bound, so the duals are repaired to feasibility before their value is reported.
 */
public final class FirstOrderProgram {
  private static final int ROUNDS_PER_STOP_CHECK = 25;
  private static final int ROUNDS_PER_BOUND = 250;
  private static final int MOST_ROUNDS = 20_000;
  private static final int SHARPENING_ROUNDS = 300;

  /** The discount while sharpening, as a share of the mean cost of covering a site. */
  private static final double SHARPENING_DISCOUNT = 0.3;

  /** With fewer sites for each, threads would spend their time waiting for each other. */
  private static final int LEAST_SITES_PER_THREAD = 10_000;

  private final Problem problem;
  private final Network network;
  private final Stencil stencil;
  private final float[] portShares;
  private int rounds;
  private double bound;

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
  public double converge(double leastGain, Crew crew, BooleanSupplier stop) {
    double latest = 0;
    double before;
    do {
      iterate(ROUNDS_PER_BOUND, crew, stop);
      double[] potentials = stencil.potentials();
      double[] prices = stencil.prices();
      before = latest;
      latest = DualRepair.provenBound(problem, potentials, prices);
      if (latest > bound) {
        bound = latest;
        for (int port = 0; port < portShares.length; port++) {
          portShares[port] =
              (float)
                  ((1 - 2 * (port & 1)) * potentials[port >> 1] + prices[network.siteOf(port)] / 2);
        }
      }
    } while (latest > before * (1 + leastGain) && rounds < MOST_ROUNDS && !stop.getAsBoolean());
    return bound;
  }

  /**
   * A solution that rounds well. The method ends amid all optima, where whole regions are flown
   * half one way and half the other. A discount on steps in use makes each such region choose.
   */
  public Relaxation sharpen(Crew crew, BooleanSupplier stop) {
    stencil.setDiscount(SHARPENING_DISCOUNT * bound / network.siteCount());
    iterate(SHARPENING_ROUNDS, crew, stop);
    stencil.setDiscount(0);
    return new Relaxation(bound, stencil.movesAtPort());
  }

  /** For each port, what the bound charges a move for ending there: potential plus half a price. */
  public float[] portShares() {
    return portShares.clone();
  }

  private void iterate(int count, Crew crew, BooleanSupplier stop) {
    long sites = network.siteCount();
    int threads = (int) Math.max(1, Math.min(crew.size(), sites / LEAST_SITES_PER_THREAD));
    for (int done = 0; done < count && !stop.getAsBoolean(); done += ROUNDS_PER_STOP_CHECK) {
      Phaser halfRound = new Phaser(threads);
      crew.together(
          threads,
          member ->
              runRounds(
                  (int) (sites * member / threads),
                  (int) (sites * (member + 1) / threads),
                  halfRound));
      rounds += ROUNDS_PER_STOP_CHECK;
    }
  }

  private void runRounds(int fromSite, int toSite, Phaser halfRound) {
    try {
      for (int round = 0; round < ROUNDS_PER_STOP_CHECK; round++) {
        stencil.moveSteps(fromSite, toSite);
        halfRound.arriveAndAwaitAdvance();
        stencil.moveSites(fromSite, toSite);
        halfRound.arriveAndAwaitAdvance();
      }
    } finally {
      halfRound.arriveAndDeregister();
    }
  }
}
