package dev.furrow.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Route;
import dev.furrow.geo.GeoJson;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** No no-fly area drops out of a plan. */
class ZonesPageTest extends OnThePage {
  private static final Path MEADOW = Path.of("examples/boundaries/meadow.geojson");
  private static final Path GEOZONES = Path.of("examples/zones/ed318.json");

  private int plannedZones() {
    pilot.planBriefly();
    return GeoJson.polygons(pilot.ofJob("request").at("/area/noFly"), "").size();
  }

  private void drawZone(String tool) {
    pilot.button(tool).click();
    pilot.click(-30, -30, 30, -30, 30, 30, -30, 30);
  }

  @Test
  void anOutlineThatWasNotClosedCounts() {
    drawZone("No-fly");

    assertThat(plannedZones()).isEqualTo(2);
  }

  @Test
  void aZoneFileOutlastsAnOlderJobUndoAReloadAndALostConnection() {
    pilot.open(MEADOW);
    pilot.field("name").fill("Before the zones");
    pilot.planBriefly();
    pilot.choose("Add zone file", GEOZONES);
    assertThat(pilot.find("#zone-files")).containsText("1 zone");
    pilot.find("#examples").selectOption("field-pond");
    assertThat(pilot.field("name")).hasValue("Field with a pond");

    pilot.button("Jobs").click();
    pilot.find("#job-list a:text-is('Before the zones')").first().click();
    assertThat(pilot.find("#outdated")).isVisible();
    pilot.open(Path.of("examples/boundaries/meadow.kml"));
    pilot.button("Undo").click();
    assertThat(pilot.field("name")).hasValue("Before the zones");

    pilot.page.route("**/zones/import*", Route::abort);
    pilot.reload();
    assertThat(pilot.find("#zone-files")).containsText("not read here yet");
    pilot.page.waitForRequest("**/zones/import*", pilot.find("#plan")::click);
    assertThat(pilot.find("#notices")).containsText("Nothing is planned without its zones");
    assertThat(pilot.page.url()).doesNotContain("#job");

    pilot.page.unroute("**/zones/import*");
    assertThat(plannedZones()).isEqualTo(1);
  }

  @Test
  void pickingOtherFieldsKeepsDrawnZonesAndTheHome() {
    pilot.open(Path.of("examples/boundaries/farm.geojson"));
    assertThat(pilot.find("#field-map text").first()).hasText("1");
    pilot.button("Take all").click();
    assertThat(pilot.find("#shapes")).containsText(": Meadow");
    pilot.page.waitForCondition(() -> pilot.find("#notices .notice").count() == 1);
    int own = pilot.request().at("/area/noFly/coordinates").size();
    drawZone("No-fly");
    pilot.button("Home").click();
    pilot.click(0, 200);
    JsonNode home = pilot.request().get("home");

    pilot.button("Pick fields").click();
    pilot.page.getByLabel("Meadow").check();
    pilot.button("Take 1 field").click();

    assertThat(pilot.field("name")).hasValue("Meadow");
    assertThat(pilot.request().get("home")).isEqualTo(home);
    assertThat(pilot.request().at("/area/noFly/coordinates").size()).isEqualTo(own + 1);
  }

  @Test
  void aHoleWhereTwoFieldsOverlapIsNotFlownOver() {
    pilot.button("New field").click();
    pilot.click(-150, -100, 60, -100, 60, 100, -150, 100, -150, -100);
    pilot.button("Field").click();
    pilot.click(-60, -120, 150, -120, 150, 120, -60, 120);
    drawZone("Hole");

    assertThat(plannedZones()).isEqualTo(1);
  }
}
