package dev.furrow.planning.grid;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Progress;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.planning.job.GivenTours;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.planning.job.SiteBudget;
import dev.furrow.planning.job.SitePenalties;
import dev.furrow.planning.photos.Photos;
import dev.furrow.run.Phases;
import dev.furrow.solver.model.Lattice;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.audit.AuditFailure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Holds the tours that a client brings against a grid. */
final class GivenGrid {
  private static final String SITES = "pixels";

  private GivenGrid() {}

  static PlanResult score(JobRequest request, GridJob job, PlanContext context) {
    Phases phases = new Phases(phase -> context.report(new Progress(phase, null, null)));
    phases.start("flights");
    Lattice lattice = (Lattice) job.problem.network();
    return job.ground == null
        ? ofPixels(Objects.requireNonNull(request.tours()), job, lattice, phases)
        : onGround(request, job, job.ground, lattice, phases);
  }

  private static PlanResult ofPixels(
      List<Tour> given, GridJob job, Lattice lattice, Phases phases) {
    GridAudit audit = new GridAudit(lattice.shape(), lattice.pixels());
    List<Tour> tours = new ArrayList<>();
    for (Tour tour : given) {
      List<int[]> corners = new ArrayList<>();
      for (Waypoint waypoint : tour.waypoints()) {
        String path = GivenTours.path(tours.size(), corners.size());
        corners.add(
            new int[] {
              whole(waypoint.x(), path + ".x"),
              whole(waypoint.y(), path + ".y"),
              whole(Objects.requireNonNullElse(waypoint.z(), 0), path + ".z")
            });
      }
      GivenTours.audit(GivenTours.path(tours.size()), () -> audit.fly(corners));
      tours.add(GridPlanner.tour(corners, lattice.shape()));
    }
    GivenTours.Missed missed = GivenTours.Missed.of(job.problem, audit.visited(), SITES);
    return new PlanResult(
        audit.costWith(job, missed.penalty()),
        GivenTours.NO_CERTIFICATE,
        new PlanResult.Covered(GridAudit.coveredFraction(job.problem, audit.visited()), null),
        tours,
        null,
        null,
        missed.warnings(),
        PlanResult.StopReason.FIRST_ANSWER,
        phases.finish(),
        null);
  }

  private static int whole(@Nullable Number given, String path) {
    Number number = Require.present(given, path);
    if (number.doubleValue() != number.intValue()) {
      throw Refusal.impossible(
              "bad-coordinate", path + " is no pixel's coordinate.", "Give a whole number.")
          .in(path);
    }
    return number.intValue();
  }

  private static PlanResult onGround(
      JobRequest request, GridJob job, GridGround ground, Lattice lattice, Phases phases) {
    Conditions conditions = ground.conditions(lattice);
    Sorties flights = GivenTours.flights(request, conditions);
    try {
      flights = ground.checked(flights, conditions);
    } catch (AuditFailure failure) {
      throw GivenTours.notFlyable(GivenTours.PATH, failure);
    }
    BitSet visited = ground.sites().under(flights.routes());
    GivenTours.Missed missed = GivenTours.Missed.of(job.problem, visited, SITES);
    Photos.Report photos = ground.photos(flights);
    IntFunction<SitePenalties.Mapped> mapped = job.mapped;
    IntToDoubleFunction values =
        job.budget != null
            ? job.problem::penalty
            : mapped == null ? null : site -> mapped.apply(site).value();
    return GivenTours.result(
        flights
            .withPenalty(job.budget == null ? missed.penalty() : 0)
            .withWarnings(missed.warnings())
            .withWarnings(photos.warnings()),
        new PlanResult.Covered(GridAudit.coveredFraction(job.problem, visited), null),
        photos.survey(),
        values == null ? null : SiteBudget.tally(values, ground.sites(), lattice.siteCount()),
        ground.setup(),
        phases);
  }
}
