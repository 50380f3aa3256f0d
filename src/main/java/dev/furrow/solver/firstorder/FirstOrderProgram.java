package dev.furrow.solver.firstorder;

import dev.furrow.solver.model.Crew;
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
  private static final int ROUNDS_PER_BOUND = (int) Tune2.p("per", 300);
  private static final int MOST_ROUNDS = 20_000;

  /** With fewer sites for each, threads would spend their time waiting for each other. */
  private static final int LEAST_SITES_PER_THREAD = 10_000;

  private final Problem problem;
  private final Stencil stencil;
  private int rounds;
  private double bound;

  /** The problem's network must be a {@link Lattice}. */
  public FirstOrderProgram(Problem problem) {
    this.problem = problem;
    stencil = new Stencil(problem);
  }

  /** Goes on until stopped, or until a batch of rounds raises the bound by less than a share. */
  public Relaxation solve(double leastGain, Crew crew, BooleanSupplier stop) {
    double before;
    do {
      for (int i = 0; i < ROUNDS_PER_BOUND && !stop.getAsBoolean(); i += ROUNDS_PER_STOP_CHECK) {
        iterate(crew);
      }
      before = bound;
      bound =
          Math.max(bound, DualRepair.provenBound(problem, stencil.potentials(), stencil.prices()));
      if (Boolean.getBoolean("log"))
        System.err.printf("%d %.0f %d%n", rounds, bound, System.nanoTime() / 1000000 % 100000);
    } while (bound > before * (1 + leastGain) && rounds < MOST_ROUNDS && !stop.getAsBoolean());
    return new Relaxation(bound, stencil.movesAtPort());
  }

  private void iterate(Crew crew) {
    long sites = problem.network().siteCount();
    int threads = (int) Math.max(1, Math.min(crew.size(), sites / LEAST_SITES_PER_THREAD));
    Phaser halfRound = new Phaser(threads);
    crew.together(
        threads,
        member -> {
          int from = (int) (sites * member / threads);
          int to = (int) (sites * (member + 1) / threads);
          try {
            for (int round = 0; round < ROUNDS_PER_STOP_CHECK; round++) {
              stencil.moveSteps(from, to);
              halfRound.arriveAndAwaitAdvance();
              stencil.moveSites(from, to);
              halfRound.arriveAndAwaitAdvance();
            }
          } finally {
            halfRound.arriveAndDeregister();
          }
        });
    rounds += ROUNDS_PER_STOP_CHECK;
  }
}
