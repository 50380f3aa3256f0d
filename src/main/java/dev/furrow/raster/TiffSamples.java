package dev.furrow.raster;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Turns the bytes of a strip's or tile's row into numbers, undoing the predictor. */
final class TiffSamples {
  private static final int UNSIGNED = 1;
  private static final int FLOAT = 3;
  private static final int NO_PREDICTOR = 1;
  private static final int HORIZONTAL_PREDICTOR = 2;
  private static final int FLOAT_PREDICTOR = 3;

  /** The height, and perhaps an alpha. */
  final int perPixel;

  final int bytesEach;
  private final int format;
  private final int predictor;
  private final ByteOrder order;

  TiffSamples(TiffTags tags) {
    int bits = tags.integer(TIFF.TAG_BITS_PER_SAMPLE, 1);
    perPixel = tags.integer(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    bytesEach = bits / 8;
    format = tags.integer(TIFF.TAG_SAMPLE_FORMAT, UNSIGNED);
    predictor = tags.integer(TIFF.TAG_PREDICTOR, NO_PREDICTOR);
    order = tags.byteOrder();
    boolean grey = tags.integer(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1) <= 1;
    boolean alpha = perPixel == 2 && tags.integer(TIFF.TAG_EXTRA_SAMPLES, 0) > 0;
    if (!grey || bits < 8 || (perPixel != 1 && !alpha)) {
      throw RasterRefusals.notElevation("The file is a picture, not one band of numbers.");
    }
    if (Integer.bitCount(bits) != 1
        || bits > 64
        || (format == FLOAT ? bits < 32 : format < UNSIGNED || format > FLOAT)
        || predictor < NO_PREDICTOR
        || predictor > FLOAT_PREDICTOR
        || (alpha && tags.integer(TIFF.TAG_PLANAR_CONFIGURATION, 1) != 1)) {
      throw RasterRefusals.unsupported("The file stores its numbers in an unusual way.");
    }
  }

  /** Spoils {@code row}. {@code raw} has one place for each of its samples. */
  void decode(byte[] row, long[] raw) {
    if (predictor == FLOAT_PREDICTOR) {
      // The row holds the highest byte of every sample, then the next, all as differences.
      for (int i = perPixel; i < row.length; i++) {
        row[i] = (byte) (row[i] + row[i - perPixel]);
      }
      for (int i = 0; i < raw.length; i++) {
        raw[i] = 0;
        for (int plane = 0; plane < bytesEach; plane++) {
          raw[i] = raw[i] << 8 | (row[plane * raw.length + i] & 0xff);
        }
      }
      return;
    }
    ByteBuffer bytes = ByteBuffer.wrap(row).order(order);
    for (int i = 0; i < raw.length; i++) {
      raw[i] =
          switch (bytesEach) {
            case 1 -> bytes.get();
            case 2 -> bytes.getShort();
            case 4 -> bytes.getInt();
            default -> bytes.getLong();
          };
      if (predictor == HORIZONTAL_PREDICTOR && i >= perPixel) {
        raw[i] += raw[i - perPixel];
      }
    }
  }

  double value(long raw) {
    if (format == FLOAT) {
      return bytesEach == 4 ? Float.intBitsToFloat((int) raw) : Double.longBitsToDouble(raw);
    }
    int spare = Long.SIZE - 8 * bytesEach;
    return (double) (format == UNSIGNED ? raw << spare >>> spare : raw << spare >> spare);
  }
}
