package dev.furrow.formats.mission;

import dev.furrow.airspace.Airspace;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.planning.job.TerrainReader;
import dev.furrow.raster.RasterSource;
import dev.furrow.sorties.audit.FlightAudit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures missions that differ from their plan against the job's terrain. They were made from
 * {@link PlannedHeights} alone, so they still export once the terrain is gone.
 */
final class GroundCheck {
  /** Exports run beside each other, outside the workers' budget of memory. */
  private static final long MOST_BYTES = 64L << 20;

  private final @Nullable FlightAudit audit;

  GroundCheck(JobRequest request, @Nullable Airspace airspace, RasterSource rasters) {
    audit = airspace == null ? null : audit(request, airspace, rasters);
  }

  private static @Nullable FlightAudit audit(
      JobRequest request, Airspace airspace, RasterSource rasters) {
    try {
      Airspace draped = TerrainReader.readWithin(MOST_BYTES, request, airspace, rasters);
      return draped == null ? null : new FlightAudit(draped);
    } catch (Refusal gone) {
      return null;
    }
  }

  /** Throws a {@link Refusal} if the mission flies too low. */
  void check(Tour mission, List<String> warnings) {
    if (audit == null) {
      warnings.add(
          "These missions differ from the plan, and the terrain is deleted or too large to measure them against. They keep to the heights that the plan flies nearby. Plan again with this target to have them checked.");
      return;
    }
    try {
      audit.checkSafeHeights(mission);
    } catch (IllegalStateException tooLow) {
      throw Refusal.impossible(
              "too-low-for-format",
              "As this format flies it, a mission comes closer to the ground than the job allows, or rises above maxHeightMeters.",
              "Plan again with this export as the job's target.")
          .in("format");
    }
  }
}
