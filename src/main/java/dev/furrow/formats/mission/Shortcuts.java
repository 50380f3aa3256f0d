package dev.furrow.formats.mission;

import dev.furrow.contract.GridArea;
import dev.furrow.formats.scene.Cells;
import dev.furrow.formats.scene.Scene;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Finds direct ways between a mission's points that keep the rules it was planned by. */
final class Shortcuts {
  private static final double SAMPLES_PER_CELL = 4;

  /** Neighbouring lines speak for all the ground between them, corners included. */
  private static final double REACH_IN_SWATHS = 0.75;

  private static final double LEAST_REACH_METERS = 10;

  /** Keeps the climb and the descent long enough for every target. */
  private static final double HEADROOM_METERS = 1;

  private final FlightRules rules;
  private final List<MissionPoint> points;
  private final List<Coordinate> corners;
  private final @Nullable Cells cells;
  private final @Nullable OwnSide separation;
  private final @Nullable PlannedHeights heights;

  Shortcuts(Scene scene, FlightRules rules, List<MissionPoint> points) {
    this.rules = rules;
    this.points = points;
    corners = points.stream().map(rules::inPlane).toList();
    cells = scene.request().area() instanceof GridArea grid ? Cells.of(grid) : null;
    double reach = Math.max(LEAST_REACH_METERS, REACH_IN_SWATHS * scene.swathMeters());
    heights = scene.request().terrain() == null ? null : new PlannedHeights(corners, reach);
    separation = rules.separation();
  }

  /**
   * The points to fly through between two others, or null if there is no direct way. Over terrain
   * it climbs first, crosses above all that was planned on its way, and then descends.
   */
  @Nullable List<MissionPoint> between(int from, int to) {
    boolean allowed =
        cells == null
            ? rules.allows(corners.get(from), corners.get(to))
            : overPixels(cells, points.get(from).pixel(), points.get(to).pixel());
    if (!allowed || corners.get(from).equals2D(corners.get(to))) {
      return null;
    }
    double level =
        heights == null
            ? Double.NEGATIVE_INFINITY
            : heights.levelBetween(corners.get(from), corners.get(to)) + HEADROOM_METERS;
    if (level == Double.POSITIVE_INFINITY) {
      return null;
    }
    List<MissionPoint> between =
        level == Double.NEGATIVE_INFINITY
            ? List.of()
            : List.of(points.get(from).atAltitude(level), points.get(to).atAltitude(level));
    Coordinate at = corners.get(from);
    for (Coordinate next :
        Stream.concat(between.stream().map(rules::inPlane), Stream.of(corners.get(to))).toList()) {
      if (separation != null && !separation.allows(at, next)) {
        return null;
      }
      at = next;
    }
    return between;
  }

  private static boolean overPixels(Cells cells, @Nullable Coordinate a, @Nullable Coordinate b) {
    if (a == null || b == null) {
      return false;
    }
    long samples = 1 + (long) (SAMPLES_PER_CELL * a.distance3D(b));
    for (long i = 1; i < samples; i++) {
      double share = (double) i / samples;
      if (!amidPixels(
          cells, a.x + share * (b.x - a.x), a.y + share * (b.y - a.y), a.z + share * (b.z - a.z))) {
        return false;
      }
    }
    return true;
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
