package dev.furrow.api;

import dev.furrow.jobs.BusyException;
import dev.furrow.jobs.MemoryBudget;
import dev.furrow.run.Abort;
import dev.furrow.run.Deadline;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Lets imports and exports take turns, so that many at once cannot exhaust the heap, and small ones
 * never wait for large ones.
 *
 * <p>A small file may unpack to a large one, so only running a conversion tells its size. Each
 * starts in a small turn. After a second of processor time it moves to a large turn or, if none is
 * free, drops its work and starts again when one is.
 */
@Component
class Conversions {
  private static final int SMALL_TURNS = 4;
  private static final int LARGE_TURNS = 2;
  private static final long SMALL_CPU_NANOS = 1_000_000_000;
  private static final long LOOK_EVERY_NANOS = 50_000_000;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final MemoryBudget smallTurns = new MemoryBudget(SMALL_TURNS);
  private final MemoryBudget largeTurns;
  private final long smallCpuNanos;

  Conversions() {
    this(LARGE_TURNS, SMALL_CPU_NANOS);
  }

  Conversions(int largeTurns) {
    this(largeTurns, SMALL_CPU_NANOS);
  }

  Conversions(int largeTurns, long smallCpuNanos) {
    this.largeTurns = new MemoryBudget(largeTurns);
    this.smallCpuNanos = smallCpuNanos;
  }

  /**
   * Runs a conversion, perhaps twice, so it must change nothing before its last {@link
   * Abort#checkpoint}.
   *
   * @param hangUp passes when the client has gone, which stops a large conversion
   */
  <T> T run(Deadline hangUp, Supplier<T> conversion) {
    try (Turn turn = new Turn(hangUp)) {
      try {
        return Abort.on(turn, conversion);
      } catch (Abort outgrown) {
        turn.awaitLarge();
        return Abort.on(turn, conversion);
      }
    } catch (Abort hungUp) {
      throw busy();
    }
  }

  /**
   * Passes when the conversion must stop. Only its own thread may ask, so a conversion has no
   * helpers.
   */
  private final class Turn implements Deadline, AutoCloseable {
    private final Deadline hangUp;
    private final long startCpuNanos = THREADS.getCurrentThreadCpuTime();
    private long lookedNanos = System.nanoTime();
    private MemoryBudget.@Nullable Lease lease;
    private boolean isLarge;

    Turn(Deadline hangUp) {
      this.hangUp = hangUp;
      lease = Bodies.reserve(smallTurns, 1, Deadline.NEVER, Conversions::busy);
    }

    @Override
    public boolean hasPassed() {
      if (System.nanoTime() - lookedNanos < LOOK_EVERY_NANOS) {
        return false;
      }
      lookedNanos = System.nanoTime();
      if (!isLarge && THREADS.getCurrentThreadCpuTime() - startCpuNanos > smallCpuNanos) {
        close();
        isLarge = true;
        lease = largeTurns.reserve(1, () -> true).orElse(null);
      }
      return lease == null || (isLarge && hangUp.hasPassed());
    }

    void awaitLarge() {
      close();
      if (hangUp.hasPassed()) {
        throw busy();
      }
      lease = Bodies.reserve(largeTurns, 1, hangUp, Conversions::busy);
    }

    @Override
    public void close() {
      if (lease != null) {
        lease.close();
        lease = null;
      }
    }
  }

  private static BusyException busy() {
    return new BusyException("server-busy", "Other large imports and exports are being made.");
  }
}
