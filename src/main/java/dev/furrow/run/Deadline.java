package dev.furrow.run;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * When work must end: at a time, on a cancel, or for any reason that a lambda gives. Once passed,
 * it stays passed. Loops ask often and from any thread, so asking must be cheap.
 */
@FunctionalInterface
public interface Deadline {
  Deadline NEVER = () -> false;

  boolean hasPassed();

  /** Infinite if no clock is involved. */
  default double secondsLeft() {
    return Double.POSITIVE_INFINITY;
  }

  /** The clock that it runs on. Tests bring their own. */
  default long nanoTime() {
    return System.nanoTime();
  }

  default double secondsSince(long startNanos) {
    return (nanoTime() - startNanos) / 1e9;
  }

  static Deadline after(double seconds) {
    return NEVER.within(seconds);
  }

  /** Passes on a signal alone, and times its steps by a clock. */
  static Deadline on(LongSupplier clock, BooleanSupplier signal) {
    return new Deadline() {
      @Override
      public boolean hasPassed() {
        return signal.getAsBoolean();
      }

      @Override
      public long nanoTime() {
        return clock.getAsLong();
      }
    };
  }

  /** Passes with the first of the two. */
  default Deadline or(Deadline other) {
    Deadline first = this;
    return new Deadline() {
      @Override
      public boolean hasPassed() {
        return first.hasPassed() || other.hasPassed();
      }

      @Override
      public double secondsLeft() {
        return Math.min(first.secondsLeft(), other.secondsLeft());
      }

      @Override
      public long nanoTime() {
        return first.nanoTime();
      }
    };
  }

  /** The deadline of a step that starts now and may take so long. */
  default Deadline within(double seconds) {
    Deadline whole = this;
    long startNanos = nanoTime();
    return or(
        new Deadline() {
          @Override
          public boolean hasPassed() {
            return secondsLeft() <= 0;
          }

          @Override
          public double secondsLeft() {
            return Math.max(0, seconds - whole.secondsSince(startNanos));
          }
        });
  }

  /** The deadline of a step that may take a share of the time that is left. */
  default Deadline share(double share) {
    return within(share * secondsLeft());
  }

  /** The deadline of a step that gets so long even if this one has passed. */
  default Deadline anew(double seconds) {
    return on(this::nanoTime, () -> false).within(seconds);
  }

  default Deadline earlierBy(double seconds) {
    return within(secondsLeft() - seconds);
  }

  /**
   * Passes when this does, but hides the time that is left, so that steps get no shares of it. Only
   * work counts end them, and a job that finishes in time is repeatable.
   */
  default Deadline undivided() {
    return on(this::nanoTime, this::hasPassed);
  }
}
