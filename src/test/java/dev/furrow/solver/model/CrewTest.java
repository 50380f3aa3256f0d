package dev.furrow.solver.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CrewTest {
  @Test
  void aStopDoesNotWaitForAComputation() {
    CompletableFuture<String> endless = new CompletableFuture<>();
    try (Crew crew = new Crew(1)) {
      assertThat(crew.unlessStopped(endless::join, () -> true)).isEmpty();

      endless.complete("matched");
      assertThat(crew.unlessStopped(endless::join, () -> false)).contains("matched");
    }
  }

  @Test
  void aComputationsFailureReachesTheCaller() {
    try (Crew crew = new Crew(1)) {
      assertThatThrownBy(() -> crew.unlessStopped(() -> Integer.parseInt("x"), () -> false))
          .isInstanceOf(NumberFormatException.class);
    }
  }
}
