package dev.furrow.planning.field.lattice;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Steps;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Polyline;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.construct.Guide;
import dev.furrow.planning.field.model.Cover;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.planning.field.model.Swath;
import dev.furrow.planning.job.PriceSearch;
import dev.furrow.planning.job.Spending;
import dev.furrow.planning.job.StepRecorder;
import dev.furrow.run.Deadline;
import dev.furrow.solver.Observer;
import dev.furrow.solver.Outcome;
import dev.furrow.solver.Settings;
import dev.furrow.solver.Solver;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Pixels;
import dev.furrow.solver.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * The paper's model of a field: a square lattice whose sites are the flyable cell centres. Its tour
 * shows the search in which direction to cover each part, and its bound is the job's certificate.
 */
public final class FieldLattice {
  /** A cell is required if at least this share of it is. */
  private static final double REQUIRED_SHARE = 0.35;

  /** A shorter run is a link between others. */
  private static final double LONG_RUN_CELLS = 3.5;

  /**
   * Where turns are free, a rich tour would be all stairs. So one costs at least this share of a
   * step.
   */
  private static final double LEAST_TURN_STEPS = 0.4;

  public static final int MOST_CELLS = 120_000;
  public static final PlanResult.Certificate NO_CERTIFICATE =
      new PlanResult.Certificate(
          0, 0, null, false, "none: the ground to cover holds no two neighbouring lattice cells");

  /** Ends the name of the model if the search made the flight out of its tour. */
  public static final String ANCESTOR = "; the flight descends from it";

  /**
   * Beyond this many cells for each second of the time limit, the lattice is coarser than the
   * swath.
   */
  private static final double CELLS_A_SECOND = 4_000;

  private static final double FEWEST_CELLS = 2_000;

  private final SearchSpace space;
  private final LatticeLayout layout;
  private final Pixels pixels;
  private final Lattice lattice;

  public FieldLattice(SearchSpace space, LatticeLayout layout) {
    this.space = space;
    this.layout = layout;
    pixels = new Pixels(layout.cells(space));
    lattice = lattice(space.turnCost);
  }

  private Lattice lattice(double turnCost) {
    return new Lattice(
        LatticeShape.SQUARE,
        pixels,
        space.meterCost * layout.spacing(),
        turnCost,
        (a, b) -> space.allows(Swath.Ends.of(x(a), y(a), x(b), y(b))));
  }

  /** The swath, unless that gives more cells than can be solved within a time limit. */
  public static double spacing(SearchSpace space, ReachableGround reach, double seconds) {
    Geometry box = Shapes.FACTORY.toGeometry(space.bounds);
    double cells = Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, CELLS_A_SECOND * seconds));
    return Math.max(
        space.width, Math.sqrt(Shapes.intersection(reach.laneSpace(), box).getArea() / cells));
  }

  private double x(int site) {
    return layout.row(pixels.y(site)).x(layout.along(pixels.x(site)));
  }

  private double y(int site) {
    return layout.row(pixels.y(site)).y(layout.along(pixels.x(site)));
  }

  private double[] cell(int site) {
    double half = layout.spacing() / 2;
    double along = layout.along(pixels.x(site));
    return layout.row(pixels.y(site)).band(along - half, along + half, half);
  }

  private double penalty(int site) {
    Cover.Tally cell = new Cover.Tally();
    space.wanted.forEachPart(cell(site), cell);
    return cell.area >= REQUIRED_SHARE * layout.spacing() * layout.spacing()
        ? Problem.REQUIRED
        : cell.penalty;
  }

  /** As {@link PriceSearch#tour}, with the value that each cell holds. */
  public @Nullable Path richTour(
      ToDoubleFunction<double[]> value, Spending spending, Deadline deadline) {
    double leastTurnCost = LEAST_TURN_STEPS * lattice.stepCost();
    int[] tour =
        PriceSearch.tour(
            space.turnCost < leastTurnCost ? lattice(leastTurnCost) : lattice,
            IntStream.range(0, pixels.count()).mapToObj(this::cell).mapToDouble(value).toArray(),
            site -> new Coordinate(x(site), y(site)),
            spending,
            deadline);
    return tour == null ? null : path(tour);
  }

  /** A cycle of the solver, with the sensor on. */
  public Path path(int[] ports) {
    double[] points = corners(ports);
    return Path.closed(
        IntStream.range(0, points.length / 2)
            .mapToObj(i -> new Corner(points[2 * i], points[2 * i + 1], true))
            .toList());
  }

  private List<Double> place(int port, boolean atEnd) {
    int site = lattice.siteOf(port);
    double meters = atEnd ? StepRecorder.HALF_STRIP * layout.spacing() : 0;
    Line row =
        layout
            .row(pixels.y(site))
            .shiftedLeft(meters * lattice.shape().step(lattice.direction(port), 1));
    double along =
        layout.along(pixels.x(site)) + meters * lattice.shape().step(lattice.direction(port), 0);
    return StepRecorder.written(space.plane, row.x(along), row.y(along));
  }

  /**
   * Solves the lattice. A tour takes only its largest connected piece, and a cycle cover takes all
   * but lone cells.
   *
   * @return null if no two cells are neighbours
   */
  public @Nullable Solved solve(Settings settings, boolean showsSteps, Observer observer) {
    int[] piece = lattice.components();
    int[] size = new int[piece.length];
    int largest = 0;
    for (int label : piece) {
      largest = ++size[label] > size[largest] ? label : largest;
    }
    if (size.length == 0 || size[largest] < 2) {
      return null;
    }
    double[] asked = IntStream.range(0, pixels.count()).mapToDouble(this::penalty).toArray();
    int leftOut = 0;
    for (int site = 0; site < asked.length; site++) {
      if (space.singleTour ? piece[site] != largest : size[piece[site]] < 2) {
        leftOut += asked[site] > 0 ? 1 : 0;
        asked[site] = 0;
      }
    }
    StepRecorder recorder = new StepRecorder(showsSteps, lattice, observer);
    Outcome outcome =
        Solver.solve(new Problem(lattice, asked, space.singleTour), settings, recorder);
    List<double[]> cycles = outcome.solution().cycles().stream().map(this::corners).toList();
    Guide guide =
        new Guide(layout.spacing() > space.width ? List.of() : cycles, true, lanes(cycles));
    return new Solved(outcome, guide, describe(leftOut), recorder.steps(this::place));
  }

  /** A solved lattice: what it suggests, and in words what was solved. */
  public record Solved(Outcome outcome, Guide guide, String model, @Nullable Steps steps) {}

  /** The lanes, a swath apart, that cover the cells of each long run. */
  private List<double[]> lanes(List<double[]> cycles) {
    double half = layout.spacing() / 2;
    Line rows = layout.axis();
    Line columns = rows.across().movedTo(rows.x(layout.origin()), rows.y(layout.origin()));
    List<double[]> lanes = new ArrayList<>();
    for (Swath.Ends run : Swath.Ends.ofCycles(cycles)) {
      Line drawn = Line.through(run.ax(), run.ay(), run.bx(), run.by());
      Line comb =
          (Math.abs(rows.sineTo(drawn)) < 0.5 ? rows : columns).shiftedLeft(space.width / 2 - half);
      double[] ends = {run.ax(), run.ay(), run.bx(), run.by()};
      double from = comb.first(ends) - half;
      double to = comb.last(ends) + half;
      double left = comb.leftOf(run.ax(), run.ay());
      long first = (long) Math.ceil((left - half) / space.width);
      for (long k = first;
          to - from > LONG_RUN_CELLS * layout.spacing() && k * space.width < left + half;
          k++) {
        lanes.add(comb.shiftedLeft(k * space.width).segment(from, to));
      }
    }
    return lanes;
  }

  private String describe(int leftOut) {
    return String.format(
        Locale.ROOT,
        "%s of a square lattice of %d cells, %.4g m apart, with rows at a bearing of %.1f°%s",
        space.singleTour ? "a tour" : "a cycle cover",
        pixels.count(),
        layout.spacing(),
        layout.axis().bearingDegrees(),
        leftOut == 0 ? "" : ", without " + leftOut + " cells that no step joins to the rest");
  }

  private double[] corners(int[] ports) {
    DoubleArrayList points = new DoubleArrayList();
    for (int i = 0; i < ports.length; i++) {
      int site = lattice.siteOf(ports[i]);
      if (site == lattice.siteOf(ports[(i + 1) % ports.length])) {
        Polyline.append(points, x(site), y(site));
      }
    }
    return Polyline.closed(points);
  }
}
