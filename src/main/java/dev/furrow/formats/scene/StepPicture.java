package dev.furrow.formats.scene;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.Steps;
import dev.furrow.formats.output.Decimals;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The steps of the paper's method side by side, and then the tours that came of them. */
final class StepPicture {
  private static final int COLUMNS = 3;

  /** Strips are drawn in so many shades. */
  private static final int SHADES = 4;

  private record Panel(String title, Steps.Step step) {}

  private final Scene scene;

  private StepPicture(Scene scene) {
    this.scene = scene;
  }

  static String draw(Scene scene, Steps steps, String summary) {
    return new StepPicture(scene)
        .draw(
            List.of(
                new Panel("1. Relaxation", steps.relaxation()),
                new Panel("2. Dominant strips", steps.strips()),
                new Panel("3. Cycles", steps.cycles()),
                new Panel("4. Tour", steps.tour()),
                new Panel(
                    "Result",
                    new Steps.Step(
                        scene.result().cost().total(),
                        scene.tourIndices().stream().map(index -> stroke(scene, index)).toList()))),
            summary);
  }

  private static Steps.Stroke stroke(Scene scene, int tour) {
    boolean isGrid = scene.request().area() instanceof GridArea;
    return new Steps.Stroke(
        scene.tour(tour).waypoints().stream()
            .map(
                waypoint ->
                    isGrid ? Objects.requireNonNull(Cells.of(waypoint)) : scene.place(waypoint))
            .map(at -> List.of(at.x, at.y))
            .toList(),
        null);
  }

  private String draw(List<Panel> panels, String summary) {
    Envelope box = new Envelope();
    panels.forEach(
        panel ->
            panel.step.lines().forEach(line -> flat(line, 0, 0).forEach(box::expandToInclude)));
    box.expandBy(0.07 * box.maxExtent());
    int rows = (panels.size() + COLUMNS - 1) / COLUMNS;
    SvgCanvas canvas =
        new SvgCanvas(
            new Envelope(
                box.getMinX(),
                box.getMinX() + COLUMNS * box.getWidth(),
                box.getMaxY() - rows * box.getHeight(),
                box.getMaxY()),
            scene.name(),
            summary);
    for (int i = 0; i < panels.size(); i++) {
      int row = i / COLUMNS;
      double right = (i % COLUMNS) * box.getWidth();
      double up = -row * box.getHeight();
      Panel panel = panels.get(i);
      canvas.label(
          panel.title + ": " + Decimals.of(panel.step.cost(), 1),
          box.getMinX() + right + 0.06 * box.maxExtent(),
          box.getMaxY() + up - canvas.pixels(6));
      draw(canvas, panel.step.lines(), right, up);
    }
    return canvas.finish(
        "Each step has its cost. The fainter a strip, the less of it the relaxation flies. Each cycle has its own colour.",
        false);
  }

  private void draw(SvgCanvas canvas, List<Steps.Stroke> lines, double right, double up) {
    List<SvgPath> shades = Stream.generate(canvas::path).limit(SHADES + 1).toList();
    for (int i = 0; i < lines.size(); i++) {
      Steps.Stroke line = lines.get(i);
      if (line.points().size() > 2) {
        canvas.band(
            canvas.path().polyline(flat(line, right, up)), Palette.tour(i), 1, canvas.pixels(1.6));
      } else {
        shades
            .get(
                (int)
                    Math.round(SHADES * Math.min(1, Objects.requireNonNullElse(line.value(), 1.0))))
            .polyline(flat(line, right, up));
      }
    }
    for (int shade = 1; shade <= SHADES; shade++) {
      canvas.band(shades.get(shade), Palette.INK, (double) shade / SHADES, canvas.pixels(1.6));
    }
  }

  /** A cubic grid is seen from above. */
  private List<Coordinate> flat(Steps.Stroke line, double right, double up) {
    return line.points().stream()
        .map(point -> new Coordinate(point.get(0), point.get(1)))
        .map(
            at ->
                scene.request().area() instanceof GridArea grid
                    ? GridPicture.inLayer(at, grid.lattice() == GridArea.LatticeKind.HEX)
                    : scene.flat(at))
        .map(at -> new Coordinate(at.x + right, at.y + up))
        .toList();
  }
}
