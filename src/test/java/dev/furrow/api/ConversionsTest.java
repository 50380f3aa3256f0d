package dev.furrow.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.furrow.jobs.BusyException;
import dev.furrow.run.Abort;
import dev.furrow.run.Deadline;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServer;

class ConversionsTest {
  /** Whatever runs until its first look is large. */
  private final Conversions conversions = new Conversions(1, 0);

  private final ExecutorService clients = Executors.newCachedThreadPool();
  private final AtomicBoolean finish = new AtomicBoolean();
  private final AtomicInteger started = new AtomicInteger();
  private final AtomicInteger running = new AtomicInteger();

  @AfterEach
  void stop() {
    finish.set(true);
    clients.shutdown();
  }

  private String large() {
    started.incrementAndGet();
    running.incrementAndGet();
    try {
      while (!finish.get()) {
        Abort.checkpoint();
        LockSupport.parkNanos(1_000_000);
      }
      return "large";
    } finally {
      running.decrementAndGet();
    }
  }

  @Test
  void aSmallConversionPassesLargeOnesWhichTakeTurns() {
    List<CompletableFuture<String>> large = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      large.add(
          CompletableFuture.supplyAsync(
              () -> conversions.run(Deadline.NEVER, this::large), clients));
    }
    Awaitility.await().atMost(Node.PATIENCE).until(() -> started.get() == 6 && running.get() == 1);

    assertThat(conversions.run(Deadline.NEVER, () -> "small")).isEqualTo("small");

    finish.set(true);
    assertThat(large).allSatisfy(one -> assertThat(one.join()).isEqualTo("large"));
  }

  @Test
  void aConversionStopsWhenItsClientHasGoneAndFreesItsTurn() {
    for (int i = 1; i <= 2; i++) {
      assertThatThrownBy(() -> conversions.run(() -> true, this::large))
          .isInstanceOf(BusyException.class);
      assertThat(started).hasValue(i);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET / HTTP/1.1\r\nHost: localhost\r\n\r\n",
        "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2\r\n\r\n{}"
      })
  void tomcatTellsAHangUpFromAPipelinedRequest(String request) throws Exception {
    BlockingQueue<Boolean> seen = new LinkedBlockingQueue<>();
    AtomicInteger step = new AtomicInteger();
    WebServer server =
        serve(
            http -> {
              int before = step.get();
              seen.add(HangUps.of(http).hasPassed());
              Awaitility.await()
                  .pollInSameThread()
                  .atMost(Node.PATIENCE)
                  .until(() -> HangUps.of(http).hasPassed() || step.get() > before);
              seen.add(HangUps.of(http).hasPassed());
            });
    byte[] bytes = request.getBytes(StandardCharsets.US_ASCII);
    try {
      try (Socket client = new Socket(InetAddress.getLoopbackAddress(), server.getPort())) {
        client.getOutputStream().write(bytes);
        assertThat(seen.poll(1, TimeUnit.MINUTES)).isFalse();
        client.getOutputStream().write(bytes);
        step.incrementAndGet();
        assertThat(seen.poll(1, TimeUnit.MINUTES)).as("with a second request behind it").isFalse();
        assertThat(seen.poll(1, TimeUnit.MINUTES)).as("that second request").isFalse();
      }
      assertThat(seen.poll(1, TimeUnit.MINUTES)).as("once closed").isTrue();
    } finally {
      server.stop();
    }
  }

  private static WebServer serve(Consumer<HttpServletRequest> route) {
    TomcatServletWebServerFactory tomcat = new TomcatServletWebServerFactory(0);
    tomcat.setAddress(InetAddress.getLoopbackAddress());
    tomcat.addContextValves(new HangUps());
    HttpServlet servlet =
        new HttpServlet() {
          @Override
          protected void service(HttpServletRequest http, HttpServletResponse response)
              throws IOException {
            http.getInputStream().readAllBytes();
            route.accept(http);
          }
        };
    WebServer server =
        tomcat.getWebServer(context -> context.addServlet("route", servlet).addMapping("/"));
    server.start();
    return server;
  }
}
