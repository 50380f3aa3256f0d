package dev.furrow.formats.boundary.found;

import dev.furrow.contract.Refusal;
import dev.furrow.run.Abort;
import java.util.Locale;

/** The most that a boundary file may hold. */
public final class FileLimits {
  public static final int UNPACKED_BYTES = 64 << 20;
  public static final int ARCHIVE_ENTRIES = 1_000;
  public static final int IMAGE_PIXELS = 4_096 * 4_096;
  public static final int GRID_PIXELS = 4_000_000;
  public static final int VERTICES = 200_000;

  /** Of a whole file of zones. Those that are kept may have {@link #VERTICES}. */
  public static final int ZONE_VERTICES = 1_000_000;

  public static final int KEEP_IN_FENCES = 200;

  private FileLimits() {}

  public static void check(long count, int limit, String things) {
    Abort.checkpoint();
    if (count > limit) {
      throw Refusal.tooLarge(
          "file-too-large",
          String.format(Locale.ROOT, "The file holds more than %,d %s.", limit, things),
          "Save only the area that you want to fly, or save it in less detail.");
    }
  }
}
