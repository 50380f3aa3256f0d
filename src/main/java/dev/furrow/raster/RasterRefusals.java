package dev.furrow.raster;

import dev.furrow.contract.Refusal;
import java.util.Locale;

/** The limits of a raster file, and the ways in which one is refused. */
final class RasterRefusals {
  static final String NOT_ELEVATION = "not-elevation";
  static final long MOST_CELLS = 120_000_000;
  static final int LONGEST_SIDE_CELLS = 40_000;

  private static final String GET_A_MODEL =
      "Upload a digital elevation model: a GeoTIFF with one band of heights, an SRTM .hgt or an ESRI .asc, zipped if you like.";

  private RasterRefusals() {}

  static void requireSize(long columns, long rows) {
    if (Math.max(columns, rows) > LONGEST_SIDE_CELLS || columns * rows > MOST_CELLS) {
      throw tooLarge(
          String.format(
              Locale.ROOT,
              "The raster spans %,d by %,d cells. The limit is %,d on a side and %,d in all.",
              columns,
              rows,
              LONGEST_SIDE_CELLS,
              MOST_CELLS));
    }
  }

  static Refusal tooLarge(String detail) {
    return Refusal.tooLarge(
        "terrain-too-large",
        detail,
        "Cut out where you fly: gdal_translate -projwin_srs EPSG:4326 -projwin WEST NORTH EAST SOUTH -co TILED=YES -co COMPRESS=DEFLATE in.tif out.tif");
  }

  static Refusal broken(String what) {
    return Refusal.unreadable(
        "broken-elevation-file", "The file is damaged. " + what, "Download or export it again.");
  }

  static Refusal notElevation(String detail) {
    return Refusal.impossible(NOT_ELEVATION, detail, GET_A_MODEL);
  }

  static Refusal unknownFormat(String detail) {
    return Refusal.unreadable("unknown-format", detail, GET_A_MODEL);
  }

  /** For what GDAL reads and Furrow does not. */
  static Refusal unsupported(String detail) {
    return Refusal.impossible(
        "unsupported-elevation-file",
        detail,
        "Convert it: gdalwarp -t_srs EPSG:4326 -r bilinear -ot Float32 -dstnodata -9999 -co COMPRESS=DEFLATE in.tif out.tif. Name several tiles before out.tif to join them.");
  }

  static Refusal missingCrs(String detail) {
    return Refusal.impossible(
            "missing-crs",
            detail,
            "Name the system with crs, such as crs=EPSG:25832 or crs=wgs84, or zip the file with its .prj.")
        .in("crs");
  }

  /** The same cause, with the code and the remedy that suit a value map. */
  static Refusal ofValueMap(Refusal refusal) {
    String getAMap =
        "Upload a GeoTIFF with one band, an ESRI .asc, or a grey PNG. Zip a PNG with its .pgw and .prj, or give its edges as bbox.";
    return switch (refusal.code()) {
      case NOT_ELEVATION -> Refusal.impossible("not-value-map", refusal.detail(), getAMap);
      case "unknown-format" -> Refusal.unreadable(refusal.code(), refusal.detail(), getAMap);
      case "broken-elevation-file" ->
          Refusal.unreadable("broken-file", refusal.detail(), refusal.remedy());
      case "terrain-too-large" ->
          Refusal.tooLarge("value-map-too-large", refusal.detail(), refusal.remedy());
      case "unsupported-elevation-file" ->
          Refusal.impossible(
              "unsupported-value-map",
              refusal.detail(),
              refusal.remedy().replace("bilinear", "sum"));
      default -> refusal;
    };
  }
}
