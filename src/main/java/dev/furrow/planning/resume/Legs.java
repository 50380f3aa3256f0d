package dev.furrow.planning.resume;

import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.geo.LocalPlane;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** The tours of a result in a plane, and the parts of them that were flown. */
final class Legs {
  /** A leg, or a part of one. */
  record Portion(
      Waypoint start,
      Waypoint end,
      Coordinate from,
      Coordinate to,
      double fromShare,
      double toShare) {}

  /** Shorter pieces come from rounding. */
  private static final double SPECK_METERS = 1e-3;

  final List<Tour> tours;
  final LocalPlane plane;
  private final List<Coordinate[]> points = new ArrayList<>();
  private final List<double[]> distances = new ArrayList<>();

  /** For each tour, the flown stretches by their start and end in metres along it. None overlap. */
  private final List<TreeMap<Double, Double>> flown = new ArrayList<>();

  Legs(List<Tour> tours, LocalPlane plane) {
    this.tours = tours;
    this.plane = plane;
    for (Tour tour : tours) {
      List<Waypoint> waypoints = tour.waypoints();
      Coordinate[] corners = waypoints.stream().map(plane::toPlane).toArray(Coordinate[]::new);
      double[] meters = new double[corners.length];
      for (int i = 1; i < corners.length; i++) {
        // A leg straight up has a length too, so that it can be flown or not.
        double climb = Math.abs(corners[i].z - corners[i - 1].z);
        double level = corners[i].distance(corners[i - 1]);
        meters[i] = meters[i - 1] + (level < SPECK_METERS ? Math.max(level, climb) : level);
      }
      points.add(corners);
      distances.add(meters);
      flown.add(new TreeMap<>());
    }
  }

  int legCount(int tour) {
    return points.get(tour).length - 1;
  }

  LineSegment leg(int tour, int leg) {
    return new LineSegment(points.get(tour)[leg], points.get(tour)[leg + 1]);
  }

  /** How far along its tour a waypoint lies. */
  double meters(int tour, int waypoint) {
    return distances.get(tour)[waypoint];
  }

  void markFlown(int tour, double fromMeters, double toMeters) {
    TreeMap<Double, Double> stretches = flown.get(tour);
    double from = fromMeters;
    double to = toMeters;
    for (var met = stretches.floorEntry(to);
        met != null && met.getValue() >= from;
        met = stretches.floorEntry(to)) {
      from = Math.min(from, met.getKey());
      to = Math.max(to, met.getValue());
      stretches.remove(met.getKey());
    }
    stretches.put(from, to);
  }

  boolean isFlown(int tour, double meters) {
    Map.Entry<Double, Double> before = flown.get(tour).floorEntry(meters);
    return before != null && before.getValue() >= meters;
  }

  /** The waypoints that were reached. */
  List<Waypoint> reached() {
    return IntStream.range(0, tours.size())
        .boxed()
        .flatMap(
            tour ->
                IntStream.range(0, legCount(tour))
                    .filter(i -> isFlown(tour, meters(tour, i)))
                    .mapToObj(tours.get(tour).waypoints()::get))
        .toList();
  }

  /**
   * The pieces with the sensor on that were flown, or those that were not, in the order of the
   * plan.
   */
  List<Portion> covering(boolean wereFlown) {
    List<Portion> pieces = new ArrayList<>();
    for (int tour = 0; tour < tours.size(); tour++) {
      List<Waypoint> waypoints = tours.get(tour).waypoints();
      for (int leg = 0; leg < legCount(tour); leg++) {
        if (Boolean.TRUE.equals(waypoints.get(leg).covering())) {
          addPieces(tour, leg, wereFlown, pieces);
        }
      }
    }
    return pieces;
  }

  private void addPieces(int tour, int leg, boolean wereFlown, List<Portion> pieces) {
    double start = meters(tour, leg);
    double end = meters(tour, leg + 1);
    List<Waypoint> waypoints = tours.get(tour).waypoints();
    LineSegment segment = leg(tour, leg);
    for (double at = start, next; at < end; at = next) {
      Map.Entry<Double, Double> before = flown.get(tour).floorEntry(at);
      boolean isFlown = before != null && before.getValue() > at;
      Double change = before != null && isFlown ? before.getValue() : flown.get(tour).higherKey(at);
      next = change == null ? end : Math.min(end, change);
      if (isFlown == wereFlown && next - at > SPECK_METERS) {
        double from = (at - start) / (end - start);
        double to = (next - start) / (end - start);
        pieces.add(
            new Portion(
                waypoints.get(leg),
                waypoints.get(leg + 1),
                segment.pointAlong(from),
                to == 1 ? segment.p1 : segment.pointAlong(to),
                from,
                to));
      }
    }
  }
}
