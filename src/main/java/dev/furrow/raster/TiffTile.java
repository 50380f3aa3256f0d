package dev.furrow.raster;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;

/**
 * A GeoTIFF of one band. Strips and tiles are both called chunks here. The chunks that lie side by
 * side are unpacked together, one row at a time, so that their size does not matter.
 *
 * <p>TwelveMonkeys reads the tags, but not the heights. Its image reader (3.12) takes other bytes
 * of a sparse file for the tiles that are left out, without an error, and took three times as long
 * on a one-degree tile in LZW. mil.nga:tiff (3.0) reads no BigTIFF, and gets big-endian differences
 * wrong.
 */
final class TiffTile implements Tile {
  private static final int GDAL_METADATA = 42112;
  private static final int GDAL_NO_DATA = 42113;
  private static final int UNCOMPRESSED = 1;
  private static final int LZW = 5;
  private static final int DEFLATE = 8;
  private static final int PACKBITS = 32773;
  private static final int OLD_DEFLATE = 32946;
  private static final Map<Integer, String> UNREAD_COMPRESSIONS =
      Map.of(7, "JPEG", 34887, "LERC", 34925, "LZMA", 50000, "ZSTD");
  private static final int NARROWEST_TILE = 16;

  private final Path file;
  private final TiffTags tags;
  private final TiffSamples samples;
  private final CellGrid grid;
  private final int compression;
  private final boolean tiled;
  private final int chunkColumns;
  private final int chunkRows;
  private final int chunksAcross;
  private final float noData;
  private final double scale;
  private final double offset;
  private final AuxFile aux;

  TiffTile(Unpacked files, Unpacked.Member member, RasterOptions options) throws IOException {
    file = member.path();
    tags = TiffTags.read(file);
    samples = new TiffSamples(tags);
    noData = (float) number(tags.text(GDAL_NO_DATA));
    aux = AuxFile.beside(files, member);
    scale = aux.scales() ? 1 : gdalItem("scale").map(TiffTile::number).orElseGet(this::zScale);
    offset = aux.scales() ? 0 : gdalItem("offset").map(TiffTile::number).orElseGet(this::zOffset);
    if (options.kind() == RasterKind.TERRAIN
        && samples.bytesEach == 1
        && scale * aux.scale() == 1
        && options.heightUnitMeters() == null) {
      throw RasterRefusals.notElevation(
          "With 256 levels, the file looks like a picture such as a shaded relief. If they are heights, say so with heightUnit.");
    }
    grid = Placement.ofTiff(tags, files, member, options.crs());
    compression = tags.integer(TIFF.TAG_COMPRESSION, UNCOMPRESSED);
    if (!List.of(UNCOMPRESSED, LZW, DEFLATE, PACKBITS, OLD_DEFLATE).contains(compression)) {
      throw RasterRefusals.unsupported(
          "The file's compression is "
              + UNREAD_COMPRESSIONS.getOrDefault(compression, "number " + compression)
              + ", not LZW, Deflate or PackBits.");
    }
    tiled = tags.integer(TIFF.TAG_TILE_WIDTH, 0) != 0;
    chunkColumns = tags.integer(TIFF.TAG_TILE_WIDTH, grid.columns());
    chunkRows =
        Math.min(
            grid.rows(),
            tags.integer(tiled ? TIFF.TAG_TILE_HEIGTH : TIFF.TAG_ROWS_PER_STRIP, grid.rows()));
    if (chunkRows < 1 || chunkColumns < (tiled ? NARROWEST_TILE : 1)) {
      throw RasterRefusals.broken("Its strips or tiles have no size.");
    }
    RasterRefusals.requireSize(chunkColumns, grid.rows());
    chunksAcross = (grid.columns() + chunkColumns - 1) / chunkColumns;
  }

  @Override
  public CellGrid grid() {
    return grid;
  }

  @Override
  public OptionalDouble heightUnitMeters() {
    OptionalDouble byKeys = new GeoKeys(tags).heightUnitMeters();
    String unit = aux.unit().or(() -> gdalItem("unittype")).orElse("").toLowerCase(Locale.ROOT);
    if (byKeys.orElse(1) != 1) {
      return byKeys;
    } else if (unit.matches(".*(ft|f[oe][oe]t).*")) {
      return OptionalDouble.of(unit.matches(".*(us|survey).*") ? 1200 / 3937.0 : 0.3048);
    } else if (unit.matches("m|met(er|re)s?")) {
      return OptionalDouble.of(1);
    } else if (unit.matches("cm|centimet(er|re)s?")) {
      return OptionalDouble.of(0.01);
    }
    return byKeys.isPresent() ? byKeys : grid.crs().heightUnitMeters();
  }

  @Override
  public void readRows(RowSink sink) throws IOException {
    double[] offsets = tags.numbers(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    double[] lengths = tags.numbers(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    int chunksDown = (grid.rows() + chunkRows - 1) / chunkRows;
    if (Math.min(offsets.length, lengths.length) < chunksAcross * chunksDown) {
      throw RasterRefusals.broken("It lists too few strips or tiles.");
    }
    try (FileChannel channel = FileChannel.open(file)) {
      for (int down = 0; down < chunksDown; down++) {
        List<Chunk> chunks = new ArrayList<>();
        try {
          for (int across = 0; across < chunksAcross; across++) {
            int index = down * chunksAcross + across;
            // A sparse file leaves out a chunk of voids.
            if (lengths[index] != 0) {
              InputStream packed =
                  new FileSlice(channel, (long) offsets[index], (long) lengths[index]);
              chunks.add(new Chunk(across * chunkColumns, unpacked(packed)));
            }
          }
          readSideBySide(chunks, down * chunkRows, sink);
        } finally {
          for (Chunk chunk : chunks) {
            chunk.bytes.close();
          }
        }
      }
    }
  }

  private record Chunk(int firstColumn, InputStream bytes) {}

  private void readSideBySide(List<Chunk> chunks, int firstRow, RowSink sink) throws IOException {
    float[] heights = new float[grid.columns()];
    long[] raw = new long[chunkColumns * samples.perPixel];
    byte[] bytes = new byte[raw.length * samples.bytesEach];
    for (int row = firstRow; row < Math.min(grid.rows(), firstRow + chunkRows); row++) {
      Arrays.fill(heights, Float.NaN);
      for (Chunk chunk : chunks) {
        if (chunk.bytes.readNBytes(bytes, 0, bytes.length) < bytes.length) {
          throw RasterRefusals.broken("A strip or tile ends too soon.");
        }
        samples.decode(bytes, raw);
        for (int i = 0; i < Math.min(chunkColumns, heights.length - chunk.firstColumn); i++) {
          double value = samples.value(raw[i * samples.perPixel]);
          boolean transparent = samples.perPixel == 2 && samples.value(raw[2 * i + 1]) == 0;
          if ((float) value != noData && !transparent) {
            heights[chunk.firstColumn + i] = (float) (value * scale + offset);
          }
        }
      }
      sink.accept(row, heights);
    }
  }

  private InputStream unpacked(InputStream packed) {
    return switch (compression) {
      case UNCOMPRESSED -> packed;
      case LZW -> new DecoderStream(packed, new LzwDecoder(), 2 * LzwDecoder.TABLE_SIZE);
      case PACKBITS -> new DecoderStream(packed, new PackBitsDecoder());
      default -> new InflaterInputStream(packed);
    };
  }

  /** As in GDAL, the z of the placement counts only beside a vertical system. */
  private boolean scalesZ() {
    double[] scales = tags.numbers(Placement.PIXEL_SCALE);
    return scales.length > 2
        && scales[2] != 0
        && tags.numbers(Placement.TIE_POINTS).length >= 6
        && new GeoKeys(tags).heightUnitMeters().isPresent();
  }

  private double zScale() {
    return scalesZ() ? tags.numbers(Placement.PIXEL_SCALE)[2] : 1;
  }

  private double zOffset() {
    double[] tie = tags.numbers(Placement.TIE_POINTS);
    return scalesZ() ? tie[5] - tie[2] * zScale() : 0;
  }

  private Optional<String> gdalItem(String role) {
    Matcher item =
        Pattern.compile("role=\"" + role + "\"[^>]{0,99}>([^<]{1,99})<")
            .matcher(tags.text(GDAL_METADATA));
    return item.find() ? Optional.of(item.group(1).strip()) : Optional.empty();
  }

  /** NaN for what is no finite number, such as GDAL's "nan" and "-inf". */
  private static double number(String text) {
    try {
      return Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
