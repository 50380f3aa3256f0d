package dev.furrow.raster;

import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An SRTM tile: big-endian metres on a square degree, with samples on its edges. Only its name
 * tells its south-west corner.
 */
record HgtTile(Path file, CellGrid grid) implements Tile {
  private static final Pattern CORNER = Pattern.compile("([ns])(\\d\\d)_?([ew])(\\d{3})[^/]*$");
  private static final int TWO_SECONDS_WIDE_BYTES = 2 * 1801 * 3601;

  /** A tile has no header, so its length has to do. */
  static boolean hasLength(long bytes) {
    return bytes == 2 * 1201 * 1201 || bytes == 2 * 3601 * 3601 || bytes == TWO_SECONDS_WIDE_BYTES;
  }

  static HgtTile open(Unpacked.Member member) throws IOException {
    long bytes = Files.size(member.path());
    if (!hasLength(bytes)) {
      throw RasterRefusals.broken("An .hgt tile has 1201 or 3601 rows, and this one does not.");
    }
    Matcher corner = CORNER.matcher(member.name());
    if (!corner.find()) {
      throw Refusal.impossible(
              "missing-crs",
              "Only its name tells where an .hgt tile lies, and this one has no such name.",
              "Give the name under which you downloaded it, such as name=N47E009.hgt, or zip it under that name.")
          .in("name");
    }
    int south = Integer.parseInt(corner.group(2)) * (corner.group(1).equals("s") ? -1 : 1);
    int west = Integer.parseInt(corner.group(4)) * (corner.group(3).equals("w") ? -1 : 1);
    int rows = bytes == 2 * 1201 * 1201 ? 1201 : 3601;
    int columns = (int) (bytes / 2 / rows);
    double width = 1.0 / (columns - 1);
    double height = 1.0 / (rows - 1);
    return new HgtTile(
        member.path(),
        new CellGrid(
            CoordinateSystem.WGS84,
            west - width / 2,
            south + 1 + height / 2,
            width,
            height,
            columns,
            rows));
  }

  @Override
  public OptionalDouble heightUnitMeters() {
    return OptionalDouble.of(1);
  }

  @Override
  public void readRows(RowSink sink) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * grid.columns());
    float[] heights = new float[grid.columns()];
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      for (int row = 0; row < grid.rows(); row++) {
        in.readFully(bytes.array());
        for (int column = 0; column < heights.length; column++) {
          short height = bytes.getShort(Short.BYTES * column);
          heights[column] = height == Short.MIN_VALUE ? Float.NaN : height;
        }
        sink.accept(row, heights);
      }
    }
  }
}
