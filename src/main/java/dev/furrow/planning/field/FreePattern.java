package dev.furrow.planning.field;

import dev.furrow.airspace.FreeSpace;
import dev.furrow.planning.field.construct.ChainOrder;
import dev.furrow.planning.field.construct.Guide;
import dev.furrow.planning.field.construct.PlainSweep;
import dev.furrow.planning.field.lattice.FieldLattice;
import dev.furrow.planning.field.lattice.LatticeLayout;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.FieldRoutes;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.planning.field.model.Snapshot;
import dev.furrow.planning.field.model.Sweep;
import dev.furrow.planning.field.search.Completion;
import dev.furrow.planning.field.search.FlightSearch;
import dev.furrow.planning.field.search.SensorSwitching;
import dev.furrow.planning.job.Solving;
import dev.furrow.run.Deadline;
import dev.furrow.solver.Observer;
import dev.furrow.solver.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Routes of any shape: the plain sweep, the paper's lattice, and the search that starts from both.
 */
record FreePattern(FieldJob job, ReachableGround reach, SearchSpace space, PlainSweep plain)
    implements Sweep {
  /** The shares of the time that is left which the lattice may take. */
  private static final double LATTICE_SHARE = 0.06;

  private static final double EXACT_LATTICE_SHARE = 0.5;

  private static final int UNNOTICED_CORNERS = 600;
  private static final double COMPLETION_SECONDS_A_CORNER = 0.003;

  static FreePattern sweep(FieldJob job, ReachableGround reach, Deadline deadline) {
    SearchSpace space = new SearchSpace(job, reach);
    return new FreePattern(job, reach, space, PlainSweep.best(space, reach, deadline));
  }

  @Override
  public FieldRoutes routes() {
    return SensorSwitching.routes(space, plain.snapshot());
  }

  @Override
  public double bearingDegrees() {
    return plain.direction().bearingDegrees();
  }

  @Override
  public Searched search(
      Settings settings, int sorties, Deadline deadline, SearchListener listener) {
    listener.phase("lattice");
    FieldLattice.Solved lattice = solveLattice(settings, listener.wantsSteps(), deadline);
    listener.phase("search");
    FlightSearch.Ending best =
        FlightSearch.run(
            space,
            plain,
            withStartLines(lattice == null ? Guide.NONE : lattice.guide(), settings, deadline),
            settings,
            beforeCompletion(deadline),
            better ->
                listener.improved(
                    space.prices.flownCost(better), () -> SensorSwitching.routes(space, better)));
    return new Searched(
        SensorSwitching.routes(space, best.winner().snapshot()),
        lattice == null
            ? FieldLattice.NO_CERTIFICATE
            : Solving.certificate(lattice.outcome(), lattice.model()),
        best.stop(),
        lattice == null ? null : lattice.steps(),
        best.winner().isFromLattice());
  }

  @Override
  public FieldRoutes leaving(double openShare, boolean meetsJob, Deadline deadline) {
    double open = openShare * space.requiredArea;
    Snapshot trimmed = plain.leaving(open, deadline);
    trimmed =
        trimmed.open().area > open ? Completion.nudged(space, trimmed, open, deadline) : trimmed;
    return SensorSwitching.routes(
        space, meetsJob ? Completion.of(space, trimmed, deadline) : trimmed);
  }

  /** Holes are closed even when time is up, and in a large field that takes seconds. */
  private Deadline beforeCompletion(Deadline deadline) {
    int corners = Math.max(0, plain.snapshot().cornerCount() - UNNOTICED_CORNERS);
    return deadline.earlierBy(
        Math.min(COMPLETION_SECONDS_A_CORNER * corners, deadline.secondsLeft() / 3));
  }

  /** Lines that are known to suit the job are a better start than the lattice's. */
  private Guide withStartLines(Guide lattice, Settings settings, Deadline deadline) {
    if (job.startLines().lines().isEmpty() || deadline.hasPassed()) {
      return lattice;
    }
    List<double[]> paths =
        new ArrayList<>(job.startLines().within(new FreeSpace(reach.laneSpace())));
    paths.addAll(space.homeAsPaths());
    List<double[]> cycles =
        ChainOrder.join(space, paths, new SplittableRandom(settings.seed()), deadline);
    return cycles == null ? lattice : new Guide(cycles, false, lattice.lanes());
  }

  private FieldLattice.@Nullable Solved solveLattice(
      Settings settings, boolean showsSteps, Deadline end) {
    boolean toProof = settings.effort() == Settings.Effort.UNTIL_PROVEN;
    double seconds = end.secondsLeft() * (toProof ? EXACT_LATTICE_SHARE : LATTICE_SHARE);
    double spacing =
        FieldLattice.spacing(space, reach, end.hasPassed() ? 0 : settings.timeLimitSeconds());
    LatticeLayout layout = LatticeLayout.best(space, plain.direction(), spacing);
    return new FieldLattice(space, layout)
        .solve(settings.withTimeLimit(seconds), showsSteps, Observer.until(end));
  }
}
