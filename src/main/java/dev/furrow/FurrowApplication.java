package dev.furrow;

import dev.furrow.benchmark.Benchmark;
import java.io.IOException;
import java.util.Arrays;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;

/**
 * Starts a node. Keys take the place of Spring's users, and problem documents of its error page.
 */
@SpringBootApplication(
    proxyBeanMethods = false,
    exclude = {UserDetailsServiceAutoConfiguration.class, ErrorMvcAutoConfiguration.class})
public class FurrowApplication {
  public static void main(String[] args) throws IOException {
    if (args.length > 0 && args[0].equals("benchmark")) {
      Benchmark.main(Arrays.copyOfRange(args, 1, args.length));
    } else {
      SpringApplication.run(FurrowApplication.class, args);
    }
  }
}
