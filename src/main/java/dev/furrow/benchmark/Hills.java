package dev.furrow.benchmark;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.SolverOptions;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.raster.PlaneCells;
import dev.furrow.raster.RasterSource;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import tools.jackson.databind.json.JsonMapper;

/** Generates a field on the globe, over rolling hills in a model of one metre, as lidar gives. */
final class Hills {
  private static final String TERRAIN_ID = "hills";
  private static final Coordinate PLACE = new Coordinate(9, 48);
  private static final double SWATH_METERS = 30;
  private static final double ALTITUDE_METERS = 60;
  private static final double ENDURANCE_SECONDS = 1_800;
  private static final int WAVES = 8;

  /** The steepest slope of each wave, and how far a cell strays from the waves. */
  private static final double WAVE_SLOPE = 0.09;

  private static final double ROUGHNESS_METERS = 0.15;

  private Hills() {}

  static Case field(String name, int hectares, Options options) {
    SplittableRandom random = new SplittableRandom(options.seed);
    LocalPlane plane = LocalPlane.centredOn(PLACE);
    Geometry field = Landscapes.raggedField(hectares, random);
    Coordinate home = plane.toPlace(field.getInteriorPoint().getCoordinate());
    JobRequest request =
        JsonMapper.shared()
            .convertValue(
                Map.of(
                    "area",
                        Map.of(
                            "type",
                            "polygon",
                            "geometry",
                            GeoJson.write(plane.toPlaces(field)),
                            "swathWidthMeters",
                            SWATH_METERS),
                    "terrain", Map.of("id", TERRAIN_ID),
                    "home", Map.of("lon", home.x, "lat", home.y),
                    "altitudeMeters", ALTITUDE_METERS,
                    "vehicle", Map.of("enduranceSeconds", ENDURANCE_SECONDS),
                    "solver",
                        new SolverOptions(options.algorithm, options.seconds, null, options.seed)),
                JobRequest.class);
    Envelope box = new Envelope(field.getEnvelopeInternal());
    box.expandBy(4 * SWATH_METERS);
    if (box.getArea() > 64e6) {
      throw new IllegalArgumentException(name + " has more cells than one job may read.");
    }
    float[][] meters = elevations((int) box.getWidth(), (int) box.getHeight(), random);
    return new Case(
        name,
        request,
        null,
        RasterSource.ofGrid(TERRAIN_ID, PlaneCells.lonLatBox(plane, box), meters));
  }

  private static float[][] elevations(int columns, int rows, SplittableRandom random) {
    float[][] meters = new float[rows][columns];
    for (float[] row : meters) {
      for (int column = 0; column < columns; column++) {
        row[column] = (float) (500 + random.nextDouble(-ROUGHNESS_METERS, ROUGHNESS_METERS));
      }
    }
    for (int wave = 0; wave < WAVES; wave++) {
      double perMeter = 2 * Math.PI / random.nextDouble(300, 2_500);
      double heading = random.nextDouble(2 * Math.PI);
      double phase = random.nextDouble(2 * Math.PI);
      addWave(
          meters,
          perMeter * Math.cos(heading),
          perMeter * Math.sin(heading),
          phase,
          WAVE_SLOPE / perMeter);
    }
    return meters;
  }

  /** By the sine of a sum, which spares a sine for each cell. */
  private static void addWave(
      float[][] meters, double perColumn, double perRow, double phase, double height) {
    double[] sines =
        IntStream.range(0, meters[0].length).mapToDouble(i -> Math.sin(perColumn * i)).toArray();
    double[] cosines =
        IntStream.range(0, sines.length).mapToDouble(i -> Math.cos(perColumn * i)).toArray();
    for (int row = 0; row < meters.length; row++) {
      double sine = height * Math.sin(perRow * row + phase);
      double cosine = height * Math.cos(perRow * row + phase);
      for (int column = 0; column < sines.length; column++) {
        meters[row][column] += (float) (sine * cosines[column] + cosine * sines[column]);
      }
    }
  }
}
