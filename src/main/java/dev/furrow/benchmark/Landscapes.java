package dev.furrow.benchmark;

import dev.furrow.contract.Costs;
import dev.furrow.contract.Crs;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.PolygonAreaBuilder;
import dev.furrow.geo.GeoJson;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import tools.jackson.databind.JsonNode;

/** Generates jobs in local metres: points among obstacles, and a ragged field with obstacles. */
final class Landscapes {

  private static final Costs COSTS = new Costs(1.0, 30.0);
  private static final int ORIENTATIONS = 4;
  private static final int POINTS_PER_OBSTACLE = 20;
  private static final double SQUARE_METERS_PER_POINT = 4_000;
  private static final double SWATH_METERS = 10;
  private static final int VERTICES_PER_HECTARE = 5;
  private static final int HECTARES_PER_OBSTACLE = 5;

  private Landscapes() {}

  static JobRequest points(int count, Options options) {
    SplittableRandom random = new SplittableRandom(options.seed);
    double radius = Math.sqrt(count * SQUARE_METERS_PER_POINT / Math.PI);
    Geometry obstacles = obstacles(count / POINTS_PER_OBSTACLE, radius, 70, random);
    List<PointsArea.Target> points =
        Stream.generate(() -> withinDisc(radius, random))
            .filter(at -> !obstacles.isWithinDistance(Shapes.FACTORY.createPoint(at), 1))
            .limit(count)
            .map(at -> new PointsArea.Target(List.of(at.x, at.y), null, null))
            .toList();
    JsonNode avoided = obstacles.isEmpty() ? null : GeoJson.write(obstacles);
    return options.request(
        new PointsArea(points, ORIENTATIONS, avoided, null, Crs.LOCAL, null), null, COSTS);
  }

  static Geometry raggedField(int hectares, SplittableRandom random) {
    double radius = Math.sqrt(hectares * 10_000 / Math.PI);
    Coordinate[] outline = new Coordinate[Math.max(24, hectares * VERTICES_PER_HECTARE) + 1];
    double phase = random.nextDouble(2 * Math.PI);
    for (int i = 0; i < outline.length - 1; i++) {
      double angle = 2 * Math.PI * i / (outline.length - 1);
      double waves = 1 + 0.2 * Math.sin(3 * angle + phase) + 0.06 * Math.sin(11 * angle);
      outline[i] = polar(new Coordinate(0, 0), radius * waves + random.nextDouble(-1, 1), angle);
    }
    outline[outline.length - 1] = outline[0];
    return Shapes.FACTORY
        .createPolygon(outline)
        .difference(obstacles(hectares / HECTARES_PER_OBSTACLE, 0.7 * radius, 25, random));
  }

  static JobRequest field(int hectares, Options options) {
    Geometry field = raggedField(hectares, new SplittableRandom(options.seed));
    return options.request(
        PolygonAreaBuilder.builder()
            .geometry(GeoJson.write(field))
            .swathWidthMeters(SWATH_METERS)
            .crs(Crs.LOCAL)
            .build(),
        null,
        COSTS);
  }

  /** Polygons of four to eight corners that do not touch, with their centres within a disc. */
  static Geometry obstacles(
      int count, double discMeters, double sizeMeters, SplittableRandom random) {
    List<Coordinate> centres = new ArrayList<>();
    while (centres.size() < count) {
      Coordinate centre = withinDisc(discMeters, random);
      if (centres.stream().allMatch(other -> other.distance(centre) > 2.1 * sizeMeters)) {
        centres.add(centre);
      }
    }
    return Shapes.FACTORY.createMultiPolygon(
        centres.stream()
            .map(
                centre -> {
                  int corners = random.nextInt(4, 9);
                  Coordinate[] ring = new Coordinate[corners + 1];
                  for (int i = 0; i < corners; i++) {
                    ring[i] =
                        polar(
                            centre,
                            sizeMeters * random.nextDouble(0.4, 1),
                            2 * Math.PI * (i + random.nextDouble(0.8)) / corners);
                  }
                  ring[corners] = ring[0];
                  return Shapes.FACTORY.createPolygon(ring);
                })
            .toArray(Polygon[]::new));
  }

  private static Coordinate withinDisc(double radius, SplittableRandom random) {
    return polar(
        new Coordinate(0, 0),
        radius * Math.sqrt(random.nextDouble()),
        random.nextDouble(2 * Math.PI));
  }

  static Coordinate polar(Coordinate centre, double radius, double angle) {
    return new Coordinate(centre.x + radius * Math.cos(angle), centre.y + radius * Math.sin(angle));
  }
}
