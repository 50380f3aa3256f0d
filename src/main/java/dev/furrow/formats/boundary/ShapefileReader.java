package dev.furrow.formats.boundary;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.contract.Refusal;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Reads the polygons and lines of a .shp, as in ESRI's Shapefile Technical Description. */
final class ShapefileReader {
  private static final int HEADER_BYTES = 100;
  private static final int BOX_BYTES = 32;
  private static final int POLYLINE = 3;
  private static final int POLYGON = 5;
  private static final int POLYGON_Z = 15;

  private ShapefileReader() {}

  static boolean recognises(byte[] file) {
    return BoundaryFile.startsWith(file, 0, 0, 0x27, 0x0A);
  }

  /** The .dbf, if there is one, tells which records were deleted. */
  static void read(byte[] shp, byte @Nullable [] dbf, boolean noFly, Findings findings) {
    ByteBuffer file = ByteBuffer.wrap(shp);
    if (!recognises(shp) || shp.length < HEADER_BYTES || 2L * file.getInt(24) > shp.length) {
      throw broken();
    }
    try {
      file.limit(2 * file.getInt(24)).position(HEADER_BYTES);
      for (int record = 0; file.hasRemaining(); record++) {
        int length = Math.multiplyExact(2, file.getInt(file.position() + 4));
        ByteBuffer shape = file.slice(file.position() + 8, length).order(ByteOrder.LITTLE_ENDIAN);
        file.position(file.position() + 8 + length);
        if (dbf != null && isDeleted(dbf, record)) {
          findings.skip("deleted record");
        } else {
          readShape(shape, noFly, findings);
        }
      }
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw broken();
    }
  }

  private static void readShape(ByteBuffer shape, boolean noFly, Findings findings) {
    int type = shape.getInt();
    // The variants with Z and M are numbered 10 and 20 higher, and only append to the record.
    switch (type % 10) {
      case POLYGON ->
          findings.add(
              parts(shape, type == POLYGON_Z), Findings.Rings.SHAPEFILE, AxisOrder.LON_LAT, noFly);
      case POLYLINE -> parts(shape, false).forEach(line -> findings.line(line, noFly));
      default -> findings.skip(type == 0 ? "empty record" : "point or surface record");
    }
  }

  private static List<List<Coordinate>> parts(ByteBuffer shape, boolean hasHeights) {
    shape.position(shape.position() + BOX_BYTES);
    int partCount = shape.getInt();
    int pointCount = shape.getInt();
    FileLimits.check(Math.min(pointCount, shape.remaining() / 16), FileLimits.VERTICES, "vertices");
    IntArrayList starts = new IntArrayList();
    for (int part = 0; part < partCount; part++) {
      starts.add(shape.getInt());
    }
    starts.add(pointCount);
    List<Coordinate> points = new ArrayList<>();
    for (int point = 0; point < pointCount; point++) {
      points.add(
          new Coordinate(
              shape.getDouble(), shape.getDouble(), hasHeights ? 0 : Coordinate.NULL_ORDINATE));
    }
    if (starts.get(0) != 0 || !points.stream().allMatch(Coordinate::isValid)) {
      throw broken();
    }
    return IntStream.range(0, partCount)
        .mapToObj(part -> points.subList(starts.get(part), starts.get(part + 1)))
        .toList();
  }

  private static boolean isDeleted(byte[] dbf, int record) {
    if (dbf.length < 12) {
      return false;
    }
    ByteBuffer header = ByteBuffer.wrap(dbf).order(ByteOrder.LITTLE_ENDIAN);
    long flag = header.getChar(8) + (long) record * header.getChar(10);
    return flag < dbf.length && dbf[(int) flag] == '*';
  }

  private static Refusal broken() {
    return Refusal.unreadable(
        "broken-file",
        "The .shp is damaged or cut short.",
        "Export the Shapefile again, and zip all its files.");
  }
}
