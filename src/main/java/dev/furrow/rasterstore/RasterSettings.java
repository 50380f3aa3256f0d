package dev.furrow.rasterstore;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The operator's settings for terrains, which hold for value maps too.
 *
 * @param terrainStorage what one owner's terrains may take together
 * @param terrainRetention how long a terrain is kept after its last use; 0 for ever
 */
@ConfigurationProperties("furrow")
record RasterSettings(
    @DefaultValue("2GB") DataSize terrainStorage, @DefaultValue("90d") Duration terrainRetention) {

  RasterSettings {
    if (!terrainRetention.isZero() && terrainRetention.compareTo(Duration.ofHours(1)) < 0) {
      throw new IllegalArgumentException(
          "furrow.terrain-retention needs a time of an hour or more with its unit, such as 90d, or 0.");
    }
  }
}
