package dev.furrow.jobs;

import dev.furrow.contract.Job;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/**
 * Tells listeners when jobs change, whichever node runs them. One thread polls for all of them, and
 * looks at once when this node has made the change. No thread is held for a waiting client.
 */
@Component
public class JobWatcher implements SmartLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(JobWatcher.class);
  private static final long POLL_MILLIS = 100;
  private static final int IDS_PER_QUERY = 500;

  private final JobStore store;
  private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
  private final Semaphore wakeUps = new Semaphore(0);

  /** Listeners write to clients, which may be slow, so they never run on the polling thread. */
  private final ExecutorService deliveries =
      Executors.newCachedThreadPool(DaemonThreads.named("job-event-"));

  private volatile boolean running;

  JobWatcher(JobStore store) {
    this.store = store;
  }

  /** One client's interest in one job. */
  public final class Watch {
    private final Consumer<Job> listener;
    private final CompletableFuture<Job> done = new CompletableFuture<>();
    private CompletableFuture<?> delivered = CompletableFuture.completedFuture(null);
    private volatile Job latest;

    private Watch(Job job, Consumer<Job> listener) {
      this.latest = job;
      this.listener = listener;
    }

    /** Completes with the last state seen, once the listener has had it. */
    public CompletableFuture<Job> done() {
      return done;
    }

    public synchronized void close() {
      if (watches.remove(this)) {
        delivered = delivered.handleAsync((unused, failure) -> done.complete(latest), deliveries);
      }
    }

    private synchronized void deliver(Job job) {
      if (watches.contains(this)) {
        latest = job;
        delivered = delivered.thenRunAsync(() -> listener.accept(job), deliveries);
        if (job.status().hasEnded()) {
          close();
        }
      }
    }
  }

  /**
   * Gives the listener this state and each later one, in order, until the job has ended or is
   * deleted, the watch is closed, or the node stops.
   */
  public Watch watch(Job job, Consumer<Job> listener) {
    Watch watch = new Watch(job, listener);
    synchronized (watch) {
      watches.add(watch);
      watch.deliver(job);
    }
    if (!running) {
      watch.close();
    }
    // The job may have changed since the caller read it.
    wakeUps.release();
    return watch;
  }

  /** Completes with the ended job, or with its latest state when patience has run out. */
  public CompletableFuture<Job> whenEnded(Job job, Duration patience) {
    Watch watch = watch(job, unused -> {});
    return watch
        .done()
        .copy()
        .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionallyCompose(
            timeout -> {
              watch.close();
              return watch.done();
            });
  }

  void changed(UUID jobId) {
    if (watches.stream().anyMatch(watch -> watch.latest.id().equals(jobId))) {
      wakeUps.release();
    }
  }

  private void pollUntilStopped() {
    while (running) {
      try {
        if (wakeUps.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          wakeUps.drainPermits();
        }
        List<Watch> all = List.copyOf(watches);
        for (int from = 0; from < all.size(); from += IDS_PER_QUERY) {
          poll(all.subList(from, Math.min(all.size(), from + IDS_PER_QUERY)));
        }
      } catch (InterruptedException e) {
        return;
      } catch (RuntimeException | OutOfMemoryError e) {
        if (!Database.isAway(e)) {
          LOG.error("Could not read the watched jobs", e);
        }
      }
    }
  }

  private void poll(List<Watch> batch) {
    Map<UUID, Job> current =
        store.findAll(batch.stream().map(watch -> watch.latest.id()).toList()).stream()
            .collect(Collectors.toMap(StoredJob::id, StoredJob::job));
    for (Watch watch : batch) {
      Job job = current.get(watch.latest.id());
      if (job == null) {
        watch.close();
      } else if (!job.equals(watch.latest)) {
        watch.deliver(job);
      }
    }
  }

  @Override
  public void start() {
    running = true;
    DaemonThreads.named("job-watcher-").newThread(this::pollUntilStopped).start();
  }

  /** Runs before the web server's graceful stop, which would otherwise wait for these clients. */
  @Override
  public void stop() {
    running = false;
    watches.forEach(Watch::close);
  }

  @Override
  public boolean isRunning() {
    return running;
  }
}
