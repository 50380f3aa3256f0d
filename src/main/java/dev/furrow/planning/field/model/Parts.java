package dev.furrow.planning.field.model;

import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Shapes;
import dev.furrow.solver.model.DisjointSets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/** Separate pieces of ground, and which of them other ground lies in. Thread-safe. */
public final class Parts {
  private final List<? extends Geometry> parts;
  private final List<IndexedPointInAreaLocator> locators;
  private final STRtree index = new STRtree();

  /** Each connected piece by itself. */
  public static Parts of(Geometry ground) {
    return new Parts(PlanePolygons.parts(ground));
  }

  private Parts(List<? extends Geometry> parts) {
    this.parts = parts;
    locators = parts.stream().map(IndexedPointInAreaLocator::new).toList();
    for (int part = 0; part < parts.size(); part++) {
      index.insert(parts.get(part).getEnvelopeInternal(), part);
    }
    index.build();
  }

  /** The same ground, with the parts that come within a distance of each other as one. */
  Parts joinedWithin(double meters) {
    DisjointSets groups = new DisjointSets(count());
    for (int part = 0; part < count(); part++) {
      Envelope around = new Envelope(get(part).getEnvelopeInternal());
      around.expandBy(meters);
      for (Object near : index.query(around)) {
        int other = (Integer) near;
        if (groups.find(other) != groups.find(part)
            && get(part).isWithinDistance(get(other), meters)) {
          groups.union(part, other);
        }
      }
    }
    Map<Integer, List<Polygon>> members = new LinkedHashMap<>();
    for (int part = 0; part < count(); part++) {
      members
          .computeIfAbsent(groups.find(part), group -> new ArrayList<>())
          .addAll(PlanePolygons.parts(get(part)));
    }
    return new Parts(members.values().stream().map(Shapes::collect).toList());
  }

  public int count() {
    return parts.size();
  }

  public Geometry get(int part) {
    return parts.get(part);
  }

  /**
   * The part that a convex piece of the ground lies in. Rounding may leave a sliver in none: -1.
   */
  public int holding(double[] piece) {
    double[] middle = Convex.middle(piece);
    return at(new Coordinate(middle[0], middle[1]));
  }

  private int at(Coordinate point) {
    if (count() == 1) {
      return 0;
    }
    for (Object near : index.query(new Envelope(point))) {
      if (locators.get((Integer) near).locate(point) != Location.EXTERIOR) {
        return (Integer) near;
      }
    }
    return -1;
  }

  /** For each part, what it holds of some ground that lies within them all. */
  public List<Geometry> split(Geometry ground) {
    List<List<Polygon>> held =
        Stream.<List<Polygon>>generate(ArrayList::new).limit(count()).toList();
    for (Polygon piece : PlanePolygons.parts(ground)) {
      int part = count() == 1 ? 0 : at(piece.getInteriorPoint().getCoordinate());
      if (part >= 0) {
        held.get(part).add(piece);
      }
    }
    return held.stream().map(Shapes::collect).toList();
  }

  public double[] squareMeters(Geometry ground) {
    return split(ground).stream().mapToDouble(Geometry::getArea).toArray();
  }
}
