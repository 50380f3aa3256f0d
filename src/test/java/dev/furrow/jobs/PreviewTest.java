package dev.furrow.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.furrow.contract.Progress;
import dev.furrow.contract.Tour;
import dev.furrow.raster.RasterSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PreviewTest {
  static List<Tour> flight(int waypoints) {
    List<?> corners = IntStream.range(0, waypoints).mapToObj(x -> Map.of("x", x, "y", 0)).toList();
    return List.of(Documents.read(Documents.json(Map.of("waypoints", corners)), Tour.class));
  }

  @Test
  void onlyTheNewestOfferIsBuiltAndOneAtATime() {
    Preview preview = new Preview();
    List<Runnable> started = new ArrayList<>();
    preview.offer(() -> flight(2));
    preview.offer(() -> flight(3));
    preview.refresh(started::add);
    preview.offer(() -> flight(4));
    preview.refresh(started::add);
    assertThat(started).hasSize(1);
    assertThat(preview.tours()).isNull();
    started.get(0).run();
    assertThat(preview.tours()).isEqualTo(flight(3));
  }

  @Test
  void aFlightThatIsTooLargeOrCannotBeBuiltIsLeftOut() {
    assertThat(shown(() -> flight(Progress.MOST_WAYPOINTS))).hasSize(1);
    assertThat(shown(() -> flight(Progress.MOST_WAYPOINTS + 1))).isNull();
    assertThat(shown(() -> flight(1).subList(0, 2))).isNull();
  }

  @Test
  void progressIsStoredOnceAndTriedAgainAfterAFailure() {
    RunContext context = new RunContext(1, RasterSource.NONE, progress -> {});
    context.report(new Progress("searching", 9.0, null));
    Consumer<Progress> away =
        unused -> {
          throw new IllegalStateException("away");
        };
    assertThatThrownBy(() -> context.storeProgress(away, Runnable::run)).hasMessage("away");
    List<Progress> stored = new ArrayList<>();
    context.storeProgress(stored::add, Runnable::run);
    context.storeProgress(stored::add, Runnable::run);
    assertThat(stored).containsExactly(new Progress("searching", 9.0, null));
  }

  private static List<Tour> shown(Supplier<List<Tour>> offer) {
    Preview preview = new Preview();
    preview.offer(offer);
    preview.refresh(Runnable::run);
    return preview.tours();
  }
}
