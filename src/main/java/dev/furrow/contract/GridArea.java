package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(
    description =
        "Pixels of a lattice, as coordinates or as drawn rows (top row first; the"
            + " bottom row is y = 0).")
@SuppressWarnings("ArrayRecordComponent") // A million pixels are too many to box.
public record GridArea(
    @Schema(description = "`[x, y]`, or `[x, y, z]` if cubic. Repeats are harmless.")
        int @Nullable [][] pixels,
    @Schema(description = "In place of `pixels`: top row first, `#` a pixel, `.` none.")
        @Nullable List<String> rows,
    @Schema(description = "Default `square`. `hex` has axial coordinates.")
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

  @Schema(
      description =
          "Puts pixel (0, 0) at the origin and turns the y axis clockwise from north by"
              + " the heading.")
  public record Georeference(
      @Nullable Position origin,
      @Nullable Double cellSizeMeters,
      @Schema(description = "Default 0.") @Nullable Double headingDegrees) {}
}
