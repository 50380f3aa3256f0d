package dev.furrow.planning.field;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Progress;
import dev.furrow.contract.Refusal;
import dev.furrow.flight.Budget;
import dev.furrow.flight.Path;
import dev.furrow.geometry.Line;
import dev.furrow.planning.field.lanes.LanePattern;
import dev.furrow.planning.field.lattice.FieldLattice;
import dev.furrow.planning.field.lattice.LatticeLayout;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.Outline;
import dev.furrow.planning.field.model.Rows;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.planning.field.value.FieldValue;
import dev.furrow.planning.field.value.LineAnnealing;
import dev.furrow.planning.field.value.RichLanes;
import dev.furrow.planning.field.value.SampleCover;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.planning.job.SiteBudget;
import dev.furrow.planning.job.ValueMaps;
import dev.furrow.run.Deadline;
import dev.furrow.run.Phases;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.Settings;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.Gathering;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.search.Depot;
import dev.furrow.sorties.search.Depots;
import dev.furrow.sorties.search.Gatherer;
import dev.furrow.sorties.search.Selection;
import dev.furrow.sorties.search.Sortie;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Spends a budget on a field. Two searches run side by side, and the one that gathers more is
 * flown.
 *
 * <pre>
 * geometry  reads the ground, and ranks the directions
 * search    makes sorties of the paper's tour, or by a {@link Selection} from lanes.
 *           Where the pattern is free, a {@link LineAnnealing} then bends them.
 * flights   finishes, orders and measures them
 * </pre>
 */
final class BudgetRun {
  private static final double RANKING_SHARE = 0.05;

  /** Of a search's time, for the sorties that are then bent. */
  private static final double START_SHARE = 0.25;

  private static final double SAMPLES_A_SECOND = 60_000;
  private static final double FEWEST_SAMPLES = 150_000;
  private static final double MOST_SAMPLES = 2_000_000;

  /** About half a right angle, give or take some 20°. */
  private static final double ASKEW_SINE = 0.65;

  private static final double ASKEW_SPREAD = 0.3;

  private record Found(Gatherer search, boolean isFromPaper) {}

  private final JobRequest request;
  private final PlanContext context;
  private final Settings settings;
  private final Phases phases;
  private final FieldGround ground;
  private final FieldJob job;
  private final FieldValue value;
  private final Budget budget;
  private final Conditions conditions;
  private final List<Depot> depots;

  BudgetRun(JobRequest request, PolygonArea area, PlanContext context, Settings settings) {
    this.request = request;
    this.context = context;
    this.settings = settings;
    phases = new Phases(phase -> context.report(new Progress(phase, null, null)));
    phases.start("geometry");
    ground = FieldGround.read(request, area, context.rasters());
    job = ground.job();
    value = Objects.requireNonNull(ground.value());
    budget = Objects.requireNonNull(Budget.read(request, job.setup()));
    conditions = Conditions.of(job.airspace());
    depots = Depots.of(budget, job.setup(), conditions.transit());
  }

  PlanResult plan(Deadline deadline) {
    Deadline searching = deadline.share(SiteBudget.SEARCH_SHARE);
    List<Found> found =
        ground.reach().zones().isEmpty() || value.total() == 0 ? List.of() : search(searching);
    StopReason stop = SiteBudget.stop(settings, searching, context);
    phases.start("flights");
    RuntimeException failure = null;
    for (Found best : found) {
      try {
        return report(
            Gathering.flights(best.search, budget, conditions, ground.tally()),
            best.isFromPaper,
            stop);
      } catch (Refusal | IllegalStateException unflyable) {
        failure = Objects.requireNonNullElse(failure, unflyable);
      }
    }
    if (failure != null) {
      throw failure;
    }
    return report(Sorties.of(List.of(), conditions, 0), false, stop);
  }

  private PlanResult report(Sorties flights, boolean isFromPaper, StopReason stop) {
    return new FieldResult(request, ground, job, Candidate.measured(job, ground.reach(), flights))
        .spent(budget, SiteBudget.certificate(isFromPaper), stop, phases);
  }

  /** The richest first. */
  private List<Found> search(Deadline deadline) {
    double width = job.widthMeters();
    Geometry wanted = ground.reach().wanted();
    Rows rows = Rows.over(wanted, width);
    List<Line> directions =
        new RichLanes(value, width)
            .ranked(
                Rows.directions(job.direction(), new Outline(wanted, width)),
                rows,
                budget.cruisingSeconds(job.setup())
                    * job.setup().drones().get(0).speedMetersPerSecond(),
                deadline.share(RANKING_SHARE));
    SampleCover samples =
        job.kind().needsLanes() || job.direction() != null
            ? null
            : SampleCover.of(
                value,
                rows,
                directions.get(0),
                Math.max(
                    FEWEST_SAMPLES,
                    Math.min(MOST_SAMPLES, SAMPLES_A_SECOND * settings.timeLimitSeconds())));
    phases.start("search");
    double secondsEach = deadline.secondsLeft() / (settings.threads() > 1 ? 1 : 2);
    try (WorkerPool workers = new WorkerPool(settings.threads())) {
      // On a map, the paper's tour is a better start than lanes are.
      return workers
          .map(
              List.of(0, 1),
              new SplittableRandom(settings.seed()),
              (rank, random) -> {
                Deadline own = deadline.within(secondsEach);
                Line direction = directions.get(rank % directions.size());
                return samples == null
                    ? Stream.ofNullable(select(direction, random, own))
                        .map(search -> new Found(search, false))
                    : bend(
                        rank == 0 || ValueMaps.use(request) != null,
                        rank == 0 ? direction : askew(directions),
                        samples,
                        random,
                        own);
              })
          .stream()
          .flatMap(Function.identity())
          .sorted(Comparator.comparingDouble(one -> -one.search.merit()))
          .toList();
    }
  }

  /** The richest direction that is neither along the first nor across it. */
  private static Line askew(List<Line> directions) {
    return directions.stream()
        .filter(
            line -> Math.abs(Math.abs(line.sineTo(directions.get(0))) - ASKEW_SINE) < ASKEW_SPREAD)
        .findFirst()
        .orElse(directions.get(0));
  }

  private Stream<Found> bend(
      boolean triesPaper,
      Line direction,
      SampleCover samples,
      SplittableRandom random,
      Deadline deadline) {
    Deadline starting = deadline.share(START_SHARE);
    List<Sortie> start = triesPaper ? paperSorties(direction, starting) : List.of();
    boolean isFromPaper = !start.isEmpty();
    Selection selection = isFromPaper ? null : select(direction, random, starting);
    start = selection == null ? start : selection.best();
    if (start.isEmpty()) {
      return Stream.empty();
    }
    LineAnnealing lines = new LineAnnealing(depots, budget, job, start, samples, random);
    lines.run(SiteBudget.steps(lines.usualSteps(), settings), Gathering.RESERVES.get(0), deadline);
    return Stream.of(new Found(lines, isFromPaper));
  }

  private List<Sortie> paperSorties(Line direction, Deadline deadline) {
    SearchSpace space = new SearchSpace(job, ground.reach());
    if (FieldLattice.spacing(space, ground.reach(), settings.timeLimitSeconds())
        > job.widthMeters()) {
      return List.of();
    }
    Coordinate home = job.setup().homes().get(0);
    LatticeLayout layout =
        new LatticeLayout(
            direction.movedTo(home.x, home.y), direction.along(home.x, home.y), job.widthMeters());
    Path tour =
        new FieldLattice(space, layout)
            .richTour(value::in, budget, job.setup(), settings.seed(), deadline);
    return tour == null
        ? List.of()
        : Depots.divide(tour, depots, job.setup(), conditions.transit());
  }

  /** Null if there is no lane. */
  private @Nullable Selection select(Line direction, SplittableRandom random, Deadline deadline) {
    RichLanes rich = new RichLanes(value, job.widthMeters());
    List<Path> lanes =
        LanePattern.lanes(job, ground.reach(), direction, deadline.share(RANKING_SHARE));
    lanes = job.kind().sprays() ? rich.worthSpraying(lanes) : lanes;
    if (lanes.isEmpty()) {
      return null;
    }
    Selection selection =
        new Selection(
            depots, budget, job.setup(), conditions.transit(), List.of(), lanes, rich, random);
    selection.run(
        SiteBudget.steps(selection.usualSteps(), settings), Gathering.RESERVES.get(0), deadline);
    return selection;
  }
}
