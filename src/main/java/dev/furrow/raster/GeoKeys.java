package dev.furrow.raster;

import dev.furrow.crs.CoordinateSystem;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** What a GeoTIFF's keys say of its coordinate system and its heights. */
final class GeoKeys {
  private static final int DIRECTORY_TAG = 34735;
  private static final int DOUBLES_TAG = 34736;
  private static final int TEXTS_TAG = 34737;

  private static final int MODEL_TYPE = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int GEOGRAPHIC_SYSTEM = 2048;
  private static final int DATUM = 2050;
  private static final int ANGLE_UNIT = 2054;
  private static final int SEMI_MAJOR_AXIS = 2057;
  private static final int INVERSE_FLATTENING = 2059;
  private static final int PRIME_MERIDIAN = 2061;
  private static final int PROJECTED_SYSTEM = 3072;
  private static final int PROJECTION = 3074;
  private static final int METHOD = 3075;
  private static final int LENGTH_UNIT = 3076;
  private static final int VERTICAL_SYSTEM = 4096;
  private static final int HEIGHT_UNIT = 4099;

  private static final int USER_DEFINED = 32767;
  private static final int PROJECTED_MODEL = 1;
  private static final int PIXEL_IS_POINT = 2;
  private static final int METRE = 9001;
  private static final int DEGREE = 9102;
  private static final String ESRI_TEXT = "ESRI PE String = ";

  private static final Map<Integer, Double> UNIT_METERS =
      Map.of(METRE, 1.0, 9002, 0.3048, 9003, 1200 / 3937.0);
  private static final Map<Integer, String> METHODS =
      Map.ofEntries(
          Map.entry(1, "Transverse_Mercator"),
          Map.entry(8, "Lambert_Conformal_Conic_2SP"),
          Map.entry(9, "Lambert_Conformal_Conic_1SP"),
          Map.entry(10, "Lambert_Azimuthal_Equal_Area"),
          Map.entry(11, "Albers"),
          Map.entry(16, "Oblique_Stereographic"),
          Map.entry(18, "Cassini"),
          Map.entry(22, "Polyconic"));

  /** Keys 3078 to 3093, which are the parameters of a projection. */
  private static final String[] PARAMETERS = {
    "standard_parallel_1", "standard_parallel_2", "central_meridian", "latitude_of_origin",
    "false_easting", "false_northing", "central_meridian", "latitude_of_origin",
    "false_easting", "false_northing", "central_meridian", "latitude_of_origin",
    "false_easting", "false_northing", "scale_factor", "scale_factor"
  };

  private static final int FIRST_PARAMETER = 3078;

  private final Map<Integer, Integer> codes = new HashMap<>();
  private final Map<Integer, Double> numbers = new TreeMap<>();
  private final String texts;

  GeoKeys(TiffTags tags) {
    double[] directory = tags.numbers(DIRECTORY_TAG);
    double[] doubles = tags.numbers(DOUBLES_TAG);
    texts = tags.text(TEXTS_TAG);
    for (int at = 4; at + 3 < directory.length; at += 4) {
      int key = (int) directory[at];
      int value = (int) directory[at + 3];
      if (directory[at + 1] == 0) {
        codes.put(key, value);
      } else if (directory[at + 1] == DOUBLES_TAG && value >= 0 && value < doubles.length) {
        numbers.put(key, doubles[value]);
      }
    }
  }

  boolean pixelIsPoint() {
    return code(RASTER_TYPE) == PIXEL_IS_POINT;
  }

  OptionalDouble heightUnitMeters() {
    if (code(HEIGHT_UNIT) == 0 && code(VERTICAL_SYSTEM) == 0) {
      return OptionalDouble.empty();
    }
    double registered = CoordinateSystem.heightUnitMeters(code(VERTICAL_SYSTEM));
    return OptionalDouble.of(
        code(HEIGHT_UNIT) == 0 ? registered : Math.copySign(meters(HEIGHT_UNIT), registered));
  }

  Optional<CoordinateSystem> system() {
    boolean projected = code(MODEL_TYPE) == PROJECTED_MODEL || code(METHOD) != 0;
    int esri = texts.indexOf(ESRI_TEXT);
    if (code(PROJECTED_SYSTEM) != 0) {
      return Optional.of(registeredProjection());
    } else if (esri >= 0) {
      return Optional.of(
          CoordinateSystem.fromWkt(texts.substring(esri + ESRI_TEXT.length()).split("\\|", 2)[0]));
    } else if (!projected && code(GEOGRAPHIC_SYSTEM) != 0) {
      return Optional.of(CoordinateSystem.fromEpsg(code(GEOGRAPHIC_SYSTEM)));
    }
    return geographicWkt()
        .flatMap(base -> projected ? projectedWkt(base) : Optional.of(base))
        .map(CoordinateSystem::fromWkt);
  }

  /** A unit beside the code overrules the code's own, which Furrow does not follow. */
  private CoordinateSystem registeredProjection() {
    CoordinateSystem system = CoordinateSystem.fromEpsg(code(PROJECTED_SYSTEM));
    Double stated = UNIT_METERS.get(code(LENGTH_UNIT));
    if (stated != null && Math.abs(stated - system.unitMeters()) > 1e-9) {
      throw RasterRefusals.unsupported("The file's unit is not that of its EPSG code.");
    }
    return system;
  }

  private Optional<String> geographicWkt() {
    if ((code(ANGLE_UNIT) != 0 && code(ANGLE_UNIT) != DEGREE)
        || numbers.getOrDefault(PRIME_MERIDIAN, 0.0) != 0) {
      throw RasterRefusals.unsupported("The file's own system is not in degrees from Greenwich.");
    }
    // Writers may leave out the axes of WGS84, NAD83 and ETRS89, which are alike.
    int datum = code(DATUM) != 0 ? code(DATUM) : code(GEOGRAPHIC_SYSTEM) + 2000;
    boolean hasAxes =
        numbers.containsKey(SEMI_MAJOR_AXIS) && numbers.containsKey(INVERSE_FLATTENING);
    if (!hasAxes && datum != 6326 && datum != 6269 && datum != 6258) {
      return Optional.empty();
    }
    return Optional.of(
        "GEOGCS[\"own\",DATUM[\"unnamed\",SPHEROID[\"own\",%s,%s],AUTHORITY[\"EPSG\",%s]],AUTHORITY[\"EPSG\",%s]]"
            .formatted(
                numbers.getOrDefault(SEMI_MAJOR_AXIS, 6_378_137.0),
                numbers.getOrDefault(INVERSE_FLATTENING, 298.257223563),
                code(DATUM),
                code(GEOGRAPHIC_SYSTEM)));
  }

  private Optional<String> projectedWkt(String base) {
    Map<String, Double> values = new TreeMap<>();
    String method = METHODS.get(code(METHOD));
    int zone = code(PROJECTION) % 100;
    boolean southern = code(PROJECTION) / 100 == 161;
    double unit = code(LENGTH_UNIT) == 0 && code(METHOD) == 0 ? 1 : meters(LENGTH_UNIT);
    if ((southern || code(PROJECTION) / 100 == 160) && zone >= 1 && zone <= 60) {
      method = "Transverse_Mercator";
      values.put("central_meridian", zone * 6.0 - 183);
      values.put("scale_factor", 0.9996);
      values.put("false_easting", 500e3 / unit);
      values.put("false_northing", southern ? 10e6 / unit : 0);
    }
    if (method == null) {
      return Optional.empty();
    }
    for (int i = 0; i < PARAMETERS.length; i++) {
      Double value = numbers.get(FIRST_PARAMETER + i);
      if (value != null) {
        values.putIfAbsent(PARAMETERS[i], value);
      }
    }
    StringBuilder wkt =
        new StringBuilder("PROJCS[\"own\"," + base + ",PROJECTION[\"" + method + "\"]");
    values.forEach((name, value) -> wkt.append(",PARAMETER[\"%s\",%s]".formatted(name, value)));
    return Optional.of(wkt + ",UNIT[\"own\"," + unit + "]]");
  }

  private double meters(int unitKey) {
    Double meters = UNIT_METERS.get(codes.getOrDefault(unitKey, METRE));
    if (meters == null) {
      throw RasterRefusals.unsupported("The file's unit is neither the metre nor a foot.");
    }
    return meters;
  }

  /** 0 if the key is absent or stands for no registered code. */
  private int code(int key) {
    int code = codes.getOrDefault(key, 0);
    return code == USER_DEFINED ? 0 : code;
  }
}
