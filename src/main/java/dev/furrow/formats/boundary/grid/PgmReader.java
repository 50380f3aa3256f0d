package dev.furrow.formats.boundary.grid;

import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.FileLimits;
import dev.furrow.formats.boundary.found.FileText;
import java.nio.charset.StandardCharsets;

/** Reads a portable grey map, in which robots save their maps: as text (P2) or as bytes (P5). */
final class PgmReader {
  private static final int MOST_WHITE = 65_535;
  private final byte[] file;
  private int at = 2;

  private PgmReader(byte[] file) {
    this.file = file;
  }

  /** A table's first corner may be called P2, but is followed by numbers with a point. */
  static boolean recognises(byte[] file) {
    return new String(file, 0, Math.min(file.length, 2_000), StandardCharsets.ISO_8859_1)
        .matches("(?s)P[25](?:(?:\\s|#[^\\n]*+){1,99}+\\d++){3}\\s.*");
  }

  static Picture read(byte[] file) {
    return new PgmReader(file).read();
  }

  private Picture read() {
    int width = number();
    int height = number();
    int white = number();
    FileLimits.check((long) width * height, FileLimits.IMAGE_PIXELS, "picture pixels");
    int bytesEach = white > 255 ? 2 : 1;
    int[] shades = new int[width * height];
    if (shades.length == 0
        || white == 0
        || white > MOST_WHITE
        || file.length - ++at < shades.length * bytesEach) {
      throw broken();
    }
    for (int i = 0; i < shades.length; i++) {
      shades[i] =
          file[1] == '2'
              ? number()
              : bytesEach == 1 ? file[at++] & 0xFF : (file[at++] & 0xFF) << 8 | (file[at++] & 0xFF);
    }
    return new Picture(width, height, shades, white);
  }

  private int number() {
    for (boolean isComment = false;
        at < file.length && (isComment || file[at] == '#' || Character.isWhitespace(file[at]));
        at++) {
      isComment = file[at] == '#' || (isComment && file[at] != '\n');
    }
    int start = at;
    long number = 0;
    for (; at < file.length && file[at] >= '0' && file[at] <= '9'; at++) {
      number = Math.min(Integer.MAX_VALUE, 10 * number + file[at] - '0');
    }
    if (at == start) {
      throw broken();
    }
    return (int) number;
  }

  private static Refusal broken() {
    return FileText.broken("The PGM is damaged or cut short.", "Save the map again.");
  }
}
