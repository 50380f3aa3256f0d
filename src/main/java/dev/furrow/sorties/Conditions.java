package dev.furrow.sorties;

import dev.furrow.airspace.Airspace;
import dev.furrow.flight.FlightSetup;
import dev.furrow.sorties.audit.FlightAudit;
import dev.furrow.sorties.transit.AirspaceTransit;
import dev.furrow.sorties.transit.Transit;
import dev.furrow.sorties.transit.WingTransit;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** What differs between flights over a grid and in open airspace. */
public record Conditions(
    FlightSetup setup,
    Transit transit,
    Notation notation,
    FlightAudit audit,
    List<Coordinate> launchPlaces) {

  public static Conditions of(Airspace airspace) {
    return of(airspace, airspace);
  }

  /** For a drone that keeps its links to a part of the airspace. */
  public static Conditions of(Airspace airspace, Airspace own) {
    FlightSetup setup = airspace.setup();
    return new Conditions(
        setup,
        setup.drones().get(0).canHover()
            ? new AirspaceTransit(airspace, own)
            : new WingTransit(airspace, own),
        new Notation.Places(setup),
        new FlightAudit(airspace),
        airspace.launchPlaces());
  }
}
