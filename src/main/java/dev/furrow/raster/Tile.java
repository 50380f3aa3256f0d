package dev.furrow.raster;

import java.io.IOException;
import java.util.OptionalDouble;

/** One raster file, of which only the header has been read. */
interface Tile {
  CellGrid grid();

  /** Metres for each unit of height, if the file says so. */
  OptionalDouble heightUnitMeters();

  /** Hands over every row from the top, in the file's unit and with NaN for a void. */
  void readRows(RowSink sink) throws IOException;

  /** Takes a row. The array is the sink's to change, until the call returns. */
  interface RowSink {
    void accept(int row, float[] heights);
  }
}
