package dev.furrow.raster;

import java.io.ByteArrayOutputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * A square of a raster's cells, packed without loss. The layout is stored, so it must not change:
 * each float's bits less those of the cell before it, split into four planes of bytes with the
 * lowest first, and deflated.
 */
@SuppressWarnings("ArrayRecordComponent") // Copies would double the memory of an upload.
public record Block(int column, int row, byte[] packed) {
  static final int SIDE = 256;
  static final int CELLS = SIDE * SIDE;

  static Block pack(int column, int row, float[] meters) {
    byte[] planes = new byte[Float.BYTES * CELLS];
    int previous = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      int bits = Float.floatToIntBits(meters[cell]);
      for (int plane = 0; plane < Float.BYTES; plane++) {
        planes[plane * CELLS + cell] = (byte) ((bits - previous) >> (8 * plane));
      }
      previous = bits;
    }
    // Differences hardly repeat, so the search for repeats would cost time and save little.
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setStrategy(Deflater.HUFFMAN_ONLY);
    deflater.setInput(planes);
    deflater.finish();
    ByteArrayOutputStream packed = new ByteArrayOutputStream(CELLS);
    byte[] buffer = new byte[CELLS];
    while (!deflater.finished()) {
      packed.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return new Block(column, row, packed.toByteArray());
  }

  float[] unpack() {
    byte[] planes = new byte[Float.BYTES * CELLS];
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      if (inflater.inflate(planes) != planes.length) {
        throw new IllegalStateException("A stored block of heights is cut short");
      }
    } catch (DataFormatException e) {
      throw new IllegalStateException("A stored block of heights is damaged", e);
    } finally {
      inflater.end();
    }
    float[] meters = new float[CELLS];
    int bits = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      for (int plane = 0; plane < Float.BYTES; plane++) {
        bits += (planes[plane * CELLS + cell] & 0xff) << (8 * plane);
      }
      meters[cell] = Float.intBitsToFloat(bits);
    }
    return meters;
  }
}
