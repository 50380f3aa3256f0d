package dev.furrow.raster;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the column and row of a place in a box, at the price of an interpolation instead of a
 * projection. Over a mesh of 0.004° that is good to a few millimetres. A box of more than a degree
 * has a wider mesh, and is good to 7 cm at four degrees.
 */
final class CellMap {
  private static final double MESH_DEGREES = 0.004;
  private static final int MOST_MESHES = 256;

  /** Keeps the box's own edge inside, and gives a single place an extent. */
  private static final double MARGIN_DEGREES = 1e-7;

  private final Envelope box;
  private final int across;
  private final int up;
  private final double[] columns;
  private final double[] rows;
  private final Envelope cells = new Envelope();

  CellMap(CellGrid grid, Envelope lonLatBox) {
    box = new Envelope(lonLatBox);
    box.expandBy(MARGIN_DEGREES);
    across = meshes(box.getWidth());
    up = meshes(box.getHeight());
    columns = new double[(across + 1) * (up + 1)];
    rows = new double[columns.length];
    for (int node = 0; node < columns.length; node++) {
      int east = node % (across + 1);
      int north = node / (across + 1);
      Coordinate cell =
          grid.cellAt(
              box.getMinX() + box.getWidth() * east / across,
              box.getMinY() + box.getHeight() * north / up);
      columns[node] = cell.x;
      rows[node] = cell.y;
      if (!Double.isNaN(cell.x)) {
        cells.expandToInclude(cell);
      }
    }
  }

  /** Holds the column and row of every place in the box. */
  Envelope cells() {
    return new Envelope(cells);
  }

  long bytes() {
    return 2L * Double.BYTES * columns.length;
  }

  /** NaN outside the box. */
  double column(double lon, double lat) {
    return interpolate(columns, lon, lat);
  }

  double row(double lon, double lat) {
    return interpolate(rows, lon, lat);
  }

  private double interpolate(double[] nodes, double lon, double lat) {
    double east = lon - box.getMinX();
    double x = (east - 360 * Math.floor(east / 360)) / box.getWidth() * across;
    double y = (lat - box.getMinY()) / box.getHeight() * up;
    if (!(x < across && y >= 0 && y < up)) {
      return Double.NaN;
    }
    int south = ((int) y) * (across + 1) + (int) x;
    int north = south + across + 1;
    double right = x - (int) x;
    double lower = nodes[south] + right * (nodes[south + 1] - nodes[south]);
    double upper = nodes[north] + right * (nodes[north + 1] - nodes[north]);
    return lower + (y - (int) y) * (upper - lower);
  }

  private static int meshes(double degrees) {
    return (int) Math.max(1, Math.min(MOST_MESHES, Math.ceil(degrees / MESH_DEGREES)));
  }
}
