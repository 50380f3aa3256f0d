package dev.furrow.planning.field.fleet;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Refusal;
import dev.furrow.flight.FlightSetup;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.job.RequestRules;
import dev.furrow.sorties.audit.FleetAudit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The distance that vehicles keep, and the margins with which the planner keeps it. */
public record Separation(double meters, double swayMeters) {
  /** Covers the rounding of waypoints, and the chords by which a track is drawn. */
  private static final double MARGIN_METERS = 0.05;

  /** Lanes on both sides of a seam this wide reach all of it. */
  private static final double SEAM_SWATHS = 0.95;

  /** What the request asks for, or null if no two vehicles need to keep apart. */
  public static @Nullable Separation of(JobRequest request, FlightSetup setup) {
    Double meters = RequestRules.separationMeters(request);
    return meters == null ? null : new Separation(meters, setup.swayMeters());
  }

  /** The room between the airspaces of two strips. */
  double seamMeters() {
    return meters + 2 * (swayMeters + MARGIN_METERS);
  }

  /** What a transit keeps from other paths. */
  double passingMeters() {
    return meters + 2 * swayMeters + MARGIN_METERS;
  }

  /** Transits are free of the rule within this distance of a home. */
  double zoneMeters() {
    return FleetAudit.HOME_ZONE_METERS - MARGIN_METERS;
  }

  /** The widest separation whose seams the lanes on both sides still cover. */
  static double widestMeters(FieldJob job) {
    return SEAM_SWATHS * job.widthMeters() - 2 * (job.setup().swayMeters() + MARGIN_METERS);
  }

  double narrowestSwathMeters() {
    return seamMeters() / SEAM_SWATHS;
  }

  Refusal refusal(String detail, String remedy) {
    return Refusal.impossible(
            "no-separation",
            String.format(Locale.ROOT, "The vehicles cannot keep %.1f m apart: %s", meters, detail),
            remedy)
        .in("separationMeters");
  }
}
