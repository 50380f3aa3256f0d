package dev.furrow.raster;

import dev.furrow.contract.Refusal;
import org.locationtech.jts.geom.Envelope;

/** Where a planner gets its owner's terrains and value maps. */
@FunctionalInterface
public interface RasterSource {
  RasterSource NONE =
      (kind, id) -> {
        throw kind.unknown();
      };

  /** Throws a {@link Refusal} for an unknown id. */
  Raster find(RasterKind kind, String id);

  /**
   * One raster in memory, on a grid of degrees.
   *
   * @param lonLatEdges the outer edges of the grid's cells
   * @param cells the rows from north to south, each from west to east; NaN for a void
   */
  static RasterSource ofGrid(String id, Envelope lonLatEdges, float[][] cells) {
    Raster raster = Raster.of(lonLatEdges, cells);
    return (kind, asked) -> asked.equals(id) ? raster : NONE.find(kind, asked);
  }
}
