package dev.furrow.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Request;
import com.microsoft.playwright.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Finding one's field. The tests answer every request for a tile themselves. */
class MapPageTest extends OnThePage {
  private static final String TILE =
      "<svg xmlns='http://www.w3.org/2000/svg' width='256' height='256'/>";

  private List<Request> serveTiles(String pattern) {
    List<Request> asked = new ArrayList<>();
    pilot.page.route(
        pattern,
        route -> {
          asked.add(route.request());
          route.fulfill(new Route.FulfillOptions().setContentType("image/svg+xml").setBody(TILE));
        });
    return asked;
  }

  @Test
  void showsABackgroundWithItsCreditOnlyOnceItIsChosen() {
    List<Request> asked = serveTiles("https://tile.openstreetmap.org/**");
    assertThat(pilot.find(".leaflet-tile")).hasCount(0);
    assertThat(pilot.find("#credit")).isHidden();
    pilot.button("Background map").click();
    assertThat(pilot.find(".leaflet-tile-loaded").first()).isAttached();
    assertThat(asked.get(0).url()).matches(".*org/\\d+/\\d+/\\d+\\.png");
    assertThat(asked.get(0).headers()).containsEntry("referer", pilot.url);
    assertThat(pilot.find("#credit a")).hasText("© OpenStreetMap contributors");

    serveTiles("**/tiles/**");
    pilot.button("Settings").click();
    pilot.field("tileUrl").fill(pilot.url + "tiles/{z}/{x}/{y}.png");
    pilot.field("tileCredit").fill("<b>Survey office</b>");
    pilot.button("Save").click();
    assertThat(pilot.find(".leaflet-tile-loaded[src*='/tiles/']").first()).isAttached();
    assertThat(pilot.find("#credit")).hasText("<b>Survey office</b>");

    pilot.button("Background map").click();
    assertThat(pilot.find(".leaflet-tile")).hasCount(0);
  }

  @Test
  void goesToCoordinatesAsPeopleWriteThem() {
    Map<String, List<Double>> places =
        Map.of(
            "52-18-36N 10-37-12E",
            List.of(52.31, 10.62),
            "-33.9 18.5",
            List.of(-33.9, 18.5),
            "47,25; 9,5",
            List.of(47.25, 9.5),
            "36°30'36\"N 84°15'W",
            List.of(36.51, -84.25),
            "E 151.2, S 33.8",
            List.of(-33.8, 151.2));
    places.forEach(
        (typed, place) -> {
          goTo(typed);
          pilot.button("Home").click();
          pilot.press("Enter", 1);
          assertThat(degrees("home.lat")).as(typed).isCloseTo(place.get(0), within(1e-4));
          assertThat(degrees("home.lon")).as(typed).isCloseTo(place.get(1), within(1e-4));
        });
    goTo("Route 66, exit 12");
    assertThat(pilot.find("#go-to .field-error")).containsText("latitude and longitude");
  }

  private void goTo(String typed) {
    pilot.button("Go to").click();
    pilot.field("place").fill(typed);
    pilot.press("Enter", 1);
  }

  private double degrees(String path) {
    return Double.parseDouble(pilot.field(path).inputValue());
  }
}
