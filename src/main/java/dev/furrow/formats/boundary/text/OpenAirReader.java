package dev.furrow.formats.boundary.text;

import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.Arcs;
import dev.furrow.formats.boundary.found.FileLimits;
import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Floor;
import dev.furrow.formats.boundary.found.Lengths;
import dev.furrow.formats.boundary.found.Numbers;
import dev.furrow.formats.boundary.found.Role;
import dev.furrow.formats.boundary.found.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;

/**
 * Reads OpenAir, the text in which airspace is handed to glider pilots. A record opens with its
 * class (AC), and is drawn by points (DP), arcs (DA, DB) or a circle (DC) about a centre (V X=).
 * Every class is no-fly.
 */
public final class OpenAirReader {
  private static final Pattern RECORD = Pattern.compile("(?im)^[ \\t]*+AC[ \\t]++\\w");
  private static final Pattern DRAWING = Pattern.compile("(?im)^[ \\t]*+D[PABC][ \\t]++[\\d.]");
  private static final String ANGLE =
      "(\\d{1,3}(?:\\.\\d{1,20})?)(?::(\\d{1,2}(?:\\.\\d{1,20})?))?(?::(\\d{1,2}(?:\\.\\d{1,20})?))? {0,9}";
  private static final Pattern PLACE =
      Pattern.compile(ANGLE + "([NS])[ ,]{0,9}" + ANGLE + "([EW])");
  private static final Pattern HEIGHT =
      Pattern.compile("(FL)? ?(\\d{1,6}(?:\\.\\d{1,9})?) ?(FT|F|M(?!SL))? ?(\\w{0,9})");
  private static final int LONGEST_LINE = 500;

  private final Findings findings;
  private CoordinateList outline = new CoordinateList();
  private final List<Consumer<Findings.Feature>> circles = new ArrayList<>();
  private String name = "";
  private Floor floor = Floor.GROUND;
  private @Nullable Coordinate centre;
  private boolean isClockwise = true;
  private int lineNumber;
  private String line = "";

  private OpenAirReader(Findings findings) {
    this.findings = findings;
  }

  public static boolean recognises(String text) {
    return RECORD.matcher(text).find() && DRAWING.matcher(text).find();
  }

  public static void read(String text, Findings findings) {
    findings.expectDegrees();
    findings.declare(() -> null);
    OpenAirReader reader = new OpenAirReader(findings);
    text.lines().forEach(reader::read);
    reader.endRecord();
  }

  private void read(String next) {
    lineNumber++;
    line = next.substring(0, Math.min(next.length(), LONGEST_LINE)).strip();
    String[] words = line.split("\\s+", 2);
    String rest = words.length < 2 ? "" : words[1];
    String value =
        rest.replaceFirst("\\*.*", "").replace('\t', ' ').strip().toUpperCase(Locale.ROOT);
    switch (words[0].toUpperCase(Locale.ROOT)) {
      case "AC" -> endRecord();
      case "AN" -> name = rest;
      case "AL" -> floor = floor(value);
      case "V" -> assign(value.replaceAll(" *= *", "="));
      case "DP" -> outline.add(places(value, 1).get(0), false);
      case "DA" -> arcByAngles(numbers(value, 3));
      case "DB" -> arcBetween(places(value, 2));
      case "DC" -> circle(centre(), numbers(value, 1)[0] * Lengths.NAUTICAL_MILE_METERS);
      case "DY" -> findings.warnings().name("Airways are not read", FileText.quote(name));
      default -> {}
    }
    FileLimits.check(outline.size(), FileLimits.VERTICES, "vertices");
  }

  private void endRecord() {
    Findings.Feature feature =
        findings.feature(findings.file().named(name).as(Role.NO_FLY).from(floor));
    circles.forEach(circle -> circle.accept(feature));
    if (!outline.isEmpty()) {
      feature.rings(Shape.Form.SHELL_FIRST, List.of(outline));
    }
    circles.clear();
    outline = new CoordinateList();
    name = "";
    floor = Floor.GROUND;
    isClockwise = true;
  }

  /** Heights are in feet unless they say otherwise. */
  private static Floor floor(String value) {
    Matcher height = HEIGHT.matcher(value.replaceAll(" +", " "));
    return height.matches()
        ? Floor.of(
            height.group(2),
            height.group(1) != null ? "FL" : "M".equals(height.group(3)) ? "m" : "ft",
            height.group(4))
        : Floor.GROUND;
  }

  private void assign(String value) {
    if (value.startsWith("X=")) {
      centre = places(value.substring(2), 1).get(0);
    } else if (value.startsWith("D=")) {
      isClockwise = !value.startsWith("D=-");
    }
  }

  private void circle(Coordinate middle, double radiusMeters) {
    circles.add(feature -> feature.circle(middle, radiusMeters));
  }

  private void arcByAngles(double[] radiusAndAngles) {
    double meters = radiusAndAngles[0] * Lengths.NAUTICAL_MILE_METERS;
    arc(radiusAndAngles[1], radiusAndAngles[2], meters, meters);
  }

  private void arcBetween(List<Coordinate> ends) {
    GeodesicData from =
        Geodesic.WGS84.Inverse(centre().y, centre().x, ends.get(0).y, ends.get(0).x);
    GeodesicData to = Geodesic.WGS84.Inverse(centre().y, centre().x, ends.get(1).y, ends.get(1).x);
    int first = outline.size();
    arc(from.azi1, to.azi1, from.s12, to.s12);
    // The file's own ends, which the points before and after repeat.
    outline.set(first, ends.get(0));
    outline.set(outline.size() - 1, ends.get(1));
  }

  /** Ends that meet make a whole circle. */
  private void arc(double fromDegrees, double toDegrees, double fromMeters, double toMeters) {
    int sense = isClockwise ? 1 : -1;
    double sweep = 360 - (360 - sense * (toDegrees - fromDegrees) % 360) % 360;
    outline.addAll(
        Arcs.about(centre(), fromDegrees, fromDegrees + sense * sweep, fromMeters, toMeters), true);
  }

  private Coordinate centre() {
    if (centre == null) {
      throw broken("has no centre before it");
    }
    return centre;
  }

  private List<Coordinate> places(String value, int count) {
    List<Coordinate> places =
        PLACE
            .matcher(value)
            .results()
            .map(place -> new Coordinate(degrees(place, 5), degrees(place, 1)))
            .toList();
    if (places.size() != count || PLACE.matcher(value).replaceAll("").matches(".*\\d.*")) {
      throw broken("does not give its places as 46:31:12 N 002:24:36 E");
    }
    return places;
  }

  private static double degrees(MatchResult place, int firstGroup) {
    double degrees = 0;
    for (int part = 2; part >= 0; part--) {
      degrees =
          degrees / 60
              + Double.parseDouble(Objects.requireNonNullElse(place.group(firstGroup + part), "0"));
    }
    return "SW".contains(place.group(firstGroup + 3)) ? -degrees : degrees;
  }

  private double[] numbers(String value, int count) {
    double[] numbers =
        Arrays.stream(count == 1 ? new String[] {value} : value.split(",", -1))
            .mapToDouble(number -> Numbers.typed(number).orElse(Double.NaN))
            .toArray();
    if (numbers.length != count || Arrays.stream(numbers).anyMatch(Double::isNaN)) {
      throw broken("does not have its numbers");
    }
    return numbers;
  }

  private Refusal broken(String fault) {
    return FileText.broken(
        "Line " + lineNumber + " of the OpenAir file " + fault + ": " + FileText.quote(line) + ".",
        "Correct it, or download the file again.");
  }
}
