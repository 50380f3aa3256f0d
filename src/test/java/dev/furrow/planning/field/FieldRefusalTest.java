package dev.furrow.planning.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.furrow.contract.Coverage.Mode;
import dev.furrow.contract.Crs;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.VehicleBuilder;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FieldRefusalTest {
  private static Arguments refusal(String code, String path, Consumer<Job> change) {
    return arguments(code, path, new Job(Job.box(0, 0, 300, 200)).with(change));
  }

  static Stream<Arguments> badJobs() {
    String swath = "area.swathWidthMeters";
    String zone = "coverage.zones[0].";
    return Stream.of(
        refusal("missing-field", swath, job -> job.swath = null),
        refusal("out-of-range", swath, job -> job.swath = 0.0),
        refusal("out-of-range", swath, job -> job.swath = Double.NaN),
        refusal("over-limit", swath, job -> job.swath = 0.1),
        refusal("out-of-range", "area.minCoverage", job -> job.minCoverage = 99.0),
        refusal("out-of-range", "area.angleDegrees", job -> job.angle = 1e9),
        refusal("out-of-range", "area.clearanceMeters", job -> job.clearance = -1.0),
        refusal("not-on-globe", "area.geometry", job -> job.crs = Crs.WGS84),
        refusal("empty-area", "area.geometry", job -> job.field = Job.shape("MULTIPOLYGON EMPTY")),
        refusal(
            "self-crossing",
            "area.geometry",
            job -> job.field = Job.shape("POLYGON((0 0, 90 90, 90 0, 0 70, 0 0))")),
        refusal("nothing-reachable", "area.noFly", job -> job.noFly = Job.box(-9, -9, 400, 400)),
        refusal("home-in-no-fly", "home", job -> job.home(5, 5).noFly = Job.box(0, 0, 9, 9)),
        refusal("empty-area", "coverage.zones", job -> job.mode = Mode.SUBSET),
        refusal(
            "not-in-area",
            zone + "geometry",
            job -> job.zone(Mode.SUBSET, Job.box(400, 0, 500, 90), null)),
        refusal(
            "field-not-applicable",
            zone + "penaltyPerSquareMeter",
            job -> job.zone(Mode.SUBSET, Job.box(0, 0, 90, 90), 1.0)),
        refusal(
            "out-of-range",
            zone + "penaltyPerSquareMeter",
            job -> job.zone(Mode.PENALTY, Job.box(0, 0, 90, 90), -1.0)));
  }

  @ParameterizedTest(name = "{0} in {1}")
  @MethodSource("badJobs")
  void checkNamesTheCauseAndTheField(String code, String path, Job job) {
    assertThatThrownBy(job::check)
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal ->
                assertThat(List.of(refusal.code(), refusal.path())).containsExactly(code, path));
  }

  @Test
  void groundBeyondTheBatteryIsRefusedWithItsPlace() {
    Job job = new Job(Job.box(0, 0, 3000, 200)).home(0, 0);
    job.vehicle =
        VehicleBuilder.builder()
            .speedMetersPerSecond(10.0)
            .turnSeconds(2.0)
            .enduranceSeconds(400.0)
            .build();

    assertThatThrownBy(job::check)
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.coordinate().get(0)).isGreaterThan(2000));
  }
}
