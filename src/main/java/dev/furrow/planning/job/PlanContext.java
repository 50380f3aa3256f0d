package dev.furrow.planning.job;

import dev.furrow.contract.Progress;
import dev.furrow.contract.Tour;
import dev.furrow.raster.RasterSource;
import dev.furrow.run.Deadline;
import java.util.List;
import java.util.function.Supplier;

/** What a running job gives to the planner. Called from any of its threads; calls must be quick. */
public interface PlanContext {
  /** How many cores the job may keep busy. */
  int threads();

  /** Once true, planning returns its best valid answer as soon as it has one. */
  boolean isCancelled();

  void report(Progress progress);

  /** The clock that the time limit runs on. */
  default long nanoTime() {
    return System.nanoTime();
  }

  /** Passes on a cancel. */
  default Deadline cancellation() {
    return Deadline.on(this::nanoTime, this::isCancelled);
  }

  /**
   * Offers the best flight so far, in place of any earlier offer. At most about once a second, the
   * newest supplier is called on another thread, so what it reads must no longer change.
   */
  default void preview(Supplier<List<Tour>> tours) {}

  /** The terrains and value maps that the job's owner has. */
  default RasterSource rasters() {
    return RasterSource.NONE;
  }
}
