package dev.furrow.formats.mission;

import dev.furrow.flight.Autopilot;
import dev.furrow.formats.output.Decimals;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * The geofence of one mission, in metres, as polygons without holes.
 *
 * <p>It fits the autopilot's storage, forbids all that the job forbids near the flight, and what it
 * forbids beyond that stays a margin away from the flown track. Whatever of this cannot be had is
 * in the warnings.
 */
final class Fence {

  /** ArduCopter's default FENCE_MARGIN, which also leaves room for an error of position. */
  private static final double MARGIN_METERS = 2;

  /** Half the margin is still better than a zone that is left out. */
  private static final double TIGHT_MARGIN_METERS = 1;

  /** Takes in the way to brake after a breach. */
  private static final double BRAKING_METERS = 70;

  /** Without a home, the pilot may stand further off. A zone that goes on is cut here. */
  private static final double FAR_METERS = 1_000;

  /** Overlays leave slivers between fields that share an edge. */
  private static final double SLIVER_SQUARE_METERS = 1e-4;

  private static final int NEIGHBOURS_TO_JOIN = 4;

  private final Autopilot autopilot;
  private final Geometry track;

  private final PreparedGeometry onTrack;
  private final IndexedFacetDistance nearTrack;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Polygon keepIn;
  private List<Polygon> keepOut = new ArrayList<>();

  /**
   * Fences a flown track.
   *
   * @param allowed the job's own keep-in area, if it has one
   * @param roomMeters how far around the track the vehicle may stray; null if nobody knows where it
   *     takes off
   */
  Fence(
      Autopilot autopilot,
      Geometry track,
      Geometry forbidden,
      @Nullable Geometry allowed,
      @Nullable Double roomMeters) {
    this.autopilot = autopilot;
    this.track = track;

    onTrack = PreparedGeometryFactory.prepare(track);
    nearTrack = new IndexedFacetDistance(track);
    Polygon far = around(FAR_METERS + (roomMeters == null ? 0 : roomMeters));
    Polygon nearby = roomMeters == null ? far : around(roomMeters + BRAKING_METERS);
    Polygon rectangle = roomMeters == null ? null : around(roomMeters);
    keepIn = rectangle;
    if (allowed != null) {
      keepInside(intersection(allowed, nearby));
    }
    for (Polygon zone : PlanePolygons.parts(forbidden)) {
      if (nearby.intersects(zone)) {
        keepOutOf(far.covers(zone) ? zone : intersection(zone, far));
      }
    }
    if (!thin(MARGIN_METERS)) {
      joinNeighbours();
      if (!thin(MARGIN_METERS) && !thin(TIGHT_MARGIN_METERS)) {
        leaveOutWhatDoesNotFit(rectangle);
      }
    }
    warnIfClose();
  }

  @Nullable Polygon keepIn() {
    return keepIn;
  }

  List<Polygon> keepOut() {
    return keepOut;
  }

  List<String> warnings() {
    return warnings;
  }

  private Polygon around(double meters) {
    return (Polygon) MinimumAreaRectangle.getMinimumRectangle(track.convexHull().buffer(meters));
  }

  /** One polygon only: given several, ArduPilot wants the drone in all and PX4 in any. */
  private void keepInside(Geometry allowed) {
    PlanePolygons.parts(allowed).stream()
        .min(Comparator.comparingDouble(part -> part.distance(track)))
        .ifPresent(
            part -> {
              keepIn = filled(part);
              for (int i = 0; i < part.getNumInteriorRing(); i++) {
                keepOutOf(Shapes.FACTORY.createPolygon(part.getInteriorRingN(i)));
              }
            });
  }

  private void keepOutOf(Geometry area) {
    for (Polygon zone : PlanePolygons.parts(area)) {
      if (zone.getArea() < SLIVER_SQUARE_METERS) {
        continue;
      }
      Envelope hole = holeAroundTheFlight(zone);
      if (hole == null) {
        keepOut.add(filled(zone));
        continue;
      }
      // A fence has no holes, so the zone is cut in two through this one.
      Envelope box = zone.getEnvelopeInternal();
      for (double side : new double[] {box.getMinX() - 1, box.getMaxX() + 1}) {
        Envelope half = new Envelope(hole.centre().x, side, box.getMinY() - 1, box.getMaxY() + 1);
        keepOutOf(intersection(zone, Shapes.FACTORY.toGeometry(half)));
      }
    }
  }

  private @Nullable Envelope holeAroundTheFlight(Polygon zone) {
    for (int i = 0; i < zone.getNumInteriorRing(); i++) {
      if (onTrack.intersects(Shapes.FACTORY.createPolygon(zone.getInteriorRingN(i)))) {
        return zone.getInteriorRingN(i).getEnvelopeInternal();
      }
    }
    return null;
  }

  /** Simplifies the polygons until they fit, or else leaves them alone. */
  private boolean thin(double marginMeters) {
    Outlines outlines = outlines(marginMeters);
    if (!outlines.thinTo(autopilot.fenceVertices(polygons().size()))) {
      return false;
    }
    List<Polygon> thinned = outlines.polygons();
    keepIn = keepIn == null ? null : thinned.get(keepOut.size());
    keepOut = thinned.subList(0, keepOut.size());
    return true;
  }

  private Outlines outlines(double marginMeters) {
    Outlines outlines = new Outlines(spare(marginMeters));
    keepOut.forEach(zone -> outlines.add(zone, false));
    if (keepIn != null) {
      outlines.add(keepIn, true);
    }
    return outlines;
  }

  private Predicate<Polygon> spare(double marginMeters) {
    return ground ->
        !nearTrack.isWithinDistance(ground, marginMeters) && !onTrack.intersects(ground);
  }

  /** Puts one hull around zones that the flight does not pass between. */
  private void joinNeighbours() {
    List<Polygon> joined = new ArrayList<>();
    for (Polygon zone : keepOut) {
      Envelope box = zone.getEnvelopeInternal();
      Polygon grown = zone;
      for (Polygon other :
          joined.stream()
              .sorted(Comparator.comparingDouble(near -> box.distance(near.getEnvelopeInternal())))
              .limit(NEIGHBOURS_TO_JOIN)
              .toList()) {
        Polygon hull = (Polygon) Shapes.FACTORY.buildGeometry(List.of(grown, other)).convexHull();
        if (spare(MARGIN_METERS).test(hull)) {
          joined.remove(other);
          grown = hull;
        }
      }
      joined.add(grown);
    }
    keepOut = joined;
  }

  /** Keeps the keep-in area first, and then the largest zones. */
  private void leaveOutWhatDoesNotFit(@Nullable Polygon rectangle) {
    List<Polygon> zones = new ArrayList<>(keepOut);
    zones.sort(Comparator.comparingDouble(Polygon::getArea).reversed());
    keepOut = zones;
    Outlines outlines = outlines(TIGHT_MARGIN_METERS);
    outlines.thinTo(0);
    List<Polygon> simplest = outlines.polygons();
    int vertices = keepIn == null ? 0 : vertices(simplest.get(zones.size()));
    if (vertices > autopilot.fenceVertices(1)) {
      keepIn = rectangle;
      vertices = keepIn == null ? 0 : vertices(keepIn);
      warnings.add(
          "The fence does not follow area.keepIn, which has more corners near the flight than the"
              + " autopilot stores. The mission itself stays inside. Simplify that outline.");
    }
    Polygon countedKeepIn = keepIn;
    List<Polygon> counted = new ArrayList<>();
    keepOut = new ArrayList<>();
    for (int i = 0; i < zones.size(); i++) {
      if (vertices + vertices(simplest.get(i)) <= autopilot.fenceVertices(polygons().size() + 1)) {
        vertices += vertices(simplest.get(i));
        keepOut.add(zones.get(i));
        counted.add(simplest.get(i));
      }
    }
    if (keepOut.size() < zones.size()) {
      warnings.add(
          "The autopilot stores too few vertices to fence every no-fly area: "
              + (zones.size() - keepOut.size())
              + " of "
              + zones.size()
              + " near the flight are left out. The mission itself avoids them all. For a whole"
              + " fence, plan with more area.clearanceMeters, or draw one zone around close ones.");
    }
    if (!thin(MARGIN_METERS) && !thin(TIGHT_MARGIN_METERS)) {
      keepOut = counted;
      keepIn = countedKeepIn;
    }
  }

  private void warnIfClose() {
    double meters = polygons().stream().mapToDouble(nearTrack::distance).min().orElse(FAR_METERS);
    if (meters < MARGIN_METERS - 0.05) {
      warnings.add(
          "The flight passes "
              + Decimals.of(meters, 1)
              + " m from its fence, so a small error of position can set it off. Plan with more"
              + " area.clearanceMeters before you arm the fence.");
    }
  }

  private List<Polygon> polygons() {
    List<Polygon> all = new ArrayList<>(keepOut);
    if (keepIn != null) {
      all.add(keepIn);
    }
    return all;
  }

  private static int vertices(Polygon polygon) {
    return polygon.getNumPoints() - 1;
  }

  private static Polygon filled(Polygon polygon) {
    return Shapes.FACTORY.createPolygon(polygon.getExteriorRing());
  }

  private static Geometry intersection(Geometry one, Geometry other) {
    return OverlayNGRobust.overlay(one, other, OverlayNG.INTERSECTION);
  }
}
