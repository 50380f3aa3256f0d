package dev.furrow.planning.field;

import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.SurveyKind;
import dev.furrow.sorties.audit.AuditFailure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;

/**
 * The ground under the covering legs of finished flights. It is measured by JTS, which makes it an
 * independent check of the search's own bookkeeping.
 */
final class Footprint {
  /**
   * Swaths grow by this share of the plane's margin, so that rounding opens no cracks between them.
   */
  private static final double SEAM = 0.01;

  /** Open ground thinner than this would not survive the rounding of its coordinates. */
  private static final double THINNEST_METERS = 1e-3;

  private static final double PARALLEL_SINE = 0.01;

  private final Geometry covered;
  private final double swathSquareMeters;

  Footprint(List<Path> routes, double widthMeters, LocalPlane plane) {
    this(routes, widthMeters, plane, widthMeters / 2, line -> true);
  }

  /** Under the legs along some lines, which cover so far beyond their ends. */
  private Footprint(
      List<Path> routes,
      double widthMeters,
      LocalPlane plane,
      double capMeters,
      Predicate<Line> counts) {
    double seam = SEAM * plane.marginMeters();
    List<Polygon> swaths = new ArrayList<>();
    for (Path route : routes) {
      for (int i = 0; i < route.legCount(); i++) {
        Corner a = route.corner(i);
        Corner b = route.corner(i + 1);
        Line line = Line.through(a.x(), a.y(), b.x(), b.y());
        if (a.covering() && counts.test(line)) {
          double from = line.along(a.x(), a.y()) - capMeters - seam;
          double[] band =
              line.band(from, line.along(b.x(), b.y()) + capMeters + seam, widthMeters / 2 + seam);
          swaths.add(Shapes.FACTORY.createPolygon(Shapes.closedRing(band)));
        }
      }
    }
    covered = PlanePolygons.union(swaths);
    swathSquareMeters = swaths.stream().mapToDouble(Polygon::getArea).sum();
  }

  /**
   * Under the job's sensor: a camera sees half a swath beyond a leg's ends, and a sprayer wets
   * nothing there.
   */
  static Footprint of(List<Path> routes, FieldJob job) {
    return of(routes, job, line -> true);
  }

  private static Footprint of(List<Path> routes, FieldJob job, Predicate<Line> counts) {
    double width = job.widthMeters();
    return new Footprint(
        routes, width, job.setup().plane(), job.kind().sprays() ? 0 : width / 2, counts);
  }

  /** Under a crosshatch's lines along its bearing, or across it. */
  static Footprint ofDirection(List<Path> routes, FieldJob job, boolean across) {
    Line along = bearing(routes, job);
    Line direction = across ? along.across() : along;
    return of(routes, job, line -> Math.abs(line.sineTo(direction)) < PARALLEL_SINE);
  }

  static long linesOffBearing(List<Path> routes, FieldJob job) {
    Line along = bearing(routes, job);
    return coveringLegs(routes)
        .filter(leg -> Math.abs(line(leg).sineTo(along)) >= PARALLEL_SINE)
        .count();
  }

  /** The job's, or that of the longest covering leg. */
  private static Line bearing(List<Path> routes, FieldJob job) {
    return Objects.requireNonNullElseGet(
        job.direction(),
        () ->
            coveringLegs(routes)
                .max(Comparator.comparingDouble(LineSegment::getLength))
                .map(Footprint::line)
                .orElse(Line.atAngle(0)));
  }

  private static Stream<LineSegment> coveringLegs(List<Path> routes) {
    return routes.stream()
        .flatMap(
            route ->
                IntStream.range(0, route.legCount())
                    .filter(i -> route.corner(i).covering())
                    .mapToObj(
                        i ->
                            new LineSegment(route.corner(i).point(), route.corner(i + 1).point())));
  }

  private static Line line(LineSegment leg) {
    return Line.through(leg.p0.x, leg.p0.y, leg.p1.x, leg.p1.y);
  }

  /** Throws an {@link AuditFailure} if a sprayer wets too much off the field, or twice. */
  void checkDose(FieldJob job, double dosedSquareMeters) {
    Geometry spilt = PlanePolygons.difference(covered, job.sprayable());
    double twice = swathSquareMeters - PlanePolygons.difference(covered, job.done()).getArea();
    double seams =
        SEAM * job.setup().plane().marginMeters() * 4 * swathSquareMeters / job.widthMeters();
    if (spilt.getArea() > SurveyKind.MOST_SPILT_SHARE * dosedSquareMeters + seams) {
      throw overdose(spilt.getArea(), "off the field", spilt, job);
    }
    if (twice > SurveyKind.MOST_TWICE_SHARE * dosedSquareMeters + seams) {
      throw overdose(twice, "twice", covered, job);
    }
  }

  private static AuditFailure overdose(
      double squareMeters, String how, Geometry where, FieldJob job) {
    return new AuditFailure(
        "sprays " + Math.round(squareMeters) + " m² " + how,
        job.setup().plane().toPlace(where.getInteriorPoint().getCoordinate()));
  }

  Geometry seen(Geometry ground) {
    return Shapes.intersection(ground, covered);
  }

  Geometry missed(Geometry ground) {
    return PlanePolygons.difference(ground, covered);
  }

  static double coveredShare(Geometry ground, Geometry missed) {
    return ground.isEmpty() ? 1 : Math.max(0, 1 - missed.getArea() / ground.getArea());
  }

  static Geometry withoutHairlines(Geometry missed) {
    return Shapes.collect(
        PlanePolygons.parts(missed).stream()
            .filter(part -> 2 * part.getArea() > THINNEST_METERS * part.getLength())
            .toList());
  }
}
