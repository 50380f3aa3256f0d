package dev.furrow.formats.boundary.assembly;

import dev.furrow.contract.Crs;
import dev.furrow.contract.ImportedArea;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Role;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.formats.boundary.found.Warnings;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/**
 * Reads a file's points as places to visit. A mast among them is the job, and only what is marked
 * no-fly is not.
 */
public final class PointsBuilder {
  private PointsBuilder() {}

  public static ImportedArea build(Findings findings, double obstacleRadiusMeters) {
    Warnings warnings = findings.warnings();
    Placement placement = new Placement(findings);
    ZoneShapes zoneShapes = new ZoneShapes(warnings, placement, obstacleRadiusMeters);
    List<PointsArea.Target> targets = new ArrayList<>();
    List<Shape> fences = new ArrayList<>();
    List<Polygon> obstacles = new ArrayList<>();
    for (Shape shape : findings.shapes()) {
      if (shape.form() == Shape.Form.POINT && shape.role() != Role.NO_FLY) {
        Coordinate place = placement.wrap(placement.place(shape).get(0).get(0));
        targets.add(new PointsArea.Target(List.of(place.x, place.y), null, null));
      } else if (shape.role() == Role.KEEP_IN) {
        fences.add(shape);
      } else if (shape.role().suggestsObstacle()) {
        obstacles.addAll(zoneShapes.of(shape));
        warnings.name("Read as obstacles", shape.label().quoted());
      } else {
        warnings.skip(shape.isArea() ? "outline" : "line");
      }
    }
    if (targets.isEmpty()) {
      throw Refusal.impossible(
              "no-points",
              "The file holds no point that is not marked as no-fly.",
              "Import it without points, or mark the places as points.")
          .in("points");
    }
    List<Polygon> keepIn = Fences.keepIn(fences, warnings, placement);
    PointsArea area =
        new PointsArea(
            targets,
            null,
            obstacles.isEmpty() ? null : placement.geoJson(obstacles),
            null,
            placement.isLocal() ? Crs.LOCAL : null,
            keepIn.isEmpty() ? null : placement.geoJson(keepIn));
    return new ImportedArea(area, null, warnings.all(), null, null);
  }
}
