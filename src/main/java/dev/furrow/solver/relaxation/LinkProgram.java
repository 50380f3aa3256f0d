package dev.furrow.solver.relaxation;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;

import dev.furrow.highs.Simplex;

/** The paper's linear relaxation of a problem, without cuts, solved by the simplex method. */
public final class LinkProgram {
  private LinkProgram() {}

  /** The same problem gives the same answer. Returns null if it is stopped first. */
  public static @Nullable Relaxation relax(Problem problem, BooleanSupplier stop) {
    ArcGraph graph = new ArcGraph(problem);
    try (ArcProgram program = new ArcProgram(graph, Double.POSITIVE_INFINITY, stop)) {
      Simplex.Status status = program.solve();
      if (status == Simplex.Status.STOPPED) {
        return null;
      }
      if (status != Simplex.Status.OPTIMAL) {
        throw new IllegalStateException("The relaxation ended as " + status);
      }
      return new Relaxation(Math.max(0, program.duals().bound()), graph.useOfPorts(program.values()));
    }
  }
}
