package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(
    description =
        "The export that a job is planned for, in the export's own words. Its missions are the tours. What is left out follows from the presets and `vehicle.profile`.")
public record ExportTarget(
    @Schema(description = "`qgc-plan`, `waypoints`, `dji-wpml` or `litchi`.")
        @Nullable String format,
    @Schema(description = "`px4` or `ardupilot`, for the first two.") @Nullable String autopilot,
    @Schema(description = "The aircraft, for `dji-wpml`, such as `m3e` or `dji-fly`.")
        @Nullable String drone,
    @Schema(description = "The most items that the aircraft takes in one mission.")
        @Nullable Integer maxItems,
    @Schema(
            description =
                "For `dji-fly`, which cannot shoot by distance: `waypoints` stops for each photo, and `timed` flies slowly enough for timed shots. Default `waypoints`.")
        @Nullable String photos,
    @Schema(
            description =
                "For `dji-wpml`, when the radio link is lost: `continue` the mission, which is checked, or `return` straight home, `hover` or `land`. Default `continue`.")
        @Nullable String lostLink) {
  public static final ExportTarget UNSAID = new ExportTarget(null, null, null, null, null, null);

  /** With what it leaves out taken from another, unless that is for another format. */
  public ExportTarget or(@Nullable ExportTarget other) {
    if (other == null
        || (format != null && other.format != null && !Choice.isSame(format, other.format))) {
      return this;
    }
    return new ExportTarget(
        format == null ? other.format : format,
        autopilot == null ? other.autopilot : autopilot,
        drone == null ? other.drone : drone,
        maxItems == null ? other.maxItems : maxItems,
        photos == null ? other.photos : photos,
        lostLink == null ? other.lostLink : lostLink);
  }
}
