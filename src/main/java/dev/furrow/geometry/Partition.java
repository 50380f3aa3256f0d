package dev.furrow.geometry;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.run.Abort;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/**
 * Polygonal regions as a binary space partition, which cuts convex polygons and lines along their
 * borders exactly, in time logarithmic in the number of edges. Immutable.
 */
public final class Partition {
  /**
   * What a square metre counts for: towards the required area (0 or 1), and as a penalty.
   *
   * @param surcharge a price that guides a search, but is no part of a flight's cost
   */
  public record Worth(double required, double penalty, double surcharge) {
    static final Worth NOTHING = new Worth(0, 0);
    public static final Worth REQUIRED = new Worth(1, 0);

    public Worth(double required, double penalty) {
      this(required, penalty, 0);
    }

    public double at(double price) {
      return required * price + penalty + surcharge;
    }
  }

  /** Where regions overlap, the greatest worth counts. */
  public record Region(Geometry ground, Worth worth) {}

  /** Receives convex pieces of ground. */
  public interface Sink {
    void accept(double[] piece, Worth worth);
  }

  private sealed interface Node permits Leaf, Split {}

  private record Leaf(Worth worth) implements Node {}

  private record Split(Line line, Node left, Node right) implements Node {}

  /** A stretch of a border. It keeps the whole edge's line, which is more exact than its own. */
  private record Edge(Line line, double from, double to) {
    double middle(boolean x) {
      return x ? line.x((from + to) / 2) : line.y((from + to) / 2);
    }
  }

  private static final Leaf EMPTY = new Leaf(Worth.NOTHING);
  private static final int FEW_EDGES = 6;

  private final List<Region> regions;
  private final List<IndexedPointInAreaLocator> locators;
  private final Node root;

  public Partition(List<Region> regions) {
    this.regions = regions;
    locators = regions.stream().map(r -> new IndexedPointInAreaLocator(r.ground())).toList();
    List<Edge> edges = new ArrayList<>();
    Envelope bounds = new Envelope();
    for (Region region : regions) {
      bounds.expandToInclude(region.ground().getEnvelopeInternal());
      for (double[] ring : Shapes.rings(region.ground())) {
        for (int i = 0; i < ring.length; i += 2) {
          double[] e = Polyline.leg(ring, i);
          Line line = Line.through(e[0], e[1], e[2], e[3]);
          edges.add(new Edge(line, line.along(e[0], e[1]), line.along(e[2], e[3])));
        }
      }
    }
    // Splitting by edges in random order keeps the tree shallow.
    Collections.shuffle(edges, new Random(0));
    bounds.expandBy(1);
    root = edges.isEmpty() ? EMPTY : build(Convex.of(bounds), edges);
  }

  private Node build(double @Nullable [] cell, List<Edge> edges) {
    Abort.checkpoint();
    if (cell == null) {
      return EMPTY;
    }
    if (edges.isEmpty()) {
      return new Leaf(locate(Convex.middle(cell)));
    }
    Line line = edges.size() > FEW_EDGES ? median(edges) : edges.get(0).line();
    List<Edge> left = side(edges, line, 1);
    List<Edge> right = side(edges, line, -1);
    if (edges.size() > FEW_EDGES && Math.max(left.size(), right.size()) > 0.85 * edges.size()) {
      line = edges.get(0).line();
      left = side(edges, line, 1);
      right = side(edges, line, -1);
    }
    Node onLeft = build(leftPart(cell, line), left);
    Node onRight = build(rightPart(cell, line), right);
    return onLeft instanceof Leaf && onLeft.equals(onRight)
        ? onLeft
        : new Split(line, onLeft, onRight);
  }

  /** A horizontal or vertical line that halves the edges across their wider spread. */
  private static Line median(List<Edge> edges) {
    double[] xs = edges.stream().limit(31).mapToDouble(e -> e.middle(true)).sorted().toArray();
    double[] ys = edges.stream().limit(31).mapToDouble(e -> e.middle(false)).sorted().toArray();
    int last = xs.length - 1;
    return xs[last] - xs[0] > ys[last] - ys[0]
        ? new Line(0, -1, xs[last / 2])
        : new Line(1, 0, ys[last / 2]);
  }

  /** The stretches of edges that lie strictly to the left (1) or right (-1) of a line. */
  private static List<Edge> side(List<Edge> edges, Line line, int sign) {
    List<Edge> kept = new ArrayList<>();
    for (Edge edge : edges) {
      double first = sign * line.leftOf(edge.line.x(edge.from), edge.line.y(edge.from));
      double last = sign * line.leftOf(edge.line.x(edge.to), edge.line.y(edge.to));
      if (Math.max(first, last) <= Convex.TOLERANCE_METERS || edge.line.equals(line)) {
        continue;
      }
      if (Math.min(first, last) >= -Convex.TOLERANCE_METERS) {
        kept.add(edge);
      } else {
        double cut = edge.from + (edge.to - edge.from) * first / (first - last);
        kept.add(new Edge(edge.line, first > 0 ? edge.from : cut, first > 0 ? cut : edge.to));
      }
    }
    return kept;
  }

  private Worth locate(double[] point) {
    Coordinate place = new Coordinate(point[0], point[1]);
    Worth worth = Worth.NOTHING;
    for (int i = 0; i < regions.size(); i++) {
      Region region = regions.get(i);
      if (region.ground.getEnvelopeInternal().contains(place)
          && locators.get(i).locate(place) == Location.INTERIOR) {
        worth =
            new Worth(
                Math.max(worth.required, region.worth.required),
                Math.max(worth.penalty, region.worth.penalty),
                Math.max(worth.surcharge, region.worth.surcharge));
      }
    }
    return worth;
  }

  private static double @Nullable [] leftPart(double[] polygon, Line line) {
    return Convex.clip(polygon, line.uy(), -line.ux(), -line.offset());
  }

  private static double @Nullable [] rightPart(double[] polygon, Line line) {
    return Convex.clip(polygon, -line.uy(), line.ux(), line.offset());
  }

  /** Passes on the parts of a convex polygon that are worth something. */
  public void forEachPart(double[] polygon, Sink sink) {
    Abort.checkpoint();
    descend(root, polygon, sink);
  }

  private static void descend(Node node, double[] polygon, Sink sink) {
    Node at = node;
    double[] rest = polygon;
    while (at instanceof Split split) {
      double[] left = leftPart(rest, split.line);
      double[] right = left == null ? rest : rightPart(rest, split.line);
      if (left != null && right != null) {
        descend(split.left, left, sink);
      }
      at = right == null ? split.left : split.right;
      rest = right == null ? rest : right;
    }
    Worth worth = ((Leaf) at).worth;
    if (worth.required + worth.penalty > 0) {
      sink.accept(rest, worth);
    }
  }

  /** The stretches of a line that lie in some region, as ascending pairs of positions along it. */
  public double[] stretches(Line line, double from, double to) {
    DoubleArrayList found = new DoubleArrayList();
    trace(root, line, from, to, found);
    return found.toArray();
  }

  private static void trace(Node node, Line line, double from, double to, DoubleArrayList found) {
    if (node instanceof Split split) {
      double first = split.line.leftOf(line.x(from), line.y(from));
      double last = split.line.leftOf(line.x(to), line.y(to));
      if (first >= 0 == last >= 0) {
        trace(first >= 0 ? split.left : split.right, line, from, to, found);
      } else {
        double cut = from + (to - from) * first / (first - last);
        trace(first >= 0 ? split.left : split.right, line, from, cut, found);
        trace(first >= 0 ? split.right : split.left, line, cut, to, found);
      }
    } else if (!node.equals(EMPTY)) {
      int last = found.size() - 1;
      if (last > 0 && from - found.get(last) < Convex.TOLERANCE_METERS) {
        found.set(last, to);
      } else {
        found.add(from, to);
      }
    }
  }
}
