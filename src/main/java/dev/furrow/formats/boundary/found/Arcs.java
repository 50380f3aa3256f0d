package dev.furrow.formats.boundary.found;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Triangle;

/** Draws circular arcs as short chords, which stray by at most 0.004 % of the radius. */
public final class Arcs {
  private static final double STEP_RADIANS = Math.toRadians(1);

  private Arcs() {}

  /** Each arc runs through three vertices, and starts at the end of the one before. */
  public static List<Coordinate> through(List<Coordinate> vertices) {
    if (vertices.size() % 2 == 0) {
      throw FileText.broken("An arc lacks one of its three points.", "Export the file again.");
    }
    List<Coordinate> line = new ArrayList<>(vertices.subList(0, 1));
    for (int i = 2; i < vertices.size(); i += 2) {
      follow(vertices.get(i - 2), vertices.get(i - 1), vertices.get(i), line);
      FileLimits.check(line.size(), FileLimits.VERTICES, "vertices");
    }
    return line;
  }

  /** The whole circle through three vertices. */
  public static List<Coordinate> circleThrough(List<Coordinate> vertices) {
    if (vertices.size() != 3) {
      throw FileText.broken("A circle lacks one of its three points.", "Export the file again.");
    }
    Coordinate start = vertices.get(0);
    Coordinate centre =
        start.equals2D(vertices.get(2))
            ? LineSegment.midPoint(start, vertices.get(1))
            : Triangle.circumcentre(start, vertices.get(1), vertices.get(2));
    return through(
        List.of(start, new Coordinate(2 * centre.x - start.x, 2 * centre.y - start.y), start));
  }

  /**
   * An arc on the globe, in longitude and latitude, with both its ends. Bearings count clockwise
   * from north, and it runs the way that they do. Its radius changes evenly, since files round the
   * ends of theirs.
   */
  public static List<Coordinate> about(
      Coordinate centre, double fromDegrees, double toDegrees, double fromMeters, double toMeters) {
    if (!(Math.abs(toDegrees - fromDegrees) <= 360
        && Math.min(fromMeters, toMeters) > 0
        && Math.abs(centre.y) <= 90)) {
      throw FileText.broken(
          "An arc has no usable centre, radius or angles.",
          "Correct it, or export the file again.");
    }
    int steps = 1 + (int) (Math.abs(Math.toRadians(toDegrees - fromDegrees)) / STEP_RADIANS);
    return IntStream.rangeClosed(0, steps)
        .mapToObj(
            step ->
                Geodesic.WGS84.Direct(
                    centre.y,
                    centre.x,
                    (fromDegrees + (toDegrees - fromDegrees) * step / steps) % 360,
                    fromMeters + (toMeters - fromMeters) * step / steps))
        .map(end -> new Coordinate(end.lon2, end.lat2))
        .toList();
  }

  private static void follow(
      Coordinate from, Coordinate via, Coordinate to, List<Coordinate> line) {
    boolean whole = from.equals2D(to);
    Coordinate centre =
        whole ? LineSegment.midPoint(from, via) : Triangle.circumcentre(from, via, to);
    if (centre.isValid()) {
      double start = Angle.angle(centre, from);
      double sweep = whole ? 2 * Math.PI : Angle.normalizePositive(Angle.angle(centre, to) - start);
      if (!whole && Orientation.index(from, via, to) == Orientation.CLOCKWISE) {
        sweep -= 2 * Math.PI;
      }
      int steps = (int) Math.ceil(Math.abs(sweep) / STEP_RADIANS);
      for (int step = 1; step < steps; step++) {
        line.add(Angle.project(centre, start + sweep * step / steps, centre.distance(from)));
      }
    }
    line.add(to);
  }
}
