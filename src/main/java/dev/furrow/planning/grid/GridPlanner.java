package dev.furrow.planning.grid;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Progress;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.contract.TourBuilder;
import dev.furrow.contract.Waypoint;
import dev.furrow.contract.WaypointBuilder;
import dev.furrow.planning.job.AreaPlanner;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.planning.job.Solving;
import dev.furrow.planning.job.Targets;
import dev.furrow.planning.photos.Photos;
import dev.furrow.raster.RasterSource;
import dev.furrow.run.Deadline;
import dev.furrow.solver.Outcome;
import dev.furrow.solver.Settings;
import dev.furrow.solver.Solver;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Pixels;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.UnreachableSiteException;
import dev.furrow.sorties.Sorties;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Plans a grid. Here the solver's model is the job itself. */
public final class GridPlanner implements AreaPlanner<GridArea> {

  @Override
  public long check(JobRequest request, GridArea area, RasterSource rasters) {
    GridJob job = new GridJob(request, area);
    Problem problem = job.problem;
    try {
      UnreachableSiteException.throwIfAny(problem);
    } catch (UnreachableSiteException unreachable) {
      throw refusal(area, ((Lattice) problem.network()).pixels(), unreachable);
    }
    long bytes = Solver.peakBytes((Lattice) problem.network());
    if (job.ground != null) {
      job.ground.checkRange(problem);
      bytes += job.ground.transitBytes();
    }
    return bytes;
  }

  @Override
  public PlanResult plan(JobRequest request, GridArea area, PlanContext context) {
    Settings settings = Solving.settings(request, context);
    Deadline limit = context.cancellation().within(settings.timeLimitSeconds());
    context.report(new Progress("geometry", null, null));
    GridJob job = new GridJob(request, area);
    GridGround ground = job.ground;
    // Checking and writing the answer take about as long as reading did.
    double seconds = 2 * limit.secondsLeft() - settings.timeLimitSeconds();
    Outcome outcome =
        Solver.solve(
            job.problem,
            settings.withTimeLimit(
                ground == null ? seconds : seconds * Solving.solverShare(ground.setup())),
            Solving.observer(context));

    context.report(new Progress("flights", outcome.solution().cost(), null));
    Lattice lattice = (Lattice) job.problem.network();
    List<List<int[]>> cycles =
        outcome.solution().cycles().stream().map(cycle -> Corners.of(lattice, cycle)).toList();
    GridAudit audit = new GridAudit(lattice.shape(), lattice.pixels());
    cycles.forEach(audit::fly);
    PlanResult.Cost cost =
        audit.cost(
            job.problem,
            job.stepCost,
            job.climbStepCost,
            job.quarterTurnCost,
            outcome.solution().cost());
    outcome = outcome.heldAgainst(cost.total());
    Deadline flying =
        settings.effort() == Settings.Effort.FIRST_ANSWER ? context.cancellation() : limit;
    Sorties flights =
        ground == null
            ? null
            : ground.fly(
                lattice,
                cycles,
                cost.penalty(),
                flying.share(Solving.CUT_SHARE),
                Solving.singleTour(request)
                    ? Solving.sortieBrief(settings, ground.cellMeters(), flying)
                    : null);
    Photos.Report photos = ground == null || flights == null ? null : ground.photos(flights);
    PlanResult result =
        new PlanResult(
            ground != null && flights != null && ground.hasHome() ? flights.cost() : cost,
            Solving.certificate(outcome, cost.total(), "grid"),
            new PlanResult.Covered(audit.coveredFraction(job.problem), null),
            flights != null
                ? flights.tours()
                : cycles.stream().map(corners -> tour(corners, lattice.shape())).toList(),
            photos == null ? null : photos.survey(),
            null,
            Solving.warnings(
                outcome,
                flights == null || photos == null
                    ? List.of()
                    : flights.withWarnings(photos.warnings()).warnings()),
            Solving.stopReason(outcome),
            outcome.phaseSeconds(),
            null);
    return ground == null || flights == null
        ? result
        : Targets.noted(result, ground.setup(), flights);
  }

  private static Tour tour(List<int[]> corners, LatticeShape shape) {
    List<Waypoint> waypoints =
        corners.stream()
            .map(
                at ->
                    WaypointBuilder.builder()
                        .x(at[0])
                        .y(at[1])
                        .z(shape.dimensions() == 3 ? at[2] : null)
                        .build())
            .toList();
    return TourBuilder.builder().waypoints(waypoints).build();
  }

  private static Refusal refusal(
      GridArea area, Pixels pixels, UnreachableSiteException unreachable) {
    int dimensions = GridReader.shape(area).dimensions();
    IntFunction<int[]> at =
        site ->
            Arrays.copyOf(new int[] {pixels.x(site), pixels.y(site), pixels.z(site)}, dimensions);
    int[] pixel = at.apply(unreachable.site());
    Refusal refusal =
        unreachable.otherSite() < 0
            ? Refusal.impossible(
                "isolated-pixel",
                "The required pixel "
                    + Arrays.toString(pixel)
                    + " has no neighbour, so no cycle can visit it.",
                "Add a neighbouring pixel, or take it out of the area or the required pixels.")
            : Refusal.impossible(
                "disconnected-area",
                "No tour can join the required pixels "
                    + Arrays.toString(pixel)
                    + " and "
                    + Arrays.toString(at.apply(unreachable.otherSite()))
                    + ".",
                "Connect them with more pixels, or set goal to cycleCover for a flight in each part.");
    return refusal.in(GridReader.path(area)).at(Arrays.stream(pixel).asDoubleStream().toArray());
  }
}
