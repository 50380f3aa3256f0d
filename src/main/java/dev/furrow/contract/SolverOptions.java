package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** How hard to try. */
public record SolverOptions(
    @Nullable Algorithm algorithm,
    @Nullable Double timeLimitSeconds,
    @Nullable Double targetGap,
    @Nullable Long seed) {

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
