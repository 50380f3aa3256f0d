package dev.furrow.formats.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.ImportedArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.JobRequestBuilder;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.PolygonAreaBuilder;
import dev.furrow.geometry.Shapes;
import dev.furrow.raster.RasterSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** Walks, prescriptions, tables of masts and robots' maps. */
class FieldFilesTest {
  private static final String ROOM =
      "P2\n# saved by a robot\n6 4\n255\n205 205 0 254 0 205\n254 254 254 0 0 205\n254 254 254 254 0 205\n254 254 254 254 0 205\n";

  /** Around a square of 100 m, from the middle of a side, with a fix every 4 m. */
  private static String fixes(int from, int to) {
    LengthIndexedLine square =
        new LengthIndexedLine(
            Shapes.FACTORY.toGeometry(new Envelope(0, 100, 0, 100)).getBoundary());
    return IntStream.range(from, to)
        .mapToObj(i -> square.extractPoint((30 + 4 * i) % 400))
        .map(at -> fix(at.x, at.y))
        .collect(Collectors.joining());
  }

  private static String fix(double east, double north) {
    return "<trkpt lat='" + north / 110_574 + "' lon='" + (1 + east / 111_319) + "'/>";
  }

  static Stream<String> walks() {
    String pause = "</trkseg><trkseg>";
    String nextTrack = "</trkseg></trk><trk><name>Later</name><trkseg>";
    return Stream.of(
        fixes(0, 86) + pause + fixes(87, 100),
        fixes(0, 86) + nextTrack + fixes(87, 100),
        fixes(0, 30) + nextTrack + fixes(60, 100) + nextTrack + fixes(30, 60),
        fixes(0, 50) + fix(500, 50) + fixes(50, 100),
        fixes(0, 50) + fix(-300, 50) + fix(-302, 55) + fixes(52, 100),
        fix(-400, 0) + fixes(0, 100));
  }

  @ParameterizedTest
  @MethodSource("walks")
  void aWalkIsItsWholeFieldAndNoMore(String walk) {
    ImportedArea read = Samples.read("<gpx><trk><trkseg>" + walk + "</trkseg></trk></gpx>");

    assertThat(read.areaSquareMeters()).isCloseTo(10_000, within(60.0));
    assertThat(read.fields()).hasSize(1);
  }

  @Test
  void aPrescriptionsEmptyZonesStayDryAndAreFlownOver() throws IOException {
    ImportedArea read = Samples.read(Samples.example("prescription.geojson"));
    PolygonArea area =
        PolygonAreaBuilder.builder((PolygonArea) read.area())
            .swathWidthMeters(5.0)
            .pattern(PolygonArea.Pattern.PARALLEL)
            .angleDegrees(90.0)
            .build();
    // A home in a hole would be refused.
    JobRequest job =
        JobRequestBuilder.builder(
                dev.furrow.planning.Samples.request(
                    "{'area': {'type': 'grid'}, 'home': {'lon': 10.6212, 'lat': 52.31075}, 'sprayer': {'litersPerHectare': 20}, 'solver': {'algorithm': 'approximation'}}"))
            .area(area)
            .build();
    PlanResult result = dev.furrow.planning.Samples.plan(job, RasterSource.NONE);

    assertThat(read.areaSquareMeters()).isCloseTo(7 * 3_035, within(100.0));
    assertThat(Samples.warnings(read)).contains("rate of 0", "from 20 to 30");
    assertThat(result.tours().get(0).liters())
        .isCloseTo(20 * read.areaSquareMeters() / 1e4, withinPercentage(2.5));
  }

  @Test
  void mastsAreNoCornersButCanBeVisited() throws IOException {
    byte[] masts = Samples.example("zones", "masts.csv");
    ImportedArea points =
        Importer.area(
            masts, ImportOptions.NONE, new AreaOptions(List.of(), null, null, null, true));

    assertThat(Samples.refusal(() -> Samples.read(masts)).code()).isEqualTo("only-no-fly");
    assertThat(
            Samples.refusal(
                    () ->
                        Samples.read(
                            "name,lat,lon\nPylon 1,52,10\nPylon 2,52,10.001\nPylon 3,52.001,10"))
                .code())
        .isEqualTo("only-no-fly");
    assertThat(((PointsArea) points.area()).points())
        .extracting(PointsArea.Target::at)
        .containsExactly(
            List.of(10.6215, 52.3122), List.of(10.624, 52.3105), List.of(10.625, 52.314));
  }

  private static List<String> rows(ImportedArea read) {
    return ((GridArea) read.area()).rows();
  }

  @Test
  void aRobotsMapLosesItsSpecksInBothEncodings() {
    ByteArrayOutputStream binary = new ByteArrayOutputStream();
    binary.writeBytes(Samples.utf8("P5 6 4 255\n"));
    ROOM.lines()
        .skip(4)
        .flatMap(line -> Stream.of(line.split(" ", -1)))
        .mapToInt(Integer::parseInt)
        .forEach(binary::write);

    for (byte[] file : List.of(Samples.utf8(ROOM), binary.toByteArray())) {
      ImportedArea read =
          Importer.area(
              file, ImportOptions.NONE, new AreaOptions(List.of(), null, "light", null, false));
      assertThat(rows(read)).containsExactly("......", "###...", "####..", "####..");
      assertThat(Samples.warnings(read)).contains("1 pixels");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"free_thresh: 0.25 | 0.1 | .../##.", "negate: 1 | | ....#./...##./....#./....#."})
  void itsYamlSaysWhatIsFree(String setting, Double cellMeters, String expected)
      throws IOException {
    byte[] map =
        Samples.zip(
            Map.of(
                "m/room.pgm",
                Samples.utf8(ROOM),
                "m/room.yaml",
                Samples.utf8("image: /home/robot/room.pgm\nresolution: 0.05\n" + setting)));

    assertThat(
            rows(
                Importer.area(
                    map,
                    ImportOptions.NONE,
                    new AreaOptions(List.of(), null, null, cellMeters, false))))
        .containsExactly(expected.split("/", -1));
  }
}
