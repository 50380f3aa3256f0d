package dev.furrow.sorties.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.AirspaceRules;
import dev.furrow.geo.LocalPlane;
import dev.furrow.planning.Samples;
import dev.furrow.sorties.Sweeps;
import dev.furrow.sorties.transit.AirspaceTransit;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

class FewestSortiesTest {
  @Test
  void noStartGivesFewerSortiesThanTheOneFound() {
    Geometry horseshoe = Samples.box(0, 0, 600, 400).difference(Samples.box(200, 100, 400, 500));
    int saved = 0;
    for (int endurance = 320; endurance < 480; endurance += 7) {
      Airspace airspace =
          new Airspace(
              Samples.setup(
                  "'home': {'x': -50, 'y': 200}, 'vehicle': {'turnSeconds': 3, 'enduranceSeconds': "
                      + endurance
                      + "}",
                  LocalPlane.IDENTITY),
              new AirspaceRules(horseshoe, true, Sweeps.NOTHING, null, null, 0, 0));
      Pieces pieces = new Pieces(Sweeps.over(airspace, 40), 25);
      Spans sorties =
          new Spans(
              List.of(new Depot(0, airspace.setup().drones().get(0))),
              airspace.setup(),
              new AirspaceTransit(airspace, airspace),
              0);
      int[] counts = new int[pieces.count()];
      for (int start = 0; start < counts.length; start++) {
        for (int piece = start; piece < start + counts.length; counts[start]++) {
          piece =
              sorties.longest(0, pieces, piece, start + counts.length - 1, endurance).last() + 1;
        }
      }
      int found = counts[FewestSorties.start(pieces, sorties, 0, () -> false)];
      assertThat(found).isEqualTo(Arrays.stream(counts).min().orElseThrow());
      saved += counts[0] - found;
    }
    assertThat(saved).isPositive();
  }
}
