package dev.furrow.formats.boundary;

import dev.furrow.contract.ImportedArea;
import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.grid.Mask;
import dev.furrow.formats.boundary.grid.OccupancyMap;
import dev.furrow.formats.boundary.grid.Picture;
import dev.furrow.formats.boundary.grid.PixelList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Recognises the files that hold a grid: a picture, a robot's zipped map, or a list of pixels. */
final class GridFile {
  private GridFile() {}

  static Optional<ImportedArea> read(byte[] file, ImportOptions options, Mask.@Nullable Part mask) {
    if (Picture.recognises(file)) {
      return Optional.of(Mask.read(Picture.read(file), mask));
    }
    return options.crs() == null && options.axisOrder() == null && !BoundaryFile.isBinary(file)
        ? PixelList.read(BoundaryFile.text(file))
        : Optional.empty();
  }

  static Optional<ImportedArea> read(
      Map<String, Archive.Entry> archive, @Nullable Double cellMeters) {
    List<OccupancyMap> maps =
        archive.values().stream()
            .filter(entry -> entry.extension().matches("ya?ml"))
            .flatMap(
                entry -> OccupancyMap.describedBy(FileText.decode(entry.content().get())).stream())
            .toList();
    if (maps.size() > 1) {
      throw FileText.broken(
          "The archive holds several maps.", "Zip one map's YAML and its picture.");
    }
    return maps.stream()
        .findFirst()
        .map(map -> map.read(Picture.read(picture(archive, map.pictureName())), cellMeters));
  }

  private static byte[] picture(Map<String, Archive.Entry> archive, String name) {
    return archive.entrySet().stream()
        .filter(entry -> ("/" + entry.getKey()).endsWith("/" + name.toLowerCase(Locale.ROOT)))
        .map(entry -> entry.getValue().content().get())
        .filter(Picture::recognises)
        .findFirst()
        .orElseThrow(
            () ->
                FileText.broken(
                    "The map's picture "
                        + FileText.quote(name)
                        + " is not in the archive, or is neither a PGM nor a PNG.",
                    "Zip it with the YAML."));
  }
}
