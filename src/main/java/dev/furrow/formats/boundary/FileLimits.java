package dev.furrow.formats.boundary;

import dev.furrow.contract.Refusal;
import java.util.Locale;

/** The most that a boundary file may hold. */
final class FileLimits {
  static final int UNPACKED_BYTES = 64 << 20;
  static final int ARCHIVE_ENTRIES = 1_000;
  static final int IMAGE_PIXELS = 4_096 * 4_096;
  static final int GRID_PIXELS = 4_000_000;
  static final int VERTICES = 200_000;

  private FileLimits() {}

  static void check(long count, int limit, String things) {
    if (count > limit) {
      throw Refusal.tooLarge(
          "file-too-large",
          String.format(Locale.ROOT, "The file holds more than %,d %s.", limit, things),
          "Save only the area that you want to fly, or save it in less detail.");
    }
  }
}
