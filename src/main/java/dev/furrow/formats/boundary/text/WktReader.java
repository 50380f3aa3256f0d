package dev.furrow.formats.boundary.text;

import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import dev.furrow.formats.boundary.found.FileLimits;
import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Label;
import dev.furrow.formats.boundary.found.Numbers;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.formats.boundary.text.Table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/** Finds well-known text anywhere in a file: alone, line by line, or in a column of a CSV. */
public final class WktReader {
  private static final Pattern GEOMETRY =
      Pattern.compile(
          "(?i)\\b((?:MULTI|CURVE)?(?:POLYGON|LINESTRING|POINT|SURFACE))\\s*+(?:ZM|Z|M)?\\s*+\\(");
  private static final Pattern AREA_OR_LINE =
      Pattern.compile(
          "(?i)(POLYGON|SURFACE)\\s*+(ZM|Z|M)?\\s*+\\(\\s*+[A-Z]*+\\s*+\\(|LINESTRING\\s*+(ZM|Z|M)?\\s*+\\(");
  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d+);");

  private static final Pattern POINT =
      Pattern.compile("(?i)POINT\\s*+(ZM|Z|M)?\\s*+\\([\\s(]*+[-+.\\d]");
  private static final Pattern COORDINATE_COLUMN =
      Pattern.compile("(?i)\\b(lat|latitude|northing|y)\\b");

  /** Stands for a geometry while the table around it is read. No text holds a NUL. */
  private static final Pattern PLACEHOLDER = Pattern.compile("\0(\\d+)\0");

  private record Parsed(String type, String body, String srid) {}

  private WktReader() {}

  /** A table of corners may repeat each as a point, and is still a table of corners. */
  public static boolean recognises(String text) {
    Matcher point = POINT.matcher(text);
    return AREA_OR_LINE.matcher(text).find()
        || (point.find() && !COORDINATE_COLUMN.matcher(text).region(0, point.start()).find());
  }

  public static void read(String text, Findings findings) {
    List<Parsed> geometries = new ArrayList<>();
    String rest = cutOut(text, geometries);
    String firstLine = rest.lines().filter(line -> line.contains("\0")).findFirst().orElse("");
    char separator =
        Stream.of('\t', ';', '|')
            .filter(mark -> firstLine.indexOf(mark) >= 0)
            .findFirst()
            .orElse(',');
    Row header = new Row(0, List.of());
    String srid = "";
    boolean started = false;
    for (Row row : Table.split(rest, separator)) {
      List<Parsed> inRow =
          PLACEHOLDER
              .matcher(String.join(" ", row.cells()))
              .results()
              .map(index -> geometries.get(Integer.parseInt(index.group(1))))
              .toList();
      if (inRow.isEmpty()) {
        header = started ? header : row;
        continue;
      }
      started = true;
      Findings.Feature feature = findings.feature(label(row, header, findings.file()));
      for (Parsed geometry : inRow) {
        if (!geometry.srid().isEmpty() && !geometry.srid().equals(srid)) {
          srid = geometry.srid();
          findings.declare(() -> CoordinateSystem.named(geometry.srid()));
        }
        readParts(geometry.body(), geometry.type(), feature);
      }
    }
  }

  /** The text with a placeholder for each geometry, whose commas would break the table. */
  private static String cutOut(String text, List<Parsed> geometries) {
    StringBuilder rest = new StringBuilder();
    Matcher start = GEOMETRY.matcher(text);
    int end = 0;
    while (start.find(end)) {
      Matcher srid = SRID.matcher(text.substring(end, start.start()));
      String code = srid.find() ? srid.group(1) : "";
      rest.append(srid.replaceAll("")).append('\0').append(geometries.size()).append('\0');
      end = closingBracket(text, start.end());
      String type = start.group(1).toUpperCase(Locale.ROOT);
      if (type.contains("CURVE") || type.contains("SURFACE")) {
        throw broken("Curved outlines are not supported");
      }
      geometries.add(new Parsed(type, text.substring(start.end(), end), code));
      FileLimits.check(geometries.size(), FileLimits.VERTICES, "vertices");
    }
    return rest.append(text, end, text.length()).toString();
  }

  /** Without a header, the words beside a geometry are its name. */
  private static Label label(Row row, Row header, Label file) {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int column = 0; column < row.cells().size(); column++) {
      String value =
          PLACEHOLDER
              .matcher(row.cell(column))
              .replaceAll("")
              .replaceAll("(?i)GEOMETRYCOLLECTION|[()]", "")
              .strip();
      if (!value.isEmpty()) {
        attributes.merge(
            header.cells().size() > Math.max(1, column) ? header.cell(column) : "name",
            value,
            (first, second) -> first + " " + second);
      }
    }
    return (header.cells().size() == 1 && !header.cell(0).matches("(?i)wkt|geom\\w*")
            ? file.inFile(header.cell(0))
            : file)
        .with(attributes);
  }

  /**
   * JTS's reader is not used: it refuses or silently closes open rings, which are to be reported.
   */
  private static void readParts(String body, String type, Findings.Feature feature) {
    FileLimits.check(body.chars().filter(c -> c == ',').count(), FileLimits.VERTICES, "vertices");
    List<List<Coordinate>> rings = new ArrayList<>();
    int listStart = 0;
    for (int i = 0; i < body.length(); i++) {
      if (body.charAt(i) == '(') {
        listStart = i + 1;
      } else if (body.charAt(i) == ')' && listStart >= 0) {
        List<Coordinate> vertices = vertices(body.substring(listStart, i));
        listStart = -1;
        if (type.contains("POLYGON")) {
          rings.add(vertices);
        } else if (type.contains("POINT")) {
          vertices.forEach(feature::point);
        } else {
          feature.line(vertices);
        }
      } else if (body.charAt(i) == ')' && !rings.isEmpty()) {
        feature.rings(Shape.Form.POLYGON, List.copyOf(rings));
        rings.clear();
      }
    }
    if (!rings.isEmpty()) {
      throw broken("A polygon's ring lacks its own brackets");
    }
  }

  private static List<Coordinate> vertices(String list) {
    List<Coordinate> vertices = new ArrayList<>();
    for (String vertex : list.split(",", -1)) {
      double[] numbers =
          Arrays.stream(vertex.strip().split("\\s+", 5))
              .mapToDouble(number -> Numbers.plain(number).orElse(Double.NaN))
              .toArray();
      if (numbers.length < 2 || Arrays.stream(numbers).anyMatch(Double::isNaN)) {
        throw broken(FileText.quote(vertex) + " is not a vertex");
      }
      vertices.add(
          new Coordinate(
              numbers[0], numbers[1], numbers.length > 2 ? numbers[2] : Coordinate.NULL_ORDINATE));
    }
    return vertices;
  }

  /** The place after the bracket that closes the one just before {@code from}. */
  private static int closingBracket(String text, int from) {
    int depth = 1;
    for (int i = from; i < text.length(); i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth == 0) {
        return i + 1;
      }
    }
    throw broken("A bracket is never closed");
  }

  private static Refusal broken(String cause) {
    return Refusal.unreadable(
        "broken-file",
        cause + " in the WKT.",
        "Write it as POLYGON ((x y, x y, …)), with decimal points.");
  }
}
