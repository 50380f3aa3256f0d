package dev.furrow.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
  @Test
  void aHelpersFailureReachesTheCaller() {
    try (WorkerPool workers = new WorkerPool(2)) {
      assertThatThrownBy(
              () ->
                  workers.together(
                      2,
                      member -> {
                        if (member == 1) {
                          throw new NumberFormatException();
                        }
                      }))
          .isInstanceOf(NumberFormatException.class);
    }
  }

  @Test
  void anAbortReachesTheHelpersAndEndsWithItsWork() {
    try (WorkerPool workers = new WorkerPool(2)) {
      Supplier<String> work =
          () -> {
            workers.together(
                2,
                member -> {
                  if (member == 1) {
                    Abort.checkpoint();
                  }
                });
            return "finished";
          };

      assertThatThrownBy(() -> Abort.on(() -> true, work)).isInstanceOf(Abort.class);
      assertThat(work.get()).isEqualTo("finished");
    }
  }
}
