package dev.furrow.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** From files to missions, and on to the rest of a flight that was cut short. */
class WholeJobPageTest extends OnThePage {
  private static final Path FARM = Path.of("examples/boundaries/farm.geojson");
  private static final Path MEADOW = Path.of("examples/boundaries/meadow.geojson");
  private static final Path GEOZONES = Path.of("examples/zones/ed318.json");

  /** The centre of the geozone that reaches into the meadow. Its radius is 100 m. */
  private static final double HELIPAD_LAT = 52.3105;

  private static final double HELIPAD_LON = 10.627;
  private static final int MAV_CMD_NAV_WAYPOINT = 16;

  @Test
  void goesFromThreeFilesToTheMissionsOfTwoDrones(@TempDir Path folder) throws IOException {
    pilot.find("#drone").selectOption("profile:px4");
    pilot.choose("Open boundary file", FARM);
    pilot.page.getByLabel("Meadow").check();
    pilot.button("Take 1 field").click();
    assertThat(pilot.field("name")).hasValue("Meadow");
    pilot.choose("Add zone file", GEOZONES);
    assertThat(pilot.find("#notices")).containsText("ed318.json: 1 no-fly zone within");
    pilot.unfold("Terrain and wind");
    pilot.choose("Open elevation file", Files.writeString(folder.resolve("slope.asc"), slope()));
    assertThat(pilot.find(".leaflet-relief-pane img")).isVisible();
    pilot.unfold("Fleet");
    pilot.button("Add a second drone").click();
    pilot.field("fleet[1].vehicle.enduranceSeconds").fill("20");
    pilot.button("Plan flight").click();
    assertThat(pilot.find("#notices")).containsText("need a home");
    pilot.click(-100, 330);
    pilot.planBriefly();

    assertThat(pilot.find("#flights li")).containsText(new String[] {"drone 1", "drone 2"});
    assertThat(pilot.find("#warnings")).containsText("drone 2");
    assertThat(pilot.find("#profile .flight")).hasCount(2);
    pilot.awaitColour(Pilot.SECOND_COLOUR);
    assertThat(pilot.request().get("separationMeters").asDouble()).isEqualTo(10);

    List<JsonNode> plans = unzipped(pilot.download(pilot.button("Download all")).path());
    assertThat(plans).hasSize(2);
    JsonNode tours = pilot.result().get("tours");
    for (int i = 0; i < plans.size(); i++) {
      checkPlan(plans.get(i), tours.get(i));
    }

    pilot.find("#time").fill("120");
    assertThat(pilot.find("#clock")).containsText("2:00 of");
    assertThat(pilot.find("#profile .now")).hasCount(2);
    checkBriefing();
  }

  /** Ground under the farm that rises by a metre for each 0.0002° to the east. */
  private static String slope() {
    String row =
        IntStream.range(0, 30)
            .mapToObj(x -> "" + (80 + 4 * x))
            .collect(Collectors.joining(" ", "", "\n"));
    return "ncols 30\nnrows 20\nxllcorner 10.612\nyllcorner 52.304\ncellsize 0.0008\n"
        + row.repeat(20);
  }

  private static List<JsonNode> unzipped(Path archive) throws IOException {
    List<JsonNode> plans = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive))) {
      for (var entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        assertThat(entry.getName()).endsWith(".plan");
        plans.add(JsonMapper.shared().readTree(zip.readAllBytes()));
      }
    }
    return plans;
  }

  /**
   * Each file has left its mark: the field is the meadow, the zone is avoided, and the slope is
   * followed.
   */
  private static void checkPlan(JsonNode plan, JsonNode tour) {
    double homeLon = plan.at("/mission/plannedHomePosition/1").asDouble();
    DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    for (JsonNode item : plan.at("/mission/items")) {
      if (item.get("command").asInt() == MAV_CMD_NAV_WAYPOINT) {
        double lat = item.at("/params/4").asDouble();
        double lon = item.at("/params/5").asDouble();
        assertThat(lat).isBetween(52.309, 52.314);
        assertThat(Math.hypot(111_270 * (lat - HELIPAD_LAT), 68_200 * (lon - HELIPAD_LON)))
            .isGreaterThan(100);
        heights.accept(item.at("/params/6").asDouble() - (lon - homeLon) / 0.0002);
      }
    }
    assertThat(heights.getCount()).isGreaterThanOrEqualTo(tour.get("waypoints").size() - 2);
    assertThat(heights.getMin()).isCloseTo(50, within(5.1));
    assertThat(plan.at("/geoFence/polygons").size()).isGreaterThanOrEqualTo(3);
  }

  private void checkBriefing() {
    pilot.button("Briefing sheet").click();
    assertThat(pilot.find("#briefing-flights tbody tr"))
        .containsText(new String[] {"meadow-flight-1.plan", "of 20 min"});
    assertThat(pilot.find("#briefing-conditions"))
        .containsText("50 m above the ground (slope.asc)");
    assertThat(pilot.find("#briefing-warnings")).containsText("Take off in this order");
    assertThat(pilot.find("#briefing-settings")).containsText("GF_ACTION");
    assertThat(pilot.find("#briefing-map .home")).isVisible();
    String pdf =
        new String(
            pilot.page.pdf(new Page.PdfOptions().setFormat("A4")), StandardCharsets.ISO_8859_1);
    assertThat(Pattern.compile("/Type /Page\\b").matcher(pdf).results()).hasSize(1);
  }

  @Test
  void keepsAZoneFileForTheNextField() throws IOException {
    pilot.drop("ed318.json", Files.readString(GEOZONES));
    assertThat(pilot.find("#zone-files")).containsText("ed318.json1 zone");
    pilot.choose("Open boundary file", MEADOW);
    assertThat(pilot.field("name")).hasValue("meadow");
    assertThat(pilot.request().at("/area/noFly/coordinates")).hasSize(1);

    pilot.button("Take off ed318.json").click();
    assertThat(pilot.request().get("area").has("noFly")).isFalse();
  }

  @Test
  void resumesFromAClickAndAgainFromATrack(@TempDir Path folder) throws IOException {
    pilot.choose("Open boundary file", MEADOW);
    assertThat(pilot.field("name")).hasValue("meadow");
    pilot.button("Home").click();
    pilot.click(-100, 330);
    pilot.planBriefly();
    JsonNode whole = pilot.result().at("/tours/0");

    pilot.unfold("Resume a flight that was cut short");
    pilot.button("Mark the stop").click();
    pilot.click(-150, -100);
    assertThat(pilot.find("#flown option:checked")).containsText("First");
    pilot.button("New home").click();
    pilot.click(150, -150);
    pilot.find("#resume [name='vehicle.enduranceSeconds']").fill("30");
    planTheRest();
    JsonNode rest = pilot.result().at("/tours/0");
    assertThat(rest.at("/waypoints/0/lat").asDouble())
        .isGreaterThan(whole.at("/waypoints/0/lat").asDouble() + 0.001);
    assertThat(pilot.field("vehicle.enduranceSeconds")).hasValue("30");
    assertThat(pilot.find("#shapes")).containsText("Already flown");
    JsonNode done = pilot.request().at("/area/done");

    pilot.unfold("Resume a flight that was cut short");
    pilot.choose(
        "Open its track", Files.writeString(folder.resolve("log.gpx"), firstHalfAsGpx(rest)));
    assertThat(pilot.find("#flown")).containsText("log.gpx");
    pilot.choose("Open its track", Path.of("examples/tracks/meadow.srt"));
    assertThat(pilot.find("#flown")).containsText(Pattern.compile("log.gpx.*meadow.srt"));
    planTheRest();
    assertThat(pilot.request().at("/area/done")).isNotEqualTo(done);
    assertThat(pilot.result().at("/tours/0/lengthMeters").asDouble())
        .isLessThan(rest.get("lengthMeters").asDouble());
  }

  @Test
  void visitsTheMastsOfAFile() {
    pilot.find("#kind").selectOption("points");
    pilot.choose("Open boundary file", Path.of("examples/zones/masts.csv"));
    assertThat(pilot.field("name")).hasValue("masts");
    pilot.planBriefly();

    assertThat(pilot.request().at("/area/points")).hasSize(3);
  }

  private void planTheRest() {
    pilot.page.waitForResponse("**/result", pilot.button("Plan the rest")::click);
    assertThat(pilot.find("#result")).isVisible();
  }

  private static String firstHalfAsGpx(JsonNode tour) {
    JsonNode waypoints = tour.get("waypoints");
    return waypoints
        .valueStream()
        .limit(waypoints.size() / 2 + 1)
        .map(
            at ->
                String.format(
                    Locale.ROOT,
                    "<trkpt lat='%.7f' lon='%.7f'/>",
                    at.get("lat").asDouble(),
                    at.get("lon").asDouble()))
        .collect(Collectors.joining("", "<gpx><trk><trkseg>", "</trkseg></trk></gpx>"));
  }
}
