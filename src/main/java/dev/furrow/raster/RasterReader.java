package dev.furrow.raster;

import com.twelvemonkeys.io.enc.DecodeException;
import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.zip.ZipException;
import javax.imageio.IIOException;
import org.locationtech.jts.geom.Coordinate;

/**
 * Reads a GeoTIFF, an SRTM tile, an ESRI ASCII grid or a PNG of values, or an archive of them,
 * known by content. Every header is checked before a cell is read, so that a refusal for size is
 * quick.
 */
public final class RasterReader {
  private static final double COARSE_CELL_METERS = 100;

  /** Programs mark a void among floats with the largest one, and often do not say so. */
  private static final float LEAST_VOID_MARK = 1e30f;

  private final RasterOptions options;
  private final Set<String> warnings = new LinkedHashSet<>();
  private float lowest = Float.POSITIVE_INFINITY;
  private float highest = Float.NEGATIVE_INFINITY;

  private RasterReader(RasterOptions options) {
    this.options = options;
  }

  public static RasterFile read(Path file, RasterOptions options) {
    try {
      return unpackAndRead(file, options);
    } catch (Refusal refusal) {
      throw options.kind() == RasterKind.TERRAIN ? refusal : RasterRefusals.ofValueMap(refusal);
    }
  }

  private static RasterFile unpackAndRead(Path file, RasterOptions options) {
    if (CoordinateSystem.LOCAL.equals(options.crs())) {
      throw RasterRefusals.missingCrs(
          "A " + options.kind().noun() + " needs a place on the globe.");
    }
    try (Unpacked files = new Unpacked(options.kind())) {
      files.add(options.fileName(), file);
      return new RasterReader(options).read(files);
    } catch (ZipException | EOFException | IIOException | DecodeException e) {
      throw RasterRefusals.broken("It is cut short, or its packed data make no sense.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private RasterFile read(Unpacked files) throws IOException {
    List<Tile> tiles = open(files);
    CellGrid grid = Mosaic.around(tiles.stream().map(Tile::grid).toList());
    Coordinate centre = grid.centre();
    if (Math.abs(centre.y) > 90 || !(grid.cellMeters() > 1e-3)) {
      throw RasterRefusals.missingCrs("In its coordinate system, the file is not on the globe.");
    }
    grid.crs().warningAt(centre).ifPresent(warnings::add);
    boolean isTerrain = options.kind() == RasterKind.TERRAIN;
    if (isTerrain && grid.cellMeters() > COARSE_CELL_METERS) {
      warnings.add("The cells are over 100 m wide. Hills smaller than that do not show.");
    }
    BlockWriter writer = new BlockWriter();
    for (Tile tile : tiles) {
      int firstColumn = Mosaic.firstColumn(tile.grid(), grid);
      int firstRow = Mosaic.firstRow(tile.grid(), grid);
      UnaryOperator<float[]> reading =
          isTerrain ? new Heights(tile, options)::inMeters : this::asValues;
      tile.readRows(
          (row, cells) -> writer.write(firstColumn, firstRow + row, counted(reading.apply(cells))));
    }
    if (lowest > highest || (!isTerrain && highest == 0)) {
      throw RasterRefusals.notElevation(
          isTerrain ? "The file holds only voids." : "No cell of the file is above 0.");
    }
    return new RasterFile(grid, writer.finish(), lowest, highest, List.copyOf(warnings));
  }

  /** Downloads often have a preview beside the model, which is left out. */
  private List<Tile> open(Unpacked files) throws IOException {
    List<Tile> tiles = new ArrayList<>();
    Refusal none =
        RasterRefusals.unknownFormat(
            options.kind() == RasterKind.TERRAIN
                ? "The archive holds no .tif, .hgt or .asc file."
                : "The archive holds no .tif, .asc or .png file.");
    for (Unpacked.Member member : files.rasters()) {
      try {
        tiles.add(open(files, member));
      } catch (Refusal refusal) {
        if (!refusal.code().equals(RasterRefusals.NOT_ELEVATION)) {
          throw refusal;
        }
        none = refusal;
        warnings.add("Pictures in the archive were left out.");
      }
    }
    if (tiles.isEmpty()) {
      throw none;
    }
    return tiles;
  }

  private Tile open(Unpacked files, Unpacked.Member member) throws IOException {
    String head = member.head();
    CoordinateSystem chosen = options.crs();
    if (TiffTags.begins(head)) {
      return new TiffTile(files, member, options);
    } else if (AscTile.begins(head)) {
      return AscTile.open(
          member.path(), chosen != null ? Optional.of(chosen) : files.prj(member), warnings::add);
    } else if (options.kind() == RasterKind.VALUE_MAP && head.startsWith("PNG", 1)) {
      return new PngTile(files, member, options);
    } else if (options.kind() == RasterKind.TERRAIN
        && (member.name().endsWith(".hgt") || HgtTile.hasLength(Files.size(member.path())))) {
      return HgtTile.open(member);
    } else if (head.matches("(?s)(.PNG|\377\330\377|GIF8|RIFF).*")) {
      throw RasterRefusals.notElevation("The file is a picture, not a raster of numbers.");
    }
    throw RasterRefusals.unknownFormat("The file is not a raster that Furrow reads.");
  }

  private float[] asValues(float[] cells) {
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] < 0 && cells[i] > -LEAST_VOID_MARK) {
        warnings.add("Cells below 0 are worth nothing.");
      }
      cells[i] = cells[i] >= 0 && cells[i] < LEAST_VOID_MARK ? cells[i] : Float.NaN;
    }
    return cells;
  }

  private float[] counted(float[] cells) {
    for (float cell : cells) {
      lowest = cell < lowest ? cell : lowest;
      highest = cell > highest ? cell : highest;
    }
    return cells;
  }
}
