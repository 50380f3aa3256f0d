package dev.furrow.planning.points;

import dev.furrow.airspace.Airspace;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;

/**
 * Draws the solver's cycles as routes. A strip has no length, so a waypoint alone would lose its
 * orientation. Here the vehicle stops at each point, and starts a short covering leg along it.
 */
final class Crossings {
  /** Long enough for an autopilot to take its ends for two waypoints. */
  private static final double ON_GLOBE_METERS = 3;

  private static final double LOCAL_METERS = 0.01;

  /** How often a leg that would hit an obstacle is halved. */
  private static final int HALVINGS = 4;

  /** How many directions are tried for it, nearest first. */
  private static final int BENDS = 24;

  private Crossings() {}

  /** {@code cycle} lists the ports by which the strips are entered. */
  static Path route(PointsJob job, int[] cycle) {
    List<Corner> corners = new ArrayList<>();
    for (int i = 0; i < cycle.length; i++) {
      Pose at = job.network.exit(cycle[i] ^ 1);
      Pose next = job.network.exit(cycle[(i + 1) % cycle.length] ^ 1);
      Pose end = legEnd(job.airspace, at, next);
      corners.add(new Corner(at.x(), at.y(), 0, true, true, crossing(job, cycle[i])));
      List<Coordinate> way = Objects.requireNonNull(job.airspace.way(end, next)).points();
      for (Coordinate corner : way.subList(end.equals(at) ? 1 : 0, way.size() - 1)) {
        corners.add(new Corner(corner.x, corner.y, false));
      }
    }
    return Path.closed(corners);
  }

  /** The covering leg of each strip of a wanted site. */
  static List<Path> all(PointsJob job) {
    List<Path> legs = new ArrayList<>();
    for (int entered = 0; entered < job.network.portCount(); entered += 2) {
      Pose at = job.network.exit(entered ^ 1);
      Pose end =
          job.problem.isWanted(job.network.siteOf(entered)) ? legEnd(job.airspace, at, at) : at;
      if (!end.equals(at)) {
        legs.add(
            Path.open(
                List.of(
                    new Corner(at.x(), at.y(), 0, true, true, crossing(job, entered)),
                    Corner.inTransit(end.point()))));
      }
    }
    return legs;
  }

  private static Corner.Crossing crossing(PointsJob job, int entered) {
    int site = job.network.siteOf(entered);
    int point = job.firstPoint(site);
    double bearing =
        job.targets.get(point).bearings().get(entered / 2 - job.network.firstStrip(site));
    return new Corner.Crossing(point, entered % 2 == 0 ? bearing : bearing + 180);
  }

  /**
   * Where the covering leg ends. If the point faces an obstacle at close quarters, it bends away.
   */
  private static Pose legEnd(Airspace airspace, Pose at, Pose next) {
    double usual = airspace.setup().plane().isOnGlobe() ? ON_GLOBE_METERS : LOCAL_METERS;
    double shortest = usual / (1 << HALVINGS);
    double room = at.point().distance(next.point()) / 2;
    for (int bend = 0; bend < BENDS; bend++) {
      int steps = bend % 2 == 0 ? bend / 2 : -(bend + 1) / 2;
      double heading = Math.IEEEremainder(at.heading() + 2 * Math.PI * steps / BENDS, 2 * Math.PI);
      for (double meters = room < shortest ? usual : Math.min(usual, room);
          meters >= shortest;
          meters /= 2) {
        Pose end =
            new Pose(
                at.x() + meters * Math.cos(heading), at.y() + meters * Math.sin(heading), heading);
        if (airspace.workSpace().isClear(at.x(), at.y(), end.x(), end.y())) {
          return end;
        }
      }
    }
    // In a crack too narrow for any such leg, the way onwards serves as one.
    return at;
  }
}
