package dev.furrow.raster;

import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import net.sf.geographiclib.Geodesic;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Where a raster's cells lie. Columns count along x from {@code left}, and rows against y from
 * {@code top}; both are outer edges, so the first cell's centre is at column and row 0.5.
 */
public record CellGrid(
    CoordinateSystem crs,
    double left,
    double top,
    double cellWidth,
    double cellHeight,
    int columns,
    int rows) {
  private static final int BOUNDS_SAMPLES = 16;

  public CellGrid {
    if (!(cellWidth > 0 && cellHeight > 0 && columns > 0 && rows > 0)
        || !Double.isFinite(left + top + cellWidth * columns + cellHeight * rows)) {
      throw RasterRefusals.broken("Its cells have no size or no place.");
    }
    RasterRefusals.requireSize(columns, rows);
  }

  /** West, south, east and north in degrees. On the antimeridian it runs on past ±180°. */
  public Envelope lonLatBounds() {
    Coordinate centre = lonLatAt(columns / 2.0, rows / 2.0);
    Envelope bounds = new Envelope(centre);
    for (int i = 0; i <= BOUNDS_SAMPLES; i++) {
      for (int j = 0; j <= BOUNDS_SAMPLES; j++) {
        try {
          Coordinate place =
              lonLatAt((double) columns * i / BOUNDS_SAMPLES, (double) rows * j / BOUNDS_SAMPLES);
          bounds.expandToInclude(centre.x + Math.IEEEremainder(place.x - centre.x, 360), place.y);
        } catch (Refusal beyondTheDatum) {
          // A window does not cover such a corner either.
        }
      }
    }
    return bounds;
  }

  /** The shorter side of the middle cell. */
  public double cellMeters() {
    Coordinate centre = centre();
    return Math.min(
        meters(centre, lonLatAt(columns / 2.0 + 1, rows / 2.0)),
        meters(centre, lonLatAt(columns / 2.0, rows / 2.0 + 1)));
  }

  Coordinate centre() {
    return lonLatAt(columns / 2.0, rows / 2.0);
  }

  /** The column as x and the row as y. NaN where the coordinate system does not reach. */
  Coordinate cellAt(double lon, double lat) {
    try {
      Coordinate place = crs.fromWgs84(new Coordinate(lon, lat));
      double middle = left + columns * cellWidth / 2;
      double x = crs.isGeographic() ? middle + Math.IEEEremainder(place.x - middle, 360) : place.x;
      return new Coordinate((x - left) / cellWidth, (top - place.y) / cellHeight);
    } catch (Refusal beyondTheSystem) {
      return new Coordinate(Double.NaN, Double.NaN);
    }
  }

  Coordinate lonLatAt(double column, double row) {
    Coordinate place =
        crs.toWgs84(new Coordinate(left + column * cellWidth, top - row * cellHeight));
    return new Coordinate(Math.IEEEremainder(place.x, 360), place.y);
  }

  private static double meters(Coordinate a, Coordinate b) {
    return Geodesic.WGS84.Inverse(a.y, a.x, b.y, b.x).s12;
  }
}
