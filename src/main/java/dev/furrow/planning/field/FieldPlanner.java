package dev.furrow.planning.field;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Refusal;
import dev.furrow.flight.Budget;
import dev.furrow.planning.field.fleet.Separation;
import dev.furrow.planning.field.lattice.FieldLattice;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.FieldReader;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.job.AreaPlanner;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.planning.job.RequestRules;
import dev.furrow.planning.job.Solving;
import dev.furrow.planning.job.TerrainReader;
import dev.furrow.planning.job.ValueMaps;
import dev.furrow.raster.RasterSource;
import dev.furrow.run.Deadline;
import dev.furrow.solver.Settings;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.transit.Circuits;
import java.util.List;
import org.locationtech.jts.geom.Geometry;

/**
 * Plans flights over polygons. The flight covers at least {@code minCoverage} of the required
 * ground that can be reached, and costs no more than the plain sweep that is reported with it.
 */
public final class FieldPlanner implements AreaPlanner<PolygonArea> {
  private static final System.Logger LOG = System.getLogger(FieldPlanner.class.getName());

  private static final long BASE_BYTES = 48L << 20;
  private static final long BUDGET_BYTES = 96L << 20;
  private static final long BYTES_A_VERTEX = 4_000;
  private static final long BYTES_A_LATTICE_CELL = 3_000;
  private static final long BYTES_A_RIM_SWATH = 8_000;

  @Override
  public long check(JobRequest request, PolygonArea area, RasterSource rasters) {
    FieldJob job = FieldReader.read(request, area);
    ReachableGround reach = ReachableGround.of(job);
    // What a budget, a value map or given tours leave out may lie out of range.
    if (Budget.read(request, job.setup()) == null
        && ValueMaps.use(request) == null
        && request.tours() == null) {
      checkRange(job, reach);
    }
    Circuits.check(job.airspace());
    Division.check(job, reach, Separation.of(request, job.setup()));

    double width = job.widthMeters();
    double cells = Math.min(FieldLattice.MOST_CELLS, job.field().getArea() / (width * width));
    return BASE_BYTES
        + ValueMaps.bytes(request, job.setup().plane(), job.field()::getEnvelopeInternal, rasters)
        + (RequestRules.mode(request) == Coverage.Mode.BUDGET ? BUDGET_BYTES : 0)
        + TerrainReader.check(request, job.airspace(), reach::inner, rasters)
        + BYTES_A_VERTEX
            * (job.field().getNumPoints() + job.airspace().rules().obstacles().getNumPoints())
        + (long) (BYTES_A_LATTICE_CELL * cells)
        + (long) (BYTES_A_RIM_SWATH * job.surveyed().getLength() / width);
  }

  /** Refuses at once where ground well inside the field is beyond every battery. */
  private static void checkRange(FieldJob job, ReachableGround reach) {
    if (job.setup().drones().stream()
        .allMatch(
            drone -> Double.isFinite(Math.min(drone.enduranceSeconds(), drone.rangeMeters())))) {
      Geometry inner = reach.required().buffer(-job.widthMeters(), 1);
      Sorties.checkRange(job.airspace(), List.of(inner.convexHull().getCoordinates()));
    }
  }

  @Override
  public PlanResult plan(JobRequest request, PolygonArea area, PlanContext context) {
    if (request.tours() != null) {
      return GivenRun.score(request, area, context);
    }
    Settings settings = Solving.settings(request, context);
    Deadline limit = context.cancellation().within(settings.timeLimitSeconds());
    boolean isRepeatable = settings.effort() == Settings.Effort.FIRST_ANSWER;
    Deadline deadline = isRepeatable ? limit.undivided() : limit;
    if (RequestRules.mode(request) == Coverage.Mode.BUDGET) {
      return new BudgetRun(request, area, context, settings).plan(deadline);
    }
    if (area.pattern() == PolygonArea.Pattern.LATTICE) {
      return LatticeRun.plan(request, area, context, settings, deadline);
    }
    try {
      return new FieldRun(request, area, context, settings, deadline).plan();
    } catch (Refusal | IllegalStateException failure) {
      if (context.isCancelled() || (isRepeatable && !limit.hasPassed())) {
        throw failure;
      }
      LOG.log(
          System.Logger.Level.WARNING, "Planning again without the clock: " + failure.getMessage());
      // Lack of time must not pass for impossibility, so only a run without a clock may refuse, or
      // fail for want of a candidate that passes.
      Settings unhurried =
          new Settings(
              Settings.Effort.FIRST_ANSWER,
              settings.timeLimitSeconds(),
              0,
              settings.seed(),
              settings.threads());
      return new FieldRun(request, area, context, unhurried, context.cancellation()).plan();
    }
  }
}
