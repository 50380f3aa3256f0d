package dev.furrow.planning.field.model;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.furrow.airspace.FreeSpace;
import dev.furrow.contract.PolygonArea;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import dev.furrow.flight.Prices;
import dev.furrow.geo.FieldShape;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Polyline;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Covering lines that are known to suit a job: what an earlier plan left unflown, or those along a
 * corridor.
 *
 * @param lines in the plane, and not yet checked against the airspace
 * @param areGiven whether they come from the request, in the order of flying
 */
public record StartLines(List<LineString> lines, boolean areGiven) {
  /** A wider corridor is a field like any other. */
  public static final int MOST_ROWS = 12;

  /** Rounding moves a line that ran along a border across it, by less than this. */
  private static final double ROUNDING_METERS = 0.01;

  /**
   * The parts of the lines that lie in some airspace, as open {@link Polyline}s in the same order.
   */
  public List<double[]> within(FreeSpace space) {
    List<DoubleArrayList> paths = new ArrayList<>();
    Coordinate end = null;
    for (LineString line : lines) {
      for (int i = 1; i < line.getNumPoints(); i++) {
        for (List<Coordinate> part :
            flyable(line.getCoordinateN(i - 1), line.getCoordinateN(i), space)) {
          if (end == null || !end.equals2D(part.get(0))) {
            paths.add(new DoubleArrayList());
          }
          Polyline.append(paths.get(paths.size() - 1), Shapes.flat(part));
          end = part.get(part.size() - 1);
        }
      }
    }
    return paths.stream().map(DoubleArrayList::toArray).filter(path -> path.length >= 4).toList();
  }

  private static List<List<Coordinate>> flyable(Coordinate start, Coordinate end, FreeSpace space) {
    Coordinate from = space.nearest(start);
    Coordinate to = space.nearest(end);
    if (from.distance(start) + to.distance(end) < ROUNDING_METERS) {
      Path way =
          space.cheapestWay(
              Pose.anyHeading(from),
              Pose.anyHeading(to),
              new Prices(1, 0),
              from.distance(to) + 1e-6);
      if (way != null) {
        return List.of(way.points());
      }
    }
    Geometry leg = Shapes.FACTORY.createLineString(new Coordinate[] {start, end});
    List<?> parts =
        LineStringExtracter.getLines(
            OverlayNGRobust.overlay(leg, space.region(), OverlayNG.INTERSECTION));
    Comparator<Coordinate> onwards = Comparator.comparingDouble(start::distance);
    return parts.stream()
        .map(LineString.class::cast)
        .filter(part -> part.getLength() > ROUNDING_METERS)
        .map(part -> Arrays.stream(part.getCoordinates()).sorted(onwards).toList())
        .sorted(Comparator.comparing(part -> part.get(0), onwards))
        .toList();
  }

  static StartLines read(
      PolygonArea area, FieldShape field, double swathMeters, List<Coordinate> homes) {
    if (area.startLines() != null) {
      String path = "area.startLines";
      return new StartLines(
          GeoJson.lines(area.startLines(), path).stream()
              .map(
                  line ->
                      (LineString)
                          LocalPlane.mapped(
                              line, place -> field.plane().toPlaneNearby(place, path)))
              .toList(),
          true);
    }
    Double corridor = area.corridorWidthMeters();
    double margin = Objects.requireNonNullElse(area.marginMeters(), 0.0);
    return new StartLines(
        corridor == null
            ? List.of()
            : rows(
                field.centreLines(),
                corridor + 2 * margin,
                swathMeters,
                homes.isEmpty() ? field.centreLines().get(0).getCoordinate() : homes.get(0)),
        false);
  }

  /**
   * Evenly spaced rows. Each pair is one ring around the centre lines, which goes there and back in
   * every branch.
   */
  private static List<LineString> rows(
      List<LineString> centreLines, double widthMeters, double swathMeters, Coordinate home) {
    int count = (int) Math.ceil(widthMeters / swathMeters - 1e-3);
    if (count > MOST_ROWS) {
      return List.of();
    }
    List<LineString> rows = new ArrayList<>(count % 2 == 1 ? centreLines : List.of());
    Geometry network = Shapes.FACTORY.buildGeometry(centreLines);
    BufferParameters pointed =
        new BufferParameters(1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 2);
    for (int row = 0; row < count / 2; row++) {
      double aside = widthMeters / 2 - (row + 0.5) * widthMeters / count;
      for (double[] corners : Shapes.rings(BufferOp.bufferOp(network, aside, pointed))) {
        Coordinate[] ring = Shapes.closedRing(corners);
        int nearest =
            IntStream.range(0, ring.length - 1)
                .boxed()
                .min(Comparator.comparingDouble(i -> ring[i].distance(home)))
                .orElseThrow();
        CoordinateArrays.scroll(ring, nearest, true);
        rows.add(Shapes.FACTORY.createLineString(ring));
      }
    }
    return rows;
  }
}
