package dev.furrow.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("browser")
class ApiKeyPageTest {
  private static final String KEY = "a-key-for-this-test-only";

  @Test
  void asksForTheKeyAndKeepsItOutOfTheCurlCommand(@TempDir Path data) {
    try (Stage stage = new Stage(data, "--furrow.api-keys=" + KEY);
        Pilot pilot = stage.open(1440, 900, 1)) {
      pilot.button("Plan flight").click();
      assertThat(pilot.find("#settings .field-error")).containsText("API key");
      pilot.field("apiKey").fill(KEY);
      pilot.button("Save").click();
      pilot.planBriefly();
      pilot.field("format").selectOption("kml");
      assertThat(pilot.download(pilot.find("#download")).suggestedFilename()).endsWith(".kml");
      pilot.unfold("As a curl command");
      assertThat(pilot.find("#curl-command")).containsText("$FURROW_API_KEY");
      assertThat(pilot.find("#curl-command")).not().containsText(KEY);
    }
  }
}
