package dev.furrow.api;

import jakarta.servlet.MultipartConfigElement;
import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.servlet.autoconfigure.MultipartProperties;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;

/** Where Tomcat's defaults would lose a body, miss a hang-up or answer in HTML. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(ApiSettings.class)
class WebConfiguration {
  /** The largest terrain, and the form around it. */
  private static final long TERRAIN_FORM_BYTES = RasterUploads.LIMIT_BYTES + (1 << 20);

  /** Tomcat has one limit for all forms. Each route then holds its file to its own. */
  @Bean
  MultipartConfigElement uploads(MultipartProperties given, ApiSettings settings) {
    long limitBytes = Math.max(TERRAIN_FORM_BYTES, settings.bodySize().toBytes());
    return new MultipartConfigElement(given.getLocation(), limitBytes, limitBytes, 0);
  }

  @Bean
  WebServerFactoryCustomizer<TomcatServletWebServerFactory> tomcat() {
    return factory -> {
      // curl labels a file as a form unless told otherwise, and Tomcat would then consume it.
      factory.addConnectorCustomizers(connector -> connector.setParseBodyMethods(""));
      factory.addContextValves(new HangUps());
      factory.addContextCustomizers(
          context -> context.getParent().getPipeline().addValve(new ProblemValve()));
    };
  }

  /** Answers for requests that never reach a route, such as one with a malformed address. */
  private static final class ProblemValve extends ErrorReportValve {
    @Override
    protected void report(Request request, Response response, @Nullable Throwable cause) {
      if (response.getStatus() < 400
          || response.getContentWritten() > 0
          || !response.setErrorReported()) {
        return;
      }
      response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
      try {
        Writer writer = response.getReporter();
        if (writer != null) {
          writer.write(Problems.json(Problems.ofStatus(response.getStatus())));
          response.finishResponse();
        }
      } catch (IOException | IllegalStateException e) {
        containerLog.debug("The client has gone", e);
      }
    }
  }
}
