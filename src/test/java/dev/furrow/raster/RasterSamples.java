package dev.furrow.raster;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** The files that {@code scripts/elevation/samples} had GDAL write, and the heights in them. */
public final class RasterSamples {
  static final int COLUMNS = 40;
  static final int ROWS = 24;

  private static final Path FOLDER = Path.of("src/test/resources/dev/furrow/elevation");

  /** Degrees without a .prj, of which the north-west cell is 1 m high. */
  public static final byte[] SMALL_GRID =
      "ncols 3\nnrows 2\nxllcorner 9\nyllcorner 48\ncellsize 0.001\nNODATA_value -9999\n1 2 3\n4 5 6\n"
          .getBytes(StandardCharsets.US_ASCII);

  /** The same, from the south. */
  public static final byte[] SMALL_XYZ =
      "X Y Z\n9.0005 48.0005 4\n9.0015 48.0005 5\n9.0025 48.0005 6\n9.0005 48.0015 1\n9.0015 48.0015 2\n9.0025 48.0015 3\n"
          .getBytes(StandardCharsets.US_ASCII);

  private RasterSamples() {}

  public static byte[] tar(String name, byte[] file) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(packed, 512)) {
      TarArchiveEntry entry = new TarArchiveEntry(name);
      entry.setSize(file.length);
      entry.setModTime(0);
      tar.putArchiveEntry(entry);
      tar.write(file);
      tar.closeArchiveEntry();
    }
    return packed.toByteArray();
  }

  public static List<Path> in(String folder) throws IOException {
    try (Stream<Path> files = Files.list(FOLDER.resolve(folder))) {
      return files.sorted().toList();
    }
  }

  public static byte[] bytes(String name) {
    try {
      return Files.readAllBytes(FOLDER.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double lon(double column) {
    return 9 + (column + 0.5) * 0.001;
  }

  public static double lat(double row) {
    return 48 - (row + 0.5) * 0.001;
  }

  static double slopeMeters(double column, double row) {
    return 400 + 7 * column + 11 * row;
  }

  /** NaN for the one void. */
  public static double meters(int column, int row) {
    return column == 30 && row == 5 ? Double.NaN : slopeMeters(column, row) + column * row % 13;
  }
}
