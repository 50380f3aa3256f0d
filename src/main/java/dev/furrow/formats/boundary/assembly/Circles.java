package dev.furrow.formats.boundary.assembly;

import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.geometry.Shapes;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/** Draws circles as polygons that err on the safe side. */
final class Circles {
  private static final int FEWEST_CORNERS = 32;
  private static final int MOST_CORNERS = 128;
  private static final double WANTED_ERROR_METERS = 1;
  private static final double LARGEST_RADIUS_METERS = 1_000_000;

  private Circles() {}

  /** For ground that is forbidden. */
  static List<Polygon> around(Coordinate centre, double radiusMeters, Placement placement) {
    return draw(centre, radiusMeters, 1 / Math.cos(Math.PI / corners(radiusMeters)), placement);
  }

  /** For ground that may be flown. */
  static List<Polygon> within(Coordinate centre, double radiusMeters, Placement placement) {
    return draw(centre, radiusMeters, 1, placement);
  }

  static double checked(double radiusMeters) {
    if (!(radiusMeters <= LARGEST_RADIUS_METERS)) {
      throw FileText.broken(
          "A radius or width is over 1,000 km.", "Correct it; Furrow reads it as metres.");
    }
    return radiusMeters;
  }

  private static int corners(double radiusMeters) {
    double wanted = Math.PI / Math.acos(radiusMeters / (radiusMeters + WANTED_ERROR_METERS));
    return (int) Math.max(FEWEST_CORNERS, Math.min(MOST_CORNERS, Math.ceil(wanted)));
  }

  private static List<Polygon> draw(
      Coordinate centre, double radiusMeters, double growth, Placement placement) {
    int corners = corners(checked(radiusMeters));
    return placement.inMeters(
        Shapes.FACTORY.createPoint(centre),
        point -> {
          Coordinate[] ring = new Coordinate[corners + 1];
          Arrays.setAll(
              ring,
              corner ->
                  Angle.project(
                      point.getCoordinate(),
                      2 * Math.PI * (corner % corners) / corners,
                      radiusMeters * growth));
          return Shapes.FACTORY.createPolygon(ring);
        });
  }
}
