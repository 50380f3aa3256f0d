package dev.furrow.sorties.transit;

import dev.furrow.airspace.Airspace;
import dev.furrow.flight.Corner;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Path;
import dev.furrow.geometry.Buffers;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * The transits that stray from the job's ground, and so cross other people's. They climb where the
 * work ends and come down where it goes on, and so pass the field's border at their full height.
 */
public final class Ferries {
  /** A transit that stays this near to where the lines may run is no ferry. */
  public static final double NEAR_METERS = 30;

  private static final double THINNING_METERS = 0.5;

  /** No leg may be upright, or so short that an autopilot halts on it. */
  private static final double RAMP_METERS = 3;

  private final PreparedGeometry near;
  private final double riseMeters;

  public Ferries(Airspace airspace) {
    Geometry ground = airspace.rules().ground();
    ground =
        ground.getDimension() == 0 ? ground.convexHull() : Buffers.thin(ground, THINNING_METERS);
    near =
        PreparedGeometryFactory.prepare(
            ground.buffer(NEAR_METERS + airspace.rules().reachMeters()));
    riseMeters = airspace.setup().ferryRiseMeters();
  }

  public boolean strays(Coordinate from, Coordinate to) {
    return !near.covers(Shapes.FACTORY.createLineString(new Coordinate[] {from, to}));
  }

  /** A level path with its ferries raised. It starts or ends raised only at its site. */
  Path raised(Path level, @Nullable LaunchSite site) {
    List<Coordinate> homes = site == null ? List.of() : List.of(site.origin(), site.end());
    int count = level.corners().size();
    boolean[] isFerry = ferryLegs(level);
    List<Corner> corners = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Corner at = level.corner(i);
      boolean arrives = isFerry[Math.floorMod(i - 1, count)];
      boolean isEnd = !level.isClosed() && (i == 0 || i == count - 1);
      if ((arrives && isFerry[i])
          || (isEnd && (arrives || isFerry[i]) && homes.contains(at.point()))) {
        corners.add(up(at));
        continue;
      }
      if (arrives) {
        addRamp(at, level.corner(i - 1), corners);
      }
      corners.add(at);
      if (isFerry[i]) {
        addRamp(at, level.corner(i + 1), corners);
      }
    }
    // A closed path still starts where it did, and not on the ramp that leads there.
    if (!corners.get(0).point().equals2D(level.corner(0).point())) {
      corners.add(corners.remove(0));
    }
    return level.along(corners);
  }

  /** Each leg of a transit of which any leg strays. */
  private boolean[] ferryLegs(Path path) {
    boolean[] isFerry = new boolean[path.corners().size()];
    int legs = path.legCount();
    IntStream.range(0, legs)
        .filter(
            leg ->
                !isFerry[leg]
                    && !path.corner(leg).covering()
                    && strays(path.corner(leg).point(), path.corner(leg + 1).point()))
        .forEach(
            leg -> {
              isFerry[leg] = true;
              for (int sense : new int[] {1, -1}) {
                for (int i = leg + sense;
                    (path.isClosed() || (i >= 0 && i < legs))
                        && !path.corner(i).covering()
                        && !isFerry[Math.floorMod(i, legs)];
                    i += sense) {
                  isFerry[Math.floorMod(i, legs)] = true;
                }
              }
            });
    return isFerry;
  }

  /** On a short leg, its other end is the top. */
  private void addRamp(Corner foot, Corner towards, List<Corner> corners) {
    double meters = foot.metersTo(towards);
    if (meters > 2 * RAMP_METERS) {
      corners.add(up(foot.towards(towards, RAMP_METERS / meters).inTransit()));
    }
  }

  private Corner up(Corner corner) {
    return corner.movedTo(corner.x(), corner.y(), riseMeters);
  }
}
