package dev.furrow.planning.field;

import dev.furrow.contract.PlanResult;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.Parts;
import dev.furrow.planning.field.model.ReachableGround;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Tells how much of each separate piece of required ground is covered, and names those that miss.
 */
final class PartReport {
  private static final int MOST_NAMED = 5;

  private final FieldJob job;
  private final List<PlanResult.CoveredPart> parts = new ArrayList<>();
  private final List<Integer> outOfReach = new ArrayList<>();
  private final List<Integer> leftOpen = new ArrayList<>();

  PartReport(FieldJob job, ReachableGround reach, Candidate flown) {
    this.job = job;
    Geometry required = job.required();
    Parts asked = Parts.of(required);
    boolean isAll = required.getArea() >= job.surveyed().getArea() * (1 - 1e-12);
    double[] missed =
        asked.squareMeters(isAll ? flown.missed() : Shapes.intersection(flown.missed(), required));
    double[] reachable = asked.squareMeters(reach.reachable());
    for (int part = 0; part < asked.count(); part++) {
      double area = asked.get(part).getArea();
      Coordinate at =
          job.setup().plane().toPlace(asked.get(part).getInteriorPoint().getCoordinate());
      parts.add(
          new PlanResult.CoveredPart(
              Math.max(0, 1 - missed[part] / area), area, List.of(at.x, at.y)));
      double allowed = job.slackShare() * area + Candidate.roundingSquareMeters(job, area);
      if (asked.count() > 1 && missed[part] > allowed) {
        (missed[part] - (area - reachable[part]) > allowed ? leftOpen : outOfReach).add(part);
      }
    }
  }

  List<PlanResult.CoveredPart> parts() {
    return parts;
  }

  /** {@code cause} says why ground within reach stays open. */
  List<String> warnings(String cause) {
    List<String> warnings = new ArrayList<>();
    if (!outOfReach.isEmpty()) {
      warnings.add(
          named(outOfReach)
              + " No-fly areas, their clearance or area.keepIn put the rest out of reach.");
    }
    if (!leftOpen.isEmpty()) {
      warnings.add(named(leftOpen) + " " + cause + ".");
    }
    return warnings;
  }

  private String named(List<Integer> missing) {
    String worst =
        missing.stream()
            .sorted(Comparator.comparingDouble(part -> parts.get(part).fraction()))
            .limit(MOST_NAMED)
            .map(this::named)
            .collect(Collectors.joining("; "));
    return String.format(
        Locale.ROOT,
        "%d of %d separate parts of the ground get less than area.minCoverage%s: %s.",
        missing.size(),
        parts.size(),
        missing.size() > MOST_NAMED ? ", the worst of them" : "",
        worst);
  }

  private String named(int index) {
    PlanResult.CoveredPart part = parts.get(index);
    return String.format(
        Locale.ROOT,
        "%.1f %% of the %.0f m² at %s",
        Math.floor(1e3 * part.fraction()) / 10,
        part.areaSquareMeters(),
        job.setup().plane().written(new Coordinate(part.at().get(0), part.at().get(1))));
  }
}
