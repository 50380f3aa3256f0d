package dev.furrow.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The threads of one job. The calling thread is one of them. */
public final class WorkerPool implements AutoCloseable {

  private final int size;
  private final ExecutorService helpers =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "furrow-solver");
            thread.setDaemon(true);
            return thread;
          });

  public WorkerPool(int size) {
    this.size = Math.max(1, size);
  }

  public int size() {
    return size;
  }

  /** Runs a task once for each member number, all at once, and waits for all even if one fails. */
  public void together(int members, IntConsumer task) {
    Abort.checkpoint();
    CompletableFuture<?>[] others = new CompletableFuture<?>[Math.max(0, members - 1)];
    Arrays.setAll(
        others,
        i -> CompletableFuture.runAsync(Abort.inherited(() -> task.accept(i + 1)), helpers));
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

  /** Runs a task on each input, with random numbers of its own, and keeps their order. */
  public <T, R> List<R> map(
      List<T> inputs, SplittableRandom random, BiFunction<T, SplittableRandom, R> task) {
    List<SplittableRandom> own = Stream.generate(random::split).limit(inputs.size()).toList();
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(inputs.size());
    share(inputs.size(), () -> i -> results.set(i, task.apply(inputs.get(i), own.get(i))));
    return IntStream.range(0, inputs.size())
        .mapToObj(results::get)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** A search from one of several starts. */
  public interface Search<T, R> {
    R from(T start, SplittableRandom random, Deadline deadline);
  }

  /** Searches from each start: all at once or, on one thread, in equal parts of the time. */
  public static <T, R> List<R> sideBySide(
      List<T> starts, int threads, long seed, Deadline deadline, Search<T, R> search) {
    double secondsEach =
        deadline.secondsLeft() / Math.ceil((double) starts.size() / Math.max(1, threads));
    try (WorkerPool workers = new WorkerPool(threads)) {
      return workers.map(
          starts,
          new SplittableRandom(seed),
          (start, random) -> search.from(start, random, deadline.within(secondsEach)));
    }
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
