package dev.furrow.api;

import dev.furrow.contract.ProblemDocument;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;

/**
 * Keeps foreign web pages away from a node without keys. A browser would send their requests to
 * localhost, either openly or under a host name that they point there (DNS rebinding).
 */
final class SameOrigin {
  private static final Pattern ADDRESS =
      Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

  private final List<String> allowedHosts;

  SameOrigin(List<String> allowedHosts) {
    this.allowedHosts = allowedHosts;
  }

  /** Why the request must be refused, if it must. */
  Optional<ProblemDocument> objection(HttpServletRequest request) {
    String host = request.getServerName().toLowerCase(Locale.ROOT);
    if (!host.equals("localhost")
        && !ADDRESS.matcher(host).matches()
        && allowedHosts.stream().noneMatch(host::equalsIgnoreCase)) {
      return Optional.of(
          ProblemDocument.of(
              403,
              "foreign-host",
              "Without keys, Furrow answers only under localhost or an IP address.",
              "Use one of those, add the name to furrow.allowed-hosts, or set furrow.api-keys."));
    }
    String origin = request.getHeader(HttpHeaders.ORIGIN);
    String site = request.getHeader("Sec-Fetch-Site");
    boolean foreignOrigin =
        origin != null
            && !origin
                .replaceFirst("^https?://", "")
                .equalsIgnoreCase(request.getHeader(HttpHeaders.HOST));
    boolean foreignSite = site != null && !site.equals("same-origin") && !site.equals("none");
    if (foreignOrigin || foreignSite) {
      return Optional.of(
          ProblemDocument.of(
              403,
              "foreign-origin",
              "The request comes from another site's page.",
              "Use Furrow's own page, or a client outside the browser."));
    }
    return Optional.empty();
  }
}
