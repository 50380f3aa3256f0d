package dev.furrow.formats.scene;

import static dev.furrow.geo.GridPlacement.HEX_ROW_HEIGHT;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.Waypoint;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** A square or hexagonal grid with its tours; a cubic one layer by layer, from the bottom up. */
final class GridPicture {
  /** Beyond this, cells are too small to tell apart, and each run of a row is one stroke. */
  private static final int MOST_SINGLE_CELLS = 6_000;

  private final Scene scene;
  private final Cells cells;
  private final boolean hex;
  private final Envelope layerBox = new Envelope();
  private final NavigableMap<Integer, Coordinate> layerShifts = new TreeMap<>();

  GridPicture(Scene scene, GridArea grid) {
    this.scene = scene;
    this.cells = Cells.of(grid);
    this.hex = grid.lattice() == GridArea.LatticeKind.HEX;
    for (int[] cell : cells.sorted()) {
      layerBox.expandToInclude(inLayer(coordinate(cell)));
      layerShifts.computeIfAbsent(Cells.layer(cell), layer -> new Coordinate());
    }
    for (int index : scene.tourIndices()) {
      scene.tour(index).waypoints().stream()
          .map(this::cell)
          .filter(Objects::nonNull)
          .forEach(at -> layerBox.expandToInclude(inLayer(at)));
    }
    layerBox.expandBy(0.7);
    double gap = 0.06 * layerBox.maxExtent() * Math.pow(layerShifts.size(), 0.4);
    double width = layerBox.getWidth() + gap / 2;
    double height = layerBox.getHeight() + gap;
    int columns = (int) Math.ceil(Math.sqrt(layerShifts.size() * height / width));
    int panel = 0;
    for (Coordinate shift : layerShifts.values()) {
      int row = panel / columns;
      shift.setX((panel++ % columns) * width);
      shift.setY(-row * height);
    }
  }

  String draw(String summary) {
    Envelope view = new Envelope();
    for (Coordinate shift : layerShifts.values()) {
      Envelope panel = layerBox.copy();
      panel.translate(shift.x, shift.y);
      view.expandToInclude(panel);
    }
    boolean layered = layerShifts.size() > 1;
    view.expandBy(0, layered ? 0.02 * view.maxExtent() : 0);
    SvgCanvas canvas = new SvgCanvas(view, scene.name(), summary);
    drawCells(canvas, cells, Palette.FIELD);
    drawWanted(canvas);
    if (layered) {
      layerShifts.forEach(
          (z, shift) ->
              canvas.label(
                  "z = " + z,
                  layerBox.getMinX() + shift.x + 0.2,
                  layerBox.getMaxY() + shift.y + canvas.pixels(2)));
    }
    scene.tourIndices().forEach(index -> drawTour(canvas, index));
    return canvas.finish(
        "A ring marks the start. Each tour has its own colour."
            + (layered ? " Hollow triangles point up or down where it leaves a layer." : ""),
        false);
  }

  private void drawWanted(SvgCanvas canvas) {
    Coverage coverage = scene.request().coverage();
    if (coverage == null) {
      return;
    }
    if (coverage.penalties() != null) {
      highlight(
          canvas,
          coverage.penalties().stream().map(penalty -> Objects.requireNonNull(penalty.at())),
          "has a penalty",
          "#f9e9b8");
    }
    if (coverage.required() != null) {
      highlight(canvas, coverage.required().stream(), "required", Palette.ZONE);
    }
  }

  private void highlight(
      SvgCanvas canvas, Stream<List<Double>> places, String meaning, String colour) {
    drawCells(
        canvas,
        new Cells(places.map(at -> at.stream().mapToInt(Double::intValue).toArray()).toList()),
        colour);
    canvas.explain(meaning, colour);
  }

  private void drawCells(SvgCanvas canvas, Cells some, String colour) {
    SvgPath path = canvas.path();
    List<int[]> sorted = some.sorted();
    if (cells.sorted().size() <= MOST_SINGLE_CELLS && canvas.pixels(4) < 1) {
      for (int[] cell : sorted) {
        path.regular(
            centre(coordinate(cell)),
            Math.sqrt(hex ? 1.0 / 3 : 0.5),
            hex ? 6 : 4,
            Math.PI / (hex ? 6 : 4));
      }
      canvas.fill(path, colour, 1, "#b9c9ab", 0.6);
      return;
    }
    double half = Math.max(0.5, canvas.pixels(0.5));
    int start = 0;
    for (int end = 1; end <= sorted.size(); end++) {
      if (end == sorted.size() || !follows(sorted.get(end - 1), sorted.get(end))) {
        Coordinate first = centre(coordinate(sorted.get(start)));
        path.move(first.x - half, first.y).line(first.x + (end - start - 1) + half, first.y);
        start = end;
      }
    }
    // Rows overlap a little, or seams would show between them.
    canvas.band(path, colour, 1, (hex ? HEX_ROW_HEIGHT : 1) * 2 * half + canvas.pixels(0.3));
  }

  private static boolean follows(int[] cell, int[] next) {
    return next[0] - 1 == cell[0] && next[1] == cell[1] && Cells.layer(next) == Cells.layer(cell);
  }

  private void drawTour(SvgCanvas canvas, int index) {
    List<List<Coordinate>> covering = new ArrayList<>();
    List<List<Coordinate>> transit = new ArrayList<>();
    SvgPath climbs = canvas.path();
    for (Stretch stretch : Stretch.of(scene.tour(index))) {
      List<Coordinate> line = new ArrayList<>();
      Coordinate from = null;
      for (Waypoint waypoint : stretch.waypoints()) {
        Coordinate to = cell(waypoint);
        if (from == null || to == null || from.z != to.z) {
          line = new ArrayList<>();
          (stretch.covering() ? covering : transit).add(line);
        }
        if (to != null) {
          line.add(centre(to));
          if (from != null && from.z != to.z && stretch.covering()) {
            markClimb(climbs, from, to);
          }
        }
        from = to;
      }
    }
    double linePixels = Math.min(3, Math.max(0.5, 0.3 / canvas.pixels(1)));
    canvas.tour(
        index, covering, transit, linePixels, SvgCanvas.arrowsPerTour(scene.tourIndices().size()));
    canvas.fill(climbs, "#fff", 1, Palette.tour(index), linePixels / 2);
    scene.tour(index).waypoints().stream()
        .map(this::cell)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(start -> canvas.start(index, centre(start), 2 + 1.5 * linePixels));
  }

  private void markClimb(SvgPath climbs, Coordinate from, Coordinate to) {
    boolean up = to.z > from.z;
    for (int z :
        layerShifts
            .subMap((int) Math.min(from.z, to.z), up, (int) Math.max(from.z, to.z), !up)
            .keySet()) {
      climbs.regular(
          centre(new Coordinate(from.x, from.y, z)), 0.3, 3, up ? Math.PI / 2 : -Math.PI / 2);
    }
  }

  /** None for a waypoint in no layer, as a home may be. */
  private @Nullable Coordinate cell(Waypoint waypoint) {
    Coordinate cell = Cells.of(waypoint);
    return cell != null && layerShifts.containsKey((int) cell.z) ? cell : null;
  }

  private static Coordinate coordinate(int[] cell) {
    return new Coordinate(cell[0], cell[1], Cells.layer(cell));
  }

  private Coordinate inLayer(Coordinate cell) {
    return inLayer(cell, hex);
  }

  static Coordinate inLayer(Coordinate cell, boolean hex) {
    return hex ? new Coordinate(cell.x + cell.y / 2, cell.y * HEX_ROW_HEIGHT) : cell;
  }

  private Coordinate centre(Coordinate cell) {
    Coordinate place = inLayer(cell);
    Coordinate shift = Objects.requireNonNull(layerShifts.get((int) cell.z));
    return new Coordinate(place.x + shift.x, place.y + shift.y);
  }
}
