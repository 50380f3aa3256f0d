package dev.furrow.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.formats.boundary.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;

/** Elevation as survey offices and portals hand it out. */
class ElevationDownloadTest {
  private static final String XYZ = new String(RasterSamples.SMALL_XYZ, StandardCharsets.US_ASCII);

  @TempDir Path folder;

  private RasterFile read(byte[] file) throws IOException {
    return RasterReader.read(
        Files.write(folder.resolve("upload"), file), RasterOptions.ofTerrain("", null, null));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private double northEast(byte[] file) throws IOException {
    return read(file).raster().window(new Envelope(8.9, 9.1, 47.9, 48.1)).metersAt(9.0025, 48.0015);
  }

  static Stream<byte[]> spellings() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(RasterSamples.tar("out/a.asc", RasterSamples.SMALL_GRID));
    }
    return Stream.of(
        RasterSamples.SMALL_XYZ,
        bytes(XYZ.replace(" ", ", ")),
        bytes("\uFEFF" + XYZ.replace(' ', ';').replace('.', ',').replace("\n", "\r\n")),
        bytes(XYZ.substring(6).replace(' ', '\t')),
        packed.toByteArray(),
        Samples.zip(
            Map.of(
                "a.xyz",
                RasterSamples.SMALL_XYZ,
                "b.xyz",
                bytes(XYZ.replace("48.000", "48.002").replace("48.001", "48.003")))));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheSameGround(byte[] file) throws IOException {
    assertThat(northEast(file)).isCloseTo(3, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"viz.dem_aspect.xyz", "t/AUXFILES/t_x.xyz", "t_HEM.xyz", "slope.xyz"})
  void aLayerBesideTheModelIsNoGround(String name) throws IOException {
    assertThat(
            northEast(
                Samples.zip(
                    Map.of(
                        "t_DEM.xyz",
                        RasterSamples.SMALL_XYZ,
                        name,
                        bytes(XYZ.replace(" 3\n", " 300\n"))))))
        .isCloseTo(3, within(1e-6));
  }

  @Test
  void anUnknownLayerThatDiffersIsNamed() throws IOException {
    assertThat(
            read(Samples.zip(
                    Map.of(
                        "a.xyz",
                        RasterSamples.SMALL_XYZ,
                        "b.xyz",
                        bytes(XYZ.replace(" 3\n", " 300\n")))))
                .warnings())
        .anyMatch(warning -> warning.contains("a.xyz and b.xyz differ"));
  }

  @Test
  void anAuxFileScalesItsRaster() throws IOException {
    byte[] aux =
        bytes(
            "<PAMDataset><PAMRasterBand band='1'><Offset>100</Offset><Scale>0.5</Scale></PAMRasterBand></PAMDataset>");

    assertThat(
            northEast(Samples.zip(Map.of("a.asc", RasterSamples.SMALL_GRID, "a.asc.aux.xml", aux))))
        .isCloseTo(101.5, within(1e-6));
  }

  @Test
  void whatIsNotReadIsNamed() throws IOException {
    Map<String, byte[]> files =
        Map.of(
            "regular grid",
            bytes(XYZ + "9.0011 48.0009 7\n9.00137 48.0005 7\n"),
            "Imagine",
            bytes("EHFA_HEADER_TAG\0\24\0\0\0"),
            ".bil",
            Samples.zip(Map.of("n48.bil", new byte[50])));

    files.forEach(
        (name, file) -> assertThat(Samples.refusal(() -> read(file)).detail()).contains(name));
  }
}
