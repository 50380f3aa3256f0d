package dev.furrow.planning.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.CameraBuilder;
import dev.furrow.contract.Coverage.Mode;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.contract.Progress;
import dev.furrow.contract.SolverOptions;
import dev.furrow.contract.SolverOptions.Algorithm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.AffineTransformation;

class FieldPlannerTest {
  private static final String PENTAGON = "POLYGON((0 0, 260 -20, 300 140, 150 230, -20 150, 0 0))";

  @Test
  void rectangleIsFlownWithoutWaste() {
    Flown flown = new Job(Job.box(0, 0, 300, 120)).with(job -> job.minCoverage = 1.0).fly();

    // Each metre covers 20 m² that no other does, and six lines take twelve quarter turns.
    assertThat(flown.cost()).isLessThan(1.001 * (300 * 120 / 20.0 + 12 * 30));
    assertThat(flown.result().coverage().fraction()).isEqualTo(1);
    assertThat(flown.result().tours().get(0).waypoints()).hasSize(13);
    // Six lines that end half a swath inside the rim, five links and the way back.
    assertThat(flown.result().sweep().cost()).isCloseTo(6 * 280 + 200 + 12 * 30, within(0.1));
    assertThat(flown.result().sweep().angleDegrees()).isEqualTo(90);
  }

  @Test
  void armsOfACrossRunInTheirOwnDirections() {
    Geometry cross = Job.box(-300, -40, 300, 40).union(Job.box(-40, -300, 40, 300));

    PlanResult result =
        new Job(AffineTransformation.rotationInstance(0.4).transform(cross)).fly().result();

    assertThat(result.sweep().saving()).isGreaterThan(0.2);
  }

  @Test
  void certificateIsThatOfTheLattice() {
    PlanResult.Certificate certificate = new Job(Job.box(0, 0, 200, 80)).plan().certificate();

    assertThat(certificate.model()).contains("square lattice of 40 cells, 20.00 m apart");
    assertThat(certificate.lowerBound()).isPositive().isLessThanOrEqualTo(40 * 20 + 8 * 30);
    assertThat(certificate.cost()).isGreaterThanOrEqualTo(40 * 20 + 8 * 30);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 30, 90, -45})
  void linesKeepTheBearingThatIsAskedFor(double bearing) {
    Flown flown = Job.over(PENTAGON).with(job -> job.angle = bearing).fly();

    double along = 0;
    double all = 0;
    for (LineString leg : flown.coveringLegs()) {
      double dx = leg.getCoordinateN(1).x - leg.getCoordinateN(0).x;
      double dy = leg.getCoordinateN(1).y - leg.getCoordinateN(0).y;
      double off = Math.IEEEremainder(Math.toDegrees(Math.atan2(dx, dy)) - bearing, 180);
      along += Math.abs(off) < 1e-3 ? leg.getLength() : 0;
      all += leg.getLength();
    }
    assertThat(along / all).isGreaterThan(0.75);
    assertThat(flown.result().sweep().angleDegrees()).isEqualTo((bearing + 180) % 180);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POLYGON((0 0, 6 0, 6 5, 0 5, 0 0))",
        "POLYGON((0 0, 0.3 0, 0 0.2, 0 0))",
        "POLYGON((0 0, 300 0, 300 200, 297 200, 297 3, 0 3, 0 0))",
        "POLYGON((0 0, 100 0, 100 48, 400 50, 100 52, 100 100, 0 100, 0 0))",
        "POLYGON((500000 5800000, 500200 5800030, 500120 5800170, 500000 5800000))"
      })
  void awkwardFieldsAreCoveredCompletely(String wkt) {
    Job job = Job.over(wkt).with(j -> j.minCoverage = 1.0);

    Flown flown = job.fly();

    assertThat(flown.coveredShare(job.field)).isCloseTo(1, within(1e-4));
    assertThat(flown.result().coverage().widestGapMeters()).isLessThan(0.011 * job.swath);
    assertThat(flown.metersOutside(job.field)).isZero();
  }

  @Test
  void lowerMinimumCoverageIsCheaper() {
    double all = Job.over(PENTAGON).with(job -> job.minCoverage = 1.0).fly().cost();
    double most = Job.over(PENTAGON).fly().cost();
    double some = Job.over(PENTAGON).with(job -> job.minCoverage = 0.7).fly().cost();

    assertThat(most).isLessThan(all);
    assertThat(some).isLessThan(0.85 * most);
  }

  @Test
  void separateFieldsShareATourOrHaveACycleEach() {
    Geometry fields = Job.box(0, 0, 160, 80).union(Job.box(900, 0, 1000, 120));

    Flown tour = new Job(fields).fly();
    Flown cover = new Job(fields).with(job -> job.goal = JobRequest.Goal.CYCLE_COVER).fly();

    assertThat(tour.result().tours()).hasSize(1);
    assertThat(tour.legs().stream().filter(leg -> !fields.covers(leg))).hasSize(2);
    assertThat(cover.result().tours()).hasSizeGreaterThan(1);
    assertThat(cover.metersOutside(fields)).isZero();
    assertThat(cover.cost()).isLessThan(tour.cost() - 2 * 600);
  }

  @Test
  void subsetCoversItsZonesAndLittleElse() {
    Job job =
        new Job(Job.box(0, 0, 600, 400))
            .zone(Mode.SUBSET, Job.box(-50, 0, 100, 80), null)
            .zone(Mode.SUBSET, Job.box(400, 300, 520, 380), null);

    assertThat(job.fly().coveredShare(job.field)).isLessThan(0.2);
  }

  @Test
  void penaltyZonesAreCoveredOnlyWhereThatPays() {
    Geometry dear = Job.box(0, 0, 200, 80);
    Geometry cheap = Job.box(500, 300, 600, 400);

    Flown flown =
        new Job(Job.box(0, 0, 600, 400))
            .zone(Mode.PENALTY, dear, 1.0)
            .zone(Mode.PENALTY, cheap, 0.01)
            .fly();

    assertThat(flown.coveredShare(dear)).isGreaterThan(0.99);
    assertThat(flown.coveredShare(cheap)).isZero();
    assertThat(flown.result().cost().penalty())
        .isCloseTo(100 + 16_000 * (1 - flown.coveredShare(dear)), within(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001})
  void nothingIsFlownWhereSkippingIsCheapest(double penalty) {
    PlanResult result =
        new Job(Job.box(0, 0, 200, 200))
            .zone(Mode.PENALTY, Job.box(0, 0, 100, 100), penalty)
            .fly()
            .result();

    assertThat(result.tours()).isEmpty();
    assertThat(result.cost().total()).isCloseTo(10_000 * penalty, within(1e-9));
  }

  @Test
  void groundThatNoFlyWallsOffIsReportedAndNotCounted() {
    Geometry pocket = Job.box(110, 110, 190, 190);
    Job job = new Job(Job.box(0, 0, 300, 300));
    job.noFly = Job.box(90, 90, 210, 210).difference(pocket);

    Flown flown = job.fly();

    assertThat(flown.result().warnings()).first().asString().startsWith("14400.0 m²");
    assertThat(flown.coveredShare(pocket)).isZero();
    assertThat(flown.coveredShare(job.field.difference(Job.box(90, 90, 210, 210))))
        .isGreaterThan(0.99);
  }

  @Test
  void cameraGivesSwathAndTriggerDistance() {
    Job job = Job.over(PENTAGON).with(j -> j.swath = null);
    job.camera =
        CameraBuilder.builder()
            .sensorWidthMillimeters(13.2)
            .focalLengthMillimeters(8.8)
            .imageWidthPixels(5472)
            .imageHeightPixels(3648)
            .sideOverlapPercent(60.0)
            .frontOverlapPercent(80.0)
            .build();

    PlanResult.Survey survey = job.fly().result().survey();

    // From 50 m, an image is 75 m by 50 m.
    assertThat(survey.swathWidthMeters()).isCloseTo(30, within(1e-9));
    assertThat(survey.triggerDistanceMeters()).isCloseTo(10, within(1e-9));
  }

  @Test
  void approximationRepeatsOnAnyNumberOfThreads() {
    PlanResult first = Job.over(PENTAGON).plan();
    PlanResult second = Job.over(PENTAGON).with(job -> job.threads = 3).plan();

    assertThat(first.stopReason()).isEqualTo(StopReason.FIRST_ANSWER);
    assertThat(second.tours()).isEqualTo(first.tours());
  }

  @Test
  void autoStopsWhenItStallsAndReportsItsProgress() {
    Job job = new Job(Job.box(0, 0, 130, 80)).with(j -> j.threads = 2);
    job.solver = new SolverOptions(Algorithm.AUTO, 3_600.0, null, null);

    Flown flown = job.fly();

    assertThat(flown.result().stopReason()).isEqualTo(StopReason.STALLED);
    assertThat(job.progress)
        .extracting(Progress::phase)
        .containsSubsequence("sweep", "lattice", "search");
    assertThat(job.progress.get(job.progress.size() - 1).bestCost())
        .isCloseTo(flown.cost(), within(0.01));
  }

  @Test
  void cancelledJobStillCoversEnough() {
    Job job = Job.over(PENTAGON).with(j -> j.minCoverage = 1.0);
    job.cancelled = () -> true;

    assertThat(job.fly().result().stopReason()).isEqualTo(StopReason.CANCELLED);
  }

  @Test
  void jobWithoutTimeStillCoversEnough() {
    Job job = Job.over(PENTAGON).with(j -> j.minCoverage = 0.9999);
    job.solver = new SolverOptions(Algorithm.EXACT, 0.0, null, null);

    assertThat(job.fly().result().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
  }
}
