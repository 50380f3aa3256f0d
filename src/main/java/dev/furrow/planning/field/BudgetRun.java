package dev.furrow.planning.field;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Progress;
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
import dev.furrow.planning.job.Spending;
import dev.furrow.planning.job.Spending.Found;
import dev.furrow.planning.job.ValueMaps;
import dev.furrow.run.Deadline;
import dev.furrow.run.Phases;
import dev.furrow.solver.Settings;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.search.Selection;
import dev.furrow.sorties.search.Sortie;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Spends a budget on a field. Its two searches differ in their direction.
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

  private final JobRequest request;
  private final PlanContext context;
  private final FieldGround ground;
  private final FieldJob job;
  private final FieldValue value;
  private final Spending spending;

  BudgetRun(JobRequest request, PolygonArea area, PlanContext context, Settings settings) {
    this.request = request;
    this.context = context;
    Phases phases = new Phases(phase -> context.report(new Progress(phase, null, null)));
    phases.start("geometry");
    ground = FieldGround.read(request, area, context.rasters());
    job = ground.job();
    value = Objects.requireNonNull(ground.value());
    spending =
        Spending.of(
            Objects.requireNonNull(ground.budget()),
            Conditions.of(job.airspace()),
            settings,
            phases);
  }

  PlanResult plan(Deadline deadline) {
    return spending.spend(
        ground.reach().zones().isEmpty() || value.total() == 0
            ? List.of()
            : searches(deadline.share(RANKING_SHARE)),
        ground::tally,
        flights ->
            new FieldResult(request, ground, job, Candidate.measured(job, ground.reach(), flights))
                .spent(spending.budget()),
        deadline,
        context);
  }

  private List<Spending.Search> searches(Deadline ranking) {
    double width = job.widthMeters();
    Geometry wanted = ground.reach().wanted();
    Rows rows = Rows.over(wanted, width);
    List<Line> directions =
        new RichLanes(value, width)
            .ranked(
                Rows.directions(job.direction(), new Outline(wanted, width)),
                rows,
                spending.budget().cruisingSeconds(job.setup())
                    * job.setup().drones().get(0).speedMetersPerSecond(),
                ranking);
    SampleCover samples =
        job.kind().needsLanes() || job.direction() != null
            ? null
            : SampleCover.of(
                value,
                rows,
                directions.get(0),
                Math.max(
                    FEWEST_SAMPLES,
                    Math.min(
                        MOST_SAMPLES, SAMPLES_A_SECOND * spending.settings().timeLimitSeconds())));
    if (samples == null) {
      return List.of(
          (random, own) -> select(directions.get(0), random, own),
          (random, own) -> select(directions.get(1 % directions.size()), random, own));
    }
    // On a map, the paper's tour is a better start than lanes are, unless it leaves a battery idle.
    Line askew = askew(directions);
    return List.of(
        (random, own) ->
            bend(fromPaper(directions.get(0), own), directions.get(0), samples, random, own),
        (random, own) -> {
          List<Sortie> paper = ValueMaps.use(request) == null ? List.of() : fromPaper(askew, own);
          return bend(
              paper.size() < spending.depots().size() ? List.of() : paper,
              askew,
              samples,
              random,
              own);
        });
  }

  /** The richest direction that is neither along the first nor across it. */
  private static Line askew(List<Line> directions) {
    return directions.stream()
        .filter(
            line -> Math.abs(Math.abs(line.sineTo(directions.get(0))) - ASKEW_SINE) < ASKEW_SPREAD)
        .findFirst()
        .orElse(directions.get(0));
  }

  private List<Sortie> fromPaper(Line direction, Deadline deadline) {
    return spending.divided(paperTour(direction, deadline.share(START_SHARE)));
  }

  /** Without sorties of the paper's, it starts from lanes. */
  private Optional<Found> bend(
      List<Sortie> paper,
      Line direction,
      SampleCover samples,
      SplittableRandom random,
      Deadline deadline) {
    Deadline starting = deadline.share(START_SHARE);
    List<Sortie> start =
        paper.isEmpty()
            ? select(direction, random, starting).map(found -> found.search().best()).orElse(paper)
            : paper;
    return start.isEmpty()
        ? Optional.empty()
        : Optional.of(
            spending.settled(
                new LineAnnealing(
                    spending.depots(), spending.budget(), job, start, samples, random),
                !paper.isEmpty(),
                deadline));
  }

  private @Nullable Path paperTour(Line direction, Deadline deadline) {
    SearchSpace space = new SearchSpace(job, ground.reach());
    if (FieldLattice.spacing(space, ground.reach(), spending.settings().timeLimitSeconds())
        > job.widthMeters()) {
      return null;
    }
    Coordinate home = job.setup().homes().get(0);
    LatticeLayout layout =
        new LatticeLayout(
            direction.movedTo(home.x, home.y), direction.along(home.x, home.y), job.widthMeters());
    return new FieldLattice(space, layout).richTour(value::in, spending, deadline);
  }

  /** Empty if there is no lane. */
  private Optional<Found> select(Line direction, SplittableRandom random, Deadline deadline) {
    RichLanes rich = new RichLanes(value, job.widthMeters());
    List<Path> lanes =
        LanePattern.lanes(job, ground.reach(), direction, deadline.share(RANKING_SHARE));
    lanes = job.kind().sprays() ? rich.worthSpraying(lanes) : lanes;
    return lanes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            spending.settled(
                spending.selection(List.of(), lanes, rich, rich::value, random), false, deadline));
  }
}
