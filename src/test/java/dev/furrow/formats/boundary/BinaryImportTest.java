package dev.furrow.formats.boundary;

import static dev.furrow.formats.boundary.Samples.fields;
import static dev.furrow.formats.boundary.Samples.read;
import static dev.furrow.formats.boundary.Samples.refusal;
import static dev.furrow.formats.boundary.Samples.shp;
import static dev.furrow.formats.boundary.Samples.square;
import static dev.furrow.formats.boundary.Samples.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.ImportedArea;
import dev.furrow.contract.Refusal;
import dev.furrow.formats.output.Zip;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

class BinaryImportTest {
  private static final int BLACK = 0xFF000000;
  private static final int WHITE = 0xFFFFFFFF;

  private static final String BRITISH_GRID =
      """
      PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",
      SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
      PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],
      PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],
      UNIT["Meter",1.0]]""";

  private static final String LONG_ISLAND_IN_FEET =
      """
      PROJCS["NAD_1983_StatePlane_New_York_Long_Island_FIPS_3104_Feet",GEOGCS["GCS_North_American_1983",
      DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],
      UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",984250.0],
      PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-74.0],PARAMETER["Standard_Parallel_1",41.0333333333333],
      PARAMETER["Standard_Parallel_2",40.6666666666667],PARAMETER["Latitude_Of_Origin",40.1666666666667],
      UNIT["US survey foot",0.304800609601219]]""";

  private static byte[] shapefile(String prj, double[][]... records) {
    return Zip.of(
        Map.of(
            "farm/Field.SHP",
            shp(records),
            "farm/field.prj",
            utf8(prj),
            "__MACOSX/farm/._Field.shp",
            new byte[9]));
  }

  private static double metersOff(ImportedArea imported, double lat, double lon) {
    Coordinate corner = fields(imported).get(0).getCoordinate();
    return Geodesic.WGS84.Inverse(corner.y, corner.x, lat, lon).s12;
  }

  /** The projected corners were computed with PROJ. */
  @Test
  void reprojectsAShapefileWithItsDatumAndUnit() {
    ImportedArea british =
        read(shapefile(BRITISH_GRID, new double[][] {square(433653.297, 344858.883, 100)}));
    assertThat(metersOff(british, 53, -1.5)).isLessThan(0.05);
    assertThat(british.warnings()).singleElement().asString().contains("OSGB36", "2 m off");
    ImportedArea american =
        read(shapefile(LONG_ISLAND_IN_FEET, new double[][] {square(1011978.077, 194321.166, 100)}));
    assertThat(metersOff(american, 40.7, -73.9)).isLessThan(0.05);
    assertThat(american.areaSquareMeters()).isCloseTo(929, within(1.0));
  }

  @Test
  void nestsAShapefilesRingsByContainmentWhateverTheirWinding() {
    byte[] file =
        shp(
            new double[][] {square(10, 10, 50), square(0, 0, 100), square(20, 20, 10)},
            new double[][] {square(200, 0, 20)});
    ImportedArea imported =
        Importer.area(file, new ImportOptions("local", null, null), AreaOptions.NONE);
    assertThat(fields(imported)).extracting(Polygon::getArea).containsExactly(7500.0, 100.0, 400.0);
  }

  @Test
  void asksForTheCrsOfAShapefileWithoutPrj() {
    assertThat(
            refusal(
                    () ->
                        read(
                            Zip.of(
                                Map.of(
                                    "a.shp", shp(new double[][] {square(433653, 344858, 100)})))))
                .code())
        .isEqualTo("missing-crs");
  }

  @Test
  void readsAKmzWhateverItsEntryIsCalled() throws IOException {
    byte[] kml = Samples.example("meadow.kml");
    assertThat(read(Zip.of(Map.of("files/icon.png", new byte[3], "Meadow.kml", kml))))
        .isEqualTo(read(kml));
  }

  @Test
  void refusesAnArchiveThatIsCutShortOrUnpacksTooLarge() throws IOException {
    byte[] kmz = Zip.of(Map.of("doc.kml", Samples.example("meadow.kml")));
    assertThat(refusal(() -> read(Arrays.copyOf(kmz, kmz.length - 30))).code())
        .isEqualTo("broken-file");
    assertThat(refusal(() -> read(Zip.of(Map.of("doc.kml", new byte[65 << 20])))).kind())
        .isEqualTo(Refusal.Kind.TOO_LARGE);
  }

  @Test
  void takesAMasksForegroundUnlessToldOtherwise() throws IOException {
    String[] rows = {".....", ".##..", ".###.", "....."};
    for (int[] colours : new int[][] {{BLACK, WHITE}, {WHITE, BLACK}, {0xFF00AA00, 0}}) {
      assertThat(((GridArea) read(Samples.png(colours[0], colours[1], rows)).area()).rows())
          .containsExactly(rows);
    }
    ImportedArea light =
        Importer.area(
            Samples.png(BLACK, WHITE, rows),
            ImportOptions.NONE,
            new AreaOptions(List.of(), null, "light", null, false));
    assertThat(((GridArea) light.area()).rows())
        .containsExactly("#####", "#..##", "#...#", "#####");
  }

  @Test
  void refusesAHugePictureByItsHeader() throws IOException {
    byte[] png = Samples.png(BLACK, WHITE, "#.");
    ByteBuffer.wrap(png).putInt(16, 30_000).putInt(20, 30_000);
    assertThat(refusal(() -> read(png)).kind()).isEqualTo(Refusal.Kind.TOO_LARGE);
  }

  @Test
  void answersDamagedFilesWithAnAreaOrARefusalOnly() throws IOException {
    List<byte[]> files =
        new ArrayList<>(
            List.of(shp(new double[][] {square(9, 48, 0.01)}), Samples.png(BLACK, WHITE, "#.#")));
    for (String name :
        List.of(
            "meadow.kml",
            "meadow.geojson",
            "meadow.wkt",
            "meadow.csv",
            "meadow.poly",
            "room.txt")) {
      files.add(Samples.example(name));
    }
    files.add(utf8(BRITISH_GRID));
    SplittableRandom random = new SplittableRandom(1);
    int rounds = 900;
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] file = files.get(round % files.size()).clone();
      for (int damage = random.nextInt(3); damage >= 0; damage--) {
        file[random.nextInt(file.length)] =
            random.nextInt(4) == 0 ? (byte) random.nextInt() : file[random.nextInt(file.length)];
      }
      boolean prj = round % files.size() == files.size() - 1;
      try {
        read(
            prj
                ? Zip.of(
                    Map.of(
                        "a.prj", file, "a.shp", shp(new double[][] {square(433653, 344858, 100)})))
                : file);
      } catch (Refusal expected) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, rounds - 1);
  }
}
