package dev.furrow.raster;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.locationtech.jts.geom.Envelope;

/**
 * Draws a raster in Web Mercator, so that the picture fits a web map between the box's corners.
 * Voids and what lies outside the raster are transparent. The box must have an area.
 */
public final class RasterPicture {
  private static final double EQUATOR_RADIUS_METERS = 6_378_137;

  /** Farmland is gentle, and would hardly show at its true slope. */
  private static final double EXAGGERATION = 2;

  /** The projection never reaches a pole. */
  private static final double POLE_DEGREES = 89.9;

  private static final int CELLS_PER_PIXEL = 4;
  private static final int VALUE_COLOUR = 0xb5179e;

  private RasterPicture() {}

  /** The colour of a pixel that is so many degrees wide. */
  private interface Paint {
    int at(RasterWindow window, double lon, double lat, double pixelDegrees);
  }

  /** In grey, lit from the north-west. */
  public static byte[] relief(Raster terrain, Envelope lonLatBox, int longerSidePixels) {
    return png(terrain, lonLatBox, longerSidePixels, RasterPicture::lit);
  }

  /** In one colour, which is the more opaque the nearer a cell comes to the highest value. */
  public static byte[] shading(
      Raster valueMap, double highest, Envelope lonLatBox, int longerSidePixels) {
    return png(
        valueMap,
        lonLatBox,
        longerSidePixels,
        (window, lon, lat, pixelDegrees) -> {
          double share = Math.min(1, window.cellAt(lon, lat) / highest);
          // The root lets the many poor cells of a probability map show.
          return share > 0 ? (int) (255 * Math.sqrt(share)) << 24 | VALUE_COLOUR : 0;
        });
  }

  private static byte[] png(Raster model, Envelope lonLatBox, int longerSidePixels, Paint paint) {
    double top = mercator(lonLatBox.getMaxY());
    double spanX = Math.toRadians(lonLatBox.getWidth());
    double spanY = top - mercator(lonLatBox.getMinY());
    double pixelsPerRadian = longerSidePixels / Math.max(spanX, spanY);
    int width = (int) Math.max(1, Math.round(spanX * pixelsPerRadian));
    int height = (int) Math.max(1, Math.round(spanY * pixelsPerRadian));
    double pixelDegrees = lonLatBox.getWidth() / width;
    Envelope withNeighbours = new Envelope(lonLatBox);
    withNeighbours.expandBy(pixelDegrees);
    RasterWindow window = model.overview(withNeighbours, (long) CELLS_PER_PIXEL * width * height);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    for (int y = 0; y < height; y++) {
      double lat = Math.toDegrees(Math.atan(Math.sinh(top - (y + 0.5) * spanY / height)));
      for (int x = 0; x < width; x++) {
        image.setRGB(
            x,
            y,
            paint.at(window, lonLatBox.getMinX() + (x + 0.5) * pixelDegrees, lat, pixelDegrees));
      }
    }
    return encode(image);
  }

  private static int lit(RasterWindow window, double lon, double lat, double pixelDegrees) {
    double latStep = pixelDegrees * Math.cos(Math.toRadians(lat));
    double stepMeters = Math.toRadians(latStep) * EQUATOR_RADIUS_METERS;
    double here = window.metersAt(lon, lat);
    double east = window.metersAt(lon + pixelDegrees, lat) - here;
    double north = window.metersAt(lon, lat + latStep) - here;
    return Double.isNaN(here) ? 0 : shade(slope(east, stepMeters), slope(north, stepMeters));
  }

  private static double slope(double riseMeters, double runMeters) {
    return Double.isNaN(riseMeters) ? 0 : EXAGGERATION * riseMeters / runMeters;
  }

  /** The cosine between the ground's normal and a sun that stands 45° high. */
  private static int shade(double eastward, double northward) {
    double light =
        (Math.sqrt(0.5) + (eastward - northward) / 2)
            / Math.sqrt(1 + eastward * eastward + northward * northward);
    return 0xff000000 | (((int) (255 * Math.max(0, Math.min(1, light)))) * 0x010101);
  }

  private static double mercator(double lat) {
    return Math.log(
        Math.tan(
            Math.PI / 4
                + Math.toRadians(Math.max(-POLE_DEGREES, Math.min(POLE_DEGREES, lat))) / 2));
  }

  private static byte[] encode(BufferedImage image) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return png.toByteArray();
  }
}
