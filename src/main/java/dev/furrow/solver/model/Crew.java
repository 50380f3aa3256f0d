package dev.furrow.solver.model;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** The threads of one solve. The calling thread is one of them. */
public final class Crew implements AutoCloseable {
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
    try {
      all.join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
    }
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

  @Override
  public void close() {
    helpers.shutdown();
  }
}
