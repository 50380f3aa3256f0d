package dev.furrow.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** A search on a budget, and the paper's steps. */
class ValuePageTest extends OnThePage {
  @Test
  void spendsTwoBatteriesOnAMap(@TempDir Path folder) throws IOException {
    pilot.choose(
        "Open boundary file",
        Files.writeString(
            folder.resolve("search.geojson"),
            JsonMapper.shared()
                .readTree(Path.of("examples/value-maps/trail-search.json"))
                .at("/area/geometry")
                .toString()));
    assertThat(pilot.field("name")).hasValue("search");
    pilot.field("area.swathWidthMeters").fill("45");
    pilot.field("vehicle.enduranceSeconds").fill("15");
    pilot.field("home.lat").fill("52.3095");
    pilot.field("home.lon").fill("10.5165");
    pilot.unfold("Value and budget");
    pilot.choose("Open value map", Path.of("examples/value-maps/trail.asc"));
    assertThat(pilot.find(".leaflet-values-pane img")).isVisible();
    pilot.field("coverage.budget.sorties").fill("2");
    pilot.planBriefly();

    assertThat(pilot.find("#headline")).containsText("of the value in 2 flights");
    assertThat(pilot.find("#gathered circle")).hasCount(2);
    assertThat(pilot.find("#gap")).containsText("No flights within this budget gather more");

    pilot.field("coverage.mode").selectOption("subset");
    pilot.field("coverage.valueMap.threshold").fill("60");
    assertThat(pilot.request().get("coverage").propertyNames()).containsExactly("mode", "valueMap");
  }

  @Test
  void stepsThroughTheMethod() {
    pilot.find("#examples").selectOption("grid-steps");
    assertThat(pilot.field("costs.turn")).isVisible();
    pilot.planBriefly();

    pilot.button("LP").click();
    assertThat(pilot.find("#steps p")).containsText("No tour costs less than");
    pilot.button("Cycles").click();
    pilot.awaitColour(Pilot.FIRST_COLOUR);
    assertThat(pilot.find("#steps p")).containsText("cheapest matching");
  }
}
