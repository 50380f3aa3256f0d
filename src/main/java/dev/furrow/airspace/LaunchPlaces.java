package dev.furrow.airspace;

import dev.furrow.contract.Refusal;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchRules;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** The places on a job's launch sites among which its sorties choose. */
final class LaunchPlaces {
  private static final int USUAL_COUNT = 300;
  private static final int MOST = 2_000;
  private static final double CLOSEST_METERS = 10;

  /** A site that lies so much further from the ground than the nearest is of no use. */
  private static final double USEFUL_METERS = 2_000;

  private LaunchPlaces() {}

  /**
   * The given points, and evenly spaced ones on the lines. The one nearest to the middle of the
   * ground comes first.
   */
  static List<Coordinate> on(Geometry sites, Geometry ground, double rangeMeters) {
    Envelope near = new Envelope(ground.getEnvelopeInternal());
    near.expandBy(
        Math.min(rangeMeters, USEFUL_METERS)
            + IndexedFacetDistance.distance(sites, Shapes.FACTORY.toGeometry(near)));
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < sites.getNumGeometries(); i++) {
      Geometry inside = sites.getGeometryN(i).intersection(Shapes.FACTORY.toGeometry(near));
      for (int k = 0; k < inside.getNumGeometries() && !inside.isEmpty(); k++) {
        parts.add(inside.getGeometryN(k));
      }
    }
    double meters = parts.stream().mapToDouble(Geometry::getLength).sum();
    double spacing =
        Math.max(
            Math.max(CLOSEST_METERS, meters / MOST),
            Math.min(rangeMeters / 4, meters / USUAL_COUNT));
    List<Coordinate> places = new ArrayList<>();
    double due = 0;
    for (Geometry part : parts) {
      if (part.getDimension() == 0) {
        places.add(part.getCoordinate());
        continue;
      }
      LengthIndexedLine line = new LengthIndexedLine(part);
      for (; due <= part.getLength(); due += spacing) {
        places.add(line.extractPoint(due));
      }
      due -= part.getLength();
    }
    Coordinate middle = ground.getCentroid().getCoordinate();
    return places.stream()
        .map(at -> new Coordinate(at.x, at.y))
        .distinct()
        .sorted(Comparator.comparingDouble(middle::distance))
        .limit(2 * MOST)
        .toList();
  }

  /**
   * Those that lie in the open, and not walled off from the ground. Throws a {@link Refusal} if
   * none is in the open.
   */
  static List<Coordinate> usable(
      List<Coordinate> places, Geometry ground, FreeSpace open, FlightSetup setup) {
    double radius =
        setup.drones().stream()
            .mapToDouble(drone -> drone.motion().circleMeters())
            .max()
            .orElseThrow();
    List<Coordinate> usable =
        places.stream()
            .filter(at -> radius == 0 ? open.contains(at.x, at.y) : open.holdsCircle(at, radius))
            .toList();
    if (usable.isEmpty()) {
      throw setup
          .plane()
          .locate(
              Refusal.impossible(
                      "home-in-no-fly",
                      "All launchSites lie in a no-fly area, a hole or the room that flights keep from one, or outside area.keepIn.",
                      "Give a site in the open, or lower area.clearanceMeters.")
                  .in(LaunchRules.SITES),
              places.get(0));
    }
    List<Boolean> hasGround = open.parts().stream().map(part -> part.intersects(ground)).toList();
    List<Coordinate> joined =
        usable.stream().filter(at -> hasGround.get(open.partAt(at.x, at.y))).toList();
    return joined.isEmpty() ? usable : joined;
  }
}
