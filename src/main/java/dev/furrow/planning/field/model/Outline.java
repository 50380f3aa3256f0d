package dev.furrow.planning.field.model;

import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Polyline;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** The rim of the wanted ground, simplified. Its edges suggest where lanes should run. */
public final class Outline {
  /** A stretch of the simplified outline, with the wanted ground on its left. */
  public record Border(Line line, double from, double to) {
    double distanceTo(double x, double y) {
      return line.distance(from, to, x, y);
    }
  }

  /** Details of the outline that are smaller than this many swaths suggest no direction. */
  private static final double OUTLINE_SWATHS = 0.15;

  /** The outer rings of the wanted ground. */
  public final List<List<Border>> shells = new ArrayList<>();

  private final List<Border> edges = new ArrayList<>();

  public Outline(Geometry ground, double width) {
    PlanePolygons.parts(ground).forEach(polygon -> add(polygon, width));
    edges.sort(Comparator.comparingDouble(edge -> edge.from - edge.to));
  }

  private void add(Polygon polygon, double width) {
    Geometry simple = DouglasPeuckerSimplifier.simplify(polygon, OUTLINE_SWATHS * width);
    List<double[]> rings = Shapes.rings(simple.isEmpty() ? polygon : simple);
    for (int r = 0; r < rings.size(); r++) {
      List<Border> ring = new ArrayList<>();
      for (int i = 0; i < rings.get(r).length; i += 2) {
        double[] leg = Polyline.leg(rings.get(r), i);
        Line line = Line.through(leg[0], leg[1], leg[2], leg[3]);
        ring.add(new Border(line, line.along(leg[0], leg[1]), line.along(leg[2], leg[3])));
      }
      edges.addAll(ring);
      if (r == 0) {
        shells.add(ring);
      }
    }
  }

  public List<Border> longestEdges(int count) {
    return edges.subList(0, Math.min(count, edges.size()));
  }

  /** The edges that come near a box, the longest first. */
  public List<Border> edgesIn(Envelope box) {
    Coordinate middle = box.centre();
    double radius = box.getDiameter() / 2;
    return edges.stream().filter(edge -> edge.distanceTo(middle.x, middle.y) <= radius).toList();
  }

  public Border edgeNear(double x, double y) {
    return Collections.min(edges, Comparator.comparingDouble(edge -> edge.distanceTo(x, y)));
  }
}
