package dev.furrow.jobs;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The operator's settings for storing and running jobs.
 *
 * @param dataDir holds the embedded database, unless {@code spring.datasource.url} names another
 * @param retention how long ended jobs are kept; for ever if absent
 */
@ConfigurationProperties("furrow")
public record JobSettings(
    @DefaultValue("all") Role role,
    @DefaultValue("furrow-data") String dataDir,
    @Nullable Duration retention,
    @DefaultValue("10000") int queueLength,
    @DefaultValue Workers worker) {

  public JobSettings {
    if (retention != null && retention.compareTo(Duration.ofSeconds(1)) < 0) {
      throw new IllegalArgumentException(
          "furrow.retention needs a positive time with its unit, such as 30d.");
    }
  }

  /** What a node does. */
  public enum Role {
    ALL,
    API,
    WORKER
  }

  /**
   * How a worker shares itself out.
   *
   * @param quickJobs how many quick jobs run at once; 0 for one on each core, and at least two
   * @param longJobs how many other jobs run at once; 0 for one on every two cores
   * @param memory what the running jobs may need together; 0 for three quarters of the heap
   * @param heartbeat a worker that misses five is taken for dead
   * @param overtime a job is ended this long after twice its time limit
   */
  public record Workers(
      @DefaultValue("0") int quickJobs,
      @DefaultValue("0") int longJobs,
      @DefaultValue("0") DataSize memory,
      @DefaultValue("4s") Duration heartbeat,
      @DefaultValue("3m") Duration overtime) {

    int slots(QueueLane lane) {
      int cores = Runtime.getRuntime().availableProcessors();
      return switch (lane) {
        case QUICK -> quickJobs > 0 ? quickJobs : Math.max(2, cores);
        case LONG -> longJobs > 0 ? longJobs : Math.max(1, cores / 2);
      };
    }

    /** The quick lane has a share of its own, so that no large job can keep it waiting. */
    long memoryBytes(QueueLane lane) {
      long all = memory.toBytes() > 0 ? memory.toBytes() : Runtime.getRuntime().maxMemory() / 4 * 3;
      long quick = Math.min(all / 4, slots(QueueLane.QUICK) * QueueLane.QUICK_BYTES);
      return lane == QueueLane.QUICK ? quick : all - quick;
    }

    /** A job over its lane's share still runs, alone, if the worker can hold it at all. */
    long largestJobBytes() {
      return memory.toBytes() > 0 ? memory.toBytes() : Runtime.getRuntime().maxMemory();
    }
  }
}
