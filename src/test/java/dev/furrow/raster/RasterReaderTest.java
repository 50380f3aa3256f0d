package dev.furrow.raster;

import static dev.furrow.raster.RasterSamples.COLUMNS;
import static dev.furrow.raster.RasterSamples.ROWS;
import static dev.furrow.raster.RasterSamples.lat;
import static dev.furrow.raster.RasterSamples.lon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;

class RasterReaderTest {
  private static final RasterOptions PLAIN = RasterOptions.ofTerrain("", null, null);
  private static final Envelope AROUND = new Envelope(8.9, 9.1, 47.9, 48.1);

  @TempDir Path folder;

  static List<Path> same() throws IOException {
    return RasterSamples.in("same");
  }

  static List<Path> warped() throws IOException {
    return RasterSamples.in("warped");
  }

  static List<Path> refused() throws IOException {
    return RasterSamples.in("refused");
  }

  @ParameterizedTest
  @MethodSource
  void same(Path file) {
    RasterWindow ground = RasterReader.read(file, PLAIN).raster().window(AROUND);
    for (int row = 0; row < ROWS; row++) {
      for (int column = 0; column < COLUMNS; column++) {
        double meters = ground.metersAt(lon(column), lat(row));
        if (Math.abs(column - 30) > 1 || Math.abs(row - 5) > 1) {
          assertThat(meters).isCloseTo(RasterSamples.meters(column, row), within(1e-3));
        }
      }
      assertThat(ground.metersAt(lon(-3), lat(row))).isNaN();
    }
    assertThat(ground.metersAt(lon(30), lat(5))).isNaN();
    assertThat(ground.covers(lon(30), lat(5))).isTrue();
  }

  /** The slope is a tenth, so this holds each file's place to about half a metre. */
  @ParameterizedTest
  @MethodSource
  void warped(Path file) {
    // GDAL shifted that datum by a grid file.
    double slackMeters = file.endsWith("gauss-krueger.tif") ? 0.3 : 0.05;
    RasterWindow ground = RasterReader.read(file, PLAIN).raster().window(AROUND);
    for (double row = 4; row < ROWS - 4; row += 1.3) {
      for (double column = 4; column < COLUMNS - 4; column += 1.7) {
        assertThat(ground.metersAt(lon(column), lat(row)))
            .isCloseTo(RasterSamples.slopeMeters(column, row), within(slackMeters));
      }
    }
  }

  @ParameterizedTest
  @MethodSource
  void refused(Path file) throws IOException {
    assertThat(file.getFileName().toString())
        .startsWith(refusal(Files.readAllBytes(file)).code() + ".");
  }

  @ParameterizedTest
  @MethodSource("same")
  void aDownloadThatBrokeOffIsRefused(Path file) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    assertThat(refusal(Arrays.copyOf(whole, whole.length - 20)).code())
        .isEqualTo("broken-elevation-file");
  }

  @Test
  void anOffsetBeyondAnyFileIsRefused() {
    byte[] file = RasterSamples.bytes("same/bigtiff-big-endian.tif");
    ByteBuffer.wrap(file).putLong(8, 1L << 62);
    assertThat(refusal(file).code()).isEqualTo("broken-elevation-file");
  }

  @Test
  void optionsSayWhatAFileDoesNot() throws IOException {
    RasterOptions options =
        RasterOptions.ofTerrain("", CoordinateSystem.named("EPSG:25832"), 0.3048);
    RasterFile file = read(RasterSamples.bytes("refused/missing-crs.utm.asc"), options);
    assertThat(file.raster().window(AROUND).metersAt(lon(20), lat(10)))
        .isCloseTo(0.3048 * RasterSamples.slopeMeters(20, 10), within(0.1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ncols 3\nnrows 2\nxllcorner 9\nyllcorner 48\ncellsize 0.001\n1.5 2 3\n4 5 -6",
        "\uFEFFNCOLS\t3\r\nNROWS\t2\r\nXLLCORNER\t9,0\r\nYLLCORNER\t48\r\nCELLSIZE\t0,001\r\n 1,5 2 3\r\n 4 5 -6,00\r\n\r\n",
        "nrows 2\nncols 3\nxllcenter 9.0005\nyllcenter 48.0005\ndx 1e-3\ndy 1e-3\nnodata_value nan\n15e-1 2\n3 4\n5 -6.000000000000000000000\n"
      })
  void readsAGridHoweverItWasSaved(String text) throws IOException {
    RasterFile file = read(gzip(text.getBytes(StandardCharsets.UTF_8)), PLAIN);
    RasterWindow ground = file.raster().window(AROUND);
    assertThat(ground.metersAt(9.0005, 48.0015)).isCloseTo(1.5, within(1e-6));
    assertThat(ground.metersAt(9.0025, 48.0005)).isCloseTo(-6, within(1e-6));
    assertThat(file.warnings()).singleElement().asString().contains("WGS84");
  }

  @Test
  void srtmTilesJoinAcrossTheAntimeridian() throws IOException {
    RasterFile file =
        read(zip(Map.of("S17E179.hgt", hgt(0), "tiles/s17w180.SRTMGL3.HGT", hgt(1200))), PLAIN);
    RasterWindow ground = file.raster().window(new Envelope(179.4, 180.6, -17, -16));
    assertThat(ground.metersAt(179.5, -16.25)).isCloseTo(600 + 2 * 300, within(1e-3));
    assertThat(ground.metersAt(-180 + 0.5 / 1200, -17)).isCloseTo(1200.5 + 2400, within(1e-3));
    assertThat(ground.metersAt(-179.5, -16)).isCloseTo(1800, within(1e-3));
    assertThat(file.grid().lonLatBounds().getWidth()).isCloseTo(2, within(0.001));
  }

  @Test
  void aBareSrtmTileNeedsItsName() throws IOException {
    assertThat(refusal(hgt(0)).path()).isEqualTo("name");
    RasterFile file = read(hgt(0), RasterOptions.ofTerrain("N47E009.hgt", null, null));
    assertThat(file.raster().window(AROUND).metersAt(9, 48)).isCloseTo(0, within(1e-6));
  }

  /** None of these holds the heights that it announces, so only the header can have been read. */
  @Test
  void sizeIsRefusedByTheHeader() throws IOException {
    String corner = "\nyllcorner 48\ncellsize 0.00001\n1";
    assertThat(refusal(ascii("ncols 11000\nnrows 11000\nxllcorner 9" + corner)).code())
        .isEqualTo("terrain-too-large");
    byte[] farApart =
        zip(
            Map.of(
                "a.asc", ascii("ncols 9\nnrows 9\nxllcorner 9" + corner),
                "b.asc", ascii("ncols 9\nnrows 9\nxllcorner 10" + corner)));
    assertThat(refusal(farApart).code()).isEqualTo("terrain-too-large");
    byte[] large = zip(Map.of("a.asc", RasterSamples.SMALL_GRID));
    int directory = new String(large, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
    ByteBuffer.wrap(large).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 1 << 30);
    assertThat(refusal(large).detail()).contains("unpacks to more than 768 MB");
  }

  private RasterFile read(byte[] file, RasterOptions options) throws IOException {
    return RasterReader.read(Files.write(folder.resolve("upload"), file), options);
  }

  private Refusal refusal(byte[] file) {
    return catchThrowableOfType(Refusal.class, () -> read(file, PLAIN));
  }

  /** Rises by 1 m for each column and 2 m for each row. */
  private static byte[] hgt(int northWestMeters) {
    ByteBuffer tile = ByteBuffer.allocate(2 * 1201 * 1201);
    for (int cell = 0; tile.hasRemaining(); cell++) {
      tile.putShort((short) (northWestMeters + cell % 1201 + 2 * (cell / 1201)));
    }
    return tile.array();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  private static byte[] gzip(byte[] file) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(file);
    }
    return packed.toByteArray();
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (String name : files.keySet().stream().sorted().toList()) {
        out.putNextEntry(new ZipEntry(name));
        out.write(files.get(name));
      }
    }
    return packed.toByteArray();
  }
}
