package dev.furrow.flight;

import dev.furrow.contract.Refusal;
import dev.furrow.geo.LocalPlane;
import dev.furrow.raster.PlaneCells;
import dev.furrow.raster.RasterWindow;
import dev.furrow.raster.Summits;
import java.util.DoubleSummaryStatistics;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/** The ground under a job, in its plane, and how closely flights follow it. Immutable. */
public final class Terrain {
  private static final double DISC_ERROR_METERS = 0.1;

  /** Hears of the points of a section, in order. */
  public interface Section {
    /** The ground's elevation at a share of the way. */
    void add(double share, double elevationMeters);
  }

  private final LocalPlane plane;
  private final Envelope box;
  private final RasterWindow window;
  private final double toleranceMeters;
  private final double headroomMeters;
  private final double clearanceMeters;
  private final Summits summits;
  private final PlaneCells mesh;

  /** The window holds the {@link PlaneCells#lonLatBox} of the box, which has an area. */
  public Terrain(
      LocalPlane plane,
      Envelope box,
      RasterWindow window,
      double toleranceMeters,
      double headroomMeters,
      double clearanceMeters) {
    this.plane = plane;
    this.box = new Envelope(box);
    this.window = window;
    this.toleranceMeters = toleranceMeters;
    this.headroomMeters = headroomMeters;
    this.clearanceMeters = clearanceMeters;
    summits = window.summits();
    mesh = new PlaneCells(plane, box, window);
  }

  /** How far a covering leg may be off its height, and any leg below it. */
  public double toleranceMeters() {
    return toleranceMeters;
  }

  /** How far a transit may stay above its height. No less than the tolerance. */
  public double headroomMeters() {
    return headroomMeters;
  }

  /** What flights keep from the ground in every direction. */
  public double clearanceMeters() {
    return clearanceMeters;
  }

  /** No ground in a box of the plane is higher. */
  public double highestMeters(Envelope part) {
    return summits.highestMeters(cells(part));
  }

  /** No ground in it rises by more for each metre. */
  public double steepestSlope(Envelope part) {
    return summits.steepestMetersACell(cells(part)) / window.cellMeters();
  }

  /** The window's columns and rows that hold a box of the plane, as far as it was read. */
  public Envelope cells(Envelope part) {
    Envelope cells = new Envelope();
    for (int corner = 0; corner < 4; corner++) {
      cells.expandToInclude(
          cellAt(
              corner < 2 ? part.getMinX() : part.getMaxX(),
              corner % 2 == 0 ? part.getMinY() : part.getMaxY()));
    }
    return cells;
  }

  /** The window's column and row of a point, or of the nearest one that was read. */
  public Coordinate cellAt(double x, double y) {
    return mesh.nearest(x, y);
  }

  /** The part of the plane that was read. */
  public Envelope box() {
    return new Envelope(box);
  }

  public LocalPlane plane() {
    return plane;
  }

  public RasterWindow window() {
    return window;
  }

  /** Above sea level, or NaN where it is not known. */
  public double elevationOrNaN(double x, double y) {
    return window.metersInGrid(mesh.column(x, y), mesh.row(x, y));
  }

  /** Above sea level. Throws a {@link Refusal} where it is not known. */
  public double elevationAt(double x, double y) {
    double meters = elevationOrNaN(x, y);
    if (Double.isNaN(meters)) {
      throw unknownAt(new Coordinate(x, y), "The flight");
    }
    return meters;
  }

  /**
   * Cuts through the ground along a line, from share 0 to share 1. No summit is missed: between the
   * points, the ground is within {@code errorMeters} of straight.
   *
   * @throws Refusal where the ground is not known
   */
  public void section(Coordinate from, Coordinate to, double errorMeters, Section section) {
    section.add(0, elevationAt(from.x, from.y));
    int stretches = 1 + (int) (from.distance(to) / PlaneCells.MESH_METERS * 4);
    LineSegment line = new LineSegment(from, to);
    for (int i = 0; i < stretches; i++) {
      new Stretch(line, (double) i / stretches, (i + 1.0) / stretches).cut(errorMeters, section);
    }
  }

  /**
   * The elevations within a distance of a point. Throws a {@link Refusal} where they are not known.
   */
  public DoubleSummaryStatistics within(Coordinate centre, double meters) {
    DoubleSummaryStatistics ground = new DoubleSummaryStatistics();
    int chords = 5 + (int) (8 * meters / window.cellMeters());
    for (int chord = 0; chord < chords; chord++) {
      double north = meters * Math.cos(Math.PI * (chord + 0.5) / chords);
      double half = Math.sqrt(meters * meters - north * north);
      section(
          new Coordinate(centre.x - half, centre.y + north),
          new Coordinate(centre.x + half, centre.y + north),
          DISC_ERROR_METERS,
          (share, elevation) -> {
            ground.accept(elevation - DISC_ERROR_METERS);
            ground.accept(elevation + DISC_ERROR_METERS);
          });
    }
    return ground;
  }

  /** The refusal for ground that has no height. {@code subject} is what lies over it. */
  public Refusal unknownAt(Coordinate point, String subject) {
    Coordinate place = plane.toPlace(point);
    String where = "at " + plane.written(place) + ".";
    Refusal refusal;
    if (!box.contains(point)) {
      refusal =
          Refusal.impossible(
              "outside-terrain",
              subject
                  + " strays far from the job, beyond the terrain that was read for it, "
                  + where,
              "Move the home to the near side of the no-fly areas, or split the job.");
    } else if (window.covers(place.x, place.y)) {
      refusal =
          Refusal.impossible(
              "terrain-void",
              subject + " lies over a void in the terrain, " + where,
              "Fill the void (gdal_fillnodata does), or keep clear of it with a no-fly area.");
    } else {
      refusal =
          Refusal.impossible(
              "outside-terrain",
              subject + " lies outside the terrain, " + where,
              "Upload a file that holds the whole area, every home and the ways between them.");
    }
    return refusal.in("terrain.id").at(place.x, place.y);
  }

  /**
   * Part of a line, so short that it is straight in the grid too. The ground bends where it crosses
   * a column or a row of cell centres, and is a parabola in between.
   */
  private final class Stretch {
    private final LineSegment line;
    private final double first;
    private final double last;
    private final double column;
    private final double row;
    private final double columnSpan;
    private final double rowSpan;

    Stretch(LineSegment line, double first, double last) {
      this.line = line;
      this.first = first;
      this.last = last;
      Coordinate from = line.pointAlong(first);
      Coordinate to = line.pointAlong(last);
      column = mesh.column(from.x, from.y);
      row = mesh.row(from.x, from.y);
      columnSpan = mesh.column(to.x, to.y) - column;
      rowSpan = mesh.row(to.x, to.y) - row;
      if (Double.isNaN(columnSpan + rowSpan)) {
        throw unknownAt(to, "The flight");
      }
    }

    void cut(double errorMeters, Section section) {
      double before = elevation(0);
      for (double at = 0; at < 1; ) {
        double next =
            Math.min(1, Math.min(nextCentre(column, columnSpan, at), nextCentre(row, rowSpan, at)));
        double middle = elevation((at + next) / 2);
        double after = elevation(next);
        double bulge = Math.abs(middle - (before + after) / 2);
        int steps = bulge <= errorMeters ? 1 : (int) Math.ceil(Math.sqrt(bulge / errorMeters));
        for (int step = 1; step < steps; step++) {
          double between = at + (next - at) * step / steps;
          section.add(share(between), elevation(between));
        }
        section.add(share(next), after);
        at = next;
        before = after;
      }
    }

    private static double nextCentre(double start, double span, double at) {
      double centre =
          Math.signum(span)
              * (Math.floor(Math.signum(span) * (start + at * span) + 0.5 + 1e-6) + 0.5);
      return span == 0 ? 1 : (centre - start) / span;
    }

    private double share(double at) {
      return at == 1 ? last : first + at * (last - first);
    }

    private double elevation(double at) {
      double meters = window.metersInGrid(column + at * columnSpan, row + at * rowSpan);
      if (Double.isNaN(meters)) {
        throw unknownAt(line.pointAlong(share(at)), "The flight");
      }
      return meters;
    }
  }
}
