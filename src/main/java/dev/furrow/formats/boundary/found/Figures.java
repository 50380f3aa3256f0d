package dev.furrow.formats.boundary.found;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The numbers among a feature's attributes.
 *
 * @param radiusMeters the reach that it gives itself, or 0
 * @param unreadRadius an attribute that is meant as that and is no length, or nothing
 * @param rate what a prescription doses there
 */
public record Figures(
    double radiusMeters, String unreadRadius, @Nullable Double rate, Floor floor) {
  static final Figures NONE = new Figures(0, "", null, Floor.GROUND);

  private static final Pattern RADIUS_KEY =
      Pattern.compile(
          "(?:\\w+ )??(?:radius|buffer|puffer|rayon)(?: ?(?:zone|radius|size|width|dist|distance))?(?: in)? ?(.*)");
  private static final Pattern UNIT_KEY = Pattern.compile("((radius|buffer) ?)?(units?|uom)");
  private static final Pattern RATE_KEY =
      Pattern.compile(
          "((tgt|target|app|appl|application|rx|spray|prod|product) ?)?(rate|dose|dosage|(aufwand|ausbring)?menge)( \\d+| (l|kg|gal|lb)\\w*( \\w+)?| [gk])?");

  Figures with(Map<String, String> attributes) {
    String unit =
        attributes.entrySet().stream()
            .filter(
                attribute ->
                    UNIT_KEY.matcher(Vocabulary.words(attribute.getKey())).matches()
                        && Lengths.ofUnit(attribute.getValue()).isPresent())
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse("m");
    double radius = radiusMeters;
    String unread = unreadRadius;
    Double dose = rate;
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      String key = Vocabulary.words(attribute.getKey());
      String value = attribute.getValue();
      Matcher radiusKey = RADIUS_KEY.matcher(key);
      if (radiusKey.matches()
          && (radiusKey.group(1).isEmpty() || Lengths.ofUnit(radiusKey.group(1)).isPresent())) {
        OptionalDouble meters =
            Lengths.meters(value, radiusKey.group(1).isEmpty() ? unit : radiusKey.group(1));
        radius = Math.max(radius, meters.orElse(0));
        unread =
            meters.isEmpty() && !Vocabulary.isNegative(value)
                ? attribute.getKey() + ": " + value
                : unread;
      } else if (RATE_KEY.matcher(key).matches() && Numbers.typed(value).isPresent()) {
        // Of several products, any one is a reason to fly.
        dose = Math.max(Objects.requireNonNullElse(dose, 0.0), Numbers.typed(value).getAsDouble());
      }
    }
    return new Figures(radius, unread, dose, floor);
  }

  Figures from(Floor other) {
    return new Figures(radiusMeters, unreadRadius, rate, other);
  }
}
