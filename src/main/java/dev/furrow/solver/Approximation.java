package dev.furrow.solver;

import dev.furrow.run.Deadline;
import dev.furrow.run.Phases;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.assembly.FewTurnTour;
import dev.furrow.solver.assembly.TourAssembly;
import dev.furrow.solver.matching.CycleCover;
import dev.furrow.solver.matching.DominantStrips;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.model.Solution;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The paper's algorithm after its relaxation: round, match, and join the cycles.
 *
 * <p>A cover costs at most 2ω times the optimum, and a tour 4ω (full; 6 on the square lattice), 4ω
 * + 2 (subset) or 4ω + 4 (penalty) times. The sparse matching, the sparse tree and the joins by
 * cost each lose a step of that proof. So their results are held against the lower bound, and the
 * paper's own versions run where that does not prove the factor.
 */
final class Approximation {
  private static final int FIRST_WIDENING = 32;
  private static final int SQUARE_TOUR_FACTOR = 6;

  /** A wider matching graph would not fit the memory that a job is admitted with. */
  private static final long MOST_EDGES = 2_000_000;

  private final Problem problem;
  private final WorkerPool workers;
  private final Deadline stop;
  private final int omega;

  Approximation(Problem problem, WorkerPool workers, Deadline stop) {
    this.problem = problem;
    this.workers = workers;
    this.stop = stop;
    Network network = problem.network();
    omega =
        IntStream.range(0, network.siteCount())
            .map(site -> network.firstStrip(site + 1) - network.firstStrip(site))
            .max()
            .orElse(1);
  }

  /** Without {@code guaranteed} only the sparse versions run. Null if stopped before a cover. */
  @Nullable Solution solve(
      Relaxation relaxation, boolean guaranteed, Phases phases, Observer observer) {
    phases.start("matching");
    List<int[]> sparse = CycleCover.sparse(problem, relaxation, workers, stop);
    if (sparse == null) {
      return null;
    }
    List<int[]> cover = guaranteed ? withinFactor(sparse, relaxation) : sparse;
    phases.start(Outcome.ASSEMBLY_PHASE);
    Solution tour = joined(cover, relaxation, guaranteed);
    if (guaranteed && observer.wantsRounding()) {
      DominantStrips dominant = new DominantStrips(problem, relaxation);
      observer.rounded(
          new Rounding(
              relaxation,
              dominant.strips(),
              dominant.fixedCost(),
              Solution.check(problem.asCycleCover(), cover),
              tour));
    }
    return tour;
  }

  private Solution joined(List<int[]> cover, Relaxation relaxation, boolean guaranteed) {
    Solution tour = TourAssembly.assemble(problem, cover);
    if (!guaranteed || !problem.singleTour() || stop.hasPassed()) {
      return tour;
    } else if (problem.hasOptionalSites()
        && tour.cost() > (4 * omega + 4) * relaxation.lowerBound()) {
      return cheaper(tour, TourAssembly.assembleThoroughly(problem, cover, stop));
    } else if (isFullSquareLattice()
        && tour.cost() > SQUARE_TOUR_FACTOR * relaxation.lowerBound()) {
      return cheaper(tour, withFewTurns());
    }
    return tour;
  }

  /** Matches on ever more edges, until the cover's factor is proven or the graph is complete. */
  List<int[]> withinFactor(List<int[]> cycles, Relaxation relaxation) {
    Problem covering = problem.asCycleCover();
    Solution cover = Solution.check(covering, cycles);
    long ends = 2L * problem.wantedSites().length;
    for (long nearest = FIRST_WIDENING;
        cover.cost() > 2 * omega * relaxation.lowerBound()
            && ends * Math.min(nearest, ends) <= MOST_EDGES
            && !stop.hasPassed();
        nearest *= 4) {
      cover =
          cheaper(
              cover,
              Solution.check(
                  covering,
                  CycleCover.complete(problem, relaxation, (int) nearest, workers, stop)));
      if (nearest >= ends) {
        break;
      }
    }
    return cover.cycles();
  }

  private boolean isFullSquareLattice() {
    return problem.network() instanceof Lattice lattice
        && lattice.shape() == LatticeShape.SQUARE
        && IntStream.range(0, lattice.siteCount()).allMatch(problem::isRequired);
  }

  /** The tour of a full square lattice that has the factor 6: turns first, and then length. */
  @Nullable Solution withFewTurns() {
    Problem turnsOnly = Problem.fullCoverage(((Lattice) problem.network()).withFreeSteps(), false);
    Observer stopper =
        new Observer() {
          @Override
          public boolean isCancelled() {
            return stop.hasPassed();
          }
        };
    Outcome cover =
        Solver.solve(
            turnsOnly,
            new Settings(Settings.Effort.FIRST_ANSWER, 0, 0, 0, workers.size()),
            stopper);
    return FewTurnTour.of(problem, cover.solution().cycles(), stop);
  }

  private static Solution cheaper(Solution first, @Nullable Solution second) {
    return second != null && second.cost() < first.cost() ? second : first;
  }
}
