package dev.furrow.jobs;

import java.util.Locale;

/** A queue with worker slots of its own, so that small jobs never wait behind long ones. */
enum QueueLane {
  QUICK,
  LONG;

  static final long QUICK_BYTES = 128L << 20;
  private static final double QUICK_SECONDS = 10;

  static QueueLane of(double expectedSeconds, long memoryBytes) {
    return expectedSeconds <= QUICK_SECONDS && memoryBytes <= QUICK_BYTES ? QUICK : LONG;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String table() {
    return "queue_" + label();
  }
}
