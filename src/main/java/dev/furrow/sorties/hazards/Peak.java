package dev.furrow.sorties.hazards;

import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.flight.Terrain;
import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;

/** A greatest height, and where it is reached. */
public record Peak(double meters, Coordinate point) {
  private static final double ERROR_METERS = 0.02;

  /**
   * Above the ground, on some legs of finished sorties, each given by the corner that it starts at.
   */
  public static Peak of(List<Path> routes, FlightSetup setup, Predicate<Corner> legs) {
    Terrain terrain = setup.terrain();
    Peak[] top = {new Peak(Double.NEGATIVE_INFINITY, new Coordinate())};
    for (Path route : routes) {
      for (int leg = 0; leg < route.legCount(); leg++) {
        Corner from = route.corner(leg);
        Corner to = route.corner(leg + 1);
        Terrain.Section measure =
            (share, ground) -> {
              Corner at = from.towards(to, share);
              double meters = setup.altitudeMeters() + at.z() - ground;
              top[0] = meters > top[0].meters ? new Peak(meters, at.point()) : top[0];
            };
        if (legs.test(from) && terrain != null) {
          terrain.section(from.point(), to.point(), ERROR_METERS, measure);
        } else if (legs.test(from)) {
          measure.add(0, 0);
        }
      }
    }
    return top[0];
  }
}
