package dev.furrow.run;

import java.util.function.Supplier;

/**
 * Ends work whose outcome nobody will read. A {@link Deadline} asks for the best answer so far, and
 * that may take long to finish. An abort unwinds the work at its next {@link #checkpoint}.
 *
 * <p>The signal belongs to the thread, so that geometry needs no parameter for it. An interrupt
 * would not do: H2 closes its file on a thread that is interrupted.
 */
public final class Abort extends RuntimeException {
  private static final ThreadLocal<Deadline> SIGNAL = ThreadLocal.withInitial(() -> Deadline.NEVER);

  private Abort() {
    super("The work is no longer wanted", null, false, false);
  }

  /** Runs work that throws an {@code Abort} at its first checkpoint after the signal. */
  public static <T> T on(Deadline signal, Supplier<T> work) {
    Deadline outer = SIGNAL.get();
    SIGNAL.set(signal);
    try {
      return work.get();
    } finally {
      SIGNAL.set(outer);
    }
  }

  /** Stands in the few routines that all long work passes through. */
  public static void checkpoint() {
    if (SIGNAL.get().hasPassed()) {
      throw new Abort();
    }
  }

  /** A task for another thread, under this thread's signal. */
  static Runnable inherited(Runnable task) {
    Deadline signal = SIGNAL.get();
    return () ->
        on(
            signal,
            () -> {
              task.run();
              return task;
            });
  }
}
