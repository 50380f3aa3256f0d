package dev.furrow.planning.grid;

import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.geo.GridPlacement;
import dev.furrow.geometry.Line;
import dev.furrow.planning.job.SitePenalties;
import dev.furrow.raster.ValueMap;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Pixels;
import dev.furrow.solver.model.Problem;
import dev.furrow.sorties.search.Sites;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The pixels of a georeferenced grid as ground of some value. */
public record GridSites(GridPlacement placement, LatticeShape shape, Pixels pixels)
    implements Sites {
  static final double WHOLE_PIXEL = 1e-6;
  private static final double ROUNDING_METERS = 1e-3;

  Coordinate centre(int site) {
    return placement.toPlane(pixels.x(site), pixels.y(site), pixels.z(site));
  }

  /** Holds all the cells. */
  Envelope box() {
    Envelope box = new Envelope();
    IntStream.range(0, pixels.count()).forEach(site -> box.expandToInclude(centre(site)));
    box.expandBy(placement.cellMeters());
    return box;
  }

  /**
   * A pixel is worth its cell. Those of a hexagonal grid count as bricks, which tile the ground as
   * well.
   */
  IntFunction<SitePenalties.Mapped> mapped(ValueMap map) {
    Coordinate step = placement.toPlane(1, 0, 0);
    Line direction = Line.through(0, 0, step.x, step.y);
    double half = placement.cellMeters() / 2;
    return site -> {
      Coordinate at = centre(site);
      double along = direction.along(at.x, at.y);
      return new SitePenalties.Mapped(
          map.at(at),
          map.in(direction.movedTo(at.x, at.y).band(along - half, along + half, rowMeters() / 2)));
    };
  }

  /** A leg may start or end between two pixels, where a target stops. */
  @Override
  public int[] under(Corner from, Corner to) {
    return between(
        pixels,
        placement.toPixel(from.x(), from.y(), from.z()),
        placement.toPixel(to.x(), to.y(), to.z()));
  }

  /**
   * The sites whose centres lie on a line along the grid, from one place to another in fractions of
   * a pixel.
   */
  public static int[] between(Pixels pixels, Coordinate first, Coordinate last) {
    int axis =
        IntStream.range(0, 3)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i -> Math.abs(last.getOrdinate(i) - first.getOrdinate(i))))
            .orElseThrow();
    double start = first.getOrdinate(axis);
    double end = last.getOrdinate(axis);
    return IntStream.rangeClosed(
            (int) Math.ceil(Math.min(start, end) - WHOLE_PIXEL),
            (int) Math.floor(Math.max(start, end) + WHOLE_PIXEL))
        .mapToDouble(at -> start == end ? 0 : (at - start) / (end - start))
        .mapToInt(
            share ->
                pixels.siteAt(
                    Math.round(first.x + share * (last.x - first.x)),
                    Math.round(first.y + share * (last.y - first.y)),
                    Math.round(first.z + share * (last.z - first.z))))
        .filter(site -> site >= 0)
        .toArray();
  }

  /** Every straight row of pixels from end to end, if it has a wanted one. */
  List<Path> lines(Problem problem) {
    Network lattice = problem.network();
    List<Path> lines = new ArrayList<>();
    for (int strip = 0; strip < lattice.stripCount(); strip++) {
      if (lattice.straightOn(2 * strip + 1) < 0 && lattice.straightOn(2 * strip) >= 0) {
        int exit = 2 * strip;
        boolean isWanted = problem.isWanted(lattice.siteOf(exit));
        while (lattice.straightOn(exit) >= 0) {
          exit = lattice.straightOn(exit) ^ 1;
          isWanted |= problem.isWanted(lattice.siteOf(exit));
        }
        if (isWanted) {
          lines.add(
              Path.open(
                  List.of(
                      corner(lattice.siteOf(2 * strip)),
                      corner(lattice.siteOf(exit)).inTransit())));
        }
      }
    }
    return lines;
  }

  Corner corner(int site) {
    Coordinate at = centre(site);
    return new Corner(at.x, at.y, at.z, true);
  }

  /** The pixel on whose centre a corner lies, if there is one. */
  int @Nullable [] pixel(Corner corner) {
    Coordinate at = placement.toPixel(corner.x(), corner.y(), corner.z());
    int site = pixels.siteAt(Math.round(at.x), Math.round(at.y), Math.round(at.z));
    return site >= 0 && corner(site).metersTo(corner) < ROUNDING_METERS
        ? new int[] {pixels.x(site), pixels.y(site), pixels.z(site)}
        : null;
  }

  private double rowMeters() {
    return placement.cellMeters() * (shape == LatticeShape.HEX ? GridPlacement.HEX_ROW_HEIGHT : 1);
  }
}
