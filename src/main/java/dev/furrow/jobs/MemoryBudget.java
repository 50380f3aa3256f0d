package dev.furrow.jobs;

import dev.furrow.contract.Refusal;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Admits work by its estimated memory, first come first served. Work that is larger than the whole
 * budget runs alone.
 */
public final class MemoryBudget {
  private static final long CHECK_MILLIS = 200;

  private final long capacityBytes;
  private final ArrayDeque<Object> line = new ArrayDeque<>();
  private long usedBytes;

  /** Memory that is held until this is closed. */
  public interface Lease extends AutoCloseable {
    @Override
    void close();
  }

  public MemoryBudget(long capacityBytes) {
    this.capacityBytes = capacityBytes;
  }

  static void requireRoom(long neededBytes, long availableBytes) {
    if (neededBytes > availableBytes) {
      throw Refusal.tooLarge(
              "over-memory",
              "The job needs about "
                  + (neededBytes >> 20)
                  + " MB; a worker has "
                  + (availableBytes >> 20)
                  + " MB.",
              "Split the area, or start Furrow with more memory (java -Xmx).")
          .in("area");
    }
  }

  /** Waits its turn. Empty if {@code giveUp}, which is asked now and then, says so first. */
  public Optional<Lease> reserve(long bytes, BooleanSupplier giveUp) {
    long share = Math.min(bytes, capacityBytes);
    Object ticket = new Object();
    join(ticket);
    try {
      while (!tryTake(ticket, share)) {
        if (giveUp.getAsBoolean()) {
          return Optional.empty();
        }
        awaitChange(ticket, share);
      }
      return Optional.of(() -> release(share));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } finally {
      leave(ticket);
    }
  }

  private synchronized void join(Object ticket) {
    line.add(ticket);
  }

  private synchronized void leave(Object ticket) {
    line.remove(ticket);
    notifyAll();
  }

  private synchronized boolean fits(Object ticket, long share) {
    return ticket.equals(line.peek()) && usedBytes + share <= capacityBytes;
  }

  private synchronized boolean tryTake(Object ticket, long share) {
    boolean fits = fits(ticket, share);
    usedBytes += fits ? share : 0;
    return fits;
  }

  @SuppressWarnings("WaitNotInLoop") // The caller loops, and asks giveUp without the lock.
  private synchronized void awaitChange(Object ticket, long share) throws InterruptedException {
    if (!fits(ticket, share)) {
      wait(CHECK_MILLIS);
    }
  }

  private synchronized void release(long share) {
    usedBytes -= share;
    notifyAll();
  }
}
