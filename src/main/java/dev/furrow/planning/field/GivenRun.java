package dev.furrow.planning.field;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Progress;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.value.FieldValue;
import dev.furrow.planning.job.GivenTours;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.planning.job.RequestRules;
import dev.furrow.run.Phases;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.TightSpots;
import dev.furrow.sorties.audit.AuditFailure;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Geometry;

/** Holds the tours that a client brings against a field. */
final class GivenRun {
  private GivenRun() {}

  static PlanResult score(JobRequest request, PolygonArea area, PlanContext context) {
    Phases phases = new Phases(phase -> context.report(new Progress(phase, null, null)));
    phases.start("geometry");
    FieldGround ground = FieldGround.read(request, area, context.rasters());
    FieldJob job = ground.job();
    phases.start("flights");
    Sorties flights = GivenTours.flights(request, Conditions.of(job.airspace()));
    Candidate given;
    try {
      given =
          Candidate.measured(
              job,
              ground.reach(),
              flights.withWarnings(TightSpots.warnings(job.airspace(), flights.routes())));
    } catch (AuditFailure failure) {
      throw GivenTours.notFlyable(GivenTours.PATH, failure);
    }
    ToDoubleFunction<Geometry> penalty = ground.penaltyOfMissed();
    if (penalty == null && RequestRules.mode(request) == Coverage.Mode.PENALTY) {
      penalty = new FieldValue(job.zones(), job.done(), null)::in;
    }
    return new FieldResult(request, ground, job, given.pricedBy(penalty)).ofGiven(phases);
  }
}
