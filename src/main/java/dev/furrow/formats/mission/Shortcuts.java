package dev.furrow.formats.mission;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Waypoint;
import dev.furrow.formats.scene.Cells;
import dev.furrow.formats.scene.Scene;
import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** Finds straight lines between a tour's waypoints that keep the rules the tour was planned by. */
final class Shortcuts {
  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  /** Covers the difference between this plane and the planner's. */
  private static final double MARGIN_METERS = 0.05;

  /** Bounds the work for each waypoint on a winding tour. */
  private static final int CANDIDATES_AT_EACH_END = 8;

  private static final double SAMPLES_PER_CELL = 4;

  private interface Rule {
    boolean allows(int from, int to);
  }

  private final List<Waypoint> waypoints;
  private final Rule rule;

  Shortcuts(Scene scene, List<Waypoint> waypoints) {
    this.waypoints = waypoints;
    this.rule =
        scene.request().area() instanceof GridArea grid
            ? overPixels(Cells.of(grid), waypoints)
            : overOpenGround(scene, waypoints);
  }

  /** For each waypoint, the next on a safe way to the tour's first or last one; there, -1. */
  int[] nextTowards(int end) {
    int[] next = new int[waypoints.size()];
    next[end] = -1;
    IntArrayList way = IntArrayList.from(end);
    for (int i = 1; i < waypoints.size(); i++) {
      int waypoint = Math.abs(end - i);
      // The way's last entry is the neighbour on the tour, and needs no check.
      int keep = 0;
      while (keep < way.size() - 1 && !rule.allows(way.get(keep), waypoint)) {
        keep =
            keep + 1 == CANDIDATES_AT_EACH_END
                ? Math.max(keep + 1, way.size() - CANDIDATES_AT_EACH_END)
                : keep + 1;
      }
      next[waypoint] = way.get(keep);
      way.resize(keep + 1);
      way.add(waypoint);
    }
    return next;
  }

  private static Rule overOpenGround(Scene scene, List<Waypoint> waypoints) {
    List<Coordinate> places = waypoints.stream().map(scene::place).map(scene::flat).toList();
    Predicate<Geometry> allowed =
        clearOf(scene.flatKeepOut(), scene.clearanceMeters() + MARGIN_METERS);
    if (scene.request().area() instanceof PolygonArea area
        && area.overfly() != PolygonArea.Overfly.ANYWHERE) {
      Geometry fields = scene.flatUnion(scene.fields()).buffer(MARGIN_METERS, 1);
      allowed = allowed.and(PreparedGeometryFactory.prepare(fields)::covers);
    }
    Predicate<Geometry> test = allowed;
    return (from, to) ->
        places.get(from).equals2D(places.get(to))
            || test.test(
                GEOMETRY.createLineString(new Coordinate[] {places.get(from), places.get(to)}));
  }

  private static Predicate<Geometry> clearOf(Geometry keepOut, double meters) {
    if (keepOut.isEmpty()) {
      return line -> true;
    }
    PreparedGeometry interior = PreparedGeometryFactory.prepare(keepOut);
    IndexedFacetDistance edges = new IndexedFacetDistance(keepOut);
    return line -> !interior.intersects(line) && !edges.isWithinDistance(line, meters);
  }

  private static Rule overPixels(Cells cells, List<Waypoint> waypoints) {
    return (from, to) -> {
      Coordinate a = Cells.of(waypoints.get(from));
      Coordinate b = Cells.of(waypoints.get(to));
      if (a == null || b == null) {
        return false;
      }
      long samples = 1 + (long) (SAMPLES_PER_CELL * a.distance3D(b));
      for (long i = 1; i < samples; i++) {
        double share = (double) i / samples;
        if (!amidPixels(
            cells,
            a.x + share * (b.x - a.x),
            a.y + share * (b.y - a.y),
            a.z + share * (b.z - a.z))) {
          return false;
        }
      }
      return true;
    };
  }

  /** Whether all lattice places around the point are pixels, which is safe on every lattice. */
  private static boolean amidPixels(Cells cells, double x, double y, double z) {
    for (long i = (long) Math.floor(x); i <= Math.ceil(x); i++) {
      for (long j = (long) Math.floor(y); j <= Math.ceil(y); j++) {
        for (long k = (long) Math.floor(z); k <= Math.ceil(z); k++) {
          if (!cells.contains((int) i, (int) j, (int) k)) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
