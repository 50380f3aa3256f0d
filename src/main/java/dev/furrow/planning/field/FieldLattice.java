package dev.furrow.planning.field;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.planning.ground.Prices;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The paper's model of a field: a square lattice whose sites are the flyable cell centres. Its tour
 * is a first flight for the search, and its bound is the job's certificate.
 */
final class FieldLattice {
  /** A cell is required if at least this share of it is. */
  private static final double REQUIRED_SHARE = 0.35;

  static final int MOST_CELLS = 120_000;
  static final String NO_MODEL =
      "none: the ground to cover holds no two neighbouring lattice cells";

  /**
   * Beyond this many cells for each second of the time limit, the lattice is coarser than the
   * swath.
   */
  private static final double CELLS_A_SECOND = 4_000;

  private static final double FEWEST_CELLS = 2_000;

  private final Terrain terrain;
  private final Line axis;
  private final double origin;
  private final double spacing;
  private final Pixels pixels;
  private final Lattice lattice;
  private final double[] penalties;

  /** Lays rows of cells along a line, with a cell centred at the position {@code origin}. */
  private FieldLattice(Terrain terrain, Prices prices, Line axis, double origin, double spacing) {
    this.terrain = terrain;
    this.axis = axis;
    this.origin = origin;
    this.spacing = spacing;

    pixels = new Pixels(cells());
    lattice =
        new Lattice(
            LatticeShape.SQUARE,
            pixels,
            prices.perMeter() * spacing,
            prices.perQuarterTurn(),
            (a, b) -> terrain.allows(Swath.Ends.of(x(a), y(a), x(b), y(b))));
    penalties = IntStream.range(0, pixels.count()).mapToDouble(this::penalty).toArray();
  }

  static FieldLattice best(
      Terrain terrain, Prices prices, Geometry laneSpace, Line direction, double seconds) {
    double area =
        Shapes.intersection(laneSpace, Shapes.FACTORY.toGeometry(terrain.bounds)).getArea();
    double cells = Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, CELLS_A_SECOND * seconds));
    double spacing = Math.max(terrain.width, Math.sqrt(area / cells));
    Terrain.Edge edge = terrain.edgesIn(terrain.bounds).get(0);
    Line axis = direction.movedTo(edge.line().x(edge.from()), edge.line().y(edge.from()));
    double origin =
        axis.along(edge.line().x(edge.from()), edge.line().y(edge.from())) + spacing / 2;
    return new FieldLattice(terrain, prices, axis.shiftedLeft(spacing / 2), origin, spacing);
  }

  private int[][] cells() {
    double[] box = Convex.of(terrain.bounds);
    double from = Convex.least(box, axis.ux(), axis.uy());
    double to = Convex.most(box, axis.ux(), axis.uy());
    double low = Convex.least(box, -axis.uy(), axis.ux()) - axis.offset();
    double high = Convex.most(box, -axis.uy(), axis.ux()) - axis.offset();
    List<int[]> cells = new ArrayList<>();
    for (int row = (int) Math.ceil(low / spacing); row * spacing < high; row++) {
      double[] stretches = terrain.flyable.stretches(axis.shiftedLeft(row * spacing), from, to);

      for (int i = 0; i < stretches.length; i += 2) {
        int column = (int) Math.ceil((stretches[i] - origin) / spacing);
        for (; origin + column * spacing < stretches[i + 1]; column++) {
          cells.add(new int[] {column, row});
        }
      }
    }
    return cells.toArray(int[][]::new);
  }

  private Line row(int site) {
    return axis.shiftedLeft(pixels.y(site) * spacing);
  }

  private double along(int site) {
    return origin + pixels.x(site) * spacing;
  }

  private double x(int site) {
    return row(site).x(along(site));
  }

  private double y(int site) {
    return row(site).y(along(site));
  }

  private double penalty(int site) {
    double half = spacing / 2;
    Cover.Tally cell = new Cover.Tally();
    terrain.wanted.forEachPart(row(site).band(along(site) - half, along(site) + half, half), cell);
    return cell.area >= REQUIRED_SHARE * spacing * spacing ? Problem.REQUIRED : cell.penalty;
  }

  /**
   * Solves the lattice. A tour takes only its largest connected piece, and a cycle cover takes all
   * but lone cells.
   *
   * @return null if no two cells are neighbours
   */
  @Nullable Solved solve(Settings settings, Observer observer) {
    int[] piece = lattice.components();
    int[] size = new int[piece.length];
    int largest = 0;
    for (int label : piece) {
      largest = ++size[label] > size[largest] ? label : largest;
    }
    if (size.length == 0 || size[largest] < 2) {
      return null;
    }
    double[] asked = penalties.clone();
    int leftOut = 0;
    for (int site = 0; site < asked.length; site++) {
      if (terrain.singleTour ? piece[site] != largest : size[piece[site]] < 2) {
        leftOut += asked[site] > 0 ? 1 : 0;
        asked[site] = 0;
      }
    }
    Outcome outcome =
        Solver.solve(new Problem(lattice, asked, terrain.singleTour), settings, observer);
    List<double[]> cycles = outcome.solution().cycles().stream().map(this::corners).toList();
    return new Solved(outcome, cycles, spacing, describe(leftOut));
  }

  /** A solved lattice: its cycles on the ground, and in words what was solved. */
  record Solved(Outcome outcome, List<double[]> cycles, double spacing, String model) {}

  private String describe(int leftOut) {
    return String.format(
        Locale.ROOT,
        "%s of a square lattice of %d cells, %.4g m apart, with rows at a bearing of %.1f°%s",
        terrain.singleTour ? "a tour" : "a cycle cover",
        pixels.count(),
        spacing,
        axis.bearingDegrees(),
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
