package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Which part of the area must be covered, and what skipping the rest costs. */
public record Coverage(
    @Nullable Mode mode,
    @Nullable List<List<Double>> required,
    @Nullable List<Penalty> penalties,
    @Nullable Double defaultPenalty,
    @Nullable List<Zone> zones) {

  /** The paper's three variants. */
  public enum Mode {
    @JsonProperty("full")
    FULL,
    @JsonProperty("subset")
    SUBSET,
    @JsonProperty("penalty")
    PENALTY
  }

  /** The price of skipping one pixel or point. */
  public record Penalty(@Nullable List<Double> at, @Nullable Double penalty) {}

  /** A part of a field that is required, or has a price if skipped. */
  public record Zone(@Nullable JsonNode geometry, @Nullable Double penaltyPerSquareMeter) {}
}
