package dev.furrow.planning.field.model;

import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Polyline;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ground under one leg: the leg widened to the swath, with square ends. */
public final class Swath {
  /** A leg's ends, in an order that does not depend on the direction of flight. */
  public record Ends(double ax, double ay, double bx, double by) {
    public static Ends of(double ax, double ay, double bx, double by) {
      return ax < bx || (ax == bx && ay < by) ? new Ends(ax, ay, bx, by) : new Ends(bx, by, ax, ay);
    }

    public static Ends of(double[] leg) {
      return of(leg[0], leg[1], leg[2], leg[3]);
    }

    /** The legs of cycles, in the order of flight. */
    public static List<Ends> ofCycles(List<double[]> cycles) {
      List<Ends> legs = new ArrayList<>();
      for (double[] cycle : cycles) {
        for (int i = 0; i < cycle.length; i += 2) {
          legs.add(of(Polyline.leg(cycle, i)));
        }
      }
      return legs;
    }
  }

  final Ends ends;
  public final Line line;

  /** Whether the leg covers nothing: it leaves the field in transit, or is too short to count. */
  public final boolean blind;

  /** The positions of the leg's ends along its line. */
  public final double from;

  public final double to;
  public final double[] outline;
  private final double halfWidth;
  private final double capMeters;

  /** The {@link Cover}'s marks: its place in the list, and the last query that met it. */
  int slot;

  long lastQuery;

  /** The corner at which the leg starts, if it is part of a {@link Route}. */
  public Route.@Nullable Node start;

  public Swath(Ends ends, double widthMeters) {
    this(ends, widthMeters, false);
  }

  public Swath(Ends ends, double widthMeters, boolean blind) {
    this(
        ends,
        Line.through(ends.ax, ends.ay, ends.bx, ends.by),
        widthMeters / 2,
        widthMeters / 2,
        blind);
  }

  /** Of a stretch of a line, reaching so far beyond its ends. */
  public Swath(Line line, double from, double to, double widthMeters, double capMeters) {
    this(
        new Ends(line.x(from), line.y(from), line.x(to), line.y(to)),
        line,
        widthMeters / 2,
        capMeters,
        false);
  }

  private Swath(Ends ends, Line line, double halfWidth, double capMeters, boolean blind) {
    this.ends = ends;
    this.blind = blind;
    this.line = line;
    this.halfWidth = halfWidth;
    this.capMeters = capMeters;
    from = line.along(ends.ax, ends.ay);
    to = line.along(ends.bx, ends.by);
    outline = line.band(from - capMeters, to + capMeters, halfWidth);
  }

  public double length() {
    return to - from;
  }

  public double distanceTo(double x, double y) {
    return line.distance(from, to, x, y);
  }

  /** A quick test that is true for most convex polygons that share no area with the swath. */
  boolean misses(double[] polygon) {
    double reach = halfWidth - Convex.TOLERANCE_METERS;
    double cap = capMeters - Convex.TOLERANCE_METERS;
    if (blind) {
      return true;
    }
    int sides = 15;
    for (int i = 0; i < polygon.length && sides != 0; i += 2) {
      double left = line.leftOf(polygon[i], polygon[i + 1]);
      double along = line.along(polygon[i], polygon[i + 1]);
      sides &=
          (left >= reach ? 1 : 0)
              | (left <= -reach ? 2 : 0)
              | (along >= to + cap ? 4 : 0)
              | (along <= from - cap ? 8 : 0);
    }
    return sides != 0;
  }

  /** Adds what is left of a convex polygon without the swath, as up to four convex pieces. */
  void subtractFrom(double[] polygon, List<double[]> pieces) {
    int before = pieces.size();
    double ux = line.ux();
    double uy = line.uy();
    double[] rest = peel(polygon, ux, uy, to + capMeters, pieces);
    rest = peel(rest, -ux, -uy, capMeters - from, pieces);
    rest = peel(rest, -uy, ux, halfWidth + line.offset(), pieces);
    rest = peel(rest, uy, -ux, halfWidth - line.offset(), pieces);
    if (rest == null) {
      // They did not meet after all, so the polygon stays in one piece.
      pieces.subList(before, pieces.size()).clear();
      pieces.add(polygon);
    }
  }

  private static double @Nullable [] peel(
      double @Nullable [] polygon, double nx, double ny, double limit, List<double[]> pieces) {
    if (polygon == null) {
      return null;
    }
    double[] beyond = Convex.clip(polygon, -nx, -ny, -limit);
    if (beyond == null) {
      return polygon;
    }
    pieces.add(beyond);
    return Convex.clip(polygon, nx, ny, limit);
  }
}
