package dev.furrow.planning.field;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Refusal;
import dev.furrow.flight.Budget;
import dev.furrow.geo.GeoJson;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.StartLines;
import dev.furrow.planning.field.model.SurveyKind;
import dev.furrow.planning.job.GivenTours;
import dev.furrow.planning.job.Spending;
import dev.furrow.planning.job.Targets;
import dev.furrow.planning.photos.Photos;
import dev.furrow.run.Phases;
import dev.furrow.sorties.Gathering;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.TightSpots;
import dev.furrow.sorties.hazards.Hazards;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reports the candidate that a field is answered with. */
record FieldResult(JobRequest request, FieldGround ground, FieldJob job, Candidate best) {
  /** Throws a {@link Refusal} if nothing is covered, or less than the request itself asks for. */
  PlanResult write(
      PlanResult.@Nullable Sweep sweep,
      PlanResult.Certificate certificate,
      PlanResult.StopReason stop,
      List<String> runWarnings,
      Phases phases) {
    ReachableGround reach = ground.reach();
    List<String> warnings = new ArrayList<>(reach.warnings(job));
    warnings.addAll(runWarnings);
    if (best.coversTooLittle(job, reach) || best.leavesGap(job)) {
      warnings.add(shortfall());
    }
    PartReport parts = new PartReport(job, reach, best);
    warnings.addAll(parts.warnings(cause()));
    warnings.addAll(turnsOutside());
    warnings.addAll(offBearing());
    if (job.kind().sprays() && request.area() instanceof PolygonArea area) {
      warnings.addAll(misfit(area));
    }
    Sorties flights = Hazards.noted(best.flights(), job.setup(), job.airspace());
    warnings.addAll(flights.warnings());
    Photos.Report photos = FieldPhotos.of(request, job, best.flights());
    warnings.addAll(photos.warnings());
    PlanResult result =
        new PlanResult(
            best.flights().cost(),
            certificate,
            covered(parts),
            flights.tours(),
            photos.survey(),
            sweep,
            warnings,
            stop,
            phases.finish(),
            ground.estimatesPenalties() ? null : FlightBounds.of(job, reach, best));
    return Targets.noted(
        ground.value() == null
            ? result
            : Gathering.valued(result, flights.routes(), ground.tally(), null),
        job.setup(),
        best.flights());
  }

  /** Given tours owe no coverage, so what they miss is only told. */
  PlanResult ofGiven(Phases phases) {
    ReachableGround reach = ground.reach();
    PartReport parts = new PartReport(job, reach, best);
    List<String> warnings = new ArrayList<>();
    if (ground.budget() == null) {
      warnings.addAll(reach.warnings(job));
      if (best.coversTooLittle(job, reach) || best.leavesGap(job)) {
        warnings.add("The given tours " + reached() + " coverage.uncovered shows where.");
      }
      warnings.addAll(parts.warnings("The given tours miss the rest"));
    }
    Photos.Report photos =
        ground.budget() == null
            ? FieldPhotos.of(request, job, best.flights())
            : Photos.alongLines(job.survey(), job.setup(), best.flights());
    return GivenTours.result(
        Hazards.noted(
                best.flights().withWarnings(warnings).withWarnings(turnsOutside()),
                job.setup(),
                job.airspace())
            .withWarnings(photos.warnings()),
        ground.budget() == null
            ? covered(parts)
            : new PlanResult.Covered(best.fraction(job), uncovered()),
        photos.survey(),
        ground.value() == null ? null : ground.tally(),
        job.setup(),
        phases);
  }

  private PlanResult.Covered covered(PartReport parts) {
    return new PlanResult.Covered(
        best.fraction(job), uncovered(), best.widestGapMeters(), parts.parts(), null);
  }

  Spending.Report spent(Budget budget) {
    Sorties flights =
        best.flights()
            .withWarnings(TightSpots.warnings(job.airspace(), best.flights().routes()))
            .withWarnings(turnsOutside());
    flights = Hazards.noted(flights, job.setup(), job.airspace());
    Photos.Report photos = Photos.alongLines(job.survey(), job.setup(), flights);
    return new Spending.Report(
        flights.withWarnings(photos.warnings()),
        new PlanResult.Covered(best.fraction(job), uncovered()),
        photos.survey(),
        Objects.requireNonNull(ground.value()).richest(FlightBounds.mostSquareMeters(job, budget)));
  }

  private @Nullable JsonNode uncovered() {
    return GeoJson.write(job.setup().plane().toPlaces(Footprint.withoutHairlines(best.missed())));
  }

  private List<String> turnsOutside() {
    return !job.kind().canHover()
            && request.area() instanceof PolygonArea area
            && area.overfly() == null
            && area.keepIn() == null
        ? List.of(
            "A fixed wing turns outside the field. Bound its flight with area.keepIn, or set area.overfly to anywhere.")
        : List.of();
  }

  private List<String> offBearing() {
    long lines =
        job.kind().mayLeaveBearing() ? Footprint.linesOffBearing(best.flights().routes(), job) : 0;
    return lines == 0
        ? List.of()
        : List.of(
            lines
                + " of the lines leave the common bearing, which cannot reach all the ground. To do without them, lower area.minCoverage and raise area.maxGapMeters.");
  }

  PlanResult.Sweep comparedWith(Candidate sweep, double bearingDegrees) {
    return new PlanResult.Sweep(
        sweep.cost(),
        sweep.cost() == 0 ? 0 : 1 - best.cost() / sweep.cost(),
        sweep.fraction(job),
        bearingDegrees,
        sweep.flights().tours());
  }

  private List<String> misfit(PolygonArea area) {
    Double corridor = area.corridorWidthMeters();
    double meters =
        corridor == null ? 0 : corridor + 2 * Objects.requireNonNullElse(area.marginMeters(), 0.0);
    double swaths = meters / job.widthMeters();
    double lanes = Math.ceil(swaths - 1e-3);
    return lanes > StartLines.MOST_ROWS
            || lanes <= swaths * (1 + SurveyKind.MOST_TWICE_SHARE)
            || Math.floor(swaths) >= swaths * job.minCoverage()
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "The corridor is %.1f swaths wide, so lanes along it would dose ground twice or leave some dry. A swath of %.2f m fits, and takes far fewer turns.",
                swaths,
                Math.ceil(100 * meters / lanes) / 100));
  }

  /** Why ground within reach stays open. */
  private String cause() {
    SurveyKind kind = job.kind();
    return !kind.canHover()
        ? "A fixed wing needs room to turn before no-fly areas and the edge of area.keepIn"
        : kind.sprays()
            ? "A sprayer may neither spray off the field nor dose ground twice"
            : kind.pattern() == PolygonArea.Pattern.LATTICE
                ? "The cells of a lattice do not fit every edge, as area.pattern free does"
                : kind.needsLanes()
                    ? "Straight lines at one bearing do not fit into every corner"
                    : "No leg was found that covers the rest";
  }

  private String reached() {
    return String.format(
        Locale.ROOT,
        "cover %.2f %% of the required ground within reach, and their widest gap is %.1f m.",
        Math.floor(1e4 * (1 - best.openShare(ground.reach()))) / 100,
        Math.ceil(10 * best.widestGapMeters()) / 10);
  }

  private String shortfall() {
    String cause = cause();
    String detail = cause + ". The best lanes that were found " + reached();
    if (best.flights().tours().isEmpty()) {
      throw Refusal.impossible(
              "nothing-reachable",
              cause + ", and no lane was found that it can fly.",
              "Check the swath, the turn radius and the no-fly areas.")
          .in("area.geometry");
    }
    if (job.kind().insists()) {
      throw Refusal.impossible(
              "coverage-out-of-reach",
              detail,
              "Lower area.minCoverage or raise area.maxGapMeters, or leave both out to get that flight.")
          .in(best.coversTooLittle(job, ground.reach()) ? "area.minCoverage" : "area.maxGapMeters");
    }
    return detail + " coverage.uncovered shows where.";
  }
}
