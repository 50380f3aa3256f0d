package dev.furrow.planning.points;

import dev.furrow.airspace.Airspace;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResultBuilder;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.Progress;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Budget;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Pose;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.job.AreaPlanner;
import dev.furrow.planning.job.GivenTours;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.planning.job.SiteBudget;
import dev.furrow.planning.job.Solving;
import dev.furrow.planning.job.Spending;
import dev.furrow.planning.job.StepRecorder;
import dev.furrow.planning.job.Targets;
import dev.furrow.planning.job.TerrainReader;
import dev.furrow.planning.job.ValueMaps;
import dev.furrow.planning.photos.Photos;
import dev.furrow.raster.RasterSource;
import dev.furrow.run.Deadline;
import dev.furrow.run.Phases;
import dev.furrow.solver.Outcome;
import dev.furrow.solver.Settings;
import dev.furrow.solver.Solver;
import dev.furrow.solver.model.Problem;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.Gathering;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.TightSpots;
import dev.furrow.sorties.hazards.Hazards;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Plans points among obstacles. The certificate speaks of their strips, without home or batteries.
 */
public final class PointsPlanner implements AreaPlanner<PointsArea> {
  private static final String MODEL = "strips";

  private static final long BASE_BYTES = 32L << 20;
  private static final long BYTES_PER_PAIR = 5;
  private static final long BYTES_PER_STRIP = 24_000;

  @Override
  public long check(JobRequest request, PointsArea area, RasterSource rasters) {
    PointsJob job = new PointsJob(request, area, null);
    if (request.tours() == null) {
      job.checkReach();
    }
    long sites = job.network.siteCount();
    return BASE_BYTES
        + ValueMaps.bytes(
            request,
            job.airspace.setup().plane(),
            job.airspace.rules().ground()::getEnvelopeInternal,
            rasters)
        + TerrainReader.check(request, job.airspace, job::requiredPoints, rasters)
        + BYTES_PER_STRIP * job.network.stripCount()
        + BYTES_PER_PAIR * sites * sites / 2;
  }

  @Override
  public PlanResult plan(JobRequest request, PointsArea area, PlanContext context) {
    Settings settings = Solving.settings(request, context);
    Deadline limit = context.cancellation().within(settings.timeLimitSeconds());
    context.report(new Progress("geometry", null, null));
    PointsJob job = new PointsJob(request, area, context.rasters());
    if (job.mapped != null && request.tours() == null) {
      job.checkReach();
    }
    Airspace airspace =
        TerrainReader.read(request, job.airspace, job::requiredPoints, context.rasters());
    FlightSetup setup = airspace.setup();
    if (request.tours() != null) {
      return given(request, job, airspace, context);
    }
    if (job.budget != null) {
      return spend(job, airspace, job.budget, settings, limit, context);
    }
    StepRecorder recorder =
        new StepRecorder(StepRecorder.isAsked(request), job.network, Solving.observer(context));
    Problem problem =
        job.isSingleVisit() ? new Problem(job.network, new double[1], true) : job.problem;
    Outcome outcome =
        Solver.solve(
            problem,
            settings.withTimeLimit(limit.secondsLeft() * Solving.solverShare(setup)),
            recorder);
    List<int[]> cycles = job.isSingleVisit() ? List.of(new int[] {0}) : outcome.solution().cycles();

    long solvedNanos = limit.nanoTime();
    context.report(new Progress("flights", outcome.solution().cost(), null));
    Deadline flying =
        settings.effort() == Settings.Effort.FIRST_ANSWER ? context.cancellation() : limit;
    Sorties flights =
        Sorties.plan(
            cycles.stream().map(cycle -> Crossings.route(job, cycle)).toList(),
            airspace,
            airspace,
            outcome.solution().penaltyCost(),
            flying.share(Solving.CUT_SHARE),
            Solving.singleTour(request) ? Solving.sortieBrief(settings, 0, flying) : null);
    flights = Hazards.noted(flights, setup, airspace);
    BitSet visited = new BitSet();
    cycles.stream().flatMapToInt(Arrays::stream).map(job.network::siteOf).forEach(visited::set);
    Map<String, Double> phases = new LinkedHashMap<>(outcome.phaseSeconds());
    phases.put("flights", limit.secondsSince(solvedNanos));
    PlanResult result =
        new PlanResult(
            flights.cost(),
            Solving.certificate(outcome, MODEL),
            covered(job, visited, flights),
            flights.tours(),
            Photos.atPoints(job.airspace.setup(), flights),
            null,
            Solving.warnings(
                outcome,
                Stream.concat(job.warnings.stream(), flights.warnings().stream()).toList()),
            Solving.stopReason(outcome),
            phases,
            null);
    double stripMeters =
        job.airspace.rules().ground().getEnvelopeInternal().getDiameter()
            / (8 * Math.sqrt(job.network.siteCount()));
    result =
        PlanResultBuilder.builder(result)
            .steps(
                recorder.steps(
                    (port, atEnd) -> {
                      Pose pose = job.network.exit(port);
                      double meters = atEnd ? stripMeters : 0;
                      return StepRecorder.written(
                          setup.plane(),
                          pose.x() + meters * Math.cos(pose.heading()),
                          pose.y() + meters * Math.sin(pose.heading()));
                    }))
            .build();
    return Targets.noted(
        job.mapped == null
            ? result
            : Gathering.valued(
                result,
                flights.routes(),
                SiteBudget.tally(job.mapped, job.crossed(), job.network.siteCount()),
                null),
        setup,
        flights);
  }

  private static PlanResult given(
      JobRequest request, PointsJob job, Airspace airspace, PlanContext context) {
    Phases phases = new Phases(phase -> context.report(new Progress(phase, null, null)));
    phases.start("flights");
    FlightSetup setup = airspace.setup();
    Sorties flights = GivenTours.flights(request, Conditions.of(airspace));
    BitSet visited = job.crossed().under(flights.routes());
    GivenTours.Missed missed = GivenTours.Missed.of(job.problem, visited, "points");
    flights =
        flights
            .withPenalty(job.budget == null ? missed.penalty() : 0)
            .withWarnings(job.warnings)
            .withWarnings(missed.warnings())
            .withWarnings(TightSpots.warnings(airspace, flights.routes()));
    IntToDoubleFunction values = job.budget == null ? job.mapped : job.problem::penalty;
    return GivenTours.result(
        Hazards.noted(flights, setup, airspace),
        covered(job, visited, flights),
        Photos.atPoints(setup, flights),
        values == null ? null : SiteBudget.tally(values, job.crossed(), job.network.siteCount()),
        setup,
        phases);
  }

  private static PlanResult spend(
      PointsJob job,
      Airspace airspace,
      Budget budget,
      Settings settings,
      Deadline limit,
      PlanContext context) {
    Phases phases = new Phases(phase -> context.report(new Progress(phase, null, null)));
    SiteBudget sites =
        new SiteBudget(
            Spending.of(budget, Conditions.of(airspace), settings, phases),
            job.problem,
            job::point,
            Crossings.all(job),
            job.crossed(),
            cycle -> Crossings.route(job, cycle));
    return sites.spend(
        found -> {
          Sorties flights =
              Hazards.noted(
                  found
                      .withWarnings(job.warnings)
                      .withWarnings(TightSpots.warnings(airspace, found.routes())),
                  airspace.setup(),
                  airspace);
          return new Spending.Report(
              flights,
              covered(job, job.crossed().under(flights.routes()), flights),
              Photos.atPoints(airspace.setup(), flights),
              sites.upperBound(job::apartMeters));
        },
        limit,
        context);
  }

  /** The visited share of the points that are required or have a penalty. */
  private static PlanResult.Covered covered(PointsJob job, BitSet visited, Sorties flights) {
    checkFlown(job, visited, flights);
    List<Coordinate> skipped = new ArrayList<>();
    job.closed.forEach(point -> skipped.add(job.targets.get(point).place()));
    int wanted = skipped.size();
    for (int site = 0; site < job.network.siteCount(); site++) {
      for (int point :
          job.problem.isWanted(site) ? job.pointsOfSite.get(site) : List.<Integer>of()) {
        wanted++;
        if (!visited.get(site)) {
          skipped.add(job.targets.get(point).place());
        }
      }
    }
    Geometry rest = Shapes.FACTORY.createMultiPointFromCoords(skipped.toArray(Coordinate[]::new));
    return new PlanResult.Covered(
        wanted == 0 ? 1 : (double) (wanted - skipped.size()) / wanted,
        skipped.isEmpty() ? null : GeoJson.write(rest));
  }

  /** Each site that counts as visited must have a waypoint that names it, and lies on it. */
  private static void checkFlown(PointsJob job, BitSet visited, Sorties flights) {
    LocalPlane plane = job.airspace.setup().plane();
    Map<Coordinate, Coordinate> flownAt = new HashMap<>();
    for (Waypoint waypoint :
        flights.tours().stream().flatMap(tour -> tour.waypoints().stream()).toList()) {
      if (waypoint.point() != null) {
        flownAt.put(job.targets.get(waypoint.point()).place(), plane.toPlane(waypoint));
      }
    }
    for (int site : visited.stream().toArray()) {
      int point = job.firstPoint(site);
      Coordinate flown = flownAt.get(job.targets.get(point).place());
      if (flown == null || flown.distance(job.point(site)) > PointsJob.ON_POINT_METERS) {
        throw new IllegalStateException("Invalid answer: no flight crosses " + Target.path(point));
      }
    }
  }

  public static Airspace airspace(JobRequest request, PointsArea area) {
    return new PointsJob(request, area, null).airspace;
  }
}
