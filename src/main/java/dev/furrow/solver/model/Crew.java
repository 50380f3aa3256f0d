package dev.furrow.solver.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** The threads of one solve. The calling thread is one of them. */
public final class Crew implements AutoCloseable {
  private static final long POLL_NANOS = 20_000_000;

  private final int size;
  private final ExecutorService helpers =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "furrow-solver");
            thread.setDaemon(true);
            return thread;
          });

  public Crew(int size) {
    this.size = Math.max(1, size);
  }

  public int size() {
    return size;
  }

  /** Runs a task once for each member number, all at once, and waits for all even if one fails. */
  public void together(int members, IntConsumer task) {
    CompletableFuture<?>[] others = new CompletableFuture<?>[Math.max(0, members - 1)];
    Arrays.setAll(others, i -> CompletableFuture.runAsync(() -> task.accept(i + 1), helpers));
    CompletableFuture<Void> all = CompletableFuture.allOf(others);
    try {
      task.accept(0);
    } finally {
      all.exceptionally(failure -> null).join();
    }
    join(all);
  }

  /** Hands the numbers below a count out to workers, of which each thread makes its own. */
  public void share(int count, Supplier<IntConsumer> newWorker) {
    AtomicInteger next = new AtomicInteger();
    together(
        Math.min(size, count),
        member -> {
          IntConsumer worker = newWorker.get();
          for (int item = next.getAndIncrement(); item < count; item = next.getAndIncrement()) {
            worker.accept(item);
          }
        });
  }

  /**
   * Waits for a computation that cannot be interrupted. If stopped first, it is left to end by
   * itself, so it must change nothing that others read.
   */
  public <T> Optional<T> unlessStopped(Supplier<T> computation, BooleanSupplier stop) {
    CompletableFuture<T> result = CompletableFuture.supplyAsync(computation, helpers);
    Thread waiter = Thread.currentThread();
    CompletableFuture<?> unused =
        result.whenComplete((value, failure) -> LockSupport.unpark(waiter));
    while (!result.isDone()) {
      if (stop.getAsBoolean()) {
        return Optional.empty();
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return Optional.of(join(result));
  }

  /** Throws what the task has thrown. */
  private static <T> T join(CompletableFuture<T> task) {
    try {
      return task.join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
    }
  }

  @Override
  public void close() {
    helpers.shutdown();
  }
}
