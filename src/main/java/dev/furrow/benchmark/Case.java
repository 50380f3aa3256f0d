package dev.furrow.benchmark;

import dev.furrow.contract.Costs;
import dev.furrow.contract.JobRequest;
import dev.furrow.raster.RasterSource;
import org.jspecify.annotations.Nullable;

/** A request to measure, with the best cost known for it, if any. */
record Case(String name, JobRequest request, @Nullable Double bestKnownCost, RasterSource rasters) {
  Case(String name, JobRequest request, @Nullable Double bestKnownCost) {
    this(name, request, bestKnownCost, RasterSource.NONE);
  }

  /** The costs of the authors' experiments. */
  static final Costs GRID_COSTS = new Costs(1.0, 50.0);
}
