package dev.furrow.planning.grid;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResultBuilder;
import dev.furrow.contract.Progress;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.contract.TourBuilder;
import dev.furrow.contract.Waypoint;
import dev.furrow.contract.WaypointBuilder;
import dev.furrow.flight.Budget;
import dev.furrow.planning.job.AreaPlanner;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.planning.job.SiteBudget;
import dev.furrow.planning.job.SitePenalties;
import dev.furrow.planning.job.Solving;
import dev.furrow.planning.job.Spending;
import dev.furrow.planning.job.StepRecorder;
import dev.furrow.planning.job.Targets;
import dev.furrow.planning.job.ValueMaps;
import dev.furrow.planning.photos.Photos;
import dev.furrow.raster.RasterSource;
import dev.furrow.run.Deadline;
import dev.furrow.run.Phases;
import dev.furrow.solver.Outcome;
import dev.furrow.solver.Settings;
import dev.furrow.solver.Solver;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Pixels;
import dev.furrow.solver.model.UnreachableSiteException;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.Gathering;
import dev.furrow.sorties.Sorties;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Plans a grid. Here the solver's model is the job itself. */
public final class GridPlanner implements AreaPlanner<GridArea> {

  @Override
  public long check(JobRequest request, GridArea area, RasterSource rasters) {
    GridJob job = new GridJob(request, area, null);
    if (request.tours() == null) {
      requireReachable(job, area);
    }
    long bytes = Solver.peakBytes((Lattice) job.problem.network());
    if (job.ground != null) {

      bytes +=
          job.ground.transitBytes()
              + ValueMaps.bytes(
                  request, job.ground.setup().plane(), job.ground.sites()::box, rasters);
    }
    return bytes;
  }

  private static void requireReachable(GridJob job, GridArea area) {
    try {
      UnreachableSiteException.throwIfAny(job.problem);
    } catch (UnreachableSiteException unreachable) {
      throw refusal(area, ((Lattice) job.problem.network()).pixels(), unreachable);
    }
    if (job.ground != null) {
      job.ground.checkRange(job.problem);
    }
  }

  @Override
  public PlanResult plan(JobRequest request, GridArea area, PlanContext context) {
    Settings settings = Solving.settings(request, context);
    Deadline limit = context.cancellation().within(settings.timeLimitSeconds());
    context.report(new Progress("geometry", null, null));
    GridJob job = new GridJob(request, area, context.rasters());
    if (request.tours() != null) {
      return GivenGrid.score(request, job, context);
    }
    if (job.mapped != null) {
      requireReachable(job, area);
    }
    GridGround ground = job.ground;
    if (ground != null && job.budget != null) {
      return spend(job, ground, job.budget, settings, limit, context);
    }
    Lattice lattice = (Lattice) job.problem.network();
    StepRecorder recorder =
        new StepRecorder(StepRecorder.isAsked(request), lattice, Solving.observer(context));
    // Checking and writing the answer take about as long as reading did.
    double seconds = 2 * limit.secondsLeft() - settings.timeLimitSeconds();
    Outcome outcome =
        Solver.solve(
            job.problem,
            settings.withTimeLimit(
                ground == null ? seconds : seconds * Solving.solverShare(ground.setup())),
            recorder);

    context.report(new Progress("flights", outcome.solution().cost(), null));
    List<List<int[]>> cycles =
        outcome.solution().cycles().stream().map(cycle -> Corners.of(lattice, cycle)).toList();
    GridAudit audit = new GridAudit(lattice.shape(), lattice.pixels());
    cycles.forEach(audit::fly);
    PlanResult.Cost cost = audit.cost(job, outcome.solution().cost());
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
    PlanResult.Cost flown =
        ground != null && flights != null && ground.hasHome() ? flights.cost() : cost;
    PlanResult result =
        new PlanResult(
            flown,
            Solving.certificate(outcome, cost.total(), "grid").about(flown),
            new PlanResult.Covered(GridAudit.coveredFraction(job.problem, audit.visited()), null),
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
    result =
        PlanResultBuilder.builder(result)
            .steps(recorder.steps((port, atEnd) -> place(lattice, port, atEnd)))
            .build();
    if (ground == null || flights == null) {
      return result;
    }
    IntFunction<SitePenalties.Mapped> mapped = job.mapped;
    return Targets.noted(
        mapped == null
            ? result
            : Gathering.valued(
                result,
                flights.routes(),
                SiteBudget.tally(
                    site -> mapped.apply(site).value(), ground.sites(), lattice.siteCount()),
                null),
        ground.setup(),
        flights);
  }

  private static PlanResult spend(
      GridJob job,
      GridGround ground,
      Budget budget,
      Settings settings,
      Deadline limit,
      PlanContext context) {
    Lattice lattice = (Lattice) job.problem.network();
    GridSites sites = ground.sites();
    Phases phases = new Phases(phase -> context.report(new Progress(phase, null, null)));
    Conditions conditions = ground.conditions(lattice);
    SiteBudget pixels =
        new SiteBudget(
            Spending.of(budget, conditions, settings, phases),
            job.problem,
            sites::centre,
            sites.lines(job.problem),
            sites,
            cycle -> ground.route(Corners.of(lattice, cycle)));

    return pixels.spend(
        found -> {
          Sorties flights = ground.checked(found, conditions);
          Photos.Report photos = ground.photos(flights);

          return new Spending.Report(
              flights.withWarnings(photos.warnings()),
              new PlanResult.Covered(
                  GridAudit.coveredFraction(job.problem, sites.under(flights.routes())), null),
              photos.survey(),
              pixels.upperBound(site -> ground.cellMeters()));
        },
        limit,
        context);
  }

  /** As {@link StepRecorder.Places}, in pixels. */
  private static List<Double> place(Lattice lattice, int port, boolean atEnd) {
    int site = lattice.siteOf(port);
    int[] pixel = {lattice.pixels().x(site), lattice.pixels().y(site), lattice.pixels().z(site)};
    double share = atEnd ? StepRecorder.HALF_STRIP : 0;
    return IntStream.range(0, lattice.shape().dimensions())
        .mapToObj(axis -> pixel[axis] + share * lattice.shape().step(lattice.direction(port), axis))
        .toList();
  }

  static Tour tour(List<int[]> corners, LatticeShape shape) {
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
