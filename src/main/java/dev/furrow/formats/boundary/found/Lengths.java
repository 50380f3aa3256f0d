package dev.furrow.formats.boundary.found;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lengths with their units. */
public final class Lengths {
  public static final double FOOT_METERS = 0.3048;
  public static final double NAUTICAL_MILE_METERS = 1_852;

  private static final Map<Pattern, Double> UNITS =
      Map.of(
          Pattern.compile("m|mtrs?|met(er|re|ro)s?"),
          1.0,
          Pattern.compile("km|kilomet(er|re|ro)s?"),
          1_000.0,
          Pattern.compile("ft( i)?|feet|foot"),
          FOOT_METERS,
          Pattern.compile("yds?|yards?"),
          3 * FOOT_METERS,
          Pattern.compile("mi( i)?|sm|(statute )?miles?"),
          5_280 * FOOT_METERS,
          Pattern.compile("n ?m|nmi( i)?|nautical miles?"),
          NAUTICAL_MILE_METERS);

  private static final Pattern LENGTH = Pattern.compile("([-+]?[\\d.,'’ ]{0,30}\\d)(\\D{0,30})");

  /** In kilometres or miles that is a decimal fraction, but nobody gives millimetres of a zone. */
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d00");

  private Lengths() {}

  /** The metres of a unit, however it is spelt. */
  public static OptionalDouble ofUnit(String unit) {
    String words = Vocabulary.words(unit);
    return UNITS.entrySet().stream()
        .filter(known -> known.getKey().matcher(words).matches())
        .mapToDouble(Map.Entry::getValue)
        .findFirst();
  }

  /** A number with its own unit, or else in the usual one. */
  public static OptionalDouble meters(String text, String usualUnit) {
    Matcher length = LENGTH.matcher(text.strip());
    boolean hasUnit = length.matches() && !length.group(2).isBlank();
    OptionalDouble unit = ofUnit(hasUnit ? length.group(2) : usualUnit);
    String digits = hasUnit ? length.group(1) : text;
    OptionalDouble number =
        Numbers.typed(
            hasUnit && unit.orElse(0) <= 1 && THOUSANDS.matcher(digits).matches()
                ? digits.replaceAll("\\D", "")
                : digits);
    return number.isPresent() && unit.isPresent()
        ? OptionalDouble.of(number.getAsDouble() * unit.getAsDouble())
        : OptionalDouble.empty();
  }
}
