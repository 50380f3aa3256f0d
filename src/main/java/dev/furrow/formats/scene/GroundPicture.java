package dev.furrow.formats.scene;

import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Waypoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Fields or points with their tours, north up and true to scale. */
final class GroundPicture {
  private GroundPicture() {}

  static String draw(Scene scene, String summary) {
    SvgCanvas canvas = new SvgCanvas(view(scene), scene.name(), summary);
    canvas.fill(
        outline(canvas, scene.flatUnion(scene.fields())), Palette.FIELD, 1, Palette.OUTLINE, 1.5);
    Geometry zones = scene.flatUnion(scene.zones());
    area(canvas, zones, "zone", Palette.ZONE, 0.55, 1);
    if (scene.tourIndices().size() == scene.result().tours().size()) {
      Geometry uncovered = scene.flatUnion(scene.uncovered());
      // Where a job has zones, the ground outside them was never asked for.
      area(
          canvas,
          zones.isEmpty()
              ? uncovered
              : OverlayNGRobust.overlay(uncovered, zones, OverlayNG.INTERSECTION),
          "uncovered",
          Palette.UNCOVERED,
          0.8,
          0);
    }
    Geometry keepOut = scene.flatKeepOut();
    canvas.fill(outline(canvas, keepOut), "#fff", 1, "none", 0);
    area(canvas, keepOut, "not flown over", Palette.NO_FLY, 0.2, 1.2);
    PlanResult.Survey survey = scene.result().survey();
    Double swath = survey == null ? null : survey.swathWidthMeters();
    double linePixels =
        swath == null ? 1.8 : Math.max(0.4, Math.min(2.2, swath / canvas.pixels(4)));
    boolean amongPoints = !scene.points().isEmpty();
    for (int index : scene.tourIndices()) {
      List<List<Coordinate>> covering = new ArrayList<>();
      List<List<Coordinate>> transit = new ArrayList<>();
      for (Stretch stretch : Stretch.of(scene.tour(index))) {
        (stretch.covering() || amongPoints ? covering : transit)
            .add(flat(scene, stretch.waypoints()));
      }
      canvas.tour(
          index,
          covering,
          transit,
          linePixels,
          SvgCanvas.arrowsPerTour(scene.tourIndices().size()));
    }
    if (amongPoints) {
      SvgPath dots = canvas.path();
      scene.points().stream()
          .distinct()
          .forEach(point -> dots.regular(scene.flat(point), canvas.pixels(3.5), 10, 0));
      canvas.fill(dots, Palette.INK, 1, "#fff", 0.8);
      canvas.explain("point", Palette.INK);
    }
    scene
        .tourIndices()
        .forEach(
            index -> canvas.start(index, flat(scene, scene.tour(index).waypoints()).get(0), 6));
    return canvas.finish(
        (amongPoints ? "" : "Solid legs cover, dashed legs are transit. ")
            + "A ring marks the start. Each tour has its own colour.",
        true);
  }

  private static Envelope view(Scene scene) {
    Envelope view = new Envelope();
    scene.fields().forEach(field -> view.expandToInclude(scene.flat(field).getEnvelopeInternal()));
    scene.points().forEach(point -> view.expandToInclude(scene.flat(point)));
    scene
        .tourIndices()
        .forEach(
            index -> flat(scene, scene.tour(index).waypoints()).forEach(view::expandToInclude));
    view.expandBy(Math.max(1, 0.04 * view.maxExtent()));
    return view;
  }

  private static List<Coordinate> flat(Scene scene, List<Waypoint> waypoints) {
    return waypoints.stream().map(scene::place).map(scene::flat).toList();
  }

  private static void area(
      SvgCanvas canvas,
      Geometry area,
      String meaning,
      String colour,
      double opacity,
      double outlinePixels) {
    if (!area.isEmpty()) {
      canvas.fill(outline(canvas, area), colour, opacity, colour, outlinePixels);
      canvas.explain(meaning, colour);
    }
  }

  private static SvgPath outline(SvgCanvas canvas, Geometry area) {
    SvgPath path = canvas.path();
    area.apply(
        (GeometryComponentFilter)
            part -> {
              if (part instanceof LinearRing ring) {
                path.polyline(Arrays.asList(ring.getCoordinates()));
              }
            });
    return path;
  }
}
