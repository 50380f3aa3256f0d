package dev.furrow.planning.field;

import static dev.furrow.planning.Ground.LOCAL;
import static dev.furrow.planning.Samples.box;
import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.contract.PlanResult;
import dev.furrow.planning.Samples;
import org.junit.jupiter.api.Test;

class LinksTest {
  @Test
  void theCameraIsOffBetweenPriorityZones() {
    PlanResult result =
        Samples.plan(
            "{'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 600}, 'area': {'type': 'polygon', 'crs': 'local', 'swathWidthMeters': 20, 'geometry': "
                + LOCAL.json(box(0, 0, 700, 100))
                + "}, 'coverage': {'mode': 'subset', 'zones': [{'geometry': "
                + LOCAL.json(box(0, 20, 100, 60).union(box(600, 20, 700, 60)))
                + "}]}}");

    assertThat(result.coverage().fraction()).isGreaterThanOrEqualTo(0.99);
    assertThat(LOCAL.coveringLegs(result)).noneMatch(box(150, 0, 550, 100)::intersects);
  }
}
