package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(description = "What a pilot must know to fly the missions of one export.")
public record Briefing(
    @Schema(description = "In the order of the tours and their parts.") List<MissionFile> missions,
    @Schema(description = "What the missions rely on and their files cannot set.")
        List<Setting> settings,
    @Schema(description = "About these files. The result has warnings of its own.")
        List<String> warnings) {

  @Schema(description = "One flight, on one battery.")
  public record MissionFile(
      String fileName,
      @Schema(description = "The tour that it flies, or flies a part of.") int tour,
      @Schema(description = "As this format's autopilot flies it.") double durationSeconds,
      @Schema(
              description =
                  "When to arm it, counted from the first take-off, as these files are flown. Absent without a home.")
          @Nullable Double startSeconds,
      @Schema(description = "With `launchSites`: the tour's `site`.") @Nullable Integer site,
      @Nullable Position takeOff) {}

  @Schema(
      name = "AutopilotSetting",
      description = "A setting, by the name that the ground station shows.")
  public record Setting(String name, String value, String reason) {}
}
