package dev.furrow.formats.boundary.grid;

import dev.furrow.contract.ImportedArea;
import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.found.Numbers;
import dev.furrow.formats.output.Decimals;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;

/**
 * A robot's map as ROS saves it: a picture, and a YAML file that says what its shades and its
 * pixels mean.
 */
public final class OccupancyMap {
  private static final int LONGEST_YAML = 20_000;
  private static final double USUAL_FREE_THRESHOLD = 0.196;

  /** The shade of unknown ground. ROS 2 saves it beside a threshold that would make it free. */
  private static final int UNKNOWN = 205;

  /** Rounding must not make a cell touch one more pixel. */
  private static final double SLACK_PIXELS = 1e-4;

  private final Map<?, ?> keys;

  private OccupancyMap(Map<?, ?> keys) {
    this.keys = keys;
  }

  /** Nothing if the text is no map's. */
  public static Optional<OccupancyMap> describedBy(String yaml) {
    if (yaml.length() > LONGEST_YAML || !yaml.contains("resolution")) {
      return Optional.empty();
    }
    LoaderOptions limits = new LoaderOptions();
    limits.setMaxAliasesForCollections(0);
    try {
      return new Yaml(new SafeConstructor(limits)).load(yaml) instanceof Map<?, ?> keys
              && keys.containsKey("image")
          ? Optional.of(new OccupancyMap(keys))
          : Optional.empty();
    } catch (YAMLException | IllegalArgumentException | ClassCastException e) {
      throw FileText.broken("The map's YAML cannot be read.", "Save the map again.");
    }
  }

  /** Without its folders, which are those of the robot. */
  public String pictureName() {
    return String.valueOf(keys.get("image")).replaceFirst("(?s).*[/\\\\]", "");
  }

  /**
   * Cells count from the picture's lower left corner. One is free if all the pixels that it touches
   * are.
   */
  public ImportedArea read(Picture picture, @Nullable Double cellMeters) {
    double resolution = number("resolution", Double.NaN);
    double pixels = cellMeters == null ? 1 : cellMeters / resolution;
    if (!(resolution > 0)) {
      throw FileText.broken(
          "The map's YAML has no resolution above 0.", "Give the metres of a pixel there.");
    }
    if (pixels < 1 - SLACK_PIXELS) {
      throw Refusal.unreadable(
              "bad-parameter",
              "cellSizeMeters is finer than the map.",
              "Give " + Decimals.of(resolution) + " or more.")
          .in("cellSizeMeters");
    }
    IntPredicate isFree = freeShades(picture.white());
    int rows = (int) ((picture.height() + SLACK_PIXELS) / pixels);
    FreeCells cells =
        new FreeCells(
            (int) ((picture.width() + SLACK_PIXELS) / pixels),
            rows,
            (x, y) ->
                touched(rows - 1 - y, pixels)
                    .allMatch(
                        up ->
                            touched(x, pixels)
                                .allMatch(
                                    right ->
                                        isFree.test(
                                            picture.shade(right, picture.height() - 1 - up)))));
    if (!cells.holdFlight()) {
      throw Refusal.impossible(
              "no-boundary",
              "The map has no free cell beside another.",
              "Check negate and free_thresh in its YAML, or lower cellSizeMeters.")
          .in("cellSizeMeters");
    }
    return cells.largestPart(
        List.of(
            "A cell is "
                + Decimals.of(pixels * resolution, 4)
                + " m wide, and (0, 0) lies at the map's origin."));
  }

  private static IntStream touched(int cell, double pixels) {
    return IntStream.range(
        (int) (cell * pixels + SLACK_PIXELS),
        (int) Math.ceil((cell + 1) * pixels - 2 * SLACK_PIXELS));
  }

  private IntPredicate freeShades(int white) {
    boolean isNegated = Boolean.TRUE.equals(keys.get("negate")) || number("negate", 0) != 0;
    double threshold = number("free_thresh", USUAL_FREE_THRESHOLD);
    // In raw mode a shade is the occupancy in per cent.
    boolean isRaw = "raw".equals(keys.get("mode"));
    return shade ->
        shade != Picture.TRANSPARENT
            && !(white == 255 && shade == UNKNOWN)
            && (isRaw
                    ? shade / 100.0
                    : isNegated ? (double) shade / white : 1 - (double) shade / white)
                < threshold;
  }

  private double number(String key, double usual) {
    return Numbers.typed(String.valueOf(keys.get(key))).orElse(usual);
  }
}
