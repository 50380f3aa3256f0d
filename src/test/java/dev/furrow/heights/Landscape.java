package dev.furrow.heights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.planning.Planner;
import dev.furrow.planning.Samples;
import dev.furrow.raster.PlaneCells;
import dev.furrow.raster.RasterSource;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/**
 * Ground from a formula in metres around a place, as a terrain, and as a judge of flights over it.
 */
public final class Landscape {
  static final double HALF_METERS = 900;

  public final LocalPlane plane;
  public final RasterSource source;
  private final Envelope edges;
  private final float[][] cells;
  private final double middleLatitude;
  private final Coordinate degreesAMeter;

  public Landscape(double cellMeters, DoubleBinaryOperator ground) {
    this(new Coordinate(9, 48), cellMeters, ground);
  }

  public Landscape(Coordinate middle, double cellMeters, DoubleBinaryOperator ground) {
    this(middle, HALF_METERS, cellMeters, ground);
  }

  public Landscape(
      Coordinate middle, double halfMeters, double cellMeters, DoubleBinaryOperator ground) {
    plane = LocalPlane.centredOn(middle);
    middleLatitude = middle.y;
    degreesAMeter =
        new Coordinate(
            (plane.toPlace(new Coordinate(100, 0)).x - middle.x) / 100,
            (plane.toPlace(new Coordinate(0, 100)).y - middle.y) / 100);
    edges =
        PlaneCells.lonLatBox(plane, new Envelope(-halfMeters, halfMeters, -halfMeters, halfMeters));
    int count = (int) (2 * halfMeters / cellMeters);
    cells = new float[count][count];
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < count; column++) {
        cells[row][column] =
            (float)
                ground.applyAsDouble(
                    halfMeters * ((2.0 * column + 1) / count - 1),
                    halfMeters * (1 - (2.0 * row + 1) / count));
      }
    }
    source = RasterSource.ofGrid("t", edges, cells);
  }

  /** Bells of many sizes, some of them hollows. */
  public static DoubleBinaryOperator hills(SplittableRandom random) {
    double[][] bells =
        Stream.generate(
                () ->
                    new double[] {
                      random.nextDouble(-300, 300),
                      random.nextDouble(-300, 300),
                      random.nextDouble(20, 200),
                      random.nextDouble(-0.6, 0.8)
                    })
            .limit(7)
            .toArray(double[][]::new);
    return (x, y) -> {
      double meters = 800;
      for (double[] bell : bells) {
        meters +=
            bell[2]
                * bell[3]
                / (1
                    + ((x - bell[0]) * (x - bell[0]) + (y - bell[1]) * (y - bell[1]))
                        / (bell[2] * bell[2]));
      }
      return meters;
    };
  }

  public String position(double x, double y) {
    Coordinate place = plane.toPlace(new Coordinate(x, y));
    return "{'lon': " + place.x + ", 'lat': " + place.y + "}";
  }

  public String geoJson(Geometry shape) {
    return GeoJson.write(plane.toPlaces(shape)).toString();
  }

  public String field(Geometry shape, String more) {
    return "'area': {'type': 'polygon', 'swathWidthMeters': 40, 'geometry': "
        + geoJson(shape)
        + more
        + "}";
  }

  public String points(Coordinate... points) {
    return "'area': {'type': 'points', 'points': "
        + Stream.of(points)
            .map(plane::toPlace)
            .map(at -> "{'at': [" + at.x + ", " + at.y + "]}")
            .toList()
        + "}";
  }

  public JobRequest check(String fields) {
    JobRequest request =
        Samples.request(
            "{'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 600}, " + fields + "}");
    new Planner().check(request, source);
    return request;
  }

  public PlanResult plan(String fields) {
    return Samples.plan(check(fields), source);
  }

  /** Bilinear between cell centres. */
  public double at(double lon, double lat) {
    double column =
        (Math.IEEEremainder(lon - edges.centre().x, 360) / edges.getWidth() + 0.5) * cells.length
            - 0.5;
    double row = (edges.getMaxY() - lat) / edges.getHeight() * cells.length - 0.5;
    double sum = 0;
    for (int down = (int) row; down <= (int) row + 1; down++) {
      for (int right = (int) column; right <= (int) column + 1; right++) {
        sum += cells[down][right] * (1 - Math.abs(row - down)) * (1 - Math.abs(column - right));
      }
    }
    return sum;
  }

  /**
   * The least distance from a place at an elevation to the ground within some reach, on a mesh of a
   * metre.
   */
  public double metersToGround(Coordinate point, double elevation, int reachMeters) {
    double least = Double.POSITIVE_INFINITY;
    for (int east = -reachMeters; east <= reachMeters; east++) {
      for (int north = -reachMeters; north <= reachMeters; north++) {
        double above = Math.max(0, elevation - at(new Coordinate(point.x + east, point.y + north)));
        least = Math.min(least, Math.sqrt(east * east + north * north + above * above));
      }
    }
    return least;
  }

  /** In the plane, which is as good as straight in longitude and latitude here. */
  public double at(Coordinate point) {
    return at(
        edges.centre().x + point.x * degreesAMeter.x, middleLatitude + point.y * degreesAMeter.y);
  }

  /** Every two metres of a tour, with its elevation as z. */
  public List<Coordinate> samples(Tour tour) {
    List<Coordinate> samples = new ArrayList<>();
    double home = at(tour.waypoints().get(0).lon(), tour.waypoints().get(0).lat());
    for (int i = 1; i < tour.waypoints().size(); i++) {
      Waypoint from = tour.waypoints().get(i - 1);
      Waypoint to = tour.waypoints().get(i);
      LineSegment leg =
          new LineSegment(
              plane.toPlane(new Coordinate(from.lon(), from.lat())),
              plane.toPlane(new Coordinate(to.lon(), to.lat())));
      for (double meters = 0; meters < leg.getLength(); meters += 2) {
        double share = meters / leg.getLength();
        Coordinate at = leg.pointAlong(share);
        samples.add(
            new Coordinate(
                at.x,
                at.y,
                home
                    + from.altitudeMeters()
                    + share * (to.altitudeMeters() - from.altitudeMeters())));
      }
    }
    return samples;
  }

  /** Walks every leg, half a metre at a time. */
  public void assertFollowed(List<Tour> tours, double altitude, double tolerance) {
    assertThat(tours).isNotEmpty();
    for (Tour tour : tours) {
      List<Waypoint> waypoints = tour.waypoints();
      double home = at(waypoints.get(0).lon(), waypoints.get(0).lat());
      double verticalSeconds = 0;
      for (int i = 1; i < waypoints.size(); i++) {
        Waypoint from = waypoints.get(i - 1);
        Waypoint to = waypoints.get(i);
        assertThat(from.groundElevationMeters())
            .isCloseTo(at(from.lon(), from.lat()), within(0.05));
        double rise = to.altitudeMeters() - from.altitudeMeters();
        verticalSeconds += Math.max(rise / 3, -rise / 3);
        int steps =
            1 + (int) (2 * Geodesic.WGS84.Inverse(from.lat(), from.lon(), to.lat(), to.lon()).s12);
        DoubleSummaryStatistics above =
            IntStream.rangeClosed(0, steps)
                .mapToDouble(step -> (double) step / steps)
                .map(
                    share ->
                        home
                            + from.altitudeMeters()
                            + share * rise
                            - at(
                                from.lon() + share * Math.IEEEremainder(to.lon() - from.lon(), 360),
                                from.lat() + share * (to.lat() - from.lat())))
                .summaryStatistics();
        assertThat(above.getMin())
            .as("lowest after %s", from)
            .isGreaterThan(altitude - tolerance - 0.05);
        assertThat(above.getMax())
            .as("highest after %s", from)
            .isLessThan(from.covering() ? altitude + tolerance + 0.05 : Double.MAX_VALUE);
      }
      assertThat(tour.durationSeconds()).isGreaterThan(verticalSeconds);
    }
  }
}
