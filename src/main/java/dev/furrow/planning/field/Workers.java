package dev.furrow.planning.field;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** The threads of one job. With a count of one, tasks run on the caller's thread. */
final class Workers implements AutoCloseable {
  private final int count;
  private final ExecutorService executor;

  Workers(int count) {
    this.count = count;
    executor = Executors.newFixedThreadPool(count);
  }

  int count() {
    return count;
  }

  /** Runs a task on each input, with random numbers of its own, and keeps their order. */
  <T, R> List<R> map(
      List<T> inputs, SplittableRandom random, BiFunction<T, SplittableRandom, R> task) {
    List<CompletableFuture<R>> futures = new ArrayList<>();
    for (T input : inputs) {
      SplittableRandom own = random.split();
      futures.add(
          CompletableFuture.supplyAsync(
              () -> task.apply(input, own), count == 1 ? Runnable::run : executor));
    }
    return futures.stream()
        .map(CompletableFuture::join)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
