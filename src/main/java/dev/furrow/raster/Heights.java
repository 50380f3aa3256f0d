package dev.furrow.raster;

import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import java.util.Set;

/** Reads a tile's numbers as metres above sea level. */
final class Heights {
  /** Below the Dead Sea lie only sea floors and marks for a void, such as -9999. */
  private static final float LOWEST_METERS = -500;

  private static final float HIGHEST_METERS = 9_000;
  private static final Set<Float> HIGH_VOID_MARKS = Set.of(9_999f, 32_767f, 65_535f, 99_999f);

  private final double unitMeters;

  /** Feet that are taken for metres would send a flight three times too deep into each valley. */
  Heights(Tile tile, RasterOptions options) {
    Double chosen = options.heightUnitMeters();
    CoordinateSystem crs = tile.grid().crs();
    if (chosen == null
        && tile.heightUnitMeters().isEmpty()
        && !crs.isGeographic()
        && crs.unitMeters() != 1) {
      throw Refusal.impossible(
              "unclear-height-unit",
              "The file's grid is not in metres, and it does not say what its heights are in.",
              "Say so with heightUnit=feet or heightUnit=meters.")
          .in("heightUnit");
    }
    unitMeters = chosen != null ? chosen : tile.heightUnitMeters().orElse(1);
  }

  float[] inMeters(float[] heights) {
    for (int i = 0; i < heights.length; i++) {
      float meters = (float) (heights[i] * unitMeters);
      if (meters >= LOWEST_METERS && meters <= HIGHEST_METERS) {
        heights[i] = meters;
      } else if (meters > HIGHEST_METERS && meters < 1e9 && !HIGH_VOID_MARKS.contains(heights[i])) {
        throw RasterRefusals.notElevation(
            "The file holds a height of "
                + Math.round(meters)
                + " m, which no ground has. If it is in feet, say so with heightUnit=feet.");
      } else {
        heights[i] = Float.NaN;
      }
    }
    return heights;
  }
}
