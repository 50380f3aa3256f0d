package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "How hard to try.")
public record SolverOptions(
    @Schema(description = "Default `auto`.") @Nullable Algorithm algorithm,
    @Schema(
            description =
                "From the job's start. Default 10, or 0.6 with `start`. A first answer is always finished.")
        @Nullable Double timeLimitSeconds,
    @Schema(description = "Stop at this certified gap; 0.01 is 1 %. Default 0.")
        @Nullable Double targetGap,
    @Schema(description = "Default 0.") @Nullable Long seed,
    @Schema(
            description =
                "Whether the result shows the steps of the paper's method. For up to 10,000 pixels, lattice cells or points.")
        @Nullable Boolean steps) {

  public SolverOptions(
      @Nullable Algorithm algorithm,
      @Nullable Double timeLimitSeconds,
      @Nullable Double targetGap,
      @Nullable Long seed) {
    this(algorithm, timeLimitSeconds, targetGap, seed, null);
  }

  public static final double DEFAULT_TIME_LIMIT_SECONDS = 10;

  /** With checking and storing, the answer then takes about a second. */
  public static final double AIRBORNE_TIME_LIMIT_SECONDS = 0.6;

  /** When the solver stops: at its first answer, when it stalls, or at a proof. */
  public enum Algorithm {
    @JsonProperty("approximation")
    APPROXIMATION,
    @JsonProperty("auto")
    AUTO,
    @JsonProperty("exact")
    EXACT
  }
}
