package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(description = "With `solver.steps`: the paper's method at work, before any improvement.")
public record Steps(
    @Schema(
            description =
                "Each strip that the LP uses, with its value. The cost is the LP's lower bound.")
        Step relaxation,
    @Schema(
            description =
                "The dominant strips. The cost is what they fix: their straight runs, and the penalties of the sites that are left out.")
        Step strips,
    @Schema(description = "The cycles of the matching.") Step cycles,
    @Schema(description = "Those cycles, joined into a tour.") Step tour) {

  @Schema(description = "One step, with its cost in the certificate's model.")
  public record Step(double cost, List<Stroke> lines) {}

  @Schema(description = "A strip or a cycle.")
  public record Stroke(
      @Schema(description = "In the area's own coordinates: pixels, or lon, lat, or x, y.")
          List<List<Double>> points,
      @Schema(description = "In the relaxation: how often the strip is flown.")
          @Nullable Double value) {}
}
