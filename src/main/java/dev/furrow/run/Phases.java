package dev.furrow.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Keeps the name of the running phase, and the time that each has taken. */
public final class Phases {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final Consumer<String> listener;
  private volatile String current = "";
  private long startNanos;

  public Phases(Consumer<String> listener) {
    this.listener = listener;
  }

  public String current() {
    return current;
  }

  public void start(String phase) {
    Abort.checkpoint();
    book();
    current = phase;
    listener.accept(phase);
  }

  public Map<String, Double> finish() {
    book();
    return Collections.unmodifiableMap(seconds);
  }

  private void book() {
    long now = System.nanoTime();
    if (!current.isEmpty()) {
      seconds.merge(current, (now - startNanos) / 1e9, Double::sum);
    }
    startNanos = now;
  }
}
