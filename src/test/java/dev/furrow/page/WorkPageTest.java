package dev.furrow.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** None of a pilot's work is lost. */
class WorkPageTest extends OnThePage {

  @Test
  void reloadBackAndForwardKeepTheDraftAndTheJob() {
    pilot.field("name").fill("Mine");
    pilot.planBriefly();
    String job = pilot.page.url();
    pilot.field("altitudeMeters").fill("70");
    pilot.button("No-fly").click();
    pilot.click(-30, -30, 30, -30, 30, 30);

    pilot.reload();
    assertThat(pilot.field("altitudeMeters")).hasValue("70");
    assertThat(pilot.button("Finish shape")).isVisible();
    assertThat(pilot.button("Download old plan")).isVisible();

    pilot.page.goBack();
    assertThat(pilot.page).hasURL(job);
    assertThat(pilot.field("altitudeMeters")).hasValue("50");
    pilot.page.goBack();
    assertThat(pilot.field("name")).hasValue("Mine");
    pilot.page.goForward();
    assertThat(pilot.find("#result")).isVisible();
    pilot.page.goForward();
    assertThat(pilot.field("altitudeMeters")).hasValue("70");
  }

  @Test
  void typingKeepsARunningJobAndItsResult() {
    pilot.find("#plan").dblclick();
    assertThat(pilot.find("#progress")).isVisible();
    pilot.field("name").fill("Renamed");
    assertThat(pilot.find("#result")).isVisible();
    assertThat(pilot.find("#outdated")).isHidden();

    pilot.field("altitudeMeters").fill("70");
    assertThat(pilot.find("#outdated")).isVisible();
    pilot.button("Undo").click();

    assertThat(pilot.find("#outdated")).isHidden();
    assertThat(pilot.figure("Altitude")).hasText("50 m");
  }

  @Test
  void aRoundThroughAllKindsAndDronesLeavesTheJobAsItWas() {
    pilot.find("#kind").selectOption("spraying");
    pilot.field("sprayer.litersPerHectare").fill("35");
    pilot.find("#kind").selectOption("mapping");
    pilot.find("#camera").selectOption("sony-a6000-16mm");
    pilot.find("#drone").selectOption("profile:px4");
    pilot.field("vehicle.speedMetersPerSecond").fill("7");
    pilot.field("vehicle.enduranceSeconds").fill("21");
    pilot.unfold("Fleet");
    pilot.button("Add a second drone").click();
    JsonNode mapping = pilot.request();

    List.of("profile:vtol", "profile:px4").forEach(pilot.find("#drone")::selectOption);
    List.of("points", "grid", "corridor", "cover", "spraying")
        .forEach(pilot.find("#kind")::selectOption);
    assertThat(pilot.field("sprayer.litersPerHectare")).hasValue("35");
    pilot.find("#kind").selectOption("mapping");

    assertThat(pilot.request()).isEqualTo(mapping);
  }

  @Test
  void fliesAgainAndChecksEachEditedWaypoint() {
    pilot.planBriefly();
    JsonNode planned = pilot.result().at("/tours/0/waypoints");
    pilot.button("Fly again").click();
    assertThat(pilot.find("#headline")).containsText("passed the checks");
    assertThat(pilot.result().at("/tours/0/waypoints")).isEqualTo(planned);

    pilot.button("Edit waypoints").click();
    pilot.find(".corner[title='Waypoint 5 of flight 1']").dispatchEvent("click");
    pilot.page.waitForRequest("**/jobs", pilot.button("Delete waypoint 5 of flight 1")::click);
    assertThat(pilot.request().at("/tours/0/waypoints").size()).isEqualTo(planned.size() - 1);

    pilot.button("Undo").click();
    pilot.find(".corner[title='Waypoint 5 of flight 1']").focus();
    pilot.press("Shift+ArrowUp", 60);
    assertThat(pilot.find(".leaflet-popup")).containsText("Flight 1");
  }

  @Test
  void replansInTheAirAroundAZoneDrawnSince() {
    pilot.planBriefly();
    JsonNode stop = pilot.result().at("/tours/0/waypoints/6");
    pilot.unfold("Resume a flight that was cut short");
    pilot.find("#flights button").first().click();
    pilot.button("Mark the stop").click();
    pilot.clickAt(stop);
    pilot.button("No-fly").click();
    pilot.click(-320, -330, -290, -330, -290, -300);
    pilot.page.getByLabel("It is still in the air").check();
    pilot.field("start.enduranceSeconds").fill("6");

    pilot.page.waitForResponse("**/result", pilot.button("Plan the rest")::click);

    assertThat(pilot.find("#other-settings")).containsText("Begins in the air");
    assertThat(pilot.find("#shapes")).containsText("No-fly zone 2");
    assertThat(pilot.result().at("/tours/0/durationSeconds").asDouble()).isBetween(200.0, 360.0);
  }
}
