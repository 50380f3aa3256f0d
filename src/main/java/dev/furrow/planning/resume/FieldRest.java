package dev.furrow.planning.resume;

import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.PolygonAreaBuilder;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Angles;
import dev.furrow.geometry.Buffers;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.FieldReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.precision.GeometryPrecisionReducer;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import tools.jackson.databind.JsonNode;

/**
 * What is left of a field: the ground under the flown legs is done, and the other legs are where
 * planning starts.
 */
final class FieldRest {
  /**
   * In margins of the plane. Swaths grow by the seam, so that flush ones merge, and their corners
   * are then put on the grid.
   */
  private static final double SEAM = 0.1;

  private static final double GRID = 0.05;

  private final Legs legs;
  private final double swathMeters;
  private final boolean sprays;

  private FieldRest(Legs legs, double swathMeters, boolean sprays) {
    this.legs = legs;
    this.swathMeters = swathMeters;
    this.sprays = sprays;
  }

  /**
   * Once all is flown, a new budget is still spent, and a vehicle in the air still needs its way
   * home.
   */
  static PolygonArea of(
      PolygonArea area,
      Legs legs,
      double swathMeters,
      boolean sprays,
      boolean hasBudget,
      boolean isAirborne) {
    if (legs.covering(false).isEmpty() && !hasBudget && !isAirborne) {
      throw Resumption.nothingLeft();
    }
    return new FieldRest(legs, swathMeters, sprays).rest(area, hasBudget);
  }

  private PolygonArea rest(PolygonArea area, boolean hasBudget) {
    List<Legs.Portion> left = legs.covering(false);

    List<Legs.Portion> flown = legs.covering(true);
    boolean isCrosshatch = area.pattern() == PolygonArea.Pattern.CROSSHATCH;
    Double angle = area.angleDegrees();
    if (angle == null && (isCrosshatch || area.pattern() == PolygonArea.Pattern.PARALLEL)) {
      angle =
          Stream.concat(flown.stream(), left.stream())
              .max(Comparator.comparingDouble(piece -> piece.from().distance(piece.to())))
              .map(piece -> line(piece).bearingDegrees())
              .orElseThrow();
    }
    Line direction = Line.atAngle(Angles.fromBearing(Objects.requireNonNullElse(angle, 0.0)));
    Predicate<Legs.Portion> isAlong =
        piece -> Math.abs(direction.sineTo(line(piece))) < Math.sqrt(0.5);
    return PolygonAreaBuilder.builder(area)
        .angleDegrees(angle)
        .done(isCrosshatch ? area.done() : done(area.done(), flown))
        .doneAlong(
            isCrosshatch ? done(area.doneAlong(), flown.stream().filter(isAlong).toList()) : null)
        .doneAcross(
            isCrosshatch
                ? done(area.doneAcross(), flown.stream().filter(isAlong.negate()).toList())
                : null)
        .startLines(
            hasBudget || left.isEmpty()
                ? null
                : GeoJson.write(
                    legs.plane.toPlaces(
                        DouglasPeuckerSimplifier.simplify(
                            joined(left), GRID * legs.plane.marginMeters()))))
        .build();
  }

  /**
   * One outline however many legs were flown, and on a grid so that it stays valid when it is
   * rounded.
   */
  private @Nullable JsonNode done(@Nullable JsonNode before, List<Legs.Portion> flown) {
    if (flown.isEmpty()) {
      return before;
    }
    double margin = legs.plane.marginMeters();
    List<Geometry> swaths =
        new ArrayList<>(List.of(FieldReader.ground(before, legs.plane, "area.done")));
    flown.forEach(piece -> swaths.add(swath(piece, SEAM * margin)));
    Geometry thinned = Buffers.thin(PlanePolygons.union(swaths), GRID * margin / 2);
    Geometry done =
        GeometryPrecisionReducer.reduce(
            GeometryFixer.fix(thinned), new PrecisionModel(1 / (GRID * margin)));
    return GeoJson.write(legs.plane.toPlaces(Shapes.collect(PlanePolygons.parts(done))));
  }

  /**
   * A camera sees half a swath beyond a waypoint. A sprayer does not, and no photo is sure where a
   * flight broke off.
   */
  private Geometry swath(Legs.Portion piece, double seamMeters) {
    Line line = line(piece);
    double half = swathMeters / 2;
    double from =
        line.along(piece.from().x, piece.from().y) - (sprays || piece.fromShare() > 0 ? 0 : half);
    double to = line.along(piece.to().x, piece.to().y) + (sprays || piece.toShare() < 1 ? 0 : half);
    return Shapes.FACTORY.createPolygon(
        Shapes.closedRing(line.band(from - seamMeters, to + seamMeters, half + seamMeters)));
  }

  private static Line line(Legs.Portion piece) {
    return Line.through(piece.from().x, piece.from().y, piece.to().x, piece.to().y);
  }

  /** Pieces that follow each other are one line. */
  private static Geometry joined(List<Legs.Portion> pieces) {
    List<CoordinateList> lines = new ArrayList<>();
    Coordinate end = null;
    for (Legs.Portion piece : pieces) {
      if (end == null || !end.equals2D(piece.from())) {
        lines.add(new CoordinateList(new Coordinate[] {piece.from()}));
      }
      end = piece.to();
      lines.get(lines.size() - 1).add(end, false);
    }
    return Shapes.FACTORY.createMultiLineString(
        lines.stream()
            .map(line -> Shapes.FACTORY.createLineString(line.toCoordinateArray()))
            .toArray(LineString[]::new));
  }
}
