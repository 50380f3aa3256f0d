package dev.furrow.flight;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a request says of heights above the ground, besides its altitude.
 *
 * @param ceilingMeters infinite if there is none
 * @param ferryMeters the height between home and fields, if the request gives one
 */
public record HeightRules(double ceilingMeters, @Nullable Double ferryMeters) {
  /** Many rules allow this height above the ground, and many drones stop at it above home. */
  public static final double USUAL_CEILING_METERS = 120;

  private static final String FERRY = "transitAltitudeMeters";

  /** Throws a {@link Refusal} for heights that contradict each other. */
  static HeightRules read(JobRequest request, double altitudeMeters, Drone drone) {
    Require.between(
        request.transitAltitudeMeters(), altitudeMeters, FlightSetup.HIGHEST_METERS, FERRY);
    if (!drone.canHover()) {
      Require.absent(
          request.transitAltitudeMeters(),
          FERRY,
          "A fixed wing cannot climb within the field's border: leave the field out.");
    }
    HeightRules rules = new HeightRules(ceilingMeters(request), request.transitAltitudeMeters());
    boolean isByCamera =
        request.camera() != null && request.camera().groundSampleCentimeters() != null;
    rules.requireUnderCeiling(
        altitudeMeters, isByCamera ? "camera.groundSampleCentimeters" : "altitudeMeters");
    rules.requireUnderCeiling(Objects.requireNonNullElse(rules.ferryMeters, 0.0), FERRY);
    return rules;
  }

  static double ceilingMeters(JobRequest request) {
    Require.between(request.maxHeightMeters(), 1, FlightSetup.HIGHEST_METERS, "maxHeightMeters");
    return Objects.requireNonNullElse(request.maxHeightMeters(), Double.POSITIVE_INFINITY);
  }

  /** {@code path} is the field that asks for the height. */
  public void requireUnderCeiling(double meters, String path) {
    if (meters > ceilingMeters + 1e-9) {
      throw Refusal.impossible(
              "above-ceiling",
              String.format(
                  Locale.ROOT,
                  "%s takes the flight to %.1f m, and maxHeightMeters allows %.1f.",
                  path,
                  meters,
                  ceilingMeters),
              "Lower " + path + ", or raise maxHeightMeters.")
          .in(path);
    }
  }
}
