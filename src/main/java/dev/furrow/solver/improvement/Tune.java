package dev.furrow.solver.improvement;

import java.util.Map;

public final class Tune {
  public static final Map<String, Double> KNOWN = new java.util.concurrent.ConcurrentHashMap<>();

  static double p(String name, double fallback) {
    Double v = KNOWN.get(name);
    if (v == null) {
      v = Double.valueOf(System.getProperty(name, "" + fallback));
      KNOWN.put(name, v);
    }
    return v;
  }
}
