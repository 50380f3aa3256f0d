package dev.furrow.planning.field.model;

import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Steps;
import dev.furrow.run.Deadline;
import dev.furrow.solver.Settings;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The best plain sweep of one share under its job's rules. It is the flight to beat, and the search
 * of its pattern starts from it. Immutable.
 */
public interface Sweep {
  /** The best routes of a search, with the solver's certificate and why they are no better. */
  record Searched(
      FieldRoutes routes,
      PlanResult.Certificate certificate,
      PlanResult.StopReason stop,
      @Nullable Steps steps,
      boolean descendsFromModel) {
    public Searched(
        FieldRoutes routes, PlanResult.Certificate certificate, PlanResult.StopReason stop) {
      this(routes, certificate, stop, null, false);
    }
  }

  /** Hears of a search's phases and better routes, on the thread that searches. */
  interface SearchListener {
    void phase(String name);

    /** For a search whose time is up while its routes leave the job undone. */
    Deadline overtime();

    /** Whether the steps of the paper's method are asked for. */
    boolean wantsSteps();

    /** The supplier may be called later, on another thread. */
    void improved(double cost, Supplier<FieldRoutes> routes);
  }

  FieldRoutes routes();

  /** The compass bearing of its rows. */
  double bearingDegrees();

  /** Returns routes however early the deadline is. They will be cut into about so many sorties. */
  Searched search(Settings settings, int sorties, Deadline deadline, SearchListener listener);

  /**
   * For a comparison on equal terms: its routes, as near as its pattern allows to leaving a share
   * of the required ground open.
   *
   * @param meetsJob whether it is also bent until it keeps the coverage and the limit on gaps
   */
  default FieldRoutes leaving(double openShare, boolean meetsJob, Deadline deadline) {
    return routes();
  }
}
