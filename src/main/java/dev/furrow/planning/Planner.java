package dev.furrow.planning;

import dev.furrow.airspace.Airspace;
import dev.furrow.contract.Area;
import dev.furrow.contract.Coverage;
import dev.furrow.contract.ExportTarget;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Refusal;
import dev.furrow.flight.MissionTarget;
import dev.furrow.planning.field.FieldPlanner;
import dev.furrow.planning.field.model.FieldReader;
import dev.furrow.planning.grid.GridPlanner;
import dev.furrow.planning.job.AreaPlanner;
import dev.furrow.planning.job.GivenTours;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.planning.job.RequestRules;
import dev.furrow.planning.job.StepRecorder;
import dev.furrow.planning.points.PointsPlanner;
import dev.furrow.raster.RasterSource;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks and plans requests of every kind. Thread-safe. */
public final class Planner {
  /** An area with the planner for its kind. */
  private record Task<A extends Area>(AreaPlanner<A> planner, A area) {
    long check(JobRequest request, RasterSource rasters) {
      return planner.check(request, area, rasters);
    }

    PlanResult plan(JobRequest request, PlanContext context) {
      return planner.plan(request, area, context);
    }
  }

  /**
   * Throws a {@link Refusal} for whatever can be seen quickly.
   *
   * @return an estimate of the memory that planning needs at its peak, in bytes
   */
  public long check(JobRequest request, RasterSource rasters) {
    RequestRules.check(request);
    return task(request.area()).check(request, rasters) + GivenTours.bytes(request);
  }

  /** The same for an owner without terrains. */
  public long check(JobRequest request) {
    return check(request, RasterSource.NONE);
  }

  /** Plans a request that has passed {@link #check}. It may still throw a {@link Refusal}. */
  public PlanResult plan(JobRequest request, PlanContext context) {
    PlanResult result = withinTarget(request, context);
    if (result.tours().isEmpty()) {
      result = result.withWarning(whyNoFlight(request, result));
    }
    return StepRecorder.isAsked(request) && result.steps() == null
        ? result.withWarning(
            "There are no steps to show. They need up to 10,000 pixels, points or lattice cells with something to cover, and neither a budget nor straight lanes.")
        : result;
  }

  private static String whyNoFlight(JobRequest request, PlanResult result) {
    if (RequestRules.mode(request) == Coverage.Mode.BUDGET) {
      return Objects.requireNonNull(result.coverage().value()).total() == 0
          ? "There is no flight: no ground that is left has any value."
          : "There is no flight: none was found that reaches ground of value and returns within the budget. Raise the budget, or move the home closer.";
    }
    return result.cost().penalty() > 0
        ? String.format(
            Locale.ROOT,
            "There is no flight: skipping everything costs %.4g, and none was found that costs less. Penalties are weighed against the flight's cost, by default its seconds. Raise them, or set coverage.mode to budget.",
            result.cost().penalty())
        : "There is no flight: nothing that is left is required or has a penalty.";
  }

  private PlanResult withinTarget(JobRequest request, PlanContext context) {
    try {
      return task(request.area()).plan(request, context);
    } catch (Refusal refusal) {
      // A limit that the request never named must not stand in the way of an answer.
      boolean isOfTarget =
          refusal.code().equals("mission-too-large") || refusal.code().equals("over-limit");
      if (!isOfTarget
          || request.target() != null
          || (request.fleet() != null
              && request.fleet().stream().anyMatch(member -> member.target() != null))) {
        throw refusal;
      }
      JobRequest unlimited =
          request.withTarget(
              new ExportTarget(null, null, null, MissionTarget.MOST_ITEMS, null, null));
      PlanResult result;
      try {
        result = task(request.area()).plan(unlimited, context);
      } catch (Refusal again) {
        throw refusal;
      }
      return result.withWarning(
          "The flights cannot be cut to fit the usual limit on a mission's items, so they keep none. Give target.maxItems if the drone has one.");
    }
  }

  private static Task<?> task(Area area) {
    if (area instanceof GridArea grid) {
      return new Task<>(new GridPlanner(), grid);
    }
    if (area instanceof PolygonArea polygon) {
      return new Task<>(new FieldPlanner(), polygon);
    }
    if (area instanceof PointsArea points) {
      return new Task<>(new PointsPlanner(), points);
    }
    throw new IllegalStateException("No planner for " + area.getClass());
  }

  /** Where a request's flights may go. A grid has its pixels instead. It needs no terrain. */
  public @Nullable Airspace airspace(JobRequest request) {
    if (request.area() instanceof PolygonArea area) {
      return FieldReader.read(request, area).airspace();
    }
    return request.area() instanceof PointsArea area ? PointsPlanner.airspace(request, area) : null;
  }
}
