package dev.furrow.raster;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.furrow.crs.CoordinateSystem;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a picture lies, by its GeoTIFF tags or its world file: its first edges and its cells. */
record Placement(double left, double top, double cellWidth, double cellHeight) {
  static final int PIXEL_SCALE = 33550;
  static final int TIE_POINTS = 33922;
  private static final int TRANSFORMATION = 34264;

  static CellGrid ofTiff(
      TiffTags tags, Unpacked files, Unpacked.Member member, @Nullable CoordinateSystem chosen)
      throws IOException {
    GeoKeys keys = new GeoKeys(tags);
    double[] scale = tags.numbers(PIXEL_SCALE);
    double[] tie = tags.numbers(TIE_POINTS);
    double[] matrix = tags.numbers(TRANSFORMATION);
    Placement placement;
    if (scale.length >= 2 && tie.length >= 6) {
      placement =
          of(
              keys.pixelIsPoint(),
              scale[0],
              0,
              0,
              -scale[1],
              tie[3] - tie[0] * scale[0],
              tie[4] + tie[1] * scale[1]);
    } else if (matrix.length == 16) {
      placement =
          of(keys.pixelIsPoint(), matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7]);
    } else if (tie.length > 6) {
      throw RasterRefusals.unsupported("The file is placed by control points.");
    } else {
      placement =
          ofWorldFile(files, member)
              .orElseThrow(
                  () ->
                      RasterRefusals.notElevation(
                          "The TIFF does not say where it lies, and has no .tfw beside it."));
    }
    Optional<CoordinateSystem> crs = Optional.ofNullable(chosen).or(keys::system);
    return placement.grid(
        crs.isPresent() ? crs : files.prj(member),
        tags.integer(TIFF.TAG_IMAGE_WIDTH, 0),
        tags.integer(TIFF.TAG_IMAGE_HEIGHT, 0));
  }

  static Optional<Placement> ofWorldFile(Unpacked files, Unpacked.Member member)
      throws IOException {
    return files.sidecar(member, Unpacked.WORLD_FILES).map(text -> of(true, numbers(text)));
  }

  /** In a world file's order: x and y for each column, for each row, and at the start. */
  private static Placement of(boolean startsAtCentre, double... affine) {
    if (affine[1] != 0 || affine[2] != 0 || affine[0] < 0 || affine[3] > 0) {
      throw RasterRefusals.unsupported("The file's grid is turned or mirrored.");
    }
    double cells = startsAtCentre ? 0.5 : 0;
    return new Placement(
        affine[4] - cells * affine[0], affine[5] - cells * affine[3], affine[0], -affine[3]);
  }

  CellGrid grid(Optional<CoordinateSystem> crs, int columns, int rows) {
    return new CellGrid(
        crs.orElseThrow(
            () ->
                RasterRefusals.missingCrs(
                        "The file names no coordinate system that Furrow can read.")
                    .at(left, top)),
        left,
        top,
        cellWidth,
        cellHeight,
        columns,
        rows);
  }

  private static double[] numbers(String worldFile) {
    String[] words = worldFile.strip().replace(',', '.').split("\\s+", -1);
    if (words.length != 6
        || !Arrays.stream(words)
            .allMatch(word -> word.matches("[-+]?\\d+(\\.\\d*)?([eE][-+]?\\d+)?"))) {
      throw RasterRefusals.broken("Its world file is not six numbers.");
    }
    return Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
  }
}
