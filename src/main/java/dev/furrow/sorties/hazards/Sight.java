package dev.furrow.sorties.hazards;

import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.flight.Terrain;
import dev.furrow.run.Abort;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * What a pilot sees of a flight from its take-off. Trees and houses count only if the terrain holds
 * them.
 */
final class Sight {
  private static final double EYE_METERS = 1.7;
  private static final double LEAST_STEP_METERS = 20;
  private static final int MOST_LOOKS = 500;
  private static final int MOST_STEPS_A_LOOK = 400;

  private Sight() {}

  static @Nullable Coordinate firstHidden(Path route, double altitudeMeters, Terrain terrain) {
    Corner home = route.corner(0);
    Corner eye =
        home.movedTo(
            home.x(),
            home.y(),
            terrain.elevationAt(home.x(), home.y()) + EYE_METERS - altitudeMeters);
    double step = Math.max(LEAST_STEP_METERS, route.meters() / MOST_LOOKS);
    double due = 0;
    for (int leg = 0; leg < route.legCount(); leg++) {
      Abort.checkpoint();
      double length = route.corner(leg).metersTo(route.corner(leg + 1));
      for (; due < length; due += step) {
        Corner at = route.corner(leg).towards(route.corner(leg + 1), due / length);
        int steps =
            (int) Math.min(MOST_STEPS_A_LOOK, eye.metersTo(at) / terrain.window().cellMeters());
        for (int i = 1; i < steps; i++) {
          Corner ray = eye.towards(at, (double) i / steps);
          if (terrain.elevationOrNaN(ray.x(), ray.y()) > ray.z() + altitudeMeters) {
            return at.point();
          }
        }
      }
      due -= length;
    }
    return null;
  }
}
