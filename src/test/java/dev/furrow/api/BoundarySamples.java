package dev.furrow.api;

import dev.furrow.formats.boundary.Samples;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.imageio.ImageIO;

/** Sound files of every kind that is imported, for the fuzzer to damage. */
final class BoundarySamples {
  private static final String UTM_32 =
      """
      PROJCS["WGS_1984_UTM_Zone_32N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",\
      SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],\
      UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],\
      PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],\
      PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],\
      PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]""";

  private static final String CORRIDOR_SCAN =
      """
      {"mission": {"items": [{"complexItemType": "CorridorScan", "CorridorWidth": 30,
        "polyline": [[52.3, 10.5], [52.3, 10.504], [52.302, 10.505]]}]}}""";
  private static final String CURVED_GML =
      """
      <gml:Polygon srsName="EPSG:25832"><exterior><Ring><curveMember><Curve><segments>
        <Arc><posList>600000 5800000 600100 5800100 600200 5800000</posList></Arc>
        <LineStringSegment><posList>600200 5800000 600000 5800000</posList></LineStringSegment>
      </segments></Curve></curveMember></Ring></exterior></gml:Polygon>""";

  private BoundarySamples() {}

  /** What the area route accepts. */
  static List<byte[]> all() throws IOException {
    List<byte[]> files = withShapes();
    files.add(Files.readAllBytes(Path.of("examples/boundaries/room.txt")));
    files.add(CORRIDOR_SCAN.getBytes(StandardCharsets.UTF_8));
    files.add(mask());
    byte[] map = "P2 3 2 255\n254 254 0\n205 0 0\n".getBytes(StandardCharsets.UTF_8);
    files.add(map);
    files.add(
        Samples.zip(
            Map.of(
                "m.pgm",
                map,
                "m.yaml",
                "image: m.pgm\nresolution: 0.05\nnegate: 0\norigin: [0, 0, 0]\n"
                    .getBytes(StandardCharsets.UTF_8))));
    return files;
  }

  static List<byte[]> in(String... folders) throws IOException {
    List<byte[]> files = new ArrayList<>();
    for (String folder : folders) {
      for (Path file : DocumentedRequestsTest.filesIn("examples/" + folder, "")) {
        if (!file.endsWith("room.txt")) {
          files.add(Files.readAllBytes(file));
        }
      }
    }
    return files;
  }

  /** Every boundary that is not a grid, and the examples in these folders. */
  static List<byte[]> withShapes(String... folders) throws IOException {
    List<byte[]> files = in("boundaries");
    files.addAll(in(folders));
    files.add(
        Samples.zip(
            Map.of(
                "field.gml",
                Files.readAllBytes(Path.of("examples/boundaries/meadow.gml")),
                "zones.json",
                Files.readAllBytes(Path.of("examples/zones/ed269.json")),
                "masts.csv",
                Files.readAllBytes(Path.of("examples/zones/masts.csv")))));
    files.add(CURVED_GML.getBytes(StandardCharsets.UTF_8));
    files.add(
        Samples.zip(
            Map.of("doc.kml", Files.readAllBytes(Path.of("examples/boundaries/meadow.kml")))));
    files.add(
        Samples.zip(
            Map.of(
                "f.shp",
                shapefile(),
                "f.dbf",
                Samples.dbf("NAME", "Square"),
                "f.prj",
                UTM_32.getBytes(StandardCharsets.UTF_8))));

    return files;
  }

  /** One square of 100 m. */
  private static byte[] shapefile() {
    double[] box = {600_000, 5_800_000, 600_100, 5_800_100};
    ByteBuffer file =
        ByteBuffer.allocate(236).putInt(0, 9994).putInt(24, 118).putInt(100, 1).putInt(104, 64);
    file.order(ByteOrder.LITTLE_ENDIAN)
        .putInt(28, 1000)
        .putInt(32, 5)
        .putInt(108, 5)
        .putInt(144, 1)
        .putInt(148, 5);
    file.position(36).asDoubleBuffer().put(box);
    file.position(112).asDoubleBuffer().put(box);
    file.position(156);
    for (int ordinate : new int[] {0, 1, 0, 3, 2, 3, 2, 1, 0, 1}) {
      file.putDouble(box[ordinate]);
    }
    return file.array();
  }

  private static byte[] mask() throws IOException {
    BufferedImage image = new BufferedImage(8, 6, BufferedImage.TYPE_BYTE_GRAY);
    image.setRGB(3, 3, 0xffffff);
    image.setRGB(4, 3, 0xffffff);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(image, "png", png);
    return png.toByteArray();
  }

  static boolean isZip(byte[] file) {
    return file[0] == 'P' && file[1] == 'K';
  }

  /** Changes the entries but keeps the archive sound, so that the damage reaches their parsers. */
  static byte[] repack(byte[] zip, UnaryOperator<byte[]> change) throws IOException {
    Map<String, byte[]> entries = new TreeMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        entries.put(entry.getName(), change.apply(in.readAllBytes()));
      }
    }
    return Samples.zip(entries);
  }
}
