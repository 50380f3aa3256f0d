package dev.furrow.planning.job;

import dev.furrow.contract.Area;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.raster.RasterSource;

/** Plans one kind of area. Implementations are stateless. */
public interface AreaPlanner<A extends Area> {
  /**
   * Throws a {@link dev.furrow.contract.Refusal} for whatever can be seen quickly.
   *
   * @return an estimate of the memory that planning needs at its peak, in bytes
   */
  long check(JobRequest request, A area, RasterSource rasters);

  /** Plans a request that has passed {@link #check}. It may still be refused. */
  PlanResult plan(JobRequest request, A area, PlanContext context);
}
