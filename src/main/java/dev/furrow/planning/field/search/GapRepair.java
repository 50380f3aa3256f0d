package dev.furrow.planning.field.search;

import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Buffers;
import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.Cover.Patch;
import dev.furrow.planning.field.model.Gaps;
import dev.furrow.planning.field.model.Route;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.run.Deadline;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * Closes the holes in mid-field that are wider than the job allows, even when there is no time
 * left. It first moves the waypoints nearby, at ever higher prices, and then bends legs over what
 * remains.
 */
final class GapRepair {
  private static final double[] SURCHARGE_WEIGHTS = {2, 5, 15};

  /** Keeps the rounding of waypoints and the measure's own error within the limit. */
  private static final double LIMIT_SHARE = 0.97;

  /** Closes the cracks between the pieces of one hole. */
  private static final double SEAM_METERS = 1e-5;

  private final Route route;
  private final SearchSpace space;
  private final PreparedGeometry inner;

  private GapRepair(Route route) {
    this.route = route;
    space = route.space;
    inner = PreparedGeometryFactory.prepare(space.inner);
  }

  static void close(Route route, Deadline deadline) {
    if (Double.isFinite(route.space.maxGapMeters) && !route.space.inner.isEmpty()) {
      new GapRepair(route).run(deadline);
    }
  }

  private void run(Deadline deadline) {
    Polisher polisher = new Polisher(route, deadline);
    polisher.mostOpen = space.mostOpenArea;
    List<double[]> holes = holes();
    for (int i = 0;
        i < SURCHARGE_WEIGHTS.length && !holes.isEmpty() && !deadline.hasPassed();
        i++) {
      route.surchargeWeight = SURCHARGE_WEIGHTS[i];
      route.calm();
      holes.forEach(hole -> route.disturbNear(hole, space.maxGapMeters));
      polisher.polish(Polisher.FINE, Double.POSITIVE_INFINITY);
      holes = holes();
    }
    route.surchargeWeight = 1;
    // Progress ends early only at specks of airspace too small for a leg. The final check judges
    // that.
    double before = Double.POSITIVE_INFINITY;
    while (!holes.isEmpty() && route.cover.open().area < before - 1e-9) {
      before = route.cover.open().area;
      for (double[] hole : holes) {
        route.cover.patches(hole).stream().findFirst().ifPresent(new TouchUp(route)::cover);
      }
      holes = holes();
    }
  }

  /** Boxes around the middles of the holes that are too wide. */
  private List<double[]> holes() {
    double limit = LIMIT_SHARE * space.maxGapMeters;
    List<Geometry> pieces = new ArrayList<>();
    for (Patch patch : route.cover.patches()) {
      if (patch.worth().required() > 0 && patch.area() > 1e-5 * limit * limit) {
        Geometry piece = Shapes.FACTORY.createPolygon(Shapes.closedRing(patch.outline()));
        if (inner.intersects(piece)) {
          pieces.add(Buffers.growPointed(piece, SEAM_METERS));
        }
      }
    }
    List<double[]> boxes = new ArrayList<>();
    for (Polygon hole : PlanePolygons.parts(PlanePolygons.union(pieces))) {
      if (!Gaps.centresBeyond(hole, limit).isEmpty()) {
        for (Polygon centres : Gaps.centresBeyond(Shapes.intersection(hole, space.inner), limit)) {
          Envelope box = new Envelope(centres.getInteriorPoint().getCoordinate());
          box.expandBy(limit / 3);
          boxes.add(Convex.of(box));
        }
      }
    }
    return boxes;
  }
}
