package dev.furrow.solver.relaxation;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;

import dev.furrow.highs.Simplex;

/** The paper's linear relaxation of a problem, without cuts, solved by the simplex method. */
public final class LinkProgram {
  /** Pricing ends when the missing links could lower the objective by no more than this share. */
  private static final double PRICING_GAP = 1e-3;

  private LinkProgram() {}

  /**
   * The same problem gives the same answer. If it is stopped, it returns null or, among points, the
   * best that the links priced so far have given.
   */
  public static @Nullable Relaxation relax(Problem problem, BooleanSupplier stop) {
    ArcGraph graph = new ArcGraph(problem);
    LinkPricing pricing = graph.hasPassages() ? null : new LinkPricing(graph, stop);
    try (ArcProgram program = new ArcProgram(graph, Double.POSITIVE_INFINITY, stop)) {
      Relaxation relaxation = null;
      double bound = 0;
      while (!stop.getAsBoolean() && solves(program)) {
        Duals duals = program.duals();
        bound = Math.max(bound, pricing == null ? duals.bound() : pricing.provenBound(duals));
        relaxation = new Relaxation(bound, graph.useOfPorts(program.values()));
        if (pricing == null || bound >= (1 - PRICING_GAP) * duals.bound() || !pricing.addGainfulLinks()) {
          break;
        }
        program.takeNewColumns();
      }
      return relaxation;
    }
  }

  private static boolean solves(ArcProgram program) {
    Simplex.Status status = program.solve();
    if (status != Simplex.Status.OPTIMAL && status != Simplex.Status.STOPPED) {
      throw new IllegalStateException("The relaxation ended as " + status);
    }
    return status == Simplex.Status.OPTIMAL;
  }
}
