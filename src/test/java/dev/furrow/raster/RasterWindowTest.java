package dev.furrow.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class RasterWindowTest {
  private static final int SIDE = 700;
  private static final double CELL = 1e-4;
  private static final Envelope EDGES = new Envelope(9, 9 + SIDE * CELL, 48 - SIDE * CELL, 48);

  private final SplittableRandom random = new SplittableRandom(1);
  private final float[][] meters = new float[SIDE][SIDE];

  @Test
  void anyWindowIsBilinearBetweenCellCentres() {
    for (float[] row : meters) {
      for (int column = 0; column < SIDE; column++) {
        row[column] = random.nextFloat(-400, 4000);
      }
    }
    RasterSource source = RasterSource.ofGrid("noise", EDGES, meters);
    for (int i = 0; i < 50; i++) {
      double[] x = random.doubles(20, 0, 1).map(share -> share * (SIDE - 1)).sorted().toArray();
      double[] y = random.doubles(20, 0, 1).map(share -> share * (SIDE - 1)).sorted().toArray();
      RasterWindow window =
          source
              .find(RasterKind.TERRAIN, "noise")
              .window(new Envelope(lon(x[5]), lon(x[14]), lat(y[5]), lat(y[14])));
      for (int across = 5; across < 15; across++) {
        for (int down = 5; down < 15; down++) {
          assertThat(window.metersAt(lon(x[across]), lat(y[down])))
              .isCloseTo(bilinear(x[across], y[down]), within(1e-3));
        }
      }
      assertThat(window.covers(lon(x[0]), lat(y[10]))).isFalse();
    }
  }

  @Test
  void aWindowReadsOnlyItsBlocks() {
    Raster whole = Raster.of(EDGES, meters);
    List<Block> read = new ArrayList<>();
    Blocks watched =
        (row, first, last) -> {
          List<Block> blocks = whole.blocks().read(row, first, last);
          read.addAll(blocks);
          return blocks;
        };
    new Raster(whole.grid(), watched).window(new Envelope(lon(300), lon(400), lat(600), lat(650)));
    assertThat(read).singleElement().returns(1, Block::column).returns(2, Block::row);
  }

  @Test
  void aWindowOfTooManyCellsIsRefused() {
    CellGrid fine = new CellGrid(CoordinateSystem.WGS84, 9, 48, 1e-5, 1e-5, 10_000, 10_000);
    assertThatExceptionOfType(Refusal.class)
        .isThrownBy(
            () ->
                new Raster(fine, Blocks.of(List.of())).windowBytes(new Envelope(9, 9.1, 47.9, 48)))
        .returns("terrain-too-fine", Refusal::code);
  }

  @Test
  void theReliefIsLitFromTheNorthWest() throws IOException {
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        double fromSummit = Math.hypot(row - SIDE / 2.0, column - SIDE / 2.0);
        meters[row][column] = fromSummit < SIDE / 2.0 ? (float) (1000 - 2 * fromSummit) : Float.NaN;
      }
    }
    BufferedImage picture =
        ImageIO.read(
            new ByteArrayInputStream(RasterPicture.relief(Raster.of(EDGES, meters), EDGES, 90)));
    assertThat(List.of(picture.getWidth(), picture.getHeight())).containsExactly(60, 90);
    assertThat(picture.getRGB(20, 30) & 0xff).isGreaterThan(200);
    assertThat(picture.getRGB(40, 60) & 0xff).isLessThan(120);
    assertThat(picture.getRGB(0, 0)).as("a void is transparent").isZero();
  }

  private double bilinear(double x, double y) {
    double sum = 0;
    for (int row = (int) y; row <= (int) y + 1; row++) {
      for (int column = (int) x; column <= (int) x + 1; column++) {
        sum += meters[row][column] * (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
      }
    }
    return sum;
  }

  private static double lon(double column) {
    return 9 + (column + 0.5) * CELL;
  }

  private static double lat(double row) {
    return 48 - (row + 0.5) * CELL;
  }
}
