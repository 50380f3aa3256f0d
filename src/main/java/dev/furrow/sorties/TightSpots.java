package dev.furrow.sorties;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.AirspaceRules;
import dev.furrow.flight.Path;
import dev.furrow.geometry.Shapes;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** Tells the pilot where flights keep less than the default clearance. */
public final class TightSpots {
  private TightSpots() {}

  public static List<String> warnings(Airspace airspace, List<Path> routes) {
    Geometry obstacles = airspace.rules().obstacles();
    boolean isDefault =
        airspace.rules().clearance() == null && airspace.setup().plane().isOnGlobe();
    double wanted = AirspaceRules.DEFAULT_CLEARANCE_METERS;
    if (!isDefault || obstacles.isEmpty() || routes.isEmpty() || airspace.tightSpots().isEmpty()) {
      return List.of();
    }
    LineString[] lines =
        routes.stream()
            .map(
                route ->
                    IntStream.rangeClosed(0, route.legCount())
                        .mapToObj(i -> route.corner(i).point())
                        .toArray(Coordinate[]::new))
            .map(Shapes.FACTORY::createLineString)
            .toArray(LineString[]::new);
    Coordinate[] nearest =
        IndexedFacetDistance.nearestPoints(Shapes.FACTORY.createMultiLineString(lines), obstacles);
    double meters = nearest[0].distance(nearest[1]);
    Coordinate place = airspace.setup().plane().toPlace(nearest[0]);
    return meters >= wanted
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "There is no room for the usual %.0f m from no-fly areas: at lon %.6f, lat %.6f the"
                    + " flight keeps %.1f m. Set area.clearanceMeters to have a distance enforced.",
                wanted,
                place.x,
                place.y,
                meters));
  }
}
