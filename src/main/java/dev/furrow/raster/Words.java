package dev.furrow.raster;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Reads a text word by word, quickly enough for millions of numbers. */
final class Words implements AutoCloseable {
  /** A long holds this many digits, and a double their power of ten, without rounding. */
  private static final int EXACT_DIGITS = 18;

  private final InputStream in;
  private final char separator;
  private final byte[] buffer = new byte[1 << 16];
  private final byte[] word = new byte[100];
  private int position;
  private int limit;
  private int length;

  Words(Path file) throws IOException {
    this(file, ' ');
  }

  /** The separator counts as space. */
  Words(Path file, char separator) throws IOException {
    this.separator = separator;
    in = Files.newInputStream(file);
  }

  /** Moves to the next word. False at the end. */
  boolean next() throws IOException {
    length = 0;
    while (position < limit || fill()) {
      byte next = buffer[position++];
      // Bytes beyond ASCII are negative, so a byte order mark counts as space.
      if (next > ' ' && next != separator) {
        if (length == word.length) {
          throw RasterRefusals.broken("Its numbers are not parted by spaces.");
        }
        word[length++] = next;
      } else if (length > 0) {
        break;
      }
    }
    return length > 0;
  }

  String text() {
    return new String(word, 0, length, StandardCharsets.US_ASCII).toLowerCase(Locale.ROOT);
  }

  /** The word as a number, with a decimal point or comma. */
  double number() {
    int first = word[0] == '-' ? 1 : 0;
    long digits = 0;
    double divisor = 0;
    for (int i = first; i < length; i++) {
      if (word[i] >= '0' && word[i] <= '9' && length <= EXACT_DIGITS) {
        digits = 10 * digits + word[i] - '0';
        divisor *= 10;
      } else if ((word[i] == '.' || word[i] == ',') && divisor == 0) {
        divisor = 1;
      } else {
        return unusualNumber();
      }
    }
    boolean hasDigits = length > first + (divisor > 0 ? 1 : 0);
    return hasDigits ? (first == 1 ? -digits : digits) / Math.max(1, divisor) : unusualNumber();
  }

  private double unusualNumber() {
    String text = text();
    try {
      return text.endsWith("nan") ? Double.NaN : Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException e) {
      throw RasterRefusals.broken("It has \"" + text + "\" where a number belongs.");
    }
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = in.read(buffer);
    return limit > 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
