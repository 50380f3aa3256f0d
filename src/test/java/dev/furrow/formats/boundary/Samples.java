package dev.furrow.formats.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.furrow.contract.ImportedArea;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Refusal;
import dev.furrow.geo.GeoJson;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/** Builds boundary files for the tests, and imports them. */
public final class Samples {
  /** The ellipsoidal area of 9.000° to 9.002° east and 48.000° to 48.001° north. */
  static final double RECTANGLE_SQUARE_METERS = 16_595;

  private Samples() {}

  public static ImportedArea read(byte[] file) {
    return Importer.area(file, ImportOptions.NONE, AreaOptions.NONE);
  }

  static ImportedArea read(String text) {
    return read(utf8(text));
  }

  static ImportedArea read(String text, String crs, String axisOrder) {
    return Importer.area(utf8(text), new ImportOptions(crs, axisOrder, null), AreaOptions.NONE);
  }

  public static Refusal refusal(ThrowingCallable action) {
    Throwable thrown = catchThrowable(action);
    assertThat(thrown).isInstanceOf(Refusal.class);
    return (Refusal) thrown;
  }

  static List<Polygon> fields(ImportedArea imported) {
    return GeoJson.polygons(((PolygonArea) imported.area()).geometry(), "");
  }

  public static List<Polygon> noFly(ImportedArea imported) {
    return GeoJson.polygons(((PolygonArea) imported.area()).noFly(), "");
  }

  static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static byte[] example(String name) throws IOException {
    return example("boundaries", name);
  }

  static byte[] example(String folder, String name) throws IOException {
    return Files.readAllBytes(Path.of("examples", folder, name));
  }

  /** One polygon record for each list of rings; a ring is x, y, x, y, and so on. */
  static byte[] shp(double[][]... records) {
    ByteBuffer file = ByteBuffer.allocate(10_000).putInt(9994).position(100);
    for (double[][] rings : records) {
      int points = Arrays.stream(rings).mapToInt(ring -> ring.length / 2).sum();
      file.order(ByteOrder.BIG_ENDIAN).putInt(1).putInt((44 + 4 * rings.length + 16 * points) / 2);
      file.order(ByteOrder.LITTLE_ENDIAN)
          .putInt(5)
          .put(new byte[32])
          .putInt(rings.length)
          .putInt(points);
      int start = 0;
      for (double[] ring : rings) {
        file.putInt(start);
        start += ring.length / 2;
      }
      Arrays.stream(rings).flatMapToDouble(Arrays::stream).forEach(file::putDouble);
    }
    file.order(ByteOrder.BIG_ENDIAN).putInt(24, file.position() / 2);
    return Arrays.copyOf(file.array(), file.position());
  }

  /** Clockwise, from the south-west corner. */
  static double[] square(double x, double y, double side) {
    return new double[] {x, y, x, y + side, x + side, y + side, x + side, y, x, y};
  }

  /** Draws # in one colour and everything else in the other. */
  static byte[] png(int ink, int paper, String... rows) throws IOException {
    BufferedImage image =
        new BufferedImage(rows[0].length(), rows.length, BufferedImage.TYPE_INT_ARGB);
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length(); x++) {
        image.setRGB(x, y, rows[y].charAt(x) == '#' ? ink : paper);
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  static ImportedArea picked(byte[] file, String... fields) {
    return Importer.area(
        file, ImportOptions.NONE, new AreaOptions(List.of(fields), null, null, null, false));
  }

  static ImportedArea corridor(byte[] file, double widthMeters) {
    return Importer.area(
        file, ImportOptions.NONE, new AreaOptions(List.of(), widthMeters, null, null, false));
  }

  static List<Polygon> zones(byte[] file) {
    return GeoJson.polygons(Importer.zones(file, ImportOptions.NONE, ZoneOptions.NONE).noFly(), "");
  }

  static String warnings(ImportedArea imported) {
    return String.join(" ", imported.warnings());
  }

  static boolean covers(List<Polygon> polygons, double lon, double lat) {
    return polygons.stream()
        .anyMatch(
            polygon -> polygon.covers(polygon.getFactory().createPoint(new Coordinate(lon, lat))));
  }

  /** Whether the place is in a field, inside the fence and in no zone. */
  static boolean mayFly(ImportedArea imported, double lon, double lat) {
    PolygonArea area = (PolygonArea) imported.area();
    return covers(fields(imported), lon, lat)
        && (area.noFly() == null || !covers(noFly(imported), lon, lat))
        && (area.keepIn() == null || covers(GeoJson.polygons(area.keepIn(), ""), lon, lat));
  }

  /** GeoJSON is written with single quotes. */
  static byte[] collection(String... features) {
    return utf8(
        ("{'type':'FeatureCollection','features':[" + String.join(",", features) + "]}")
            .replace('\'', '"'));
  }

  static String feature(String properties, String geometry) {
    return "{'type':'Feature','properties':{" + properties + "},'geometry':" + geometry + "}";
  }

  static String rectangle(double west, double south, double east, double north) {
    return "{'type':'Polygon','coordinates':["
        + List.of(
            List.of(west, south),
            List.of(east, south),
            List.of(east, north),
            List.of(west, north),
            List.of(west, south))
        + "]}";
  }

  /** A dBASE table with one column of text. */
  public static byte[] dbf(String column, String... values) {
    int width = 20;
    ByteBuffer file =
        ByteBuffer.allocate(65 + values.length * (width + 1)).order(ByteOrder.LITTLE_ENDIAN);
    file.put(0, (byte) 3)
        .putInt(4, values.length)
        .putShort(8, (short) 65)
        .putShort(10, (short) (width + 1));
    file.put(32, utf8(column))
        .put(43, (byte) 'C')
        .put(48, (byte) width)
        .put(64, (byte) 0x0D)
        .position(65);
    Arrays.stream(values)
        .forEach(value -> file.put(utf8(" " + value + " ".repeat(width)), 0, width + 1));
    return file.array();
  }

  public static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
        ZipEntry dated = new ZipEntry(entry.getKey());
        dated.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
        out.putNextEntry(dated);
        out.write(entry.getValue());
      }
    }
    return packed.toByteArray();
  }
}
