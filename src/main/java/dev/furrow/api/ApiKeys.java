package dev.furrow.api;

import dev.furrow.jobs.Sha256;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.stereotype.Component;

/** Knows whose key is whose. It holds digests, so a look-up's time tells nothing about a key. */
@Component
final class ApiKeys {
  static final String HEADER = "X-API-Key";

  /** The owner of all jobs on a node without keys. Stored with them. */
  static final String LOCAL_OWNER = "local";

  private static final Pattern ENTRY = Pattern.compile("(?:([\\w.@-]{1,64}):)?([!-~&&[^:]]{16,})");

  private final Map<String, String> ownersByDigest = new HashMap<>();

  ApiKeys(ApiSettings settings) {
    List<String> entries = settings.apiKeys();
    for (int i = 0; i < entries.size(); i++) {
      Matcher entry = ENTRY.matcher(entries.get(i).strip());
      if (!entry.matches()) {
        throw new IllegalArgumentException(
            "Entry "
                + (i + 1)
                + " of furrow.api-keys must be KEY or OWNER:KEY, with a key of at least 16 visible ASCII characters. `openssl rand -hex 24` makes one.");
      }
      String digest = digest(entry.group(2));
      if (ownersByDigest.put(digest, Objects.requireNonNullElse(entry.group(1), "key:" + digest))
          != null) {
        throw new IllegalArgumentException(
            "Entry " + (i + 1) + " of furrow.api-keys repeats a key.");
      }
    }
  }

  boolean areRequired() {
    return !ownersByDigest.isEmpty();
  }

  Optional<String> ownerOf(String key) {
    return Optional.ofNullable(ownersByDigest.get(digest(key)));
  }

  private static String digest(String key) {
    return Sha256.hex(key.getBytes(StandardCharsets.UTF_8));
  }
}
