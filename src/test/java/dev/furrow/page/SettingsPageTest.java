package dev.furrow.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** No setting stays in force unseen. */
class SettingsPageTest extends OnThePage {
  private static final Path MEADOW = Path.of("examples/boundaries/meadow.geojson");

  @Test
  void aSprayerInheritsNeitherAPhotoMarginNorAWingsLeave() {
    pilot.find("#kind").selectOption("mapping");
    pilot.field("area.marginMeters").fill("41");
    pilot.find("#drone").selectOption("profile:fixedWing");
    pilot.unfold("More settings");
    pilot.field("area.overfly").selectOption("anywhere");
    pilot.find("summary:text-is('More settings')").click();
    assertThat(pilot.find("summary:text-is('More settings')"))
        .containsText("Between lines: Fly anywhere");

    pilot.find("#drone").selectOption("profile:arducopter");
    pilot.find("#kind").selectOption("spraying");

    assertThat(pilot.request().get("area").propertyNames())
        .doesNotContain("marginMeters", "overfly");
  }

  @Test
  void aFilesSettingsLeaveWithIt() {
    pilot.field("altitudeMeters").fill("37");
    pilot.open(Path.of("examples/boundaries/meadow.plan"));
    assertThat(pilot.field("altitudeMeters")).not().hasValue("37");

    pilot.open(MEADOW);

    assertThat(pilot.field("altitudeMeters")).hasValue("37");
    assertThat(pilot.field("area.swathWidthMeters")).hasValue("20");
    assertThat(pilot.request().has("camera")).isFalse();
  }

  @Test
  void aPriorityZoneSaysThatItChangesWhatIsCovered() {
    pilot.button("Priority").click();
    pilot.click(-30, -30, 30, -30, 30, 30, -30, -30);

    assertThat(pilot.find("#notices")).containsText("Only the priority zones");
    assertThat(pilot.find("summary:text-is('More settings')"))
        .containsText("Cover: Only what has priority");
  }

  @Test
  void aCorrectedStopReplacesTheWrongOneAndOutlastsTheBriefing() {
    pilot.planBriefly();
    pilot.unfold("Resume a flight that was cut short");
    for (int flight : new int[] {1, 0}) {
      pilot.find("#flights button").nth(flight).click();
      pilot.button("Mark the stop").click();
      pilot.clickAt(pilot.result().at("/tours/" + flight + "/waypoints/4"));
    }
    pilot.button("Briefing sheet").click();
    pilot.button("Close").click();

    assertThat(pilot.find("#flown option:checked"))
        .containsText(new String[] {"First", "Not begun"});
  }
}
