package dev.furrow.planning.field;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.FreeSpace;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.FieldRoutes;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * The lines that an earlier plan left unflown, as they were and in their order. They reach its
 * coverage with no more covering than was left, which a new search need not: it would also mend the
 * slivers between the lines that are done.
 */
final class KeptLines {
  /** How much more a new flight may cover than the old lines do, if it is quicker. */
  static final double MOST_COVERING = 1.1;

  private KeptLines() {}

  /**
   * Whether a corridor's own lines are worth a try. A free route goes there and back, which a
   * flight to a landing need not.
   */
  static boolean suitOneWay(FieldJob job) {
    return job.setup().launch().landing() != null
        && !job.kind().needsLanes()
        && !job.startLines().areGiven()
        && !job.startLines().lines().isEmpty()
        && isAllRequired(job);
  }

  static boolean applyTo(FieldJob job) {
    return job.startLines().areGiven() && isAllRequired(job);
  }

  /** Where ground has a price, it is for the search to weigh what is worth flying. */
  private static boolean isAllRequired(FieldJob job) {
    return job.zones().stream().allMatch(zone -> zone.worth().required() > 0);
  }

  static FieldRoutes routes(Share share) {
    Airspace airspace = share.job().airspace();
    List<Path> routes = new ArrayList<>();
    List<Corner> route = new ArrayList<>();
    for (double[] line :
        share.job().startLines().within(new FreeSpace(share.reach().laneSpace()))) {
      if (!route.isEmpty() && !link(route, new Coordinate(line[0], line[1]), airspace)) {
        routes.add(closed(route, airspace));
        route.clear();
      }
      for (int i = 0; i < line.length; i += 2) {
        route.add(new Corner(line[i], line[i + 1], i + 2 < line.length));
      }
    }
    if (!route.isEmpty()) {
      routes.add(closed(route, airspace));
    }
    return new FieldRoutes(routes, 0);
  }

  private static Path closed(List<Corner> route, Airspace airspace) {
    link(route, route.get(0).point(), airspace);
    return Path.closed(route);
  }

  /** Adds the way to a point with the sensor off, if there is one. */
  private static boolean link(List<Corner> route, Coordinate to, Airspace airspace) {
    Path way =
        airspace.way(Pose.anyHeading(route.get(route.size() - 1).point()), Pose.anyHeading(to));
    if (way != null) {
      route.addAll(way.corners());
    }
    return way != null;
  }
}
