package dev.furrow.formats.output;

import dev.furrow.run.Abort;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as every loader reads them: a decimal point, no exponent, whatever the locale. */
public final class Decimals {
  /** About a tenth of a millimetre. */
  private static final int DEGREE_PLACES = 9;

  private Decimals() {}

  /** Rounded to at most so many places, without trailing zeros. */
  public static String of(double value, int places) {
    Abort.checkpoint();
    if (value == (long) value) {
      return Long.toString((long) value);
    }
    return rounded(value, places).stripTrailingZeros().toPlainString();
  }

  /** To a thousandth, for metres, seconds and speeds. */
  public static String of(double value) {
    return of(value, 3);
  }

  public static String degrees(double value) {
    return rounded(value, DEGREE_PLACES).toPlainString();
  }

  private static BigDecimal rounded(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN);
  }
}
