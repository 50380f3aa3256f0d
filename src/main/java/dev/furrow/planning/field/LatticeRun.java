package dev.furrow.planning.field;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Limits;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResult.Certificate;
import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.contract.PlanResultBuilder;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Progress;
import dev.furrow.contract.Refusal;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.planning.field.lattice.FieldLattice;
import dev.furrow.planning.field.lattice.LatticeLayout;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.Rows;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.planning.job.Solving;
import dev.furrow.planning.job.StepRecorder;
import dev.furrow.run.Deadline;
import dev.furrow.run.Phases;
import dev.furrow.solver.Settings;
import dev.furrow.sorties.Sorties;
import java.util.List;

/**
 * The paper's tour of a field's lattice, made flyable and otherwise left as it is. Like a grid, it
 * is priced linearly, so that the certificate is about the flight.
 */
final class LatticeRun {
  /** The rest is for measuring its coverage. */
  private static final double SOLVING_SHARE = 0.9;

  private LatticeRun() {}

  static PlanResult plan(
      JobRequest request,
      PolygonArea area,
      PlanContext context,
      Settings settings,
      Deadline deadline) {
    Phases phases = new Phases(phase -> context.report(new Progress(phase, null, null)));
    phases.start("geometry");
    FieldGround ground = FieldGround.read(request, area, context.rasters());
    FlightSetup setup = ground.job().setup();
    FieldJob job =
        ground.job().in(ground.job().airspace().with(setup.withPrices(setup.prices().linear())));
    List<Path> routes = List.of();
    FieldLattice.Solved solved = null;
    phases.start("lattice");
    if (!ground.reach().zones().isEmpty()) {
      SearchSpace space = new SearchSpace(job, ground.reach());
      if (FieldLattice.spacing(space, ground.reach(), Limits.TIME_LIMIT_SECONDS)
          > job.widthMeters()) {
        throw Refusal.tooLarge(
                "over-limit",
                "The field's lattice has more than " + FieldLattice.MOST_CELLS + " cells.",
                "Set area.pattern to free, or split the job.")
            .in("area.pattern");
      }
      FieldLattice lattice =
          new FieldLattice(
              space,
              LatticeLayout.best(
                  space,
                  Rows.directions(job.direction(), space.outline).get(0),
                  job.widthMeters()));
      solved =
          lattice.solve(
              settings.withTimeLimit(
                  SOLVING_SHARE * Solving.solverShare(setup) * deadline.secondsLeft()),
              StepRecorder.isAsked(request),
              Solving.observer(context));
      routes =
          solved == null
              ? routes
              : solved.outcome().solution().cycles().stream().map(lattice::path).toList();
    }
    phases.start("flights");
    Sorties flights = Sorties.plan(routes, job.airspace(), 0, deadline.share(Solving.CUT_SHARE));
    Candidate tour =
        Candidate.measured(job, ground.reach(), flights).pricedBy(ground.penaltyOfMissed());
    FieldResult report = new FieldResult(request, ground, job, tour);
    if (solved == null) {
      return report.write(null, FieldLattice.NO_CERTIFICATE, StopReason.STALLED, List.of(), phases);
    }
    Certificate own =
        Solving.certificate(solved.outcome(), solved.model()).about(tour.flights().cost());
    PlanResult result =
        report.write(
            null,
            Boolean.TRUE.equals(own.isOfTours()) ? own : own.unproven(own.model()),
            Solving.stopReason(solved.outcome()),
            Solving.warnings(solved.outcome(), List.of()),
            phases);
    return PlanResultBuilder.builder(result).steps(solved.steps()).build();
  }
}
