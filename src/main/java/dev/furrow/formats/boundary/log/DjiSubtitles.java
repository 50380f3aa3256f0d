package dev.furrow.formats.boundary.log;

import dev.furrow.formats.boundary.found.Findings;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads the .SRT that a DJI aircraft writes beside a video. Its spelling depends on the model. */
public final class DjiSubtitles {
  private static final Pattern START =
      Pattern.compile("\\s{0,99}\\d{1,9} {0,9}\\n[\\d:,.]{8,12} --> ");
  private static final String NUMBER = " {0,3}(-?\\d{1,3}(?:\\.\\d{1,20})?)";
  private static final Pattern NAMED =
      Pattern.compile("\\[latitude ?:" + NUMBER + "[\\] ,\\[]{1,5}longt?itude ?:" + NUMBER);

  /** Longitude comes first, unless a height in metres follows, as on a Matrice. */
  private static final Pattern LISTED =
      Pattern.compile("(?:GPS|RTK) ?\\(" + NUMBER + "," + NUMBER + "(,[-\\d. ]{1,12}M)?");

  private DjiSubtitles() {}

  public static boolean recognises(String text) {
    return START.matcher(text).lookingAt();
  }

  public static void read(String text, Findings findings) {
    Fixes named = new Fixes();
    NAMED.matcher(text).results().forEach(fix -> add(fix, true, named));
    Fixes listed = new Fixes();
    LISTED.matcher(text).results().forEach(fix -> add(fix, fix.group(3) != null, listed));
    if (LISTED
        .matcher(text)
        .results()
        .limit(1)
        .anyMatch(fix -> fix.group(1).matches(".*\\.\\d{1,4}"))) {
      findings
          .warnings()
          .add(
              "These subtitles round positions to about 10 m, which may be too coarse to follow a flight by.");
    }
    named.or(listed).reportTo(findings);
  }

  private static void add(MatchResult fix, boolean hasLatitudeFirst, Fixes fixes) {
    fixes.add(
        Double.parseDouble(fix.group(hasLatitudeFirst ? 2 : 1)),
        Double.parseDouble(fix.group(hasLatitudeFirst ? 1 : 2)));
  }
}
