package dev.furrow.raster;

import com.twelvemonkeys.io.enc.Decoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import javax.imageio.IIOException;

/** TIFF 6.0's LZW, whose codes widen one entry early. TwelveMonkeys keeps its own private. */
final class LzwDecoder implements Decoder {
  /** No string is longer than the table, and {@link #decode} needs room for one. */
  static final int TABLE_SIZE = 4096;

  private static final int CLEAR = 256;
  private static final int END = 257;

  private final short[] prefixes = new short[TABLE_SIZE];
  private final short[] lengths = new short[TABLE_SIZE];
  private final byte[] firsts = new byte[TABLE_SIZE];
  private final byte[] lasts = new byte[TABLE_SIZE];
  private int free = END + 1;
  private int previous = CLEAR;
  private int bits;
  private int bitCount;

  LzwDecoder() {
    for (int code = 0; code < CLEAR; code++) {
      firsts[code] = (byte) code;
      lasts[code] = (byte) code;
      lengths[code] = 1;
    }
  }

  @Override
  public int decode(InputStream in, ByteBuffer out) throws IOException {
    while (previous != END && out.remaining() >= TABLE_SIZE) {
      int code = readCode(in);
      if (code == CLEAR) {
        free = END + 1;
      } else if (code != END) {
        if (code > free || (code == free && previous == CLEAR)) {
          throw new IIOException("An LZW code comes before its definition");
        }
        if (previous != CLEAR && free < TABLE_SIZE) {
          prefixes[free] = (short) previous;
          lengths[free] = (short) (lengths[previous] + 1);
          firsts[free] = firsts[previous];
          lasts[free++] = firsts[code];
        }
        write(code, out);
      }
      previous = code;
    }
    return out.position();
  }

  private void write(int code, ByteBuffer out) {
    int start = out.position();
    int end = start + lengths[code];
    for (int at = end - 1, link = code; at >= start; at--, link = prefixes[link]) {
      out.put(at, lasts[link]);
    }
    out.position(end);
  }

  private int readCode(InputStream in) throws IOException {
    int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(free + 1));
    while (bitCount < width) {
      int next = in.read();
      if (next < 0) {
        return END;
      }
      bits = bits << 8 | next;
      bitCount += 8;
    }
    bitCount -= width;
    return (bits >>> bitCount) & ((1 << width) - 1);
  }
}
