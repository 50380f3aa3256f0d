package dev.furrow.raster;

import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Lines of x, y and a height, at the centres of a regular grid's cells, in any order. Cells without
 * a line are voids.
 */
record XyzTile(Path file, char separator, CellGrid grid) implements Tile {
  private static final String NUMBER = "-?\\d++(?:[.,]\\d++)?(?:[eE][-+]?\\d++)?";
  private static final Pattern START =
      Pattern.compile(
          "\\W{0,3}?(?:\\p{Alpha}[^\\r\\n]*+\\R)?[ \\t]*+"
              + NUMBER
              + "([;, \\t]++)"
              + NUMBER
              + "[;, \\t]++"
              + NUMBER
              + "[ \\t]*+\\R");

  /** Its cells are all held at once. */
  private static final int MOST_CELLS = 16_000_000;

  private static final double SLACK_CELLS = 0.1;

  private interface PointSink {
    void accept(double x, double y, double height);
  }

  static boolean begins(String head) {
    return START.matcher(head).lookingAt();
  }

  static XyzTile open(
      Unpacked.Member member, Optional<CoordinateSystem> crs, Consumer<String> warnings)
      throws IOException {
    char separator =
        START.matcher(member.head()).results().findFirst().orElseThrow().group(1).contains(",")
            ? ','
            : ';';
    Axis columns = new Axis();
    Axis rows = new Axis();
    readPoints(
        member.path(),
        separator,
        (x, y, height) -> {
          columns.add(x);
          rows.add(y);
        });
    if (columns.count() < 2 || rows.count() < 2 || columns.count() * rows.count() > MOST_CELLS) {
      throw scattered();
    }
    double left = columns.least - columns.step() / 2;
    double top = rows.most + rows.step() / 2;
    return new XyzTile(
        member.path(),
        separator,
        new CellGrid(
            AscTile.orDegrees(crs, left, top, columns.step(), warnings),
            left,
            top,
            columns.step(),
            rows.step(),
            (int) columns.count(),
            (int) rows.count()));
  }

  /** The values along one axis. Neighbours follow each other somewhere in the file. */
  private static final class Axis {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    private double last = Double.NaN;
    private double leastStep = Double.POSITIVE_INFINITY;

    void add(double value) {
      double step = Math.abs(value - last);
      leastStep = step > 0 && step < leastStep ? step : leastStep;
      least = Math.min(least, value);
      most = Math.max(most, value);
      last = value;
    }

    double count() {
      return Double.isFinite(most - least) ? 1 + Math.rint((most - least) / leastStep) : 0;
    }

    double step() {
      return (most - least) / (count() - 1);
    }
  }

  private static void readPoints(Path file, char separator, PointSink sink) throws IOException {
    try (Words words = new Words(file, separator)) {
      boolean more = words.next();
      while (more && words.text().matches("\\W*\\p{Alpha}.*")) {
        more = words.next();
      }
      for (; more; more = words.next()) {
        sink.accept(words.number(), next(words), next(words));
      }
    }
  }

  private static double next(Words words) throws IOException {
    if (!words.next()) {
      throw RasterRefusals.broken("Its last line has fewer than three numbers.");
    }
    return words.number();
  }

  @Override
  public OptionalDouble heightUnitMeters() {
    return grid.crs().heightUnitMeters();
  }

  @Override
  public void readRows(RowSink sink) throws IOException {
    float[][] heights = new float[grid.rows()][grid.columns()];
    Arrays.stream(heights).forEach(row -> Arrays.fill(row, Float.NaN));
    readPoints(
        file,
        separator,
        (x, y, height) ->
            heights[index((grid.top() - y) / grid.cellHeight())][
                    index((x - grid.left()) / grid.cellWidth())] =
                (float) height);
    for (int row = 0; row < heights.length; row++) {
      sink.accept(row, heights[row]);
    }
  }

  private static int index(double cellsFromEdge) {
    if (Math.abs(cellsFromEdge % 1 - 0.5) > SLACK_CELLS) {
      throw scattered();
    }
    return (int) cellsFromEdge;
  }

  private static Refusal scattered() {
    return Refusal.impossible(
        RasterRefusals.UNSUPPORTED,
        "The XYZ points do not form a regular grid of up to 16,000,000 cells.",
        "Upload smaller tiles, or make a GeoTIFF of scattered points with gdal_grid.");
  }
}
