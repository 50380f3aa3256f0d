package dev.furrow.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a user does on the page. Closing it fails on any script error, policy breach or foreign
 * request.
 */
final class Pilot implements AutoCloseable {
  /** Only ever waited out by a failing test. */
  static final int PATIENCE_MILLISECONDS = Integer.getInteger("furrow.patience", 120_000);

  static final String FIRST_COLOUR = "#1462b8";
  static final String SECOND_COLOUR = "#8e3bb0";

  final Page page;
  final String url;

  private final List<String> faults = new ArrayList<>();

  Pilot(BrowserContext context, String url) {
    this.url = url;
    context.setDefaultTimeout(PATIENCE_MILLISECONDS);
    context.route(
        address -> address.startsWith("http") && !address.startsWith(url),
        route -> {
          faults.add("Request to " + route.request().url());
          route.abort();
        });
    page = context.newPage();
    page.onPageError(faults::add);
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            faults.add(message.text());
          }
        });
    page.navigate(url);
    awaitStart();
  }

  Locator find(String selector) {
    return page.locator(selector);
  }

  Locator field(String path) {
    return find("[name='" + path + "']:visible");
  }

  Locator button(String name) {
    return page.getByRole(
        AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  /** Drops a file on the map. */
  void drop(String name, String content) {
    JSHandle transfer =
        page.evaluateHandle(
            "([name, content]) => { const data = new DataTransfer(); data.items.add(new File([content], name)); return data; }",
            List.of(name, content));
    find("#map").dispatchEvent("drop", Map.of("dataTransfer", transfer));
  }

  /** Presses a button that asks for a file, and gives it one. */
  void choose(String button, Path file) {
    page.waitForFileChooser(button(button)::click).setFiles(file);
  }

  /** Opens a boundary file, and waits until it is the job's ground. */
  void open(Path file) {
    choose("Open boundary file", file);
    find("#notices b:has-text('Opened " + file.getFileName() + "')").waitFor();
  }

  void reload() {
    page.reload();
    awaitStart();
  }

  /** The examples are listed last. */
  private void awaitStart() {
    find("#examples option[value=farm]")
        .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.ATTACHED));
  }

  /** Taps at x, y, x, y, and so on, in pixels from the map's centre. */
  void tap(int... places) {
    BoundingBox map = find("#map").boundingBox();
    for (int i = 0; i < places.length; i += 2) {
      page.touchscreen()
          .tap(map.x + map.width / 2 + places[i], map.y + map.height / 2 + places[i + 1]);
    }
  }

  /** Clicks at x, y, x, y, and so on, in pixels from the map's centre. */
  void click(int... places) {
    BoundingBox map = find("#map").boundingBox();
    for (int i = 0; i < places.length; i += 2) {
      page.mouse().click(map.x + map.width / 2 + places[i], map.y + map.height / 2 + places[i + 1]);
    }
  }

  /** Clicks on a waypoint, or on another position with lat and lon. */
  void clickAt(JsonNode position) {
    List<?> pixel =
        (List<?>)
            page.evaluate(
                """
        async place => {
          const { map } = await import('/js/map/view.js');
          const { x, y } = map.latLngToContainerPoint(place).subtract(map.getSize().divideBy(2)).round();
          return [x, y];
        }""",
                List.of(position.get("lat").asDouble(), position.get("lon").asDouble()));
    click(((Number) pixel.get(0)).intValue(), ((Number) pixel.get(1)).intValue());
  }

  void drag(int fromX, int fromY, int toX, int toY) {
    BoundingBox map = find("#map").boundingBox();
    page.mouse().move(map.x + map.width / 2 + fromX, map.y + map.height / 2 + fromY);
    page.mouse().down();
    page.mouse()
        .move(
            map.x + map.width / 2 + toX,
            map.y + map.height / 2 + toY,
            new Mouse.MoveOptions().setSteps(3));
    page.mouse().up();
  }

  void press(String key, int times) {
    IntStream.range(0, times).forEach(time -> page.keyboard().press(key));
  }

  void unfold(String summary) {
    find("details:not([open]) > summary:text-is('" + summary + "')").all().forEach(Locator::click);
  }

  /** Plans for a second, and waits for the result. */
  void planBriefly() {
    unfold("More settings");
    field("solver.timeLimitSeconds").fill("1");
    plan();
  }

  void plan() {
    page.waitForResponse("**/result", find("#plan")::click);
    find("#result").waitFor();
  }

  Download download(Locator button) {
    return page.waitForDownload(button::click);
  }

  /** The request as the page would send it. */
  JsonNode request() {
    unfold("As a curl command");
    return JsonMapper.shared().readTree(download(button("Save request.json")).path());
  }

  /** The result that the page shows, as the service has it. */
  JsonNode result() {
    return ofJob("result");
  }

  JsonNode ofJob(String document) {
    String id = page.url().substring(page.url().indexOf("#job=") + "#job=".length());
    return JsonMapper.shared()
        .readTree(page.request().get(url + "api/v1/jobs/" + id + "/" + document).body());
  }

  Locator figure(String term) {
    return find("#figures dt:text-is('" + term + "') + dd");
  }

  boolean fitsItsWidth() {
    return (Integer) page.evaluate("document.documentElement.scrollWidth")
        <= page.viewportSize().width;
  }

  /** Waits until the map shows the colour, given as #rrggbb. */
  void awaitColour(String colour) {
    page.waitForCondition(
        () ->
            (Boolean)
                page.evaluate(
                    """
        rgb => {
          const canvas = document.querySelector('#map canvas');
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          const near = (i, shift) => Math.abs(data[i] - ((rgb >> shift) & 255)) < 24;
          for (let i = 0; i < data.length; i += 4) if (near(i, 16) && near(i + 1, 8) && near(i + 2, 0)) return true;
          return false;
        }""",
                    Integer.decode(colour)));
  }

  @Override
  public void close() {
    page.context().close();
    assertThat(faults).isEmpty();
  }
}
