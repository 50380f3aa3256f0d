package dev.furrow.contract;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads an option that names one constant of an enum, in any case and with or without hyphens. */
public final class Choice {
  private Choice() {}

  public static <E extends Enum<E>> E of(String option, @Nullable String value, E fallback) {
    return value == null ? fallback : of(option, value, fallback.getDeclaringClass());
  }

  public static <E extends Enum<E>> E of(String option, @Nullable String value, Class<E> type) {
    for (E constant : type.getEnumConstants()) {
      if (value != null && isSame(name(constant), value)) {
        return constant;
      }
    }
    throw Refusal.unreadable(
            "invalid-option",
            value == null
                ? "The " + option + " is missing."
                : "\"" + value + "\" is not a known " + option + ".",
            "Set " + option + " to one of: " + String.join(", ", names(type)) + ".")
        .in(option);
  }

  public static List<String> names(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Choice::name).toList();
  }

  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static boolean isSame(String one, String other) {
    return one.replace("-", "").equalsIgnoreCase(other.replace("-", ""));
  }
}
