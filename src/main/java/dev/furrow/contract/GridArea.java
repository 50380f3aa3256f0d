package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pixels of a lattice, as coordinates or as drawn rows (top row first; the bottom row is y = 0).
 */
@SuppressWarnings("ArrayRecordComponent") // A million pixels are too many to box.
public record GridArea(
    int @Nullable [][] pixels,
    @Nullable List<String> rows,
    @Nullable LatticeKind lattice,
    @Nullable Georeference georeference)
    implements Area {

  /** Which pixels are neighbours. */
  public enum LatticeKind {
    @JsonProperty("square")
    SQUARE,
    @JsonProperty("hex")
    HEX,
    @JsonProperty("cubic")
    CUBIC
  }

  /** Puts pixel (0, 0) at the origin and turns the y axis clockwise from north by the heading. */
  public record Georeference(
      @Nullable Position origin,
      @Nullable Double cellSizeMeters,
      @Nullable Double headingDegrees) {}
}
