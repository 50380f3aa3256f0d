package dev.furrow.raster;

import dev.furrow.contract.Refusal;
import java.util.Locale;

/** The limits of a raster file, and the ways in which one is refused. */
final class RasterRefusals {
  static final String NOT_ELEVATION = "not-elevation";
  private static final String TOO_LARGE = "terrain-too-large";
  private static final String BROKEN = "broken-elevation-file";
  private static final String UNKNOWN_FORMAT = "unknown-format";
  static final String UNSUPPORTED = "unsupported-elevation-file";
  static final long MOST_CELLS = 120_000_000;
  static final int LONGEST_SIDE_CELLS = 40_000;

  private static final String GET_A_MODEL =
      "Upload a digital elevation model: a GeoTIFF with one band of heights, an SRTM .hgt, an ESRI .asc or XYZ, in a ZIP or a tar if you like.";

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
        TOO_LARGE,
        detail,
        "Cut out where you fly: gdal_translate -projwin_srs EPSG:4326 -projwin WEST NORTH EAST SOUTH -co TILED=YES -co COMPRESS=DEFLATE in.tif out.tif");
  }

  static Refusal broken(String what) {
    return Refusal.unreadable(
        BROKEN, "The file is damaged. " + what, "Download or export it again.");
  }

  static Refusal notElevation(String detail) {
    return Refusal.impossible(NOT_ELEVATION, detail, GET_A_MODEL);
  }

  static Refusal unknownFormat(String detail) {
    return Refusal.unreadable(UNKNOWN_FORMAT, detail, GET_A_MODEL);
  }

  /** For what GDAL reads and Furrow does not. */
  static Refusal unsupported(String detail) {
    return Refusal.impossible(
        UNSUPPORTED,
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
      case UNKNOWN_FORMAT -> Refusal.unreadable(refusal.code(), refusal.detail(), getAMap);
      case BROKEN -> Refusal.unreadable("broken-file", refusal.detail(), refusal.remedy());
      case TOO_LARGE -> Refusal.tooLarge("value-map-too-large", refusal.detail(), refusal.remedy());
      case UNSUPPORTED ->
          Refusal.impossible(
              "unsupported-value-map",
              refusal.detail(),
              refusal.remedy().replace("bilinear", "sum"));
      default -> refusal;
    };
  }
}
