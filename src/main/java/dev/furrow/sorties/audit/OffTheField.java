package dev.furrow.sorties.audit;

import dev.furrow.airspace.AirspaceRules;
import dev.furrow.geometry.Shapes;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * Tells the audit which legs are ferries, by measuring from points along them to the ground as it
 * was given.
 */
final class OffTheField {
  private static final double FAR_METERS = 35;
  private static final double STEP_METERS = 20;

  private final PreparedGeometry ground;
  private final IndexedFacetDistance border;
  private final double meters;

  OffTheField(AirspaceRules rules) {
    Geometry given =
        rules.ground().getDimension() == 0 ? rules.ground().convexHull() : rules.ground();
    ground = PreparedGeometryFactory.prepare(given);
    border = new IndexedFacetDistance(given);
    meters = FAR_METERS + rules.reachMeters();
  }

  boolean strays(Coordinate from, Coordinate to) {
    int steps = 1 + (int) (from.distance(to) / STEP_METERS);
    return IntStream.rangeClosed(0, steps)
        .mapToObj(
            step ->
                Shapes.FACTORY.createPoint(
                    new LineSegment(from, to).pointAlong((double) step / steps)))
        .anyMatch(point -> !ground.intersects(point) && !border.isWithinDistance(point, meters));
  }
}
