package dev.furrow.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Samples;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

class ValueMapTest {
  private static final Envelope EDGES = new Envelope(9, 9.02, 48, 48.01);
  private static final LocalPlane PLANE = LocalPlane.centredOn(EDGES.centre());
  private static final Envelope BOX = new Envelope(-900, 900, -700, 700);

  private final SplittableRandom random = new SplittableRandom(3);
  private final float[][] cells = new float[9][14];
  private final ValueMap map;

  ValueMapTest() {
    for (float[] row : cells) {
      for (int column = 0; column < row.length; column++) {
        row[column] = random.nextInt(8) == 0 ? Float.NaN : (float) random.nextDouble();
      }
    }
    map = new ValueMap(Raster.of(EDGES, cells), PLANE, BOX);
  }

  @Test
  void aPolygonHoldsItsShareOfEachCellAlsoBeyondTheMapsEdge() {
    for (int i = 0; i < 30; i++) {
      Geometry blob =
          Samples.blob(
                  random.nextDouble(-500, 500),
                  random.nextDouble(-300, 300),
                  random.nextDouble(20, 390),
                  7,
                  random)
              .difference(Samples.box(-90, -60, 90, 60));
      assertThat(map.in(blob)).isCloseTo(overlaid(blob, value -> value), within(2e-3));
    }
  }

  @Test
  void aboveAThresholdItKeepsAtLeastTheExcess() {
    Geometry all = Shapes.FACTORY.toGeometry(BOX).buffer(-1);
    double excess = overlaid(all, value -> Math.max(0, value - 0.5));
    assertThat(map.above(0.5 / cell(4, 7).getArea()).in(all)).isBetween(excess, 1.01 * excess);
  }

  @Test
  void theCellsFromAThresholdUpAreTraced() {
    Geometry rich = map.from(0.6);
    assertThat(rich.isValid()).isTrue();
    for (int row = 0; row < cells.length; row++) {
      for (int column = 0; column < cells[0].length; column++) {
        Point middle = cell(row, column).getCentroid();
        assertThat(rich.contains(middle)).isEqualTo(cells[row][column] >= 0.6);
        assertThat(map.at(middle.getCoordinate()))
            .isEqualTo(cells[row][column] > 0 ? cells[row][column] : 0);
      }
    }
  }

  private double overlaid(Geometry area, DoubleUnaryOperator worth) {
    double sum = 0;
    for (int row = 0; row < cells.length; row++) {
      for (int column = 0; column < cells[0].length; column++) {
        Geometry cell = cell(row, column);
        sum +=
            cells[row][column] > 0
                ? worth.applyAsDouble(cells[row][column])
                    * cell.intersection(area).getArea()
                    / cell.getArea()
                : 0;
      }
    }
    return sum;
  }

  private Geometry cell(int row, int column) {
    double width = EDGES.getWidth() / cells[0].length;
    double height = EDGES.getHeight() / cells.length;
    double west = EDGES.getMinX() + column * width;
    double north = EDGES.getMaxY() - row * height;
    return LocalPlane.mapped(
        Samples.box(west, north - height, west + width, north), PLANE::toPlane);
  }
}
