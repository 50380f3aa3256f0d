package dev.furrow.formats.boundary.log;

import dev.furrow.formats.boundary.found.Findings;
import java.util.regex.Pattern;

/** Reads the .MRK in which a DJI aircraft with RTK notes where it took each photo. */
public final class DjiPhotoMarks {
  private static final Pattern PLACE =
      Pattern.compile("\\s(-?\\d{1,2}\\.\\d{1,20}),Lat\\s{1,9}(-?\\d{1,3}\\.\\d{1,20}),Lon");
  private static final int SNIFFED_CHARACTERS = 1_000;

  private DjiPhotoMarks() {}

  public static boolean recognises(String text) {
    return PLACE.matcher(text).region(0, Math.min(text.length(), SNIFFED_CHARACTERS)).find();
  }

  public static void read(String text, Findings findings) {
    Fixes photos = new Fixes();
    PLACE
        .matcher(text)
        .results()
        .forEach(
            place ->
                photos.add(Double.parseDouble(place.group(2)), Double.parseDouble(place.group(1))));
    photos.reportTo(findings);
  }
}
