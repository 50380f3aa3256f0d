package dev.furrow.airspace;

import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * The room along a way that squeezes between obstacles. It gives up each step of distance only
 * around the places where the step before leaves no way through.
 *
 * @param roomy the part that keeps the whole distance
 * @param tight the part that keeps less
 */
record Opening(Geometry roomy, Geometry tight) {
  private static final double HALF_WIDTH_METERS = 4;
  private static final double SAMPLE_METERS = 0.5;

  /**
   * The way lies in the last of some regions.
   *
   * @param regions by the distance that each keeps, the largest first
   */
  static Opening along(Geometry way, SortedMap<Double, Geometry> regions) {
    Geometry band = way.buffer(HALF_WIDTH_METERS, 2);
    Coordinate[] samples = Densifier.densify(way, SAMPLE_METERS).getCoordinates();
    List<Geometry> parts = new ArrayList<>();
    Geometry needed = band;
    for (Map.Entry<Double, Geometry> region : regions.entrySet()) {
      Geometry beside = Shapes.intersection(band, region.getValue());
      parts.add(Shapes.intersection(needed, beside));
      needed =
          aroundNecks(
              samples,
              PlanePolygons.parts(beside),
              region.getKey() - regions.lastKey() + SAMPLE_METERS);
    }
    return new Opening(parts.get(0), PlanePolygons.union(parts.subList(1, parts.size())));
  }

  /**
   * Where no piece lies within a step aside, where the way passes from one piece to another, and at
   * an end outside all.
   */
  private static Geometry aroundNecks(
      Coordinate[] samples, List<Polygon> pieces, double asideMeters) {
    List<Coordinate> necks = new ArrayList<>();
    Polygon last = null;
    for (int i = 0; i < samples.length; i++) {
      Point at = Shapes.FACTORY.createPoint(samples[i]);
      double reach = i == 0 || i + 1 == samples.length ? 1e-3 : asideMeters;
      Polygon nearest =
          pieces.stream()
              .filter(piece -> piece.isWithinDistance(at, reach))
              .min(Comparator.comparingDouble(at::distance))
              .orElse(null);
      if (nearest == null || (i > 0 && !nearest.equals(last))) {
        necks.add(samples[i]);
      }
      last = nearest;
    }
    return Shapes.FACTORY
        .createMultiPointFromCoords(necks.toArray(Coordinate[]::new))
        .buffer(HALF_WIDTH_METERS, 2);
  }
}
