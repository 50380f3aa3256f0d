package dev.furrow.formats.boundary.grid;

import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.FileLimits;
import dev.furrow.formats.boundary.found.FileText;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** The shades of a PNG or a PGM, from the top row down. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Picture(int width, int height, int[] shades, int white) {
  static final int TRANSPARENT = -1;

  public static boolean recognises(byte[] file) {
    return FileText.startsWith(file, 0x89, 'P', 'N', 'G') || PgmReader.recognises(file);
  }

  public static Picture read(byte[] file) {
    if (PgmReader.recognises(file)) {
      return PgmReader.read(file);
    }
    BufferedImage image = decodePng(file);
    // Grey is taken raw: the conversion to RGB would brighten it.
    boolean isGrey =
        image.getRaster().getNumBands() == 1 && !(image.getColorModel() instanceof IndexColorModel);
    int width = image.getWidth();
    int[] shades = new int[width * image.getHeight()];
    Arrays.setAll(
        shades,
        i ->
            isGrey
                ? image.getRaster().getSample(i % width, i / width, 0)
                : shade(image.getRGB(i % width, i / width)));
    return new Picture(
        width,
        image.getHeight(),
        shades,
        isGrey ? (1 << image.getColorModel().getPixelSize()) - 1 : 255);
  }

  int shade(int x, int y) {
    return shades[y * width + x];
  }

  private static int shade(int argb) {
    return argb >>> 24 < 128
        ? TRANSPARENT
        : (((argb >> 16) & 0xFF) + ((argb >> 8) & 0xFF) + (argb & 0xFF)) / 3;
  }

  private static BufferedImage decodePng(byte[] file) {
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try (ImageInputStream input = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      reader.setInput(input, true, true);
      FileLimits.check(
          (long) reader.getWidth(0) * reader.getHeight(0),
          FileLimits.IMAGE_PIXELS,
          "picture pixels");
      return reader.read(0);
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw Refusal.unreadable(
          "broken-file", "The PNG is damaged or cut short.", "Save the picture again.");
    } finally {
      reader.dispose();
    }
  }
}
