package dev.furrow.raster;

import dev.furrow.crs.CoordinateSystem;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.locationtech.jts.geom.Envelope;

/** A grey PNG of values, placed by its world file or by the user. Transparent pixels are voids. */
final class PngTile implements Tile {
  /** It is decoded in one piece. */
  private static final long MOST_PIXELS = 16_000_000;

  private final Path file;
  private final CellGrid grid;

  PngTile(Unpacked files, Unpacked.Member member, RasterOptions options) throws IOException {
    file = member.path();
    int[] size = read(reader -> new int[] {reader.getWidth(0), reader.getHeight(0)});
    if ((long) size[0] * size[1] > MOST_PIXELS) {
      throw RasterRefusals.tooLarge("A PNG may have 16,000,000 pixels.");
    }
    Envelope edges = options.edges();
    Optional<CoordinateSystem> crs =
        options.crs() == null ? files.prj(member) : Optional.of(options.crs());
    if (edges != null) {
      grid =
          new CellGrid(
              CoordinateSystem.WGS84,
              edges.getMinX(),
              edges.getMaxY(),
              edges.getWidth() / size[0],
              edges.getHeight() / size[1],
              size[0],
              size[1]);
      return;
    }
    grid =
        Placement.ofWorldFile(files, member)
            .orElseThrow(() -> RasterRefusals.notElevation("The PNG does not say where it lies."))
            .grid(crs, size[0], size[1]);
  }

  @Override
  public CellGrid grid() {
    return grid;
  }

  @Override
  public OptionalDouble heightUnitMeters() {
    return OptionalDouble.empty();
  }

  @Override
  public void readRows(RowSink sink) throws IOException {
    BufferedImage image = read(reader -> reader.read(0));
    float[] values = new float[grid.columns()];
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = 0; column < values.length; column++) {
        values[column] = value(image, column, row);
      }
      sink.accept(row, values);
    }
  }

  /** Grey is taken raw: the conversion to RGB would brighten it, and lose bits. */
  private static float value(BufferedImage image, int x, int y) {
    int argb = image.getRGB(x, y);
    if (argb >>> 24 == 0) {
      return Float.NaN;
    }
    if ((argb & 0xffffff) != (argb & 0xff) * 0x010101) {
      throw RasterRefusals.notElevation(
          "The PNG has colours, and does not say what each is worth.");
    }
    return image.getColorModel() instanceof IndexColorModel
        ? argb & 0xff
        : image.getRaster().getSample(x, y, 0);
  }

  private interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }

  private <T> T read(Reading<T> reading) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try (ImageInputStream input = new FileImageInputStream(file.toFile())) {
      reader.setInput(input, true, true);
      return reading.from(reader);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw RasterRefusals.broken("It is no whole PNG.");
    } finally {
      reader.dispose();
    }
  }
}
