package dev.furrow.raster;

import dev.furrow.geo.LocalPlane;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Finds a window's column and row for a point of a job's plane. Immutable. */
public final class PlaneCells {
  /** Places are interpolated over a mesh this wide, which is good to about a millimetre. */
  public static final double MESH_METERS = 200;

  private static final int MOST_MESHES = 400;
  private static final int OUTLINE_STEPS = 16;
  private static final double EDGE_METERS = 1e-6;

  private final Envelope box;
  private final int across;
  private final int up;
  private final double[] columns;
  private final double[] rows;

  /** The window holds the {@link #lonLatBox} of the box, which has an area. */
  public PlaneCells(LocalPlane plane, Envelope box, RasterWindow window) {
    this.box = new Envelope(box);
    across = (int) Math.min(MOST_MESHES, Math.ceil(box.getWidth() / MESH_METERS));
    up = (int) Math.min(MOST_MESHES, Math.ceil(box.getHeight() / MESH_METERS));
    columns = new double[(across + 1) * (up + 1)];
    rows = new double[columns.length];
    for (int node = 0; node < columns.length; node++) {
      int east = node % (across + 1);
      int north = node / (across + 1);
      Coordinate place = place(plane, box, (double) east / across, (double) north / up);
      columns[node] = window.column(place.x, place.y);
      rows[node] = window.row(place.x, place.y);
    }
  }

  /** The longitudes and latitudes that hold a box of the plane. */
  public static Envelope lonLatBox(LocalPlane plane, Envelope box) {
    double middle = plane.toPlace(box.centre()).x;
    Envelope places = new Envelope();
    for (int east = 0; east <= OUTLINE_STEPS; east++) {
      for (int north = 0; north <= OUTLINE_STEPS; north++) {
        Coordinate place =
            place(plane, box, (double) east / OUTLINE_STEPS, (double) north / OUTLINE_STEPS);
        places.expandToInclude(middle + Math.IEEEremainder(place.x - middle, 360), place.y);
      }
    }
    // The outline bulges between the steps.
    places.expandBy(1e-3 * places.getWidth(), 1e-3 * places.getHeight());
    return places;
  }

  /** NaN outside the box. */
  public double column(double x, double y) {
    return interpolate(columns, x, y);
  }

  public double row(double x, double y) {
    return interpolate(rows, x, y);
  }

  /** The column and row of a point, or of the nearest one in the box. */
  public Coordinate nearest(double x, double y) {
    double east = Math.max(box.getMinX(), Math.min(box.getMaxX() - EDGE_METERS, x));
    double north = Math.max(box.getMinY(), Math.min(box.getMaxY() - EDGE_METERS, y));
    return new Coordinate(column(east, north), row(east, north));
  }

  private static Coordinate place(LocalPlane plane, Envelope box, double east, double north) {
    return plane.toPlace(
        new Coordinate(
            box.getMinX() + east * box.getWidth(), box.getMinY() + north * box.getHeight()));
  }

  private double interpolate(double[] nodes, double x, double y) {
    double east = (x - box.getMinX()) / box.getWidth() * across;
    double north = (y - box.getMinY()) / box.getHeight() * up;
    if (!(east >= 0 && east < across && north >= 0 && north < up)) {
      return Double.NaN;
    }
    int below = ((int) north) * (across + 1) + (int) east;
    int above = below + across + 1;
    double right = east - (int) east;
    double lower = nodes[below] + right * (nodes[below + 1] - nodes[below]);
    double upper = nodes[above] + right * (nodes[above + 1] - nodes[above]);
    return lower + (north - (int) north) * (upper - lower);
  }
}
