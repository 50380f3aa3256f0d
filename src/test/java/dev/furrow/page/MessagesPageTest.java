package dev.furrow.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Route;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The page speaks in its own words and units, and says what is the matter. */
class MessagesPageTest extends OnThePage {

  @Test
  void aRefusalNamesItsControlInItsUnit() {
    pilot.unfold("More settings");
    pilot.field("area.minCoverage").fill("150");
    pilot.find("#plan").click();
    assertThat(pilot.find(".field-error"))
        .hasText("“Cover at least” is 150 %. Give a number from 0 % to 100 %.");

    pilot.field("area.minCoverage").fill("99");
    pilot.button("No-fly").click();
    pilot.click(-330, -340, 330, -340, 330, -120, -330, -120);
    pilot.planBriefly();
    assertThat(pilot.find("#headline.alarm")).containsText("Only");

    pilot.field("coverage.mode").selectOption("subset");
    pilot.find("#plan").click();
    assertThat(pilot.field("coverage.mode")).hasAttribute("aria-invalid", "true");
    assertThat(pilot.find(".field-error"))
        .hasText(
            "Nothing has priority yet. Mark some with “Priority”, or set “Cover” to “Everything”.");
  }

  @Test
  void filesAreAnsweredWithoutTheApisWords() {
    pilot.open(Path.of("examples/boundaries/farm.geojson"));
    assertThat(pilot.find("#notices")).containsText("“Pick fields” takes only some");
    pilot.press("Escape", 1);

    pilot.drop("plot.wkt", "POLYGON((0 0, 200 0, 200 100, 0 100, 0 0))");
    assertThat(pilot.find("#import .field-error")).containsText("“Coordinate system” set to local");
  }

  @Test
  void aHungOrAbsentServiceShowsEvenInFrontOfADialog() {
    pilot.planBriefly();
    pilot.button("Jobs").click();
    pilot.page.route("**/jobs/*", Route::abort);
    pilot.page.onceDialog(question -> question.accept());
    pilot.find("#job-list button").first().click();
    assertThat(pilot.find("#jobs .notice")).containsText("Furrow does not answer");
    pilot.press("Escape", 1);

    List<Route> held = new ArrayList<>();
    pilot.page.route("**/jobs", held::add);
    pilot.find("#plan").dblclick();
    assertThat(pilot.find("#waiting")).isVisible();
    assertThat(held).hasSize(1);
  }

  @Test
  void aPhoneDeletesACornerAndDownloadsUnderANameInAnyScript() {
    try (Pilot phone = stage().openOnAPhone()) {
      phone.button("New field").tap();
      phone.tap(-80, -70, 90, -70, 90, 60, -80, 60, -80, -70);
      phone.tap(0, 0);
      phone.find(".corner[title='Corner 2']").tap();
      phone.button("Delete corner 2").tap();
      assertThat(phone.request().at("/area/geometry/coordinates/0/0")).hasSize(4);

      phone.field("name").fill("Поле у реки 東");
      phone.planBriefly();
      assertThat(phone.download(phone.button("Download")).suggestedFilename())
          .isEqualTo("поле-у-реки-東.plan");
    }
  }

  @Test
  void aKindWithoutGroundKeepsTheView() {
    String scale = pilot.find(".leaflet-control-scale-line").textContent();

    pilot.find("#kind").selectOption("corridor");

    assertThat(pilot.find(".leaflet-control-scale-line")).hasText(scale);
  }
}
