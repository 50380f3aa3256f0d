package dev.furrow.jobs;

import dev.furrow.contract.Progress;
import dev.furrow.contract.Tour;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.raster.RasterSource;
import dev.furrow.run.Deadline;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes progress, a cancel and an abort between the planner's threads and the job's supervisor.
 */
final class RunContext implements PlanContext {
  private final int threads;
  private final RasterSource rasters;
  private final Consumer<Progress> listener;
  private final Preview preview = new Preview();
  private volatile @Nullable Progress reported;
  private volatile boolean cancelled;
  private volatile boolean aborted;
  private volatile Deadline allowance = Deadline.NEVER;
  private @Nullable Progress stored;
  private long storedAtNanos;

  RunContext(int threads, RasterSource rasters, Consumer<Progress> listener) {
    this.listener = listener;
    this.rasters = rasters;
    this.threads = threads;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public void report(Progress progress) {
    reported = progress;
    listener.accept(progress);
  }

  @Override
  public void preview(Supplier<List<Tour>> tours) {
    preview.offer(tours);
  }

  @Override
  public RasterSource rasters() {
    return rasters;
  }

  /** Asks for the best answer so far. */
  void cancel() {
    cancelled = true;
  }

  /** Asks for no answer at all. */
  void abort() {
    aborted = true;
    cancel();
  }

  boolean isAborted() {
    return aborted;
  }

  void allow(double seconds) {
    allowance = Deadline.after(seconds);
  }

  boolean isOverdue() {
    return allowance.hasPassed();
  }

  /**
   * Stores the newest progress, if it has changed since it was last stored. One that holds a flight
   * is large, and so is replaced no more often than the flight.
   */
  void storeProgress(Consumer<Progress> store, Executor previewThreads) {
    preview.refresh(previewThreads);
    Progress newest = reported;
    boolean tooSoon =
        stored != null
            && stored.tours() != null
            && System.nanoTime() - storedAtNanos < Preview.INTERVAL.toNanos();
    if (newest == null || tooSoon) {
      return;
    }
    Progress progress = newest.withTours(preview.tours());
    if (!progress.equals(stored)) {
      store.accept(progress);
      stored = progress;
      storedAtNanos = System.nanoTime();
    }
  }
}
