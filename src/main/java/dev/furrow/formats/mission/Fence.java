package dev.furrow.formats.mission;

import dev.furrow.formats.scene.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** Geofence polygons as autopilots take them: clockwise, open, without holes, in lon and lat. */
final class Fence {
  /** Room for overshoot, wind and the autopilot's own fence margin. */
  private static final double KEEP_IN_MARGIN_METERS = 30;

  /** Overlays leave slivers between fields that share an edge. */
  private static final double SLIVER_SQUARE_METERS = 1e-4;

  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  private final Scene scene;
  private final List<List<Coordinate>> keepOut = new ArrayList<>();

  Fence(Scene scene) {
    this.scene = scene;
    addKeepOut(scene.flatKeepOut());
  }

  /** Every no-fly area and hole, without clearance: the tour may run along the clearance's edge. */
  List<List<Coordinate>> keepOut() {
    return keepOut;
  }

  /** A rectangle around the mission. Without a home there is none: the pilot may stand outside. */
  Optional<List<Coordinate>> keepIn(Mission mission) {
    if (!scene.hasHome()) {
      return Optional.empty();
    }
    Geometry stops =
        GEOMETRY.createMultiPointFromCoords(
            mission.stops().stream()
                .map(stop -> scene.flat(new Coordinate(stop.lon(), stop.lat())))
                .toArray(Coordinate[]::new));
    return Optional.of(
        ring(
            (Polygon)
                MinimumAreaRectangle.getMinimumRectangle(
                    stops.convexHull().buffer(KEEP_IN_MARGIN_METERS))));
  }

  private void addKeepOut(Geometry area) {
    for (int i = 0; i < area.getNumGeometries(); i++) {
      if (!(area.getGeometryN(i) instanceof Polygon polygon)
          || polygon.getArea() < SLIVER_SQUARE_METERS) {
        continue;
      }
      if (polygon.getNumInteriorRing() == 0) {
        keepOut.add(ring(polygon));
        continue;
      }
      // The flight may lie in this hole, so the zone is cut in two through it.
      double x = polygon.getInteriorRingN(0).getEnvelopeInternal().centre().x;
      Envelope box = polygon.getEnvelopeInternal();
      for (double side : new double[] {box.getMinX() - 1, box.getMaxX() + 1}) {
        addKeepOut(
            polygon.intersection(
                GEOMETRY.toGeometry(new Envelope(x, side, box.getMinY() - 1, box.getMaxY() + 1))));
      }
    }
  }

  private List<Coordinate> ring(Polygon polygon) {
    // JTS's normal form winds shells clockwise.
    return Arrays.stream(polygon.norm().getCoordinates()).skip(1).map(scene::unflatten).toList();
  }
}
