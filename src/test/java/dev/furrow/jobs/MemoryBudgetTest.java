package dev.furrow.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
  private final MemoryBudget budget = new MemoryBudget(100);

  @Test
  void workRunsTogetherWhileItFitsAndOversizedWorkAlone() {
    MemoryBudget.Lease first = tryReserve(60).orElseThrow();
    MemoryBudget.Lease second = tryReserve(40).orElseThrow();
    assertThat(tryReserve(1)).isEmpty();
    first.close();
    assertThat(tryReserve(500)).isEmpty();
    second.close();
    assertThat(tryReserve(500)).isPresent();
    assertThat(tryReserve(1)).isEmpty();
  }

  @Test
  void smallWorkDoesNotOvertakeLargeWorkThatWaits() {
    MemoryBudget.Lease held = tryReserve(60).orElseThrow();
    List<Boolean> overtook = new ArrayList<>();
    Optional<MemoryBudget.Lease> large =
        budget.reserve(
            90,
            () -> {
              overtook.add(tryReserve(10).isPresent());
              held.close();
              return false;
            });
    assertThat(large).isPresent();
    assertThat(overtook).containsExactly(false);
  }

  private Optional<MemoryBudget.Lease> tryReserve(long bytes) {
    return budget.reserve(bytes, () -> true);
  }
}
