package dev.furrow.planning.field;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.contract.PlanResultBuilder;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Progress;
import dev.furrow.flight.FlightModel;
import dev.furrow.flight.Path;
import dev.furrow.heights.Draping;
import dev.furrow.heights.Slopes;
import dev.furrow.planning.field.fleet.Separation;
import dev.furrow.planning.field.lattice.FieldLattice;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.FieldRoutes;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.Sweep;
import dev.furrow.planning.field.search.CoveringTransits;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.planning.job.Solving;
import dev.furrow.planning.job.StepRecorder;
import dev.furrow.run.Deadline;
import dev.furrow.run.Phases;
import dev.furrow.solver.Settings;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.search.SortieSearch.Brief;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * One field on its way through the phases. Each offers {@link Candidates}, and takes a share of the
 * time that is left when it starts.
 *
 * <pre>
 * geometry    reads the ground, and divides it into shares
 * sweep       lays the plain sweep, and cuts it into sorties
 * search      improves the routes, in phases of its pattern
 * flights     searches for the best sorties of those routes
 * comparison  brings the sweep to the same coverage
 * transits    moves the ways from home to where they cover ground
 * </pre>
 */
final class FieldRun {
  private static final double DIVISION_SHARE = 0.3;
  private static final double SWEEP_SHARE = 0.2;

  /**
   * Of the search's time, so much goes to the later phases for each sortie if there are several.
   */
  private static final double SHARE_A_SORTIE = 0.09;

  private static final double MOST_SHARE_OF_SORTIES = 0.35;

  private static final double FLIGHTS_SHARE_BEFORE_TRANSITS = 0.4;
  private static final double COMPARISON_SHARE = 0.4;
  private static final double TRANSITS_SHARE = 0.75;

  /** Time is kept back for finishing so many more candidates, each about as slowly as the first. */
  private static final double LATER_CANDIDATES = 2.5;

  /**
   * Lack of time must not pass for ground that no lane can cover, so that may take this share of
   * the limit more.
   */
  private static final double OVERTIME_SHARE = 0.5;

  /** With more sorties, the rim has no room for all their transits. */
  private static final int FEW_SORTIES = 8;

  private final JobRequest request;
  private final PlanContext context;
  private final Settings settings;
  private final Deadline latest;
  private final Phases phases;
  private final FieldGround ground;
  private final FieldJob job;
  private final ReachableGround reach;
  private final Division division;
  private final Candidates candidates;
  private final ToDoubleFunction<Path> routeCost;
  private final UnaryOperator<FieldRoutes> links;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Double bestCost;
  private Deadline deadline;

  /** What the phases after the search get. */
  private double laterSeconds;

  private boolean tookOvertime;

  FieldRun(
      JobRequest request,
      PolygonArea area,
      PlanContext context,
      Settings settings,
      Deadline deadline) {
    this.request = request;
    this.context = context;
    this.settings = settings;
    this.deadline = deadline;
    latest = context.cancellation().within((1 + OVERTIME_SHARE) * settings.timeLimitSeconds());
    phases = new Phases(phase -> context.report(new Progress(phase, bestCost, null)));
    phases.start("geometry");
    ground = FieldGround.read(request, area, context.rasters());
    reach = ground.reach();
    FieldJob draped = ground.job();
    if (draped.isWingCorridor() && draped.setup().terrain() != null) {
      requireFollowable(draped);
    }

    division =
        Division.of(
            draped, reach, Separation.of(request, draped.setup()), deadline.share(DIVISION_SHARE));
    job = division.job();
    candidates = new Candidates(job, reach, ground.penaltyOfMissed());
    links = Links.of(job);
    FlightModel prices = job.setup().prices();
    Slopes slopes = Slopes.of(job.setup());
    routeCost = path -> prices.flight(path) + (slopes == null ? 0 : slopes.extraCost(path));
  }

  private static void requireFollowable(FieldJob job) {
    Draping draping = new Draping(job.setup(), job.setup().drones().get(0));
    for (double[] line : job.startLines().within(job.airspace().workSpace())) {
      for (int i = 2; i < line.length; i += 2) {
        draping.requireFollowable(
            new Coordinate(line[i - 2], line[i - 1]), new Coordinate(line[i], line[i + 1]));
      }
    }
  }

  PlanResult plan() {
    if (reach.required().isEmpty() || division.shares().isEmpty()) {
      candidates.offer(
          "none", () -> Sorties.plan(List.of(), job.airspace(), reach.penalties(), deadline));
    }
    if (division.shares().isEmpty()) {
      return report()
          .write(null, FieldLattice.NO_CERTIFICATE, StopReason.OPTIMAL, warnings, phases);
    }
    phases.start("sweep");

    Deadline sweeping = deadline.share(SWEEP_SHARE);
    List<Sweep> sweeps =
        division.shares().stream().map(share -> share.sweep(settings.threads(), sweeping)).toList();
    long startNanos = deadline.nanoTime();
    List<FieldRoutes> swept = sweeps.stream().map(Sweep::routes).toList();
    Candidate first = offer("sweep", swept.stream(), deadline.within(0));
    double candidateSeconds = deadline.secondsSince(startNanos);
    Deadline searching = deadline.earlierBy(LATER_CANDIDATES * candidateSeconds);
    int sorties = first == null ? 1 : Math.max(1, first.flights().tours().size());
    if (first != null) {
      context.preview(first.flights()::tours);
    }
    if (sorties > 1) {
      searching = searching.share(1 - Math.min(MOST_SHARE_OF_SORTIES, SHARE_A_SORTIE * sorties));
    }

    laterSeconds =
        Double.isFinite(deadline.secondsLeft())
            ? deadline.secondsLeft() - searching.secondsLeft()
            : 0;
    List<Sweep.Searched> found = new ArrayList<>();
    for (Sweep sweep : sweeps) {
      found.add(
          search(
              sweep,
              Math.max(1, sorties / sweeps.size()),
              searching.share(1.0 / (sweeps.size() - found.size()))));
    }
    StopReason stop = context.isCancelled() ? StopReason.CANCELLED : found.get(0).stop();

    deadline =
        tookOvertime && deadline.secondsLeft() < laterSeconds
            ? latest.within(laterSeconds)
            : deadline;

    phases.start("flights");
    Deadline flying = deadline.earlierBy((LATER_CANDIDATES - 1) * candidateSeconds);
    flying =
        first != null && hasTransitsToMove(first)
            ? flying.share(FLIGHTS_SHARE_BEFORE_TRANSITS)
            : flying;
    List<FieldRoutes> improved = found.stream().map(Sweep.Searched::routes).toList();
    Candidate searched =
        flying.hasPassed() && improved.equals(swept)
            ? first
            : offerSearched("search", improved.stream(), flying);
    if (KeptLines.applyTo(job)) {
      // The search for straight lanes only orders the old ones.
      Candidate kept =
          job.kind().needsLanes()
              ? searched
              : offer("kept lines", division.shares().stream().map(KeptLines::routes), deadline);
      if (kept != null) {
        candidates.limitCovering(KeptLines.MOST_COVERING * kept.coveringMeters());
      }
    }

    if (KeptLines.suitOneWay(job)) {
      offer("corridor lines", division.shares().stream().map(KeptLines::routes), deadline);
    }

    phases.start("comparison");
    boolean isFinal =
        job.kind().needsLanes() && (job.setup().homes().isEmpty() || deadline.hasPassed());
    Candidate plain = searched == null || isFinal ? first : trimmed(sweeps, searched);
    if (searched != null && hasTransitsToMove(searched) && !deadline.hasPassed()) {
      phases.start("transits");
      moveTransits(searched, plain);
    }
    FieldResult report = report();
    PlanResult.Certificate certificate = found.get(0).certificate();
    // Any other candidate has lines of its own.
    String model =
        certificate.model()
            + (found.get(0).descendsFromModel() && report.best().equals(searched)
                ? FieldLattice.ANCESTOR
                : "");
    PlanResult result =
        report.write(
            plain == null ? null : report.comparedWith(plain, sweeps.get(0).bearingDegrees()),
            certificate.unproven(model),
            stop,
            warnings.stream().distinct().toList(),
            phases);
    return PlanResultBuilder.builder(result).steps(found.get(0).steps()).build();
  }

  private FieldResult report() {
    Candidate best = candidates.best();
    if (!job.kind().needsLanes()
        && (best.coversTooLittle(job, reach) || best.leavesGap(job))
        && warnings.isEmpty()) {
      throw new IllegalStateException(
          "Invalid answer: it lacks " + best.lackingSquareMeters(job) + " m²");
    }
    return new FieldResult(request, ground, job, best);
  }

  /** A candidate that keeps the order of its routes. */
  private @Nullable Candidate offer(String name, Stream<FieldRoutes> ofShares, Deadline hurry) {
    return offer(name, ofShares, hurry, null);
  }

  private @Nullable Candidate offerSearched(
      String name, Stream<FieldRoutes> ofShares, Deadline end) {
    return offer(
        name,
        ofShares,
        end.share(Solving.CUT_SHARE),
        Solving.sortieBrief(settings, job.widthMeters(), end));
  }

  private @Nullable Candidate offer(
      String name, Stream<FieldRoutes> ofShares, Deadline hurry, @Nullable Brief search) {
    Candidate candidate =
        candidates.offer(
            name,
            () ->
                division.fly(
                    ofShares.map(links).map(routes -> routes.cheaperWayRound(routeCost)).toList(),
                    hurry,
                    search));
    if (!candidates.isEmpty() && candidates.best().lackingSquareMeters(job) == 0) {
      bestCost = candidates.best().cost();
    }
    return candidate;
  }

  /** A search that runs out of memory still has its best routes so far. */
  private Sweep.Searched search(Sweep sweep, int sorties, Deadline end) {
    Reporter reporter = new Reporter(sweep::routes);
    try {
      return sweep.search(settings, sorties, end, reporter);
    } catch (OutOfMemoryError e) {
      warnings.add(Solving.OUT_OF_MEMORY);
      return new Sweep.Searched(
          reporter.best.get(),
          new PlanResult.Certificate(0, 0, null, false, "none: the search ran out of memory"),
          StopReason.STALLED);
    }
  }

  /** A sweep that is cheaper may be so only because it leaves the job undone, so it is finished. */
  private @Nullable Candidate trimmed(List<Sweep> sweeps, Candidate searched) {
    double openShare = searched.openShare(reach);
    Candidate plain =
        offer(
            "trimmed sweep",
            sweeps.stream().map(sweep -> sweep.leaving(openShare, false, deadline)),
            deadline.share(COMPARISON_SHARE));
    return plain != null
            && !job.kind().needsLanes()
            && plain.lackingSquareMeters(job) > 0
            && plain.flights().beats(searched.flights(), job.setup())
        ? offer(
            "finished sweep",
            sweeps.stream().map(sweep -> sweep.leaving(openShare, true, deadline)),
            deadline.share(COMPARISON_SHARE))
        : plain;
  }

  private boolean hasTransitsToMove(Candidate candidate) {
    int sorties = candidate.flights().tours().size();
    return !job.kind().needsLanes()
        && !job.setup().countsLandings()
        && job.setup().stations().size() == 1
        && sorties > 1
        && sorties <= FEW_SORTIES;
  }

  /** The cheapest candidate need not have the most to gain, so the sweep is tried too. */
  private void moveTransits(Candidate searched, @Nullable Candidate plain) {
    List<List<Path>> plans =
        Stream.of(searched, plain)
            .filter(Objects::nonNull)
            .map(candidate -> candidate.flights().routes())
            .filter(sorties -> sorties.size() == searched.flights().routes().size())
            .toList();
    FieldRoutes moved = CoveringTransits.of(job, reach, plans, deadline.share(TRANSITS_SHARE));
    if (moved != null) {
      offerSearched("covering transits", Stream.of(moved), deadline);
    }
  }

  /** Passes a search's progress on. The lattice's bound is none on a flight, so none is shown. */
  private final class Reporter implements Sweep.SearchListener {
    private Supplier<FieldRoutes> best;

    Reporter(Supplier<FieldRoutes> first) {
      best = first;
    }

    @Override
    public boolean wantsSteps() {
      return StepRecorder.isAsked(request);
    }

    @Override
    public Deadline overtime() {
      tookOvertime = true;
      return latest.earlierBy(laterSeconds).share(1.0 / division.shares().size());
    }

    @Override
    public void phase(String name) {
      phases.start(name);
    }

    @Override
    public void improved(double cost, Supplier<FieldRoutes> routes) {
      best = routes;
      if (division.shares().size() == 1) {
        bestCost = Math.min(cost, Objects.requireNonNullElse(bestCost, cost));
        context.report(new Progress(phases.current(), bestCost, null));
        context.preview(() -> Sorties.sketch(routes.get().paths(), job.airspace()));
      }
    }
  }
}
