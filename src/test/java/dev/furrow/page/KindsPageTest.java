package dev.furrow.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Each kind of job shows its own settings, and sends nothing of the kind before. */
class KindsPageTest extends OnThePage {
  @Test
  void spraysAfterTheJobWasACrosshatch() {
    assertThat(pilot.field("camera.sideOverlapPercent")).isHidden();
    pilot.find("#kind").selectOption("crosshatch");
    assertThat(pilot.field("camera.gimbalPitchDegrees")).hasValue("-65");
    assertThat(pilot.field("area.swathWidthMeters")).isHidden();
    pilot.find("#kind").selectOption("spraying");
    assertThat(pilot.find("#camera")).isHidden();
    pilot.button("New field").click();
    pilot.click(-50, -50, 50, -50, 50, 50, -50, 50, -50, -50);

    pilot.field("sprayer.litersPerHectare").fill("");
    pilot.button("Plan flight").click();
    assertThat(pilot.field("sprayer.litersPerHectare")).hasAttribute("aria-invalid", "true");
    pilot.field("sprayer.litersPerHectare").fill("100");
    pilot.planBriefly();
    double hectares = number(pilot.find("#shapes small").textContent());
    assertThat(number(pilot.figure("Sprayed").textContent()))
        .isCloseTo(100 * hectares, within(10 * hectares));
    assertThat(pilot.field("autopilot")).hasValue("ardupilot");
    pilot.field("format").selectOption("litchi");
    pilot.button("Download").click();
    assertThat(pilot.find("#export .field-error")).containsText("spray");
  }

  @Test
  void mapsACorridorWithNamedHardwareAtAWantedResolution() {
    pilot.find("#kind").selectOption("corridor");
    pilot.find("#drone").selectOption("preset:dji-matrice-300-rtk");
    pilot.find("#camera").selectOption("sony-a6000-16mm");
    pilot.field("camera.groundSampleCentimeters").fill("2");
    assertThat(pilot.field("altitudeMeters")).isEmpty();
    assertThat(pilot.field("altitudeMeters")).hasAttribute("placeholder", "81.7");
    pilot.click(-150, 150, 0, 100, 100, 200, 100, 200);
    assertThat(pilot.find("#shapes")).containsText("Line 1");
    pilot.planBriefly();
    assertThat(pilot.figure("Resolution")).hasText("2 cm/px");
    assertThat(pilot.field("drone")).hasValue("m300");
    assertThat(pilot.download(pilot.button("Download")).suggestedFilename()).endsWith(".kmz");
  }

  @Test
  void plansForDjiFlyAndBriefsOnTheFilesOfAnotherTarget() {
    pilot.find("#kind").selectOption("mapping");
    assertThat(pilot.field("target.photos")).isHidden();
    pilot.find("#camera").selectOption("dji-mini-4-pro");
    assertThat(pilot.find("#drone")).hasValue("profile:dji");
    pilot.field("target.photos").selectOption("timed");
    pilot.field("altitudeMeters").fill("100");
    pilot.planBriefly();
    assertThat(pilot.field("format")).hasValue("dji-wpml");
    assertThat(pilot.field("drone")).hasValue("dji-fly");
    int planned = pilot.result().get("tours").size();

    pilot.field("maxItems").fill("16");
    pilot.button("Briefing sheet").click();
    assertThat(pilot.find("#briefing")).isVisible();
    int files = pilot.find("#briefing-flights tbody tr").count();
    assertThat(files).isGreaterThan(planned);
    assertThat(pilot.find("#briefing-figures")).containsText("Batteries" + files);
  }

  @Test
  void givesAFixedWingItsTurnRadiusAndAFileItsOwnSettings() {
    pilot.find("#drone").selectOption("profile:fixedWing");
    pilot.field("vehicle.turnRadiusMeters").fill("45");
    pilot.choose("Open boundary file", Path.of("examples/boundaries/meadow.plan"));
    assertThat(pilot.find("#notices")).containsText("Opened meadow.plan");
    assertThat(pilot.request().at("/vehicle/turnRadiusMeters").asDouble()).isEqualTo(45);
    assertThat(pilot.field("home.lat")).not().isEmpty();
    pilot.find("#drone").selectOption("profile:px4");
    assertThat(pilot.field("vehicle.turnRadiusMeters")).isHidden();
    JsonNode vehicle = pilot.request().get("vehicle");
    assertThat(vehicle.propertyNames()).containsExactly("profile");
  }

  @Test
  void fliesFromLaunchSitesAndBriefsOnEach() {
    pilot.unfold("Launch sites and landing");
    pilot.button("Add sites").click();
    pilot.click(-150, 0, 150, 0);
    assertThat(pilot.find("#shapes")).containsText("2 launch sites");
    assertThat(pilot.field("home.lat")).isEmpty();
    pilot.button("Draw a road").click();
    pilot.click(-150, 200, 150, 200, 150, 200);
    assertThat(pilot.find("#shapes")).containsText("Road 1");
    pilot.field("vehicle.relocationSeconds").fill("0");
    pilot.field("vehicle.enduranceSeconds").fill("10");
    pilot.planBriefly();
    assertThat(pilot.find("#flights")).containsText("Flight 1, site 1");
    pilot.button("Briefing sheet").click();
    assertThat(pilot.find("#briefing-conditions")).containsText("Site 1");
    assertThat(pilot.find("#briefing-flights thead")).containsText("Site");
  }

  private static double number(String withUnit) {
    return Double.parseDouble(withUnit.substring(0, withUnit.indexOf(' ')));
  }
}
