package dev.furrow.planning.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.PlanResult;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Ground;
import dev.furrow.planning.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

class PartsTest {
  private static final Ground GLOBE = Ground.GLOBE;
  private static final String SPRAYING =
      "'altitudeMeters': 3, 'vehicle': {'speedMetersPerSecond': 7}, 'sprayer': {'litersPerHectare': 20, 'tankLiters': 40}, ";

  private static PlanResult plan(Geometry field, String area, String more) {
    return Samples.plan(
        "{"
            + more
            + "'home': "
            + GLOBE.position(-20, -20)
            + ", 'area': {'type': 'polygon', "
            + area
            + ", 'geometry': "
            + GLOBE.json(field)
            + "}, 'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 600}}");
  }

  private static Geometry disc(double x, double y, double radius) {
    return Shapes.FACTORY.createPoint(new Coordinate(x, y)).buffer(radius);
  }

  @ParameterizedTest
  @CsvSource({"free, false", "parallel, false", "free, true"})
  void poolsBesideAFieldAreServedThoughTheyAreUnderOnePercent(String pattern, boolean sprays) {
    List<Geometry> parts =
        List.of(Samples.box(0, 0, 300, 240), disc(400, 20, 8), disc(480, 130, 8));
    double swath = sprays ? 6 : 20;

    PlanResult result =
        plan(
            PlanePolygons.union(parts),
            "'swathWidthMeters': " + swath + ", 'pattern': '" + pattern + "'",
            sprays ? SPRAYING : "");

    Geometry covered = Ground.under(GLOBE.coveringLegs(result), swath, sprays);
    assertThat(result.coverage().parts()).hasSize(3);
    for (PlanResult.CoveredPart said : result.coverage().parts()) {
      Geometry at =
          Shapes.FACTORY.createPoint(
              GLOBE.plane().toPlane(new Coordinate(said.at().get(0), said.at().get(1))));
      Geometry part = parts.stream().filter(at::within).findFirst().orElseThrow();
      assertThat(Ground.share(part, covered))
          .isGreaterThan(sprays ? 0.9 : 0.98)
          .isCloseTo(said.fraction(), within(2e-3));
      assertThat(said.areaSquareMeters()).isCloseTo(part.getArea(), within(1e-3 * part.getArea()));
    }
  }

  @Test
  void poolsAreSprayedEvenWithoutTime() {
    Geometry ground =
        PlanePolygons.union(
            List.of(
                Samples.box(0, 0, 300, 240),
                disc(380, 0, 7.5),
                disc(450, 60, 7.5),
                disc(520, 120, 7.5)));
    PlanResult result =
        Samples.plan(
            "{'area': {'type': 'polygon', 'crs': 'local', 'swathWidthMeters': 6, 'geometry': "
                + GeoJson.write(ground)
                + "}, 'sprayer': {'litersPerHectare': 20}, 'solver': {'timeLimitSeconds': 0}}");
    assertThat(result.coverage().parts()).hasSize(4).allMatch(part -> part.fraction() > 0.9);
  }

  @Test
  void aPartThatMissesIsNamedWithItsCause() {
    PlanResult result =
        plan(
            Samples.box(0, 0, 200, 100).union(disc(400, 20, 8)),
            "'swathWidthMeters': 20, 'noFly': " + GLOBE.json(disc(400, 20, 40)),
            "");

    assertThat(result.coverage().parts())
        .extracting(PlanResult.CoveredPart::fraction)
        .anyMatch(fraction -> fraction < 1e-6);
    assertThat(result.warnings())
        .anyMatch(
            warning ->
                warning.matches(
                    "1 of 2 separate parts.*: 0.0 % of the 200 m² at lon 9.305.*out of reach."));
  }

  @Test
  void eachParcelIsSprayedAlongItsOwnBorders() {
    List<Geometry> parcels =
        List.of(
            Samples.box(0, 0, 160, 60),
            AffineTransformation.rotationInstance(0.6, 300, 0)
                .transform(Samples.box(300, 0, 460, 60)));

    PlanResult result = plan(PlanePolygons.union(parcels), "'swathWidthMeters': 6", SPRAYING);

    assertThat(GLOBE.coveringLegs(result)).hasSizeBetween(20, 23);
    assertThat(result.coverage().parts()).allMatch(part -> part.fraction() >= 0.99);
  }

  @Test
  void aFieldOfWholeSwathsGetsNoStubsEvenWithoutTime() {
    PlanResult result =
        Samples.planOnClock(
            "{'sprayer': {'litersPerHectare': 20}, 'area': {'type': 'polygon', 'swathWidthMeters': 6, 'geometry': "
                + GLOBE.json(Samples.box(0, 0, 400, 300))
                + "}, 'solver': {'timeLimitSeconds': 0.01}}",
            1_000_000_000);

    assertThat(GLOBE.coveringLegs(result)).hasSize(50);
  }
}
