package dev.furrow.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.furrow.contract.ProblemDocument;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/** Sends problem documents, from a controller or from outside Spring MVC. */
final class Problems {
  private static final String RETRY_SECONDS = "2";
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .changeDefaultPropertyInclusion(
              all -> all.withValueInclusion(JsonInclude.Include.NON_NULL))
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  private Problems() {}

  /** Ends a request with a problem that is no fault of its body. */
  static final class Raised extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient ProblemDocument problem;

    Raised(int status, String code, String detail, String remedy) {
      super(detail, null, false, false);
      this.problem = ProblemDocument.of(status, code, detail, remedy);
    }
  }

  /** For what Spring or Tomcat refuse before a route is reached. */
  static ProblemDocument ofStatus(int status) {
    String routes = "See /swagger-ui.html for the routes.";
    return switch (status) {
      case 404 -> ProblemDocument.of(status, "not-found", "There is no such route.", routes);
      case 405 ->
          ProblemDocument.of(
              status, "method-not-allowed", "The route does not take this method.", routes);
      case 406 ->
          ProblemDocument.of(
              status,
              "not-acceptable",
              "The route has no answer of the type that is asked for.",
              "Leave the Accept header out.");
      case 408 ->
          ProblemDocument.of(
              status, "request-timeout", "The body did not arrive in time.", "Send it again.");
      case 413 ->
          ProblemDocument.of(
              status,
              "body-too-large",
              "The request is over the size limit.",
              "Send a smaller one.");
      case 500 -> ProblemDocument.internalError();
      default ->
          ProblemDocument.of(
              status,
              "bad-request",
              "The request is not HTTP that Furrow can read.",
              "Check its address, its headers and the framing of its body.");
    };
  }

  static String json(ProblemDocument problem) {
    return MAPPER.writeValueAsString(problem);
  }

  static void write(ProblemDocument problem, HttpServletResponse response) throws IOException {
    if (response.isCommitted()) {
      return;
    }
    response.resetBuffer();
    response.setStatus(problem.status());
    response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
    if (problem.status() == 401) {
      response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "ApiKey header=\"" + ApiKeys.HEADER + "\"");
    } else if (problem.status() == 429 || problem.status() == 503) {
      response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_SECONDS);
    }
    byte[] body = json(problem).getBytes(StandardCharsets.UTF_8);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }
}
