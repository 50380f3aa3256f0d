package dev.furrow.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.options.RequestOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Drawing, planning and downloading, by mouse, keyboard and touch. */
class PageTest extends OnThePage {
  @Test
  void goesFromADroppedKmlToADownloadedPlan() throws IOException {
    pilot.drop("meadow.kml", Files.readString(Path.of("examples/boundaries/meadow.kml")));
    assertThat(pilot.find("#notices")).containsText("Opened meadow.kml: 10.78 ha");
    assertThat(pilot.find("#shapes li"))
        .containsText(new String[] {"Field 1", "Hole 1", "No-fly zone 1"});
    pilot.find("#kind").selectOption("mapping");
    pilot.field("altitudeMeters").fill("60");
    pilot.field("vehicle.speedMetersPerSecond").fill("7,5");
    pilot.planBriefly();
    assertThat(pilot.find("#figures")).containsText("A photo every12.6 m · 1.7 s");
    pilot.awaitColour(Pilot.FIRST_COLOUR);

    Download download = pilot.download(pilot.button("Download"));
    assertThat(download.suggestedFilename()).isEqualTo("meadow.plan");
    JsonNode plan = JsonMapper.shared().readTree(download.path());
    assertThat(plan.at("/mission/items/0/params/6").asDouble()).isEqualTo(60);
    assertThat(plan.at("/mission/items/1/params/1").asDouble()).isEqualTo(7.5);
    assertThat(plan.at("/mission/plannedHomePosition/0").asDouble())
        .isCloseTo(52.311, within(0.003));
    assertThat(plan.at("/geoFence/polygons").size()).isEqualTo(2);
  }

  @Test
  void theFirstScreenIsOneClickFromSortiesAndTheirSweep() {
    pilot.button("Plan flight").click();
    assertThat(pilot.find("#progress-figures"))
        .containsText(Pattern.compile("Best flight so far\\d+ min"));
    assertThat(pilot.find("#comparison"))
        .containsText(Pattern.compile("pattern covers 9.*plan covers 9"));
    assertThat(pilot.find("#gap")).containsText("No flight with this coverage");
    pilot.awaitColour(Pilot.SECOND_COLOUR);
    assertThat(pilot.download(pilot.button("Download all")).suggestedFilename()).endsWith(".zip");
    pilot.button("Flight 2").click();
    pilot.field("format").selectOption("kml");
    assertThat(pilot.download(pilot.find("#download")).suggestedFilename())
        .endsWith("-flight-2.kml");
    pilot.button("Plain sweep").click();
    assertThat(pilot.find("#download")).isHidden();
  }

  @Test
  void drawsEditsAndUndoesEveryKindOfShape() {
    pilot.button("New field").click();
    pilot.click(-150, -150, 150, -150, 150, 150, -150, 150, -150, -150);
    int left = -120;
    for (String tool : List.of("Hole", "No-fly", "Priority")) {
      pilot.button(tool).click();
      pilot.click(left, -40, left + 50, -40, left + 50, 40);
      pilot.button("Finish shape").click();
      left += 90;
    }
    pilot.button("Home").click();
    pilot.click(0, 200);
    JsonNode drawn = pilot.request();
    assertThat(drawn.at("/area/geometry/coordinates/0").size()).isEqualTo(2);
    assertThat(drawn.at("/coverage/mode").asString()).isEqualTo("subset");
    assertThat(drawn.has("vehicle")).isFalse();
    assertThat(drawn.has("home") && drawn.get("area").has("noFly")).isTrue();

    pilot.click(0, -120);
    pilot.drag(0, -150, 0, -200);
    assertThat(pilot.request().at("/area/geometry/coordinates/0/0").size()).isEqualTo(6);
    pilot.button("Undo").click();
    assertThat(pilot.request()).isEqualTo(drawn);
    pilot.planBriefly();
    pilot.awaitColour(Pilot.FIRST_COLOUR);
  }

  @Test
  void worksByKeyboardOnATablet() {
    pilot.page.setViewportSize(768, 1024);
    pilot.button("New field").focus();
    pilot.press("Enter", 1);
    for (String arrow : List.of("ArrowRight", "ArrowDown", "ArrowLeft")) {
      pilot.press("Enter", 1);
      pilot.press(arrow, 4);
    }
    pilot.press("Enter", 1);
    pilot.press("f", 1);
    JsonNode drawn = pilot.request().at("/area/geometry/coordinates/0/0");
    assertThat(drawn.size()).isEqualTo(5);
    pilot.button("Field 1").press("Enter");
    pilot.press("ArrowLeft", 2);
    assertThat(pilot.request().at("/area/geometry/coordinates/0/0/0/0").asDouble())
        .isLessThan(drawn.at("/0/0").asDouble());
    pilot.field("area.swathWidthMeters").press("Enter");
    assertThat(pilot.find("#headline")).isVisible();
    assertThat(pilot.fitsItsWidth()).isTrue();
  }

  @Test
  void paintsAGridAndReopensItByListAndLinkWithItsNameAsText() {
    String name = "<img src=x> O'Hara";
    pilot.find("#kind").selectOption("grid");
    pilot.drag(0, 0, 96, 0);
    pilot.drag(0, 32, 128, 32);
    pilot.button("Erase").click();
    pilot.click(128, 32);
    assertThat(pilot.find("#shapes")).hasText("8 pixels");
    pilot.field("name").fill(name);
    pilot.plan();
    assertThat(pilot.find("#figures dd").first()).hasText("28");
    pilot.unfold("As a curl command");
    assertThat(pilot.find("#curl-command")).containsText("\"name\":\"<img src=x> O'\\''Hara\"");

    pilot.page.reload();
    assertThat(pilot.find("#headline")).hasText("The best possible route");
    pilot.button("New grid").click();
    pilot.button("Jobs").click();
    assertThat(pilot.find("#job-list a").first()).hasText(name);
    pilot.find("#job-list a").first().click();
    assertThat(pilot.field("name")).hasValue(name);
    assertThat(pilot.find("#headline")).isVisible();
  }

  @Test
  void showsErrorsAtTheirFieldOrPlace() {
    pilot.field("area.swathWidthMeters").fill("-3");
    pilot.button("Plan flight").click();
    assertThat(pilot.field("area.swathWidthMeters")).hasAttribute("aria-invalid", "true");
    assertThat(pilot.field("area.swathWidthMeters")).isFocused();

    pilot.button("New field").click();
    pilot.field("area.swathWidthMeters").fill("20");
    pilot.click(-100, -100, 100, 100, 100, -100, -100, 100, -100, -100);
    pilot.button("Plan flight").click();
    assertThat(pilot.find(".leaflet-popup")).isVisible();
    assertThat(pilot.find(".fault").boundingBox().x - pilot.find("#map").boundingBox().x + 17)
        .isCloseTo(pilot.find("#map").boundingBox().width / 2, within(3.0));
  }

  @Test
  void asksWhatAFileLeavesOpen() {
    pilot.drop("plot.wkt", "POLYGON((0 0, 200 0, 200 100, 0 100, 0 0))");
    assertThat(pilot.find("#import .field-error")).containsText("not degrees");
    pilot.field("crs").fill("local");
    pilot.button("Import").click();
    assertThat(pilot.find("#notices")).containsText("2 ha");
    pilot.planBriefly();
    assertThat(pilot.download(pilot.button("Download")).suggestedFilename()).isEqualTo("plot.svg");
  }

  @Test
  void followsAJobOf300000PixelsAndKeepsItsTourWhenStopped() {
    List<String> rows =
        IntStream.range(0, 540)
            .mapToObj(
                y ->
                    IntStream.range(0, 600)
                        .mapToObj(
                            x ->
                                (x / 20 * 7 + y / 20 * 3) % 11 == 0 && x % 20 > 3 && y % 20 > 3
                                    ? "."
                                    : "#")
                        .collect(Collectors.joining()))
            .toList();
    String id =
        JsonMapper.shared()
            .readTree(
                pilot
                    .page
                    .request()
                    .post(
                        pilot.url + "api/v1/jobs",
                        RequestOptions.create()
                            .setData(
                                Map.of(
                                    "area",
                                    Map.of("type", "grid", "rows", rows),
                                    "solver",
                                    Map.of("algorithm", "exact", "timeLimitSeconds", 600))))
                    .body())
            .get("id")
            .asString();
    pilot.page.navigate(pilot.url + "#job=" + id);
    assertThat(pilot.find("#shapes")).hasText(Pattern.compile("30\\d,\\d{3} pixels"));
    assertThat(pilot.find("#progress-figures dd").first()).hasText(Pattern.compile("\\d"));
    pilot.button("Stop and keep the best").click();
    assertThat(pilot.find("#gap")).containsText("You stopped");
    pilot.find("#map").press("+");
    pilot.awaitColour(Pilot.FIRST_COLOUR);
  }

  @Test
  void goesFromAFingerDrawnFieldToItsMissionOnAPhone() {
    try (Pilot phone = stage().openOnAPhone()) {
      assertThat(phone.button("Plan flight")).isInViewport();
      assertThat(phone.fitsItsWidth()).isTrue();
      phone.button("New field").tap();
      // A finger does not hit the first corner exactly.
      phone.tap(-80, -70, 90, -70, 90, 60, -80, 60, -68, -60);
      assertThat(phone.find("#shapes li")).containsText(new String[] {"Field 1"});
      phone.planBriefly();
      assertThat(phone.find("#map")).isInViewport();
      phone.button("Play").tap();
      assertThat(phone.find("#clock")).containsText(Pattern.compile("^0:"));
      assertThat(phone.page.waitForDownload(phone.button("Download")::tap).suggestedFilename())
          .endsWith(".plan");
      assertThat(phone.fitsItsWidth()).isTrue();
    }
  }
}
