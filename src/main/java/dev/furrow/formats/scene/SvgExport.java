package dev.furrow.formats.scene;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Steps;
import dev.furrow.contract.Tour;
import dev.furrow.formats.output.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A picture of the area and its tours or, if the result has them, of the paper's steps. */
public final class SvgExport {
  private SvgExport() {}

  public static String write(Scene scene) {
    Steps steps = scene.result().steps();
    if (steps != null) {
      return StepPicture.draw(scene, steps, summary(scene));
    }
    return scene.request().area() instanceof GridArea grid
        ? new GridPicture(scene, grid).draw(summary(scene))
        : GroundPicture.draw(scene, summary(scene));
  }

  private static String summary(Scene scene) {
    PlanResult result = scene.result();
    int tours = result.tours().size();
    List<String> facts = new ArrayList<>();
    facts.add(
        scene.tourIndices().size() < tours
            ? "tour " + (scene.tourIndices().get(0) + 1) + " of " + tours
            : tours + (tours == 1 ? " tour" : " tours"));
    double meters = total(scene, Tour::lengthMeters);
    if (meters > 0) {
      facts.add(Decimals.of(meters / 1000, 2) + " km");
      facts.add(Decimals.of(total(scene, Tour::durationSeconds) / 60, 1) + " min");
    }
    if (scene.tourIndices().size() == tours) {
      facts.add("cost " + Decimals.of(result.cost().total(), 1));
      facts.add(percent(result.coverage().fraction()) + " % covered");
      PlanResult.Value value = result.coverage().value();
      if (value != null && value.total() > 0) {
        facts.add(percent(value.covered() / value.total()) + " % of the value");
      }
    }
    return String.join(" · ", facts);
  }

  /** Rounded down, so that 100 means all. */
  private static String percent(double share) {
    return Decimals.of(Math.floor(1000 * share + 1e-6) / 10);
  }

  private static double total(Scene scene, Function<Tour, @Nullable Double> figure) {
    return scene.tourIndices().stream()
        .map(scene::tour)
        .mapToDouble(tour -> Objects.requireNonNullElse(figure.apply(tour), 0.0))
        .sum();
  }
}
