package dev.furrow.planning.field.model;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.Cornering;
import dev.furrow.airspace.FreeSpace;
import dev.furrow.flight.Drone;
import dev.furrow.flight.Motion;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Angles;
import dev.furrow.geometry.Buffers;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Partition;
import dev.furrow.geometry.Polyline;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** All that the search knows of a job, in metres on the local plane. Shared by its threads. */
public final class SearchSpace {
  /** A leg shorter than this many of the plane's margins loses its direction when it is rounded. */
  private static final double SEEING_MARGINS = 2.5;

  /** What ground may cost, in average prices, and still be covered beyond the minimum. */
  private static final double WORTH_COVERING = 0.9;

  /** The same where corners are cut, which leaves some more of the rim unseen than is drawn. */
  private static final double WORTH_COVERING_ON_A_TRACK = 2.8;

  /** A sliver that reaches less far into mid-field, in widest gaps, is free of the surcharge. */
  private static final double SURCHARGE_INSET = 0.3;

  /** In average prices. */
  private static final double MOST_SURCHARGE = 5;

  public final LocalPlane plane;
  public final double width;
  public final double meterCost;
  public final double turnCost;
  public final boolean singleTour;

  /** The direction that lines must keep, if the job prescribes one. */
  public final @Nullable Line direction;

  public final Partition wanted;

  /** Where lanes are laid. */
  public final Partition flyable;

  /** Around the wanted ground, with a swath to spare. */
  public final Envelope bounds;

  public final double wantedArea;
  public final double requiredArea;
  public final double mostOpenArea;
  public final Slack slack;

  /** About what it costs to cover a square metre. */
  public final double averagePrice;

  /**
   * Required ground that costs less than this to cover is covered, even beyond the minimum. So a
   * survey of 99 % skips awkward corners, and not a whole line.
   */
  public final double leastPrice;

  /** The ground in which no gap may be wider than {@link #maxGapMeters}. */
  public final Geometry inner;

  public final double maxGapMeters;
  public final double rimMeters;
  public final double shortestLeg;

  public final Outline outline;
  public final SearchPrices prices;

  /** How the vehicle cuts corners, where the job is priced in its seconds. */
  public final @Nullable Motion motion;

  /** A shorter leg is avoided. */
  public final double shortMeters;

  /** A shorter leg cannot be relied on to cover anything. */
  final double shortestCoveringLeg;

  final Cover bare;

  private final Airspace airspace;
  private final FreeSpace free;
  private final double @Nullable [] home;

  private final IndexedPointInAreaLocator flyableLocator;
  private final IndexedFacetDistance flyableRim;

  public SearchSpace(FieldJob job, ReachableGround reach) {
    airspace = job.airspace();
    free = airspace.workSpace();
    plane = job.setup().plane();
    width = job.widthMeters();
    singleTour = job.singleTour();
    direction = job.direction();
    Geometry laneSpace = reach.laneSpace();
    flyable = new Partition(List.of(new Partition.Region(laneSpace, Partition.Worth.REQUIRED)));
    flyableLocator = new IndexedPointInAreaLocator(laneSpace);
    flyableRim = new IndexedFacetDistance(laneSpace);
    Geometry ground = reach.wanted();
    bounds = new Envelope(ground.getEnvelopeInternal());
    bounds.expandBy(width);
    wantedArea = ground.getArea();
    rimMeters = ground.getLength();
    requiredArea = reach.required().getArea();
    home = gate(job);
    double room = Math.min(width, Math.sqrt(laneSpace.getArea()));
    shortestCoveringLeg = SEEING_MARGINS * job.setup().plane().marginMeters();
    shortestLeg = Math.max(2 * shortestCoveringLeg, 0.02 * room);
    shortMeters =
        job.setup().plane().isOnGlobe() ? Math.min(Cornering.SHORT_LEG_METERS, 0.45 * room) : 0;
    prices = new SearchPrices(job, shortMeters, home);
    motion = job.setup().prices() instanceof Motion flown ? flown : null;
    meterCost = prices.meterCost;
    turnCost = prices.turnCost;
    averagePrice = (meterCost + 2 * turnCost / Math.sqrt(wantedArea)) / width;
    leastPrice =
        averagePrice
            * Math.max(
                0.1,
                (motion == null ? WORTH_COVERING : WORTH_COVERING_ON_A_TRACK)
                    - 10 * (1 - job.minCoverage()));
    maxGapMeters = job.gapMeters();
    inner = reach.inner();
    wanted = new Partition(withSurcharge(reach.zones()));
    bare = new Cover(wanted, bounds, width);
    double allowed = reach.slackSquareMeters(job);
    // Some slack is kept for the rounding of waypoints.
    double kept = Math.min(allowed / 2, 1e-5 * requiredArea + 5e-4 * width * width);
    mostOpenArea = Math.max(allowed - kept, 1e-6 + 1e-10 * requiredArea);
    slack = new Slack(job, reach, 1);
    outline = new Outline(ground, width);
  }

  /** A strip as wide as the limit on gaps is then worth a lane of its own. */
  private List<Partition.Region> withSurcharge(List<Partition.Region> zones) {
    List<Partition.Region> regions = new ArrayList<>(zones);
    if (Double.isFinite(maxGapMeters) && !inner.isEmpty()) {
      double inset = SURCHARGE_INSET * Math.min(width, maxGapMeters);
      Geometry centres = Buffers.thin(inner, inset / 2).buffer(-inset, 1);
      double factor = Math.min(MOST_SURCHARGE, width / maxGapMeters);
      regions.add(new Partition.Region(centres, new Partition.Worth(1, 0, factor * averagePrice)));
    }
    return regions;
  }

  /** Where the flight should pass for a lone drone that needs one battery: at or next to home. */
  private double @Nullable [] gate(FieldJob job) {
    List<Drone> drones = job.setup().drones();
    Coordinate place = drones.get(0).home();
    double leastSeconds = requiredArea / width / drones.get(0).speedMetersPerSecond();
    if (place == null || drones.size() > 1 || leastSeconds > drones.get(0).enduranceSeconds()) {
      return null;
    }
    double[] point = {place.x, place.y};
    return job.fenced() && !airspace.isDistant(place) ? flyablePointNear(point) : point;
  }

  /** Whether a leg may be flown as part of the work, rather than as a transit or not at all. */
  public boolean allows(Swath.Ends leg) {
    return free.isClear(leg.ax(), leg.ay(), leg.bx(), leg.by())
        && free.contains((leg.ax() + leg.bx()) / 2, (leg.ay() + leg.by()) / 2);
  }

  /** The swath of a leg that is flyable, if only as a transit. */
  public Swath swath(Swath.Ends leg) {
    double meters = Polyline.distance(leg.ax(), leg.ay(), leg.bx(), leg.by());
    return new Swath(leg, width, meters < shortestCoveringLeg || !allows(leg));
  }

  /**
   * A short path between two points, with both; null if there is none. Only a tour has transits.
   */
  public double @Nullable [] link(double ax, double ay, double bx, double by) {
    if (allows(Swath.Ends.of(ax, ay, bx, by))) {
      return new double[] {ax, ay, bx, by};
    }
    if (!mayLink(ax, ay) || !mayLink(bx, by)) {
      return null;
    }
    Pose from = new Pose(ax, ay, Angles.ANY);
    Pose to = new Pose(bx, by, Angles.ANY);
    Path way =
        singleTour
            ? airspace.way(from, to)
            : free.cheapestWay(from, to, airspace.setup().prices().linear());
    return way == null ? null : Shapes.flat(airspace.cornering().merged(way).points());
  }

  private boolean mayLink(double x, double y) {
    return free.contains(x, y) || (home != null && x == home[0] && y == home[1]);
  }

  /** Whether a lane may run along a line. */
  public boolean permits(Line line) {
    return direction == null || direction.isParallelTo(line);
  }

  public double[] flyablePointNear(double[] point) {
    Coordinate place = new Coordinate(point[0], point[1]);
    if (flyableLocator.locate(place) == Location.EXTERIOR) {
      place = flyableRim.nearestPoints(Shapes.FACTORY.createPoint(place))[0];
    }
    return new double[] {place.x, place.y};
  }

  /** A short flyable leg from a flyable point, or only the point if there is no room. */
  public double[] shortLegAt(double[] point) {
    Line first = direction == null ? outline.edgeNear(point[0], point[1]).line() : direction;
    for (double meters = 5 * shortestLeg; meters > shortestCoveringLeg; meters /= 2) {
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
  public List<double[]> homeAsPaths() {
    return home == null ? List.of() : List.of(home);
  }

  public boolean passesHome(double[] path) {
    for (int i = 0; home != null && i < path.length; i += 2) {
      if (Polyline.distance(path[i], path[i + 1], home[0], home[1]) < Polyline.SAME_PLACE_METERS) {
        return true;
      }
    }
    return false;
  }
}
