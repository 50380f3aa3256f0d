package dev.furrow.api;

import dev.furrow.contract.Job;
import dev.furrow.contract.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads query parameters and headers. Each refusal names the one at fault. */
final class Parameters {
  static final int LONGEST_WAIT_SECONDS = 600;

  private static final Pattern WAIT =
      Pattern.compile("(?:^|[,;])\\s*wait\\s*=\\s*\"?(\\d+)", Pattern.CASE_INSENSITIVE);
  private static final Pattern IDEMPOTENCY_KEY = Pattern.compile("[ -~]{1,255}");

  private Parameters() {}

  static Refusal bad(String name, String expected) {
    return Refusal.unreadable(
            "bad-parameter", name + " has a value that it cannot take.", "Give " + expected + ".")
        .in(name);
  }

  /** A misspelt option must not pass for an absent one. */
  static void allowOnly(HttpServletRequest request, String... names) {
    for (String name : request.getParameterMap().keySet()) {
      if (!List.of(names).contains(name)) {
        throw Refusal.unreadable(
                "unknown-parameter",
                "This route has no such parameter.",
                "Check its spelling. The parameters are " + String.join(", ", names) + ".")
            .in(name);
      }
    }
  }

  /** As RFC 7240 asks, a preference that cannot be read is ignored. */
  static Duration preferredWait(@Nullable String prefer) {
    Matcher wait = WAIT.matcher(Objects.requireNonNullElse(prefer, ""));
    return Duration.ofSeconds(
        wait.find() ? (long) Math.min(LONGEST_WAIT_SECONDS, Double.parseDouble(wait.group(1))) : 0);
  }

  static @Nullable String idempotencyKey(@Nullable String key) {
    if (key != null && !IDEMPOTENCY_KEY.matcher(key).matches()) {
      throw bad("Idempotency-Key", "1 to 255 ASCII characters, such as a UUID");
    }
    return key;
  }

  static Job.@Nullable Status status(@Nullable String label) {
    if (label == null || label.isEmpty()) {
      return null;
    }
    return Arrays.stream(Job.Status.values())
        .filter(status -> status.label().equals(label))
        .findFirst()
        .orElseThrow(() -> bad("status", "queued, running, succeeded, failed or cancelled"));
  }

  static long cursor(@Nullable String cursor) {
    if (cursor == null || cursor.isEmpty()) {
      return Long.MAX_VALUE;
    }
    if (!cursor.matches("\\d{1,18}")) {
      throw bad("cursor", "the nextCursor of the previous page");
    }
    return Long.parseLong(cursor);
  }
}
