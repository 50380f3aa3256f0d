package dev.furrow.airspace;

import dev.furrow.flight.Copter;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import dev.furrow.flight.Prices;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Buffers;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * Draws the regions in which legs may run.
 *
 * <p>They keep the clearance from obstacles, with pointed corners, and where the swath allows it
 * room for cutting corners as well. If that shuts in a home, a point or part of a field, a narrow
 * opening is made with as much distance as fits. A clearance that the request gives is never
 * undercut; the default one is for copters, and those openings are the {@link #tightSpots}.
 */
final class Clearance {

  private static final List<Double> DEFAULT_STEPS =
      List.of(AirspaceRules.DEFAULT_CLEARANCE_METERS, 2.0, 1.0, 0.5, 0.0);

  /** Kept from a keep-in fence where there is room, since touching it is a breach. */
  private static final double FENCE_METERS = 1;

  /** Open airspace ends this far beyond everything in the job. */
  private static final double ELBOW_ROOM_METERS = 5_000;

  /** Covers what a buffer loses at its corners, and by JTS's own thinning of its input. */
  private static final double THINNING_ALLOWANCE = 1.1;

  private static final double CRACK_METERS = 1e-5;

  /** A tight spot reaches so far beyond the room that keeps less. */
  private static final double TIGHT_SPOT_METERS = 2;

  /** A smaller piece of a field that only an opening would lead to is not flown in. */
  private static final double LEAST_PIECE_SQUARE_METERS = 50;

  private final AirspaceRules rules;
  private final double marginMeters;

  /** What a fixed wing's turns keep beyond that. */
  private final double turnMeters;

  private final Geometry obstacles;
  private final Geometry frame;
  private final Geometry field;

  /** The homes and the points. */
  private final List<Coordinate> stations = new ArrayList<>();

  private final List<Geometry> tightSpots = new ArrayList<>();
  private final double meters;
  private Geometry open;
  private Geometry work;

  Clearance(FlightSetup setup, AirspaceRules rules, List<Coordinate> launchPlaces) {
    this.rules = rules;
    boolean onGlobe = setup.plane().isOnGlobe();
    meters =
        Objects.requireNonNullElse(
            rules.clearance(), onGlobe ? AirspaceRules.DEFAULT_CLEARANCE_METERS : 0);
    marginMeters =
        setup.plane().marginMeters()
            + THINNING_ALLOWANCE * rules.thinningMeters()
            + setup.settledSwayMeters();
    turnMeters = setup.swayMeters() - setup.settledSwayMeters();
    obstacles = Buffers.thin(rules.obstacles(), rules.thinningMeters());
    stations.addAll(setup.stations());
    if (rules.ground().getDimension() == 0) {
      stations.addAll(List.of(rules.ground().getCoordinates()));
    }
    Envelope box = new Envelope(rules.ground().getEnvelopeInternal());
    box.expandToInclude(obstacles.getEnvelopeInternal());
    stations.forEach(box::expandToInclude);
    launchPlaces.forEach(box::expandToInclude);
    box.expandBy(ELBOW_ROOM_METERS + 2 * meters);
    frame = Shapes.FACTORY.toGeometry(box);
    field =
        rules.fenced()
            ? Buffers.shrink(Buffers.thin(rules.ground(), rules.thinningMeters()), marginMeters)
            : frame;
    double fenceMeters = onGlobe ? FENCE_METERS : 0;
    open = region(Buffers.growPointed(obstacles, meters + marginMeters), fenceMeters);
    work = over(open);
    // Where stops cost nothing, room for corners would only make the flight longer.
    double room = setup.prices() instanceof Copter copter ? copter.cutMeters() : 0;
    room = Math.min(room, rules.reachMeters() - meters - 2 * marginMeters);
    if (room > 0 && !obstacles.isEmpty() && rules.thinningMeters() == 0) {
      makeRoom(room, fenceMeters);
    }
    if (meters > 0 || rules.keepIn() != null) {
      makeOpenings(
          rules.clearance() == null && onGlobe && setup.swayMeters() == 0
              ? DEFAULT_STEPS
              : List.of(meters));
    }
  }

  /** What the track keeps from obstacles outside the tight spots. */
  double meters() {
    return meters;
  }

  Geometry tightSpots() {
    return PlanePolygons.union(tightSpots);
  }

  /** Everywhere but the obstacles and their clearance. */
  Geometry open() {
    return open;
  }

  /** The part of that in which a fixed wing may turn. */
  Geometry turning() {
    return region(Buffers.growPointed(obstacles, meters + marginMeters + turnMeters), turnMeters);
  }

  /** The part of the open in which covering legs may run. */
  Geometry work() {
    return work;
  }

  private Geometry region(Geometry keepOut, double fenceMeters) {
    Geometry keepIn = rules.keepIn();
    return PlanePolygons.difference(
        keepIn == null ? frame : Buffers.shrink(keepIn, fenceMeters + marginMeters), keepOut);
  }

  private Geometry rounded(double clearanceMeters) {
    return region(Buffers.grow(obstacles, clearanceMeters, marginMeters), 0);
  }

  private Geometry over(Geometry region) {
    return rules.fenced() ? Shapes.intersection(field, region) : region;
  }

  /** Keeps further from the obstacles, unless that closes passages with ground in them. */
  private void makeRoom(double room, double fenceMeters) {
    Geometry roomy =
        region(Buffers.growPointed(obstacles, meters + room + marginMeters), fenceMeters);
    Geometry roomyWork = over(roomy);
    Geometry lost = PlanePolygons.difference(work, roomyWork.buffer(rules.reachMeters(), 2));
    if (Shapes.intersection(lost, rules.ground()).getArea() <= 1e-4 * rules.ground().getArea()) {
      open = roomy;
      work = roomyWork;
    }
  }

  private void makeOpenings(List<Double> steps) {
    for (int i = 0; i < steps.size() && work.isEmpty(); i++) {
      work = over(rounded(steps.get(i)));
      if (!work.isEmpty()) {
        Geometry none = Shapes.FACTORY.createPolygon();
        join(List.of(i == 0 ? new Opening(work, none) : new Opening(none, work)));
        PlanePolygons.parts(work)
            .forEach(part -> stations.add(part.getInteriorPoint().getCoordinate()));
      }
    }
    if (isWhole()) {
      return;
    }
    Geometry widest = rounded(steps.get(steps.size() - 1));
    Geometry widestWork = over(widest);
    SortedMap<Double, Geometry> closer = new TreeMap<>(Comparator.reverseOrder());
    SortedMap<Double, Geometry> closerWork = new TreeMap<>(Comparator.reverseOrder());
    for (double step : steps) {
      if (cutOff(widestWork, work, List.of()).isEmpty()
          && cutOff(widest, open, stations).isEmpty()) {
        break;
      }
      Geometry region = rounded(step);
      closer.put(step, region);
      closerWork.put(step, over(region));
      openWays(closerWork, work, List.of());
      openWays(closer, open, stations);
    }
    work = withoutScraps(widestWork);
  }

  private boolean isWhole() {
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(open);
    return open.getNumGeometries() == 1
        && PlanePolygons.parts(work).stream()
                .map(part -> partOf(PlanePolygons.parts(field), part))
                .distinct()
                .count()
            == work.getNumGeometries()
        && stations.stream().allMatch(place -> locator.locate(place) != Location.EXTERIOR);
  }

  /**
   * What a wider region would join to the largest piece of a narrower one, as pairs of the nearest
   * points.
   */
  private List<Coordinate[]> cutOff(Geometry wider, Geometry narrower, List<Coordinate> places) {
    List<Polygon> wholes = PlanePolygons.parts(wider);
    List<Geometry> pieces = new ArrayList<>(largestFirst(narrower));
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(narrower);
    pieces.removeIf(piece -> piece.getArea() < LEAST_PIECE_SQUARE_METERS && !holdsStation(piece));
    places.stream()
        .filter(place -> locator.locate(place) == Location.EXTERIOR)
        .forEach(place -> pieces.add(Shapes.FACTORY.createPoint(place)));
    Map<Integer, Geometry> largest = new HashMap<>();
    List<Coordinate[]> pairs = new ArrayList<>();
    for (Geometry piece : pieces) {
      int whole = partOf(wholes, piece);
      Geometry main = whole < 0 ? null : largest.putIfAbsent(whole, piece);
      if (main != null) {
        pairs.add(IndexedFacetDistance.nearestPoints(piece, main));
      } else if (whole >= 0 && piece.getDimension() == 0) {
        pairs.add(new Coordinate[] {piece.getCoordinate(), piece.getCoordinate()});
      }
    }
    return pairs;
  }

  /** Joins what the last of some regions would join to a narrower one. */
  private void openWays(
      SortedMap<Double, Geometry> regions, Geometry narrower, List<Coordinate> places) {
    Geometry through = Objects.requireNonNull(regions.get(regions.lastKey()));
    List<Coordinate[]> pairs = cutOff(through, narrower, places);
    if (pairs.isEmpty()) {
      return;
    }
    FreeSpace space = new FreeSpace(through);
    List<Opening> openings = new ArrayList<>();
    for (Coordinate[] pair : pairs) {
      Pose from = Pose.anyHeading(space.nearest(pair[0]));
      Path way = space.cheapestWay(from, Pose.anyHeading(space.nearest(pair[1])), new Prices(1, 0));
      if (way != null) {
        openings.add(
            Opening.along(
                way.legCount() == 0
                    ? Shapes.FACTORY.createPoint(from.point())
                    : Shapes.FACTORY.createLineString(way.points().toArray(Coordinate[]::new)),
                regions));
      }
    }
    join(openings);
  }

  private void join(List<Opening> openings) {
    List<Geometry> all = new ArrayList<>(List.of(open));
    for (Opening opening : openings) {
      all.addAll(List.of(opening.roomy(), opening.tight()));
      tightSpots.add(opening.tight().buffer(TIGHT_SPOT_METERS, 1));
    }
    // The union leaves cracks of no width, which would still block a way.
    open =
        Buffers.shrink(
            Buffers.growPointed(PlanePolygons.union(all), CRACK_METERS), 2 * CRACK_METERS);
    work = over(open);
  }

  /** The work region without the small pieces that obstacles cut off from a larger one. */
  private Geometry withoutScraps(Geometry widest) {
    List<Polygon> wholes = PlanePolygons.parts(widest);
    Set<Integer> served = new HashSet<>();
    List<Polygon> kept = new ArrayList<>();
    for (Polygon piece : largestFirst(work)) {
      if (served.add(partOf(wholes, piece))
          || piece.getArea() >= LEAST_PIECE_SQUARE_METERS
          || holdsStation(piece)) {
        kept.add(piece);
      }
    }
    return Shapes.collect(kept);
  }

  private boolean holdsStation(Geometry piece) {
    return stations.stream().anyMatch(place -> SimplePointInAreaLocator.isContained(place, piece));
  }

  private static List<Polygon> largestFirst(Geometry region) {
    return PlanePolygons.parts(region).stream()
        .sorted(Comparator.comparingDouble(part -> -part.getArea()))
        .toList();
  }

  private static int partOf(List<Polygon> parts, Geometry piece) {
    Coordinate inside = piece.getInteriorPoint().getCoordinate();
    return IntStream.range(0, parts.size())
        .filter(i -> SimplePointInAreaLocator.isContained(inside, parts.get(i)))
        .findFirst()
        .orElse(-1);
  }
}
