package dev.furrow.raster;

import dev.furrow.crs.CoordinateSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** An ESRI ASCII grid: a header of names and numbers, and then the rows from the north. */
record AscTile(Path file, CellGrid grid) implements Tile {
  private static final String KEYS =
      "ncols|nrows|[xy]ll(corner|center)|cellsize|dx|dy|nodata(_value)?";
  private static final Pattern START = Pattern.compile("(?i)\\W*(" + KEYS + ")\\s");

  /** As metres, such a cell would be too small for any model of the ground. */
  private static final double LARGEST_CELL_DEGREES = 0.009;

  static boolean begins(String head) {
    return START.matcher(head).lookingAt();
  }

  static AscTile open(Path file, Optional<CoordinateSystem> crs, Consumer<String> warnings)
      throws IOException {
    Map<String, Double> header;
    try (Words words = new Words(file)) {
      header = readHeader(words);
    }
    double width = value(header, header.containsKey("dx") ? "dx" : "cellsize");
    double height = value(header, header.containsKey("dy") ? "dy" : "cellsize");
    int columns = (int) value(header, "ncols");
    int rows = (int) value(header, "nrows");
    double left = edge(header, "xll", width);
    double bottom = edge(header, "yll", height);
    return new AscTile(
        file,
        new CellGrid(
            orDegrees(crs, left, bottom, width, warnings),
            left,
            bottom + rows * height,
            width,
            height,
            columns,
            rows));
  }

  /** For a text, which may not name its system. */
  static CoordinateSystem orDegrees(
      Optional<CoordinateSystem> crs,
      double cornerX,
      double cornerY,
      double cellWidth,
      Consumer<String> warnings) {
    if (crs.isEmpty()) {
      if (cellWidth > LARGEST_CELL_DEGREES
          || Math.abs(cornerX) > 360
          || Math.abs(cornerY) > 90.01) {
        throw RasterRefusals.missingCrs(
                "The grid does not say which coordinate system its corner is in.")
            .at(cornerX, cornerY);
      }
      warnings.accept("The grid names no coordinate system. It was read as degrees in WGS84.");
    }
    return crs.orElse(CoordinateSystem.WGS84);
  }

  /** Leaves the words at the first height. */
  private static Map<String, Double> readHeader(Words words) throws IOException {
    Map<String, Double> header = new HashMap<>();
    while (words.next() && words.text().matches(KEYS)) {
      String key = words.text().replace("_value", "");
      if (!words.next() || header.put(key, words.number()) != null) {
        throw RasterRefusals.broken("Its header does not give " + key + " once.");
      }
    }
    return header;
  }

  private static double edge(Map<String, Double> header, String prefix, double cell) {
    return header.containsKey(prefix + "center")
        ? value(header, prefix + "center") - cell / 2
        : value(header, prefix + "corner");
  }

  private static double value(Map<String, Double> header, String key) {
    Double value = header.get(key);
    if (value == null) {
      throw RasterRefusals.broken("Its header has no " + key + ".");
    }
    return value;
  }

  @Override
  public OptionalDouble heightUnitMeters() {
    return grid.crs().heightUnitMeters();
  }

  @Override
  public void readRows(RowSink sink) throws IOException {
    float[] heights = new float[grid.columns()];
    try (Words words = new Words(file)) {
      float noData = readHeader(words).getOrDefault("nodata", Double.NaN).floatValue();
      boolean more = !words.text().isEmpty();
      for (int row = 0; row < grid.rows(); row++) {
        for (int column = 0; column < heights.length; column++) {
          if (!more) {
            throw RasterRefusals.broken("It ends in row " + (row + 1) + " of " + grid.rows() + ".");
          }
          float height = (float) words.number();
          heights[column] = height == noData ? Float.NaN : height;
          more = words.next();
        }
        sink.accept(row, heights);
      }
      if (more) {
        throw RasterRefusals.broken("It has more heights than its header says.");
      }
    }
  }
}
