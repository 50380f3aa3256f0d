package dev.furrow.formats.boundary.xml;

import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import dev.furrow.formats.boundary.found.Arcs;
import dev.furrow.formats.boundary.found.AxisOrder;
import dev.furrow.formats.boundary.found.FileLimits;
import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Lengths;
import dev.furrow.formats.boundary.found.Numbers;
import dev.furrow.formats.boundary.found.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;

/** Reads GML's geometries, in the system and dimension that they inherit from further out. */
final class GmlGeometry {
  private static final Set<String> POLYGONS =
      Set.of("Polygon", "PolygonPatch", "Rectangle", "Triangle");
  private static final Set<String> LINES =
      Set.of("LineString", "LinearRing", "Curve", "CompositeCurve", "OrientableCurve", "Ring");
  private static final Set<String> GROUPS =
      Set.of(
          "Surface",
          "CompositeSurface",
          "MultiSurface",
          "MultiPolygon",
          "MultiCurve",
          "MultiLineString",
          "MultiPoint",
          "MultiGeometry",
          "ElevatedSurface");
  private static final Set<String> POINTS = Set.of("Point", "ElevatedPoint");
  static final Set<String> NAMES =
      Stream.of(POLYGONS, LINES, GROUPS, POINTS)
          .flatMap(Set::stream)
          .collect(Collectors.toUnmodifiableSet());

  private static final Set<String> POSITIONS = Set.of("posList", "pos", "coordinates", "coord");
  private static final Set<String> STRAIGHT =
      Set.of("LineString", "LinearRing", "LineStringSegment", "GeodesicString", "Geodesic");
  private static final Pattern NUMBER = Pattern.compile("[^\\s,]+");

  private final Findings findings;
  private final String srsName;
  private final String dimension;

  /** Looking a system up takes longer than reading a feature. */
  private final Map<String, CoordinateSystem> systems;

  GmlGeometry(Findings findings) {
    this(findings, "", "", new HashMap<>());
  }

  private GmlGeometry(
      Findings findings, String srsName, String dimension, Map<String, CoordinateSystem> systems) {
    this.findings = findings;
    this.srsName = srsName;
    this.dimension = dimension;
    this.systems = systems;
  }

  /** The reader for what lies inside the element. */
  GmlGeometry within(XmlElement element) {
    return new GmlGeometry(
        findings,
        element.attributes().getOrDefault("srsName", srsName).strip(),
        element.attributes().getOrDefault("srsDimension", dimension).strip(),
        systems);
  }

  void read(XmlElement geometry, Findings.Feature outer) {
    GmlGeometry inner = within(geometry);
    if (GROUPS.contains(geometry.name())) {
      geometry.children().forEach(GmlGeometry::requireNoLink);
      geometry.find(NAMES).forEach(part -> inner.read(part, outer));
      return;
    }
    Findings.Feature feature = outer.ordered(inner.declareSystem());
    if (POINTS.contains(geometry.name())) {
      inner.positions(geometry).forEach(feature::point);
    } else if (LINES.contains(geometry.name())) {
      feature.line(inner.curve(geometry));
    } else {
      List<XmlElement> shells = geometry.find(Set.of("exterior", "outerBoundaryIs"));
      List<XmlElement> holes = geometry.find(Set.of("interior", "innerBoundaryIs"));
      if (shells.size() != 1 && !(shells.isEmpty() && holes.isEmpty())) {
        throw broken("A polygon needs one outer ring");
      }
      feature.rings(
          Shape.Form.SHELL_FIRST,
          Stream.concat(shells.stream(), holes.stream()).map(inner::curve).toList());
    }
  }

  /** A system named by a URN or an OGC address has the registry's order; other names, x first. */
  private AxisOrder declareSystem() {
    findings.declare(
        () ->
            srsName.isEmpty()
                ? null
                : systems.computeIfAbsent(
                    srsName,
                    name ->
                        CoordinateSystem.named(
                            name.replaceFirst(".*epsg\\.xml#", "EPSG:")
                                .replaceFirst("urn:adv:crs:ETRS89_UTM(3[123]).*", "EPSG:258$1"))));
    CoordinateSystem crs = findings.crs();
    boolean northingFirst = crs != null && crs.isNorthingFirst() && !srsName.endsWith("CRS84");
    if (northingFirst && srsName.matches("(?i)urn:.*|.*/def/crs/.*")) {
      return AxisOrder.LAT_LON;
    } else if (!findings.orderIsChosen()
        && (crs == null || (northingFirst && !srsName.contains("epsg.xml#")))) {
      findings
          .warnings()
          .add(
              "The GML does not say which axis comes first, so longitude or easting was assumed. If the place is wrong, import it with axisOrder=latLon.");
    }
    return AxisOrder.LON_LAT;
  }

  private List<Coordinate> curve(XmlElement element) {
    requireNoLink(element);
    GmlGeometry inner = within(element);
    if (STRAIGHT.contains(element.name())) {
      return inner.positions(element);
    } else if (element.name().matches("Arc|ArcString")) {
      return Arcs.through(inner.positions(element));
    } else if (element.name().equals("Circle")) {
      return Arcs.circleThrough(inner.positions(element));
    } else if (element.name().matches("(Arc|Circle)ByCenterPoint")) {
      return inner.aboutCentre(element);
    } else if (POSITIONS.contains(element.name())) {
      throw broken("A curve is a spline");
    }
    CoordinateList line = new CoordinateList();
    for (XmlElement child : element.children()) {
      line.addAll(inner.curve(child), false);
      FileLimits.check(line.size(), FileLimits.VERTICES, "vertices");
    }
    if (element.attribute("orientation").equals("-")) {
      Collections.reverse(line);
    }
    return line;
  }

  /** As ISO 19107 has it, angles grow from the system's first axis towards its second. */
  private List<Coordinate> aboutCentre(XmlElement arc) {
    List<Coordinate> centres = positions(arc);
    double meters =
        arc.children("radius").stream()
            .mapToDouble(radius -> Lengths.meters(radius.text(), radius.attribute("uom")).orElse(0))
            .findFirst()
            .orElse(0);
    CoordinateSystem crs = findings.crs();
    if (centres.size() != 1 || (crs != null && !crs.isGeographic())) {
      throw broken("An arc has no centre in degrees");
    }
    boolean isCircle = arc.name().startsWith("Circle");
    double from = isCircle ? 0 : degrees(arc, "startAngle");
    double to = isCircle ? 360 : degrees(arc, "endAngle");
    Coordinate centre = centres.get(0);
    if (findings.orderOr(declareSystem()) == AxisOrder.LON_LAT) {
      return Arcs.about(centre, 90 - from, 90 - to, meters, meters);
    }
    return Arcs.about(new Coordinate(centre.y, centre.x), from, to, meters, meters).stream()
        .map(place -> new Coordinate(place.y, place.x))
        .toList();
  }

  private static double degrees(XmlElement arc, String name) {
    return arc.children(name).stream()
        .mapToDouble(
            angle ->
                Numbers.plain(angle.text()).orElse(Double.NaN)
                    * (angle.attribute("uom").startsWith("rad") ? 180 / Math.PI : 1))
        .findFirst()
        .orElse(Double.NaN);
  }

  private List<Coordinate> positions(XmlElement parent) {
    parent.children().forEach(GmlGeometry::requireNoLink);
    List<Coordinate> positions = new ArrayList<>();
    for (XmlElement list : parent.find(POSITIONS)) {
      String text =
          list.name().equals("coord")
              ? list.childText("X") + " " + list.childText("Y")
              : list.text();
      if (list.name().equals("coordinates")) {
        text =
            text.replace(list.attributes().getOrDefault("decimal", "."), ".")
                .replace(list.attributes().getOrDefault("cs", ","), ",");
      }
      FileLimits.check(NUMBER.matcher(text).results().count() / 3, FileLimits.VERTICES, "vertices");
      double[] numbers =
          NUMBER
              .matcher(text)
              .results()
              .mapToDouble(
                  number ->
                      Numbers.plain(number.group())
                          .orElseThrow(
                              () -> broken(FileText.quote(number.group()) + " is not a number")))
              .toArray();
      int size = within(list).tupleSize(list.name(), text, numbers);
      if (numbers.length > 0 && (size < 2 || numbers.length % size != 0)) {
        throw broken("The numbers " + FileText.quote(text) + " do not make whole positions");
      }
      for (int i = 0; i < numbers.length; i += size) {
        positions.add(new Coordinate(numbers[i], numbers[i + 1]));
      }
    }
    return positions;
  }

  private int tupleSize(String kind, String text, double[] numbers) {
    int count = numbers.length;
    if (kind.equals("coordinates")) {
      return text.replace(", ", ",").split("\\s", 2)[0].split(",", -1).length;
    } else if (!kind.equals("posList")) {
      return count;
    } else if (dimension.matches("[234]")) {
      return Integer.parseInt(dimension);
    }
    // Writers forget the dimension. Only the right one puts like numbers into each column.
    boolean hasHeights =
        count % 3 == 0
            && count >= 6
            && (count % 2 != 0 || jumps(numbers, 3) < jumps(numbers, 2) / 10);
    return hasHeights ? 3 : 2;
  }

  private static double jumps(double[] numbers, int size) {
    return IntStream.range(size, numbers.length)
        .mapToDouble(i -> Math.abs(numbers[i] - numbers[i - size]))
        .sum();
  }

  private static void requireNoLink(XmlElement element) {
    if (element.children().isEmpty() && !element.attribute("href").isEmpty()) {
      throw broken("A geometry refers to a part that is kept elsewhere");
    }
  }

  private static Refusal broken(String cause) {
    return FileText.broken(
        cause + " in the GML.", "Open it in a GIS, and save it as a GeoPackage or GeoJSON.");
  }
}
