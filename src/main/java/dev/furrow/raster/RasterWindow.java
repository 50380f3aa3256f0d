package dev.furrow.raster;

/** The cells of a raster in a box of longitude and latitude. Immutable. */
public final class RasterWindow {
  /** A place that rounding has put this far outside, in cells, is on the edge. */
  private static final double EDGE_SLACK = 1e-6;

  private final CellGrid grid;
  private final CellMap map;
  private final CellRange range;
  private final float[] meters;
  private final double cellMeters;

  RasterWindow(CellGrid grid, CellMap map, CellRange range, float[] meters) {
    this.grid = grid;
    this.map = map;
    this.range = range;
    this.meters = meters;
    this.cellMeters = grid.cellMeters() * range.stride();
  }

  /**
   * The height above sea level, bilinear between cell centres in the file's own grid, and level
   * across the outer half of the file's outermost cells. NaN where one of the four cells is a void,
   * and where the window does not {@linkplain #covers cover} the place.
   */
  public double metersAt(double lon, double lat) {
    return metersInGrid(column(lon, lat), row(lon, lat));
  }

  /** In cells from the grid's first edge, so that centres lie at halves. NaN outside the box. */
  public double column(double lon, double lat) {
    return map.column(lon, lat);
  }

  public double row(double lon, double lat) {
    return map.row(lon, lat);
  }

  /** The same as {@link #metersAt}, for a {@link #column} and a {@link #row}. */
  public double metersInGrid(double column, double row) {
    if (!isInGrid(column, row)) {
      return Double.NaN;
    }
    double x = index(column - range.firstColumn(), range.columns());
    double y = index(row - range.firstRow(), range.rows());
    int first = ((int) y) * range.columns() + (int) x;
    double right = x - (int) x;
    double down = y - (int) y;
    double upper = along(first, right);
    return down == 0 ? upper : upper + down * (along(first + range.columns(), right) - upper);
  }

  /** Whether the place is in both the window's box and the terrain, be it over a void or not. */
  public boolean covers(double lon, double lat) {
    return isInGrid(map.column(lon, lat), map.row(lon, lat));
  }

  /** The shorter side of a cell, in the middle of the terrain. */
  public double cellMeters() {
    return cellMeters;
  }

  /** The number in the cell that holds a place, without interpolation. NaN for a void. */
  double cellAt(double lon, double lat) {
    return isInGrid(column(lon, lat), row(lon, lat))
        ? cell(
            Math.min(grid.columns() - 1, (int) column(lon, lat)),
            Math.min(grid.rows() - 1, (int) row(lon, lat)))
        : Double.NaN;
  }

  /** By the grid's own column and row. NaN for a void, and outside the window. */
  float cell(int column, int row) {
    int x = Math.floorDiv(column - range.firstColumn(), range.stride());
    int y = Math.floorDiv(row - range.firstRow(), range.stride());
    return x < 0 || y < 0 || x >= range.columns() || y >= range.rows()
        ? Float.NaN
        : meters[y * range.columns() + x];
  }

  CellRange range() {
    return range;
  }

  CellGrid grid() {
    return grid;
  }

  /** Takes one pass over the window. */
  public Summits summits() {
    return new Summits(range, meters);
  }

  private double along(int cell, double right) {
    return right == 0 ? meters[cell] : meters[cell] + right * (meters[cell + 1] - meters[cell]);
  }

  private double index(double cellsFromEdge, int count) {
    return Math.max(0, Math.min(count - 1, (cellsFromEdge - 0.5) / range.stride()));
  }

  private boolean isInGrid(double column, double row) {
    return meters.length > 0
        && column >= -EDGE_SLACK
        && column <= grid.columns() + EDGE_SLACK
        && row >= -EDGE_SLACK
        && row <= grid.rows() + EDGE_SLACK;
  }
}
