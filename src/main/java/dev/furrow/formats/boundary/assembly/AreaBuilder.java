package dev.furrow.formats.boundary.assembly;

import dev.furrow.contract.Crs;
import dev.furrow.contract.ImportedArea;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.PolygonAreaBuilder;
import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Role;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.formats.boundary.found.StationSettings;
import dev.furrow.formats.boundary.found.Warnings;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;

/** Assembles the area of a job from what a file held. */
public final class AreaBuilder {
  private final Warnings warnings;
  private final StationSettings settings;
  private final Placement placement;
  private final ZoneShapes zoneShapes;
  private final Sorting sorted;
  private final @Nullable Double chosenWidthMeters;

  /** With a corridor's width, the file's lines are the area. */
  public AreaBuilder(
      Findings findings, double obstacleRadiusMeters, @Nullable Double corridorWidthMeters) {
    this.warnings = findings.warnings();
    this.settings = findings.settings();
    this.placement = new Placement(findings);
    this.zoneShapes = new ZoneShapes(warnings, placement, obstacleRadiusMeters);
    this.sorted = new Sorting(findings, placement, zoneShapes, corridorWidthMeters != null);
    this.chosenWidthMeters = corridorWidthMeters;
  }

  /** The area of the fields with these names or indexes, or of all. */
  public ImportedArea build(List<String> wantedFields) {
    List<Polygon> keepIn = Fences.keepIn(sorted.fences, warnings, placement);
    List<Outline> outlines = new ArrayList<>(sorted.outlines);
    Set<Double> widths =
        sorted.corridors.stream().map(this::widthMeters).collect(Collectors.toSet());
    if (widths.size() == 1 && outlines.isEmpty()) {
      return corridor(widths.iterator().next(), wantedFields, keepIn);
    }
    for (Shape corridor : sorted.corridors) {
      warnings.add(
          "The corridors differ in width or lie beside a survey, so they became outlines.");
      strip(lines(corridor), widthMeters(corridor))
          .forEach(polygon -> outlines.add(new Outline(corridor, polygon, null)));
    }
    if (outlines.isEmpty() && !keepIn.isEmpty()) {
      warnings.add("The file has no other outline, so its keep-in fence was read as the field.");
      keepIn.forEach(polygon -> outlines.add(new Outline(sorted.fences.get(0), polygon, null)));
    } else if (outlines.isEmpty()) {
      throw nothingToFly();
    }
    List<Outline> candidates =
        Stream.concat(outlines.stream(), sorted.closedLines.stream()).toList();
    Fields fields = new Fields(outlines, candidates, warnings, placement);
    sorted.closedLines.stream()
        .filter(line -> !fields.isHole(line))
        .forEach(line -> warnings.skip("closed line"));
    Fields.Picked picked = fields.pick(wantedFields);
    List<Polygon> ground = merged(picked.ground());
    if (!sorted.undosed.isEmpty()) {
      ground = PlanePolygons.parts(PlanePolygons.difference(Shapes.collect(ground), undosed()));
    }
    if (ground.isEmpty()) {
      throw nothingToFly();
    }
    PolygonArea area = area(ground, null, picked.notches(), keepIn);
    return answer(area, ground, fields.listed());
  }

  private ImportedArea corridor(double widthMeters, List<String> wanted, List<Polygon> keepIn) {
    List<Outline> strips = new ArrayList<>();
    for (Shape corridor : sorted.corridors) {
      strip(lines(corridor), widthMeters)
          .forEach(polygon -> strips.add(new Outline(corridor, polygon, null)));
    }
    Fields fields = new Fields(strips, List.of(), warnings, placement);
    List<LineString> lines =
        fields.choose(wanted).stream()
            .map(Outline::shape)
            .distinct()
            .flatMap(shape -> lines(shape).stream())
            .toList();
    if (lines.isEmpty()) {
      throw nothingToFly();
    }
    return answer(
        area(lines, widthMeters, List.of(), keepIn), strip(lines, widthMeters), fields.listed());
  }

  private double widthMeters(Shape corridor) {
    return chosenWidthMeters != null
        ? chosenWidthMeters
        : Circles.checked(2 * corridor.radiusMeters());
  }

  private List<LineString> lines(Shape corridor) {
    return TrackBuilder.lines(placement.place(corridor));
  }

  /** The ground along lines. It ends where they do. */
  private List<Polygon> strip(List<LineString> lines, double widthMeters) {
    BufferParameters flatEnds = new BufferParameters();
    flatEnds.setEndCapStyle(BufferParameters.CAP_FLAT);
    return lines.isEmpty()
        ? List.of()
        : placement.inMeters(
            Shapes.FACTORY.buildGeometry(lines),
            plane -> BufferOp.bufferOp(plane, widthMeters / 2, flatEnds));
  }

  private Geometry undosed() {
    return PlanePolygons.union(sorted.undosed.stream().map(Outline::polygon).toList());
  }

  private List<Polygon> merged(List<Polygon> fields) {
    if (fields.size() == 1 || Shapes.FACTORY.buildGeometry(fields).isValid()) {
      return fields;
    }
    warnings.add(
        "Polygons that adjoin or overlap were merged into one field. If one is an obstacle,"
            + " put \"no-fly\" in its name.");
    return PlanePolygons.parts(PlanePolygons.union(fields));
  }

  private PolygonArea area(
      List<? extends Geometry> geometry,
      @Nullable Double corridorWidthMeters,
      List<Polygon> notches,
      List<Polygon> keepIn) {
    List<Polygon> noFly = new ArrayList<>(notches);
    for (Shape zone : sorted.zones) {
      noFly.addAll(zoneShapes.of(zone));
      if (!zone.label().mark().isEmpty()) {
        warnings.name("Read as no-fly, for being marked", FileText.quote(zone.label().mark()));
      }
    }
    return PolygonAreaBuilder.builder()
        .geometry(placement.geoJson(geometry))
        .swathWidthMeters(settings.swathWidthMeters())
        .noFly(noFly.isEmpty() ? null : placement.geoJson(noFly))
        .keepIn(keepIn.isEmpty() ? null : placement.geoJson(keepIn))
        .flyOver(
            sorted.undosed.isEmpty() ? null : placement.geoJson(PlanePolygons.parts(undosed())))
        .angleDegrees(settings.angleDegrees())
        .crs(placement.isLocal() ? Crs.LOCAL : null)
        .pattern(settings.isCrosshatch() ? PolygonArea.Pattern.CROSSHATCH : null)
        .corridorWidthMeters(corridorWidthMeters)
        .build();
  }

  private ImportedArea answer(
      PolygonArea area, List<Polygon> ground, List<ImportedArea.Field> fields) {
    double squareMeters = ground.stream().mapToDouble(placement::squareMeters).sum();
    return new ImportedArea(area, squareMeters, warnings.all(), fields, settings.request());
  }

  private Refusal nothingToFly() {
    String asCorridor = "To fly along its lines, import it with corridorWidthMeters.";
    if (sorted.zones.stream().anyMatch(zone -> zone.role() == Role.NO_FLY)
        || (!sorted.zones.isEmpty() && !sorted.hasOpenLines())) {
      List<String> marks =
          sorted.zones.stream()
              .map(zone -> zone.label().mark())
              .filter(mark -> !mark.isEmpty())
              .map(FileText::quote)
              .distinct()
              .toList();
      return Refusal.impossible(
          "only-no-fly",
          "The file holds no-fly zones and no field."
              + (marks.isEmpty() ? "" : " They are marked " + Warnings.listed(marks) + "."),
          "Send it to POST /api/v1/zones/import and add the answer to a job, or zip it with the field."
              + (marks.isEmpty() ? "" : " If one of them is a field, take that mark off it.")
              + (sorted.hasOpenLines() ? " " + asCorridor : ""));
    } else if (sorted.hasOpenLines()) {
      return Refusal.impossible(
              "no-boundary",
              "The file holds lines, but none that goes once round a field.",
              asCorridor + " If they are obstacles, send it to POST /api/v1/zones/import.")
          .in("corridorWidthMeters");
    }
    return Refusal.impossible(
        "no-boundary",
        ("The file holds no field boundary. " + String.join(" ", warnings.all())).strip(),
        "Draw the field as a polygon, or as a survey in a .plan, and save the file again.");
  }
}
