package dev.furrow.flight;

import dev.furrow.contract.ExportTarget;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.Vehicle.Profile;
import dev.furrow.flight.MissionTarget.Format;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the target that one vehicle is planned for.
 *
 * @param given what the request says of it, the fleet member's fields first
 * @param path the field that says so
 * @param profile the vehicle's, if it or its preset names one
 */
record TargetReader(
    JobRequest request,
    @Nullable ExportTarget given,
    String path,
    @Nullable Profile profile,
    @Nullable String preset) {
  /**
   * Null if the request names none, and the one that it suggests cannot fly the job.
   *
   * @throws Refusal if it names one that cannot
   */
  @Nullable MissionTarget read(boolean isOnGlobe, double speedMetersPerSecond) {
    ExportTarget said = Objects.requireNonNullElse(given, ExportTarget.UNSAID);
    DjiDrone drone = DjiDrone.usualFor(preset, request.camera());
    MissionTarget target =
        MissionTarget.read(
            said,
            path + ".",
            usualFormat(said),
            profile == Profile.PX4 || Hardware.runsPx4(preset)
                ? Autopilot.PX4
                : Autopilot.ARDUPILOT,
            drone);
    Refusal conflict = conflict(target, isOnGlobe, speedMetersPerSecond);
    if (conflict != null && given != null) {
      throw conflict.in(path);
    }
    if (said.photos() != null && target.written().photos() == null) {
      throw Refusal.impossible(
              "field-not-applicable",
              path + ".photos is for DJI Fly alone: every other target shoots by distance.",
              "Leave the field out, or set the format to dji-wpml and the drone to dji-fly.")
          .in(path + ".photos");
    }
    if (target.written().lostLink() == null) {
      Require.absent(
          said.lostLink(),
          path + ".lostLink",
          "Only dji-wpml files hold it. Set it in the ground station, and leave the field out.");
    }
    return conflict == null ? target : null;
  }

  private boolean hasDjiCamera() {
    return request.camera() != null
        && request.camera().preset() != null
        && request.camera().preset().matches("(?i)(dji|zenmuse)-.*");
  }

  private Format usualFormat(ExportTarget said) {
    boolean isDji =
        said.drone() != null
            || said.photos() != null
            || said.lostLink() != null
            || (said.autopilot() == null
                && (profile == Profile.DJI || (profile == null && hasDjiCamera())));
    // Aircraft from before WPML.
    boolean needsLitchi =
        said.drone() == null && preset != null && preset.matches("(?i)dji-(phantom|matrice-2).*");
    return !isDji ? Format.QGC_PLAN : needsLitchi ? Format.LITCHI : Format.DJI_WPML;
  }

  private @Nullable Refusal conflict(
      MissionTarget target, boolean isOnGlobe, double speedMetersPerSecond) {
    boolean hasWings = profile != null && profile.hasWings();
    // Timed photos set their own speed.
    Refusal ofFormat =
        target.conflict(
            hasWings, request.sprayer() != null, target.timesPhotos() ? 0 : speedMetersPerSecond);
    if (!isOnGlobe) {
      return Refusal.impossible(
          "not-georeferenced",
          "A mission needs latitude and longitude, and the job has none.",
          "Leave " + path + " out, or give the area on the globe.");
    } else if (ofFormat != null) {
      return ofFormat;
    } else if (profile != null && !hasWings && profile != target.copterProfile()) {
      return Refusal.impossible(
          "field-not-applicable",
          "The vehicle's profile or preset names another autopilot than " + path + " does.",
          "Leave the profile out, since the target sets it, or choose that autopilot's format.");
    }
    return null;
  }
}
