package dev.furrow.planning.field;

import java.util.function.BooleanSupplier;

/**
 * A moment by which work must end. Cancelling ends it at once.
 *
 * @param divisible whether steps get shares of the time. If not, only work counts end them, so that
 *     a job which finishes in time is repeatable.
 */
record Deadline(long nanos, boolean divisible, BooleanSupplier cancelled)
    implements BooleanSupplier {
  static Deadline after(double seconds, boolean divisible, BooleanSupplier cancelled) {
    return new Deadline(System.nanoTime() + (long) (seconds * 1e9), divisible, cancelled);
  }

  double secondsLeft() {
    return Math.max(0, (nanos - System.nanoTime()) / 1e9);
  }

  Deadline earlierBy(double seconds) {
    return new Deadline(nanos - (long) (seconds * 1e9), divisible, cancelled);
  }

  /** The deadline of a step that starts now and may take so long. */
  Deadline step(double seconds) {
    return divisible && seconds < secondsLeft() ? after(seconds, true, cancelled) : this;
  }

  /** The deadline of a step that may take a share of the time that is left. */
  Deadline share(double share) {
    return step(share * secondsLeft());
  }

  /** Whether work must stop. */
  @Override
  public boolean getAsBoolean() {
    return nanos - System.nanoTime() <= 0 || cancelled.getAsBoolean();
  }
}
