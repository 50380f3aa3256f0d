package dev.furrow.formats.boundary.assembly;

import dev.furrow.contract.ImportedTrack;
import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.formats.boundary.found.Warnings;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LineString;

/** Reads what a file held as the lines that a drone flew. */
public final class TrackBuilder {
  private TrackBuilder() {}

  /** Separate lines stay separate, since nothing says that the ground between them was flown. */
  public static ImportedTrack build(Findings findings) {
    Warnings warnings = findings.warnings();
    Placement placement = new Placement(findings);
    boolean hasLines = findings.shapes().stream().anyMatch(Shape::canBeLine);
    List<List<Coordinate>> tracks = new ArrayList<>();
    List<Coordinate> fixes = new ArrayList<>();
    for (Shape shape : findings.shapes()) {
      if (shape.canBeLine()) {
        tracks.addAll(placement.placeLarge(withFix(shape, placement, warnings)));
      } else if (shape.form() == Shape.Form.POINT && !hasLines) {
        fixes.addAll(placement.placeLarge(withFix(shape, placement, warnings)).get(0));
      } else {
        warnings.skip(shape.isArea() ? "outline" : "point");
      }
    }
    if (fixes.size() > 1) {
      warnings.add("The file has no line, so its points were joined in their order.");
      tracks.add(fixes);
    }
    List<LineString> lines = lines(tracks);
    if (lines.isEmpty()) {
      throw Refusal.impossible(
          "no-track",
          "The file holds no line with two different positions.",
          "Send a log with positions: a .tlog, .bin, .log, .SRT or .MRK, GPX, KML, GeoJSON, or a CSV with lat and lon columns.");
    }
    return new ImportedTrack(placement.geoJson(lines), warnings.all());
  }

  /** Loggers write zeros until the receiver has a position. */
  private static Shape withFix(Shape shape, Placement placement, Warnings warnings) {
    List<List<Coordinate>> rings = new ArrayList<>();
    for (List<Coordinate> ring : shape.rings()) {
      rings.add(ring.stream().filter(at -> placement.isLocal() || at.x != 0 || at.y != 0).toList());
      if (rings.get(rings.size() - 1).size() < ring.size()) {
        warnings.add("Positions at 0°, 0° were left out: the receiver had no fix.");
      }
    }
    return new Shape(
        shape.feature(), shape.label(), shape.form(), rings, shape.order(), shape.crs(), 0);
  }

  /** The lists that have a length, without repeated vertices. */
  static List<LineString> lines(List<List<Coordinate>> lists) {
    return lists.stream()
        .map(list -> new CoordinateList(list.toArray(Coordinate[]::new), false).toCoordinateArray())
        .filter(vertices -> vertices.length > 1)
        .map(Shapes.FACTORY::createLineString)
        .toList();
  }
}
