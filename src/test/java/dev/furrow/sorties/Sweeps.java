package dev.furrow.sorties;

import dev.furrow.airspace.Airspace;
import dev.furrow.contract.Tour;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import dev.furrow.geo.LocalPlane;
import dev.furrow.planning.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Plain routes for the tests to fly, and measurements of what comes back. */
public final class Sweeps {
  public static final Geometry NOTHING = Samples.shape("POLYGON EMPTY");

  private Sweeps() {}

  /**
   * Back and forth over each part of the airspace in turn, with the sensor off between the lines.
   */
  public static Path over(Airspace airspace, double spacing) {
    List<Coordinate[]> lines = new ArrayList<>();
    for (Polygon part : airspace.workSpace().parts()) {
      Envelope box = part.getEnvelopeInternal();
      for (int row = 0; (row + 0.5) * spacing < box.getHeight(); row++) {
        double y = box.getMinY() + (row + 0.5) * spacing;
        Coordinate[] across = {
          new Coordinate(box.getMinX() - 1, y), new Coordinate(box.getMaxX() + 1, y)
        };
        Geometry cut = part.intersection(part.getFactory().createLineString(across));
        for (int i = 0; i < cut.getNumGeometries(); i++) {
          Geometry line =
              row % 2 == 0
                  ? cut.getGeometryN(i)
                  : cut.getGeometryN(cut.getNumGeometries() - 1 - i).reverse();
          if (line.getLength() > 0.1) {
            lines.add(line.getCoordinates());
          }
        }
      }
    }
    List<Corner> corners = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Coordinate[] line = lines.get(i);
      corners.add(new Corner(line[0].x, line[0].y, true));
      Path way =
          airspace.way(
              Pose.anyHeading(line[line.length - 1]),
              Pose.anyHeading(lines.get((i + 1) % lines.size())[0]));
      way.points().forEach(corner -> corners.add(new Corner(corner.x, corner.y, false)));
    }
    return Path.closed(corners);
  }

  static Geometry track(Tour tour, LocalPlane plane) {
    return NOTHING
        .getFactory()
        .createLineString(
            tour.waypoints().stream()
                .map(
                    at ->
                        plane.isOnGlobe()
                            ? new Coordinate(at.lon(), at.lat())
                            : new Coordinate(at.x().doubleValue(), at.y().doubleValue()))
                .map(plane::toPlane)
                .toArray(Coordinate[]::new));
  }

  public static double coveringMeters(List<Path> routes) {
    double meters = 0;
    for (Path route : routes) {
      for (int i = 0; i < route.corners().size(); i++) {
        meters +=
            route.corner(i).covering()
                ? route.corner(i).point().distance(route.corner(i + 1).point())
                : 0;
      }
    }
    return meters;
  }

  public static Map<Integer, Double> busySeconds(Sorties flights) {
    return flights.tours().stream()
        .collect(Collectors.toMap(Tour::vehicle, Tour::durationSeconds, Double::sum));
  }
}
