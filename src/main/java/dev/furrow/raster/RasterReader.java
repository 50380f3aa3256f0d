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
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import javax.imageio.IIOException;
import org.locationtech.jts.geom.Coordinate;

/**
 * Reads a GeoTIFF, an SRTM tile, an ESRI ASCII grid, XYZ or a PNG of values, or an archive of them,
 * known by content. Every header is checked before a cell is read, so that a refusal for size is
 * quick.
 */
public final class RasterReader {
  private static final double COARSE_CELL_METERS = 100;

  /** Programs mark a void among floats with the largest one, and often do not say so. */
  private static final float LEAST_VOID_MARK = 1e30f;

  /**
   * The last word in the names of the layers that come with a model of the ground, or are made of
   * one.
   */
  private static final Pattern OTHER_LAYER =
      Pattern.compile(
          "(?s).*(/(auxfiles|preview)/.*|[_. /-](num|msk|stk|mask|hem|amp|amplitude|intensity|wbm|edm|flm|lsm|slope|aspect|hillshade|hs|shade|relief|roughness|err|error|stddev|sigma|uncertainty|quality|density|count|ndsm|ndom|chm)\\.\\w+)");

  /** Two rasters of the same ground are the same if their means are so near. */
  private static final double SAME_MEAN = 0.5;

  private record Opened(String name, Tile tile, AuxFile aux) {}

  private final RasterOptions options;
  private final Set<String> warnings = new LinkedHashSet<>();
  private float lowest = Float.POSITIVE_INFINITY;
  private float highest = Float.NEGATIVE_INFINITY;

  /** Of the cells of the tile that is being read. */
  private double sum;

  private long count;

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
    List<Opened> tiles = open(files);
    CellGrid grid = Mosaic.around(tiles.stream().map(opened -> opened.tile.grid()).toList());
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
    Map<List<Integer>, Map.Entry<String, Double>> means = new HashMap<>();
    for (Opened opened : tiles) {
      Tile tile = opened.tile;
      int firstColumn = Mosaic.firstColumn(tile.grid(), grid);
      int firstRow = Mosaic.firstRow(tile.grid(), grid);
      Function<float[], float[]> reading =
          opened
              .aux
              .reading()
              .andThen(isTerrain ? new Heights(tile, options)::inMeters : this::asValues);
      sum = 0;
      count = 0;
      tile.readRows(
          (row, cells) -> writer.write(firstColumn, firstRow + row, counted(reading.apply(cells))));
      Map.Entry<String, Double> twin =
          means.put(
              List.of(firstColumn, firstRow, tile.grid().columns(), tile.grid().rows()),
              Map.entry(opened.name, sum / count));
      if (isTerrain && twin != null && Math.abs(twin.getValue() - sum / count) > SAME_MEAN) {
        warnings.add(
            "The archive's "
                + twin.getKey()
                + " and "
                + opened.name
                + " differ over the same ground, and the higher counts. If one holds no heights, upload the other alone.");
      }
    }
    if (lowest > highest || (!isTerrain && highest == 0)) {
      throw RasterRefusals.notElevation(
          isTerrain ? "The file holds only voids." : "No cell of the file is above 0.");
    }
    return new RasterFile(grid, writer.finish(), lowest, highest, List.copyOf(warnings));
  }

  /** Downloads often have a preview beside the model, which is left out. */
  private List<Opened> open(Unpacked files) throws IOException {
    List<Opened> tiles = new ArrayList<>();
    Refusal none =
        RasterRefusals.unknownFormat(
            options.kind() == RasterKind.TERRAIN
                ? "The archive holds no .tif, .hgt, .asc or .xyz file."
                : "The archive holds no .tif, .asc or .png file.");
    for (Unpacked.Member member : withoutOtherLayers(files.rasters())) {
      try {
        tiles.add(new Opened(member.name(), open(files, member), AuxFile.beside(files, member)));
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

  private List<Unpacked.Member> withoutOtherLayers(List<Unpacked.Member> all) {
    List<Unpacked.Member> kept =
        all.stream().filter(member -> !OTHER_LAYER.matcher("/" + member.name()).matches()).toList();
    if (kept.isEmpty() || kept.size() == all.size()) {
      return all;
    }
    warnings.add(
        "Left out, for being named as slope, error, mask or the like: "
            + (all.size() - kept.size())
            + " of the archive's rasters.");
    return kept;
  }

  private Tile open(Unpacked files, Unpacked.Member member) throws IOException {
    String head = member.head();
    CoordinateSystem chosen = options.crs();
    if (TiffTags.begins(head)) {
      return new TiffTile(files, member, options);
    } else if (AscTile.begins(head)) {
      return AscTile.open(
          member.path(), chosen != null ? Optional.of(chosen) : files.prj(member), warnings::add);
    } else if (XyzTile.begins(head)) {
      return XyzTile.open(
          member, chosen != null ? Optional.of(chosen) : files.prj(member), warnings::add);
    } else if (head.startsWith("EHFA_HEADER_TAG") || member.name().endsWith(".bil")) {
      throw RasterRefusals.unsupported(
          "The file is "
              + (head.startsWith("EHFA") ? "an ERDAS Imagine .img" : "a band-interleaved .bil")
              + ", which Furrow does not read.");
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
      sum += Float.isNaN(cell) ? 0 : cell;
      count += Float.isNaN(cell) ? 0 : 1;
    }
    return cells;
  }
}
