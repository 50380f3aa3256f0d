package dev.furrow.api;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The operator's settings for HTTP.
 *
 * @param apiKeys each a key, or {@code owner:key}
 * @param allowOpenAccess permits listening beyond loopback without keys
 * @param allowedHosts host names, besides localhost, under which a node without keys answers
 */
@ConfigurationProperties("furrow")
record ApiSettings(
    @DefaultValue List<String> apiKeys,
    @DefaultValue("false") boolean allowOpenAccess,
    @DefaultValue List<String> allowedHosts,
    @DefaultValue("64MB") DataSize bodySize) {

  /** The keys must not reach a log. */
  @Override
  public String toString() {
    return "ApiSettings[" + apiKeys.size() + " keys]";
  }
}
