package dev.furrow.planning.field;

import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Partition.Region;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.FieldRoutes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * Switches the sensor off on the way from one zone to the next. The search keeps it on for a whole
 * leg that covers anything. What is covered of the zones stays the same.
 */
final class Links {
  /** A shorter stretch is not worth two more waypoints and their switches. */
  private static final double SHORTEST_SWATHS = 3;

  private final PreparedGeometry wanted;
  private final double widthMeters;

  private Links(Geometry wanted, double widthMeters) {
    this.wanted = PreparedGeometryFactory.prepare(wanted);
    this.widthMeters = widthMeters;
  }

  /** Changes nothing where all of a field is wanted, or lanes end with their ground anyway. */
  static UnaryOperator<FieldRoutes> of(FieldJob job) {
    Geometry wanted = PlanePolygons.union(job.zones().stream().map(Region::ground).toList());
    if (job.kind().needsLanes() || wanted.getArea() >= job.field().getArea() * (1 - 1e-9)) {
      return UnaryOperator.identity();
    }
    Links links = new Links(wanted, job.widthMeters());
    return routes ->
        new FieldRoutes(routes.paths().stream().map(links::switchedOff).toList(), routes.penalty());
  }

  private Path switchedOff(Path route) {
    List<Corner> corners = new ArrayList<>();
    for (int leg = 0; leg < route.legCount(); leg++) {
      Corner from = route.corner(leg);
      Corner to = route.corner(leg + 1);
      corners.add(from);
      int steps = from.covering() ? (int) (from.metersTo(to) / widthMeters) : 0;
      // The first and the last step stay on, and with them what the leg sees beyond its ends.
      for (int first = 1, end; first < steps - 1; first = end + 1) {
        end = first;
        while (end < steps - 1
            && !seesAny(
                from.towards(to, (double) end / steps), from.towards(to, (end + 1.0) / steps))) {
          end++;
        }
        if (end - first >= SHORTEST_SWATHS) {
          corners.add(from.towards(to, (double) first / steps).inTransit());
          corners.add(from.towards(to, (double) end / steps));
        }
      }
    }
    return route.along(corners);
  }

  private boolean seesAny(Corner from, Corner to) {
    Line line = Line.through(from.x(), from.y(), to.x(), to.y());
    return wanted.intersects(
        Shapes.FACTORY.createPolygon(
            Shapes.closedRing(
                line.band(
                    line.along(from.x(), from.y()), line.along(to.x(), to.y()), widthMeters / 2))));
  }
}
