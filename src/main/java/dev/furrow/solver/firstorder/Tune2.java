package dev.furrow.solver.firstorder;

final class Tune2 {
  static double p(String name, double fallback) {
    return Double.parseDouble(System.getProperty(name, "" + fallback));
  }
}
