package dev.furrow.formats.boundary.found;

import org.jspecify.annotations.Nullable;

/** The height at which an airspace begins. Whatever leaves doubt is the ground. */
public record Floor(double meters, boolean isAboveSea) {
  public static final Floor GROUND = new Floor(0, false);

  /** In low pressure and cold air, a flight level lies about so much lower than its name says. */
  private static final double LEVEL_DOUBT_METERS = 300;

  private static final double LEVEL_DOUBT_SHARE = 0.15;

  /** The reference is a word such as AGL, SFC or MSL. The unit FL is a flight level. */
  public static Floor of(String height, String unit, String reference) {
    String above = Vocabulary.words(reference);
    if (unit.strip().equalsIgnoreCase("FL")) {
      double meters = 100 * Lengths.FOOT_METERS * Numbers.typed(height).orElse(0);
      return new Floor((1 - LEVEL_DOUBT_SHARE) * meters - LEVEL_DOUBT_METERS, true);
    }
    double meters = Lengths.meters(height, unit).orElse(0);
    if (above.matches("agl|a?gnd|a?sfc")) {
      return new Floor(meters, false);
    }
    return above.matches("a?msl|alt") ? new Floor(meters, true) : GROUND;
  }

  /**
   * Whether a flight passes beneath it. Without the ground's elevation, none passes beneath one
   * above sea level.
   */
  public boolean isAbove(double altitudeMeters, @Nullable Double groundMeters) {
    return isAboveSea
        ? groundMeters != null && meters > groundMeters + altitudeMeters
        : meters > altitudeMeters;
  }
}
