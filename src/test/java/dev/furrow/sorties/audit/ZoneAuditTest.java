package dev.furrow.sorties.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.airspace.AirspaceRules;
import dev.furrow.flight.FlightSetup;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class ZoneAuditTest {
  @ParameterizedTest
  @CsvSource({
    "4.4, 2.1, true",
    "4.4, 0.7, false",
    "1.6, 0.7, true",
    "30, 2.1, false",
    "30, 3.1, true"
  })
  void aPassageExcusesOnlyAsMuchAsItLacks(double passageMeters, double keptMeters, boolean passes) {
    Geometry walls = Samples.box(0, -20, 30, 0).union(Samples.box(0, passageMeters, 30, 50));
    FlightSetup setup =
        Samples.setup("'altitudeMeters': 50", LocalPlane.centredOn(new Coordinate(9, 48)));
    ZoneAudit audit =
        new ZoneAudit(
            setup,
            new AirspaceRules(Samples.box(-99, -99, 99, 99), false, walls, null, null, 0, 0));

    String fault =
        audit.fault(
            Shapes.FACTORY.createLineString(
                new Coordinate[] {
                  new Coordinate(-20, keptMeters), new Coordinate(50, keptMeters)
                }));
    assertThat(fault).isEqualTo(passes ? null : "comes too close to a no-fly area");
  }
}
