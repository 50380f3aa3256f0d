package dev.furrow.planning.field;

import dev.furrow.geo.PlanePolygons;
import dev.furrow.planning.ground.Airspace;
import dev.furrow.planning.ground.Angles;
import dev.furrow.planning.ground.Drone;
import dev.furrow.planning.ground.Pose;
import dev.furrow.planning.ground.Sky;
import dev.furrow.planning.ground.Way;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** All that the search knows of a job, in metres on the local plane. Shared by its threads. */
final class Terrain {
  /** A stretch of the simplified outline, with the wanted ground on its left. */
  record Edge(Line line, double from, double to) {
    double distanceTo(double x, double y) {
      return line.distance(from, to, x, y);
    }
  }

  /** With a prescribed direction, other legs may be this many swaths long at the usual price. */
  private static final double LINK_SWATHS = 1.5;

  private static final double OFF_DIRECTION_PREMIUM = 0.5;

  /** Details of the outline that are smaller than this many swaths suggest no direction. */
  private static final double OUTLINE_SWATHS = 0.15;

  final double width;
  final double meterCost;
  final double turnCost;
  final boolean singleTour;

  /** The direction that lines must keep, if the job prescribes one. */
  final @Nullable Line direction;

  final Partition wanted;

  /** Where lanes are laid. */
  final Partition flyable;

  /** Around the wanted ground, with a swath to spare. */
  final Envelope bounds;

  final double wantedArea;
  final double requiredArea;
  final double mostOpenArea;

  /** About what it costs to cover a square metre. */
  final double averagePrice;

  /**
   * Required ground that costs less than this to cover is covered, even beyond the minimum. So a
   * survey of 99 % skips awkward corners, and never a line in the middle of the field.
   */
  final double leastPrice;

  final double rimMeters;
  final double shortestLeg;

  /** The outer rings of the wanted ground. */
  final List<List<Edge>> shells = new ArrayList<>();

  private final Sky sky;
  private final Airspace airspace;
  private final double @Nullable [] home;
  private final double waypointCost;
  private final List<Edge> edges = new ArrayList<>();
  private final IndexedPointInAreaLocator flyableLocator;
  private final IndexedFacetDistance flyableRim;

  Terrain(FieldJob job, Reach reach) {
    sky = job.sky();
    airspace = sky.airspace();
    width = job.widthMeters();
    turnCost = job.setup().prices().perQuarterTurn();
    // Where distance is free, a token price still keeps legs from wandering.
    meterCost = Math.max(job.setup().prices().perMeter(), 0.002 * turnCost / width);
    singleTour = job.singleTour();
    direction = job.direction();
    Geometry laneSpace = reach.laneSpace();
    // A waypoint must earn its place in the mission.
    waypointCost = 0.05 * (width * meterCost + 0.3 * turnCost);
    wanted = new Partition(reach.zones());
    flyable = new Partition(List.of(new Partition.Region(laneSpace, Partition.Worth.REQUIRED)));
    flyableLocator = new IndexedPointInAreaLocator(laneSpace);
    flyableRim = new IndexedFacetDistance(laneSpace);
    Geometry ground = reach.wanted();
    bounds = new Envelope(ground.getEnvelopeInternal());
    bounds.expandBy(width);
    wantedArea = ground.getArea();
    rimMeters = ground.getLength();
    averagePrice = (meterCost + 2 * turnCost / Math.sqrt(wantedArea)) / width;
    leastPrice = averagePrice * Math.max(0.1, 2 - 10 * (1 - job.minCoverage()));
    Cover.Tally all = new Cover.Tally();
    wanted.forEachPart(Convex.of(bounds), all);
    requiredArea = all.area;
    mostOpenArea = Math.max(1e-6, requiredArea * Math.max(1e-10, 1 - job.minCoverage() - 1e-5));
    shortestLeg = Math.max(0.002, 0.005 * Math.min(width, Math.sqrt(laneSpace.getArea())));
    home = gate(job);
    PlanePolygons.parts(ground).forEach(this::outline);
    edges.sort(Comparator.comparingDouble(edge -> edge.from - edge.to));
  }

  /**
   * Where the flight should pass for a lone drone that needs one battery: at or nearest to home.
   */
  private double @Nullable [] gate(FieldJob job) {
    List<Drone> drones = job.setup().drones();
    Coordinate place = drones.get(0).home();
    double leastSeconds = requiredArea / width / drones.get(0).speedMetersPerSecond();
    if (place == null || drones.size() > 1 || leastSeconds > drones.get(0).enduranceSeconds()) {
      return null;
    }
    double[] point = {place.x, place.y};
    return job.fenced() ? flyablePointNear(point) : point;
  }

  private void outline(Polygon polygon) {
    Geometry simple = DouglasPeuckerSimplifier.simplify(polygon, OUTLINE_SWATHS * width);
    List<double[]> rings = Shapes.rings(simple.isEmpty() ? polygon : simple);
    for (int r = 0; r < rings.size(); r++) {
      List<Edge> ring = new ArrayList<>();
      for (int i = 0; i < rings.get(r).length; i += 2) {
        double[] leg = Polyline.leg(rings.get(r), i);
        Line line = Line.through(leg[0], leg[1], leg[2], leg[3]);
        ring.add(new Edge(line, line.along(leg[0], leg[1]), line.along(leg[2], leg[3])));
      }
      edges.addAll(ring);
      if (r == 0) {
        shells.add(ring);
      }
    }
  }

  List<Edge> longestEdges(int count) {
    return edges.subList(0, Math.min(count, edges.size()));
  }

  /** The edges that come near a box, the longest first. */
  List<Edge> edgesIn(Envelope box) {
    Coordinate middle = box.centre();
    double radius = box.getDiameter() / 2;
    return edges.stream().filter(edge -> edge.distanceTo(middle.x, middle.y) <= radius).toList();
  }

  Edge edgeNear(double x, double y) {
    return Collections.min(edges, Comparator.comparingDouble(edge -> edge.distanceTo(x, y)));
  }

  /** Whether a leg may be flown as part of the work, rather than as a transit or not at all. */
  boolean allows(Swath.Ends leg) {
    return airspace.isClear(leg.ax(), leg.ay(), leg.bx(), leg.by())
        && airspace.contains((leg.ax() + leg.bx()) / 2, (leg.ay() + leg.by()) / 2);
  }

  /** The swath of a leg that is flyable, if only as a transit. */
  Swath swath(Swath.Ends leg) {
    return new Swath(leg, width, !allows(leg));
  }

  /**
   * A short path between two points, with both; null if there is none. Only a tour has transits.
   */
  double @Nullable [] link(double ax, double ay, double bx, double by) {
    if (allows(Swath.Ends.of(ax, ay, bx, by))) {
      return new double[] {ax, ay, bx, by};
    }
    if (!airspace.contains(ax, ay) || !airspace.contains(bx, by)) {
      return null;
    }
    Pose from = new Pose(ax, ay, Angles.ANY);
    Pose to = new Pose(bx, by, Angles.ANY);
    Way way = singleTour ? sky.way(from, to) : airspace.cheapestWay(from, to, sky.setup().prices());
    return way == null ? null : Shapes.flat(way.corners());
  }

  /** Whether a lane may run along a line. */
  boolean permits(Line line) {
    return direction == null || direction.isParallelTo(line);
  }

  double[] flyablePointNear(double[] point) {
    Coordinate place = new Coordinate(point[0], point[1]);
    if (flyableLocator.locate(place) == Location.EXTERIOR) {
      place = flyableRim.nearestPoints(Shapes.FACTORY.createPoint(place))[0];
    }
    return new double[] {place.x, place.y};
  }

  /** A flyable leg of a few metres at most that starts at a flyable point. */
  double[] shortLegAt(double[] point) {
    Line first = direction == null ? edgeNear(point[0], point[1]).line : direction;
    for (double meters = 20 * shortestLeg; meters > Polyline.SAME_PLACE_METERS; meters /= 2) {
      for (int i = 0; i < 16; i++) {
        Line line = Line.atAngle(Math.atan2(first.uy(), first.ux()) + i * Math.PI / 8);
        double[] leg = {
          point[0], point[1], point[0] + meters * line.ux(), point[1] + meters * line.uy()
        };
        if (allows(Swath.Ends.of(leg))) {
          return leg;
        }
      }
    }
    return point;
  }

  /** Home as a path of one point, or no path. */
  List<double[]> homeAsPaths() {
    return home == null ? List.of() : List.of(home);
  }

  boolean passesHome(double[] path) {
    for (int i = 0; home != null && i < path.length; i += 2) {
      if (Polyline.distance(path[i], path[i + 1], home[0], home[1]) < Polyline.SAME_PLACE_METERS) {
        return true;
      }
    }
    return false;
  }

  /** The search's price of a path, with the turns from and into two headings. */
  double pathCost(double inX, double inY, double[] path, double outX, double outY) {
    double cost = 0;
    double turns = 0;
    double headingX = inX;
    double headingY = inY;
    for (int i = 2; i < path.length; i += 2) {
      double dx = path[i] - path[i - 2];
      double dy = path[i + 1] - path[i - 1];
      double meters = Math.sqrt(dx * dx + dy * dy);
      if (meters >= Polyline.SAME_PLACE_METERS) {
        cost += meterCost * (meters + premiumMeters(dx, dy, meters)) + waypointCost;
        turns += Polyline.quarterTurns(headingX, headingY, dx, dy);
        headingX = dx;
        headingY = dy;
      }
    }
    return cost + turnCost * (turns + Polyline.quarterTurns(headingX, headingY, outX, outY));
  }

  private double premiumMeters(double dx, double dy, double meters) {
    boolean strays =
        direction != null && Math.abs(direction.ux() * dy - direction.uy() * dx) > 1e-6 * meters;
    return strays ? OFF_DIRECTION_PREMIUM * Math.max(0, meters - LINK_SWATHS * width) : 0;
  }

  double cycleCost(double[] cycle) {
    double[] path = Arrays.copyOf(cycle, cycle.length + 2);
    path[cycle.length] = cycle[0];
    path[cycle.length + 1] = cycle[1];
    return pathCost(
        0, 0, path, cycle[2 % cycle.length] - cycle[0], cycle[3 % cycle.length] - cycle[1]);
  }

  double flownCost(Draft draft) {
    return draft.cycles().stream().mapToDouble(this::flownCost).sum() + draft.open().penalty;
  }

  /** The cost of a cycle without the search's own charges. */
  double flownCost(double[] cycle) {
    double cost = cycleCost(cycle);
    for (int i = 0; i < cycle.length; i += 2) {
      double[] leg = Polyline.leg(cycle, i);
      double meters = Polyline.distance(leg[0], leg[1], leg[2], leg[3]);
      cost -= waypointCost + meterCost * premiumMeters(leg[2] - leg[0], leg[3] - leg[1], meters);
    }
    return cost;
  }
}
