package dev.furrow.sorties.hazards;

import dev.furrow.airspace.AirspaceRules;
import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.flight.Terrain;
import dev.furrow.geometry.Angles;
import dev.furrow.geometry.Shapes;
import dev.furrow.run.Abort;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * The straight ways home from all of a sortie, which an autopilot flies when its link or battery
 * fails.
 *
 * @param heightMeters above home: no less than the highest waypoint, and clear of all ground under
 *     those ways
 * @param highest how far above the ground that gets
 * @param unknown a place under them that the terrain lacks
 */
record Returns(double heightMeters, Peak highest, @Nullable Coordinate unknown) {
  /** A return clears the ground by the job's altitude, within these bounds. */
  private static final double LEAST_METERS = 12;

  private static final double MOST_METERS = 50;
  private static final double LEAST_BETWEEN_METERS = 10;

  /** Beyond this many points of ground for a sortie, they lie more than half a cell apart. */
  private static final double MOST_POINTS = 4e6;

  /** {@code circleMeters} is how far from home the vehicle gets while it waits there. */
  static Returns of(Path route, FlightSetup setup, double circleMeters) {
    Corner home = route.corner(0);
    double top = route.corners().stream().mapToDouble(Corner::z).max().orElseThrow();
    double height = setup.metersAbove(home.point(), home) + top - home.z();
    Terrain terrain = setup.terrain();
    if (terrain == null) {
      return new Returns(height, new Peak(height, home.point()), null);
    }
    double farthest =
        route.points().stream().mapToDouble(home.point()::distance).max().orElseThrow();
    double step = Math.min(terrain.window().cellMeters(), farthest) / 2;
    double[] reaches = reaches(route, step / farthest);
    double points = Arrays.stream(reaches).sum() / step;
    if (points > MOST_POINTS) {
      step *= Math.sqrt(points / MOST_POINTS);
      reaches = reaches(route, step / farthest);
    }
    double ground = terrain.elevationAt(home.x(), home.y());
    double highest = ground;
    Peak lowest = new Peak(ground, home.point());
    Coordinate unknown = null;
    for (int ray = 0; ray < reaches.length; ray++) {
      Abort.checkpoint();
      double heading = 2 * Math.PI * (ray + 0.5) / reaches.length - Math.PI;
      double east = Math.cos(heading);
      double north = Math.sin(heading);
      for (double meters = Math.max(circleMeters, reaches[ray]); meters > 0; meters -= step) {
        double x = home.x() + meters * east;
        double y = home.y() + meters * north;
        double elevation = terrain.elevationOrNaN(x, y);
        highest = elevation > highest ? elevation : highest;
        lowest = elevation < lowest.meters() ? new Peak(elevation, new Coordinate(x, y)) : lowest;
        unknown = Double.isNaN(elevation) ? new Coordinate(x, y) : unknown;
      }
    }
    double margin =
        Math.max(
            Math.max(LEAST_METERS, terrain.clearanceMeters()),
            Math.min(MOST_METERS, setup.altitudeMeters()));
    Envelope box = new Envelope();
    route.points().forEach(box::expandToInclude);
    box.expandBy(circleMeters + step);
    // A summit may lie up to a step from the nearest of those points.
    margin = Math.max(margin, LEAST_BETWEEN_METERS + step * terrain.steepestSlope(box));
    height = Math.ceil(Math.max(height, highest - ground + margin));
    return new Returns(
        height, new Peak(ground + height - lowest.meters(), lowest.point()), unknown);
  }

  /** For each of the sectors of about an angle around home, how far the route gets in it. */
  private static double[] reaches(Path route, double radians) {
    double[] reaches = new double[(int) Math.ceil(2 * Math.PI / radians)];
    Corner home = route.corner(0);
    for (int leg = 0; leg < route.legCount(); leg++) {
      Corner from = route.corner(leg);
      Corner to = route.corner(leg + 1);
      double length = from.point().distance(to.point());
      for (double meters = 0; meters < length; ) {
        Corner at = from.towards(to, meters / length);
        double away = at.point().distance(home.point());
        double turns =
            (Angles.heading(at.x() - home.x(), at.y() - home.y()) + Math.PI) / (2 * Math.PI);
        int sector = (int) (turns * reaches.length) % reaches.length;
        reaches[sector] = Math.max(reaches[sector], away);
        meters += Math.max(away, 1) * radians / 2;
      }
    }
    return reaches;
  }

  /** A waypoint at the start of a leg from which the way home is not free, if there is one. */
  static @Nullable Coordinate blockedFrom(List<Path> routes, AirspaceRules rules) {
    PreparedGeometry obstacles = PreparedGeometryFactory.prepare(rules.obstacles());
    PreparedGeometry keepIn =
        rules.keepIn() == null ? null : PreparedGeometryFactory.prepare(rules.keepIn());
    for (Path route : routes) {
      for (int leg = 0; leg < route.legCount(); leg++) {
        Coordinate[] corners = {
          route.corner(0).point(), route.corner(leg).point(), route.corner(leg + 1).point()
        };
        Geometry ways = Shapes.FACTORY.createMultiPointFromCoords(corners).convexHull();
        if (obstacles.intersects(ways) || (keepIn != null && !keepIn.covers(ways))) {
          return corners[1];
        }
      }
    }
    return null;
  }
}
