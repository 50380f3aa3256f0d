package dev.furrow.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Route;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** After any run of actions, the map's zones are the request's, and all of the request is shown. */
class RandomWalkPageTest extends OnThePage {
  private static final int STEPS = 40;
  private static final List<String> KINDS =
      List.of("cover", "mapping", "crosshatch", "corridor", "spraying", "points", "grid");
  private static final List<String> DRONES =
      List.of("profile:px4", "profile:fixedWing", "preset:dji-matrice-300-rtk");
  private static final List<String> FILES = List.of("meadow.geojson", "meadow.kml", "meadow.plan");
  private static final List<String> EXAMPLES =
      List.of("farm", "field-zones", "survey-fixed-wing", "survey-sprayer");

  private static final String AUDIT =
      """
      async () => {
        document.getElementById('curl').open = true;
        const created = URL.createObjectURL;
        let body;
        URL.createObjectURL = blob => { body = blob; return 'javascript:'; };
        const click = HTMLAnchorElement.prototype.click;
        HTMLAnchorElement.prototype.click = () => {};
        document.getElementById('save-request').click();
        URL.createObjectURL = created;
        HTMLAnchorElement.prototype.click = click;
        const [{ audit }, view] = await Promise.all([import('/audit.js'), import('/js/map/view.js')]);
        return audit(JSON.parse(await body.text()), view);
      }""";

  private int calls;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void theMapAndTheRequestNeverPart(long seed) {
    pilot.page.route(
        "**/audit.js",
        route ->
            route.fulfill(
                new Route.FulfillOptions().setPath(Path.of("src/test/resources/page/audit.js"))));
    pilot.planBriefly();
    String job = pilot.page.url();
    pilot.page.onRequest(request -> calls += request.url().contains("/import") ? 1 : 0);
    pilot.page.onRequestFinished(request -> calls -= request.url().contains("/import") ? 1 : 0);
    pilot.page.onRequestFailed(request -> calls -= request.url().contains("/import") ? 1 : 0);
    SplittableRandom random = new SplittableRandom(seed);
    List<String> done = new ArrayList<>();
    int zonesSeen = 0;

    for (int step = 0; step < STEPS; step++) {
      done.add(act(random, job));
      pilot.page.waitForCondition(
          () -> calls == 0 && pilot.find("#zone-files :text('not read')").count() == 0);
      Map<?, ?> found = (Map<?, ?>) pilot.page.evaluate(AUDIT);
      assertThat((List<?>) found.get("faults")).as("after " + done).isEmpty();
      zonesSeen += (Integer) found.get("zones");
    }
    assertThat(zonesSeen).isGreaterThan(STEPS / 2);
  }

  private String act(SplittableRandom random, String job) {
    return switch (random.nextInt(12)) {
      case 0, 1 ->
          draw(
              any(List.of("noFly", "noFly", "zone"), random),
              random.nextInt(-150, 150),
              random.nextInt(-150, 150));
      case 2 -> {
        String file = any(FILES, random);
        pilot.page.evaluate("document.getElementById('notices').replaceChildren()");
        pilot.open(Path.of("examples/boundaries", file));
        yield file;
      }
      case 3, 4 -> press("#undo");
      case 5, 6 -> select("#kind", any(KINDS, random));
      case 7 -> select("#drone", any(DRONES, random));
      case 8 -> {
        pilot.reload();
        yield "reload";
      }
      case 9 -> {
        if (!pilot.page.url().equals(job)) {
          pilot.page.waitForResponse(
              "**/result", () -> pilot.page.evaluate("link => location.href = link", job));
        }
        yield "reopen";
      }
      case 10 -> {
        String example = any(EXAMPLES, random);
        pilot.page.waitForResponse("**/examples/*", () -> select("#examples", example)).finished();
        assertThat(pilot.field("name"))
            .hasValue(
                JsonMapper.shared()
                    .readTree(Path.of("examples", example + ".json"))
                    .get("name")
                    .asString());
        yield example;
      }
      default -> addZoneFile();
    };
  }

  private String addZoneFile() {
    if (pilot.find("#open-zones").isVisible()) {
      pilot
          .page
          .waitForResponse(
              "**/zones/import*",
              () -> pilot.choose("Add zone file", Path.of("examples/zones/ed318.json")))
          .finished();
      assertThat(pilot.find("#zone-files")).containsText("ed318.json");
    }
    return "zone file";
  }

  private String draw(String tool, int x, int y) {
    if (pilot.find("[data-tool=" + tool + "]").isVisible()) {
      press("[data-tool=" + tool + "]");
      pilot.click(x, y, x + 40, y, x + 40, y + 40);
      press("[data-tool=select]");
    }
    return tool;
  }

  private String press(String selector) {
    if (pilot.find(selector).isEnabled()) {
      pilot.find(selector).click();
    }
    return selector;
  }

  private String select(String selector, String value) {
    if (pilot.find(selector).isVisible()) {
      pilot.find(selector).selectOption(value);
    }
    return value;
  }

  private static String any(List<String> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
