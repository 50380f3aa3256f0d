package dev.furrow.geo;

import org.locationtech.jts.geom.Coordinate;

/** Where the pixels of a georeferenced grid lie, in a plane around its origin. */
public final class GridPlacement {
  /** How far apart the rows of a hexagonal grid are, in cells. */
  public static final double HEX_ROW_HEIGHT = Math.sqrt(3) / 2;

  private final LocalPlane plane;
  private final double cellMeters;
  private final double cosine;
  private final double sine;

  /** How far each row is shifted along x, and how far the rows are apart, in cells. */
  private final double rowShift;

  private final double rowSpacing;

  /**
   * @param origin the longitude and latitude of the centre of pixel (0, 0)
   * @param cellMeters the distance between neighbours
   * @param headingDegrees how far the grid is turned clockwise; at 0 its x axis points east
   */
  public GridPlacement(
      Coordinate origin, double cellMeters, double headingDegrees, boolean hexagonal) {
    plane = LocalPlane.centredOn(origin);
    this.cellMeters = cellMeters;
    cosine = Math.cos(Math.toRadians(headingDegrees));
    sine = Math.sin(Math.toRadians(headingDegrees));
    rowShift = hexagonal ? 0.5 : 0;
    rowSpacing = hexagonal ? HEX_ROW_HEIGHT : 1;
  }

  public LocalPlane plane() {
    return plane;
  }

  public double cellMeters() {
    return cellMeters;
  }

  /** The centre of a pixel, with its height above layer 0 as z. */
  public Coordinate toPlane(int x, int y, int z) {
    double right = (x + rowShift * y) * cellMeters;
    double ahead = rowSpacing * y * cellMeters;
    return new Coordinate(
        cosine * right + sine * ahead, cosine * ahead - sine * right, z * cellMeters);
  }

  /** The inverse of {@link #toPlane}, in fractions of a pixel. */
  public Coordinate toPixel(double x, double y, double z) {
    double row = (sine * x + cosine * y) / (cellMeters * rowSpacing);
    return new Coordinate(
        (cosine * x - sine * y) / cellMeters - rowShift * row, row, z / cellMeters);
  }
}
