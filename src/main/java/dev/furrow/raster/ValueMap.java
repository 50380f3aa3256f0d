package dev.furrow.raster;

import dev.furrow.contract.Refusal;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * A value map under a box of a job's plane. A cell's value is spread evenly over it, and a void is
 * worth nothing. Immutable.
 *
 * <p>The value in a polygon is found exactly by Green's theorem: along its outline, it integrates
 * what each row holds to the west. That takes time linear in the cells that the outline crosses.
 */
public final class ValueMap {
  private static final int MOST_CELLS = 9_000_000;
  private static final int MOST_RUNS = 100_000;

  /** Allows for cells between the probed places that are smaller still. */
  private static final double CELL_SLACK = 1e-3;

  private final LocalPlane plane;
  private final RasterWindow window;
  private final CellRange range;
  private final PlaneCells cells;

  /** For each row, the sum of the cells before each column, and then of all. */
  private final double[] sums;

  /** Where cells are smallest. Negative where rows count southwards, as they mostly do. */
  private final double cellsPerSquareMeter;

  /** The memory that it takes. Throws a {@link Refusal} if that is too much. */
  public static long bytes(Raster raster, LocalPlane plane, Envelope box) {
    long count = raster.windowCells(PlaneCells.lonLatBox(plane, box));
    if (count > MOST_CELLS) {
      throw tooFine(
          String.format(
              Locale.ROOT,
              "The job spans %,d cells of the value map, and the limit is %,d.",
              count,
              MOST_CELLS));
    }
    return (Float.BYTES + 2L * Double.BYTES) * count;
  }

  public ValueMap(Raster raster, LocalPlane plane, Envelope box) {
    this.plane = plane;
    window = raster.window(PlaneCells.lonLatBox(plane, box));
    range = window.range();
    cells = new PlaneCells(plane, box, window);
    cellsPerSquareMeter = densest(box);
    sums = sums(0);
  }

  private ValueMap(ValueMap whole, double leftOutOfCell) {
    plane = whole.plane;
    window = whole.window;
    range = whole.range;
    cells = whole.cells;
    cellsPerSquareMeter = whole.cellsPerSquareMeter;
    sums = sums(leftOutOfCell);
  }

  /** What its cells hold beyond some value for each square metre, or a hair more. */
  public ValueMap above(double perSquareMeter) {
    return new ValueMap(this, perSquareMeter * cellSquareMeters());
  }

  /** Of its smallest cell. */
  public double cellSquareMeters() {
    return 1 / (Math.abs(cellsPerSquareMeter) * (1 + CELL_SLACK));
  }

  /** The value of the cell that holds a point. */
  public double at(Coordinate point) {
    Coordinate cell = cells.nearest(point.x, point.y);
    return value(
        (int) Math.floor(cell.x) - range.firstColumn(),
        (int) Math.floor(cell.y) - range.firstRow());
  }

  /** The value in a counter-clockwise polygon, given as x, y, x, y and so on. */
  public double in(double[] ring) {
    return Math.max(0, around(ring));
  }

  public double in(Geometry area) {
    return Math.max(0, Shapes.rings(area).stream().mapToDouble(this::around).sum());
  }

  /** Negative for a hole. */
  private double around(double[] ring) {
    double sum = 0;
    Coordinate from = cells.nearest(ring[ring.length - 2], ring[ring.length - 1]);
    for (int i = 0, before = ring.length - 2; i < ring.length; before = i, i += 2) {
      double dx = ring[i] - ring[before];
      double dy = ring[i + 1] - ring[before + 1];
      // A long straight edge is bent in the map's own grid.
      int parts = 1 + (int) ((Math.abs(dx) + Math.abs(dy)) / PlaneCells.MESH_METERS);
      for (int left = parts - 1; left >= 0; left--) {
        Coordinate to = cells.nearest(ring[i] - dx * left / parts, ring[i + 1] - dy * left / parts);
        sum +=
            along(
                from.x - range.firstColumn(),
                from.y - range.firstRow(),
                to.x - from.x,
                to.y - from.y);
        from = to;
      }
    }
    // The map's coordinate system may not reach the box.
    return Double.isNaN(sum * cellsPerSquareMeter) ? 0 : Math.signum(cellsPerSquareMeter) * sum;
  }

  /** The ground of the cells that are worth at least so much, and more than nothing. */
  public Geometry from(double threshold) {
    List<Geometry> runs = new ArrayList<>();
    for (int row = 0; row < range.rows(); row++) {
      for (int first = 0, end = 0; end <= range.columns(); end++) {
        if (value(end, row) < threshold || value(end, row) == 0) {
          if (end > first) {
            runs.add(Shapes.FACTORY.toGeometry(new Envelope(first, end, row, row + 1)));
          }
          first = end + 1;
        }
      }
      if (runs.size() > MOST_RUNS) {
        throw tooFine("The cells to cover form too many patches.");
      }
    }
    Geometry outline = DouglasPeuckerSimplifier.simplify(PlanePolygons.union(runs), 0);
    return GeometryFixer.fix(
        LocalPlane.mapped(
            outline,
            cell ->
                plane.toPlane(
                    window
                        .grid()
                        .lonLatAt(cell.x + range.firstColumn(), cell.y + range.firstRow()))));
  }

  public static Refusal tooFine(String detail) {
    return Refusal.tooLarge(
            "value-map-too-fine",
            detail,
            "Split the job, or upload a coarser map: gdalwarp -r sum -ts 1000 0 in.tif out.tif")
        .in("coverage.valueMap.id");
  }

  /** The integral over rows of what lies to the west, along a straight step in cells. */
  private double along(double column, double row, double columns, double rows) {
    double sum = 0;
    double nextColumn = firstCrossing(column, columns);
    double nextRow = firstCrossing(row, rows);
    for (double done = 0; done < 1 && rows != 0; ) {
      double until = Math.min(1, Math.min(nextColumn, nextRow));
      double middle = (done + until) / 2;
      sum +=
          (until - done)
              * rows
              * westOf(column + middle * columns, (int) Math.floor(row + middle * rows));
      nextColumn += nextColumn <= until ? 1 / Math.abs(columns) : 0;
      nextRow += nextRow <= until ? 1 / Math.abs(rows) : 0;
      done = until;
    }
    return sum;
  }

  /** The share of a step after which it first crosses a whole number. */
  private static double firstCrossing(double start, double step) {
    return step == 0
        ? Double.POSITIVE_INFINITY
        : (Math.floor(start) + (step > 0 ? 1 : 0) - start) / step;
  }

  private double westOf(double column, int row) {
    if (row < 0 || row >= range.rows() || !(column > 0)) {
      return 0;
    }
    int at = row * (range.columns() + 1) + (int) Math.min(column, range.columns());
    return column >= range.columns()
        ? sums[at]
        : sums[at] + (column - (int) column) * (sums[at + 1] - sums[at]);
  }

  private double[] sums(double leftOutOfCell) {
    double[] all = new double[range.rows() * (range.columns() + 1)];
    for (int row = 0, at = 0; row < range.rows(); row++, at++) {
      for (int column = 0; column < range.columns(); column++, at++) {
        all[at + 1] = all[at] + Math.max(0, value(column, row) - leftOutOfCell);
      }
    }
    return all;
  }

  private double value(int column, int row) {
    float value = window.cell(range.firstColumn() + column, range.firstRow() + row);
    return value > 0 ? value : 0;
  }

  private double densest(Envelope box) {
    double step = Math.min(box.getWidth(), box.getHeight()) / 100;
    double densest = 0;
    for (double x : new double[] {box.getMinX(), box.centre().x, box.getMaxX() - 2 * step}) {
      for (double y : new double[] {box.getMinY(), box.centre().y, box.getMaxY() - 2 * step}) {
        double density =
            2
                * Triangle.signedArea(
                    cells.nearest(x, y), cells.nearest(x, y + step), cells.nearest(x + step, y))
                / (step * step);
        densest = Math.abs(density) > Math.abs(densest) ? density : densest;
      }
    }
    return densest;
  }
}
