package dev.furrow.formats.scene;

import dev.furrow.formats.output.Decimals;
import dev.furrow.formats.output.Xml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/**
 * A page with a title, a drawing in the scene's own units, and a legend. It uses no style sheet and
 * no script, so it shows under any Content-Security-Policy.
 */
final class SvgCanvas {
  private static final int WIDTH = 1000;
  private static final int MARGIN = 30;
  private static final int HEADER = 84;
  private static final int FOOTER = 64;
  private static final int TALLEST_DRAWING = 940;
  private static final int MOST_ARROWS = 200;
  private static final int SHORTEST_LEG_WITH_ARROW = 28;

  private record Label(String text, double x, double y) {}

  private final Xml svg = new Xml();
  private final Envelope view;
  private final double scale;
  private final double left;
  private final double bottom;
  private final List<Label> labels = new ArrayList<>();
  private final Map<String, String> legend = new LinkedHashMap<>();

  SvgCanvas(Envelope view, String title, String subtitle) {
    this.view = view;
    scale = Math.min((WIDTH - 2 * MARGIN) / view.getWidth(), TALLEST_DRAWING / view.getHeight());
    left = (WIDTH - scale * view.getWidth()) / 2;
    bottom = Math.ceil(HEADER + scale * view.getHeight());
    double height = bottom + FOOTER;
    svg.open(
        "svg",
        "xmlns",
        "http://www.w3.org/2000/svg",
        "width",
        WIDTH,
        "height",
        height,
        "viewBox",
        "0 0 " + WIDTH + " " + Decimals.of(height),
        "role",
        "img",
        "font-family",
        "Helvetica, Arial, sans-serif",
        "font-size",
        14,
        "fill",
        Palette.INK);
    svg.text("title", title).empty("rect", "width", WIDTH, "height", height, "fill", "#fff");
    svg.text("text", title, "x", MARGIN, "y", 38, "font-size", 22, "font-weight", 600);
    svg.text("text", subtitle, "x", MARGIN, "y", 62);
    svg.open(
        "g",
        "transform",
        "translate(" + Decimals.of(left) + " " + HEADER + ") scale(" + Decimals.of(scale, 12) + ")",
        "fill",
        "none",
        "stroke-linejoin",
        "round");
  }

  /** So many screen pixels, in the scene's units. */
  double pixels(double count) {
    return count / scale;
  }

  /** An empty path, exact to a twentieth of a screen pixel. */
  SvgPath path() {
    return new SvgPath(view, (int) Math.max(1, Math.ceil(Math.log10(20 * scale))));
  }

  void fill(SvgPath path, String colour, double opacity, String outline, double outlinePixels) {
    if (!path.isEmpty()) {
      svg.empty(
          "path",
          "d",
          path,
          "fill",
          colour,
          "fill-opacity",
          opacity,
          "fill-rule",
          "evenodd",
          "stroke",
          outline,
          "stroke-width",
          length(pixels(outlinePixels)));
    }
  }

  /** Strokes of a width in the scene's units, with square ends. */
  void band(SvgPath path, String colour, double opacity, double width) {
    if (!path.isEmpty()) {
      svg.empty(
          "path",
          "d",
          path,
          "stroke",
          colour,
          "stroke-opacity",
          opacity,
          "stroke-width",
          length(width));
    }
  }

  /** A tour's lines: solid where they cover, dashed in transit, with arrows for the direction. */
  void tour(
      int index,
      List<List<Coordinate>> covering,
      List<List<Coordinate>> transit,
      double linePixels,
      int arrows) {
    String colour = Palette.tour(index);
    svg.open("g", "id", "tour-" + index);
    SvgPath solid = path();
    covering.forEach(solid::polyline);
    band(solid, colour, 1, pixels(linePixels));
    if (!transit.isEmpty()) {
      SvgPath dashed = path();
      transit.forEach(dashed::polyline);
      svg.empty(
          "path",
          "d",
          dashed,
          "stroke",
          colour,
          "stroke-width",
          length(pixels(0.7 * linePixels)),
          "stroke-dasharray",
          length(pixels(5)) + " " + length(pixels(4)));
    }
    List<List<Coordinate>> lines = Stream.concat(covering.stream(), transit.stream()).toList();
    fill(arrows(lines, 2.5 + 1.5 * linePixels, arrows), colour, 1, "none", 0);
    svg.close();
  }

  /** How many arrows each of so many tours may have. */
  static int arrowsPerTour(int tours) {
    return Math.max(1, MOST_ARROWS / Math.max(1, tours));
  }

  private SvgPath arrows(List<List<Coordinate>> lines, double sizePixels, int most) {
    List<LineSegment> legs = new ArrayList<>();
    for (List<Coordinate> line : lines) {
      for (int i = 1; i < line.size(); i++) {
        legs.add(new LineSegment(line.get(i - 1), line.get(i)));
      }
    }
    double longest = legs.stream().mapToDouble(LineSegment::getLength).max().orElse(0);
    legs.removeIf(leg -> leg.getLength() < Math.min(longest, pixels(SHORTEST_LEG_WITH_ARROW)));
    SvgPath arrows = path();
    for (int i = 0; i < legs.size(); i += (legs.size() + most - 1) / most) {
      // Short of the middle, so that the arrows of a leg flown both ways stay apart.
      arrows.regular(legs.get(i).pointAlong(0.4), pixels(sizePixels), 3, legs.get(i).angle());
    }
    return arrows;
  }

  /** Where a tour begins and ends. */
  void start(int index, Coordinate place, double radiusPixels) {
    fill(
        path().regular(place, pixels(radiusPixels), 16, 0),
        "#fff",
        1,
        Palette.tour(index),
        radiusPixels / 2);
  }

  void label(String text, double x, double y) {
    labels.add(
        new Label(
            text, left + scale * (x - view.getMinX()), HEADER + scale * (view.getMaxY() - y)));
  }

  void explain(String meaning, String colour) {
    legend.put(meaning, colour);
  }

  /** Adds the legend, with a note on the marks, and a scale bar if the units are metres. */
  String finish(String note, boolean meters) {
    svg.close();
    labels.forEach(
        label -> svg.text("text", label.text(), "x", label.x(), "y", label.y(), "font-size", 12));
    int x = MARGIN;
    for (Map.Entry<String, String> entry : legend.entrySet()) {
      svg.empty(
          "rect",
          "x",
          x,
          "y",
          bottom + 14,
          "width",
          13,
          "height",
          13,
          "rx",
          3,
          "fill",
          entry.getValue());
      svg.text("text", entry.getKey(), "x", x + 19, "y", bottom + 25);
      x += 36 + 8 * entry.getKey().length();
    }
    svg.text("text", note, "x", MARGIN, "y", bottom + 48, "font-size", 13, "opacity", 0.75);
    if (meters) {
      double power = Math.pow(10, Math.floor(Math.log10(pixels(150))));
      double bar = power * (pixels(150) >= 5 * power ? 5 : pixels(150) >= 2 * power ? 2 : 1);
      svg.empty(
          "rect",
          "x",
          WIDTH - MARGIN - bar * scale,
          "y",
          bottom + 45,
          "width",
          bar * scale,
          "height",
          3);
      svg.text(
          "text",
          Decimals.of(bar) + " m",
          "x",
          WIDTH - MARGIN,
          "y",
          bottom + 40,
          "text-anchor",
          "end");
    }
    return svg.finish();
  }

  private static String length(double units) {
    return Decimals.of(units, 6);
  }
}
