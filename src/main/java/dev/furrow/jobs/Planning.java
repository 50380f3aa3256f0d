package dev.furrow.jobs;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.raster.RasterSource;

/** What this package needs of the planner. Tests put in one that they can hold and break. */
public interface Planning {
  /** Refuses what can be seen quickly, and estimates the peak memory in bytes. */
  long check(JobRequest request, RasterSource rasters);

  PlanResult plan(JobRequest request, PlanContext context);
}
