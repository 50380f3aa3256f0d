package dev.furrow.formats.boundary.grid;

import dev.furrow.contract.ImportedArea;
import dev.furrow.contract.Refusal;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a grid from a picture, one cell per pixel. */
public final class Mask {
  /** Which pixels are the grid. */
  public enum Part {
    DARK,
    LIGHT,
    OPAQUE
  }

  /** Above the grey in which occupancy maps show unknown ground. */
  private static final double LIGHT_FROM_SHARE = 0.85;

  private final Picture picture;
  private final IntSummaryStatistics shades;

  private Mask(Picture picture) {
    this.picture = picture;
    shades =
        Arrays.stream(picture.shades())
            .filter(shade -> shade != Picture.TRANSPARENT)
            .summaryStatistics();
  }

  /** Without a chosen part, the grid is what stands out from the picture's border. */
  public static ImportedArea read(Picture picture, @Nullable Part chosen) {
    Mask mask = new Mask(picture);
    Part part = chosen != null ? chosen : mask.foreground();
    FreeCells cells =
        new FreeCells(
            picture.width(), picture.height(), (x, y) -> mask.belongs(picture.shade(x, y), part));
    String name = part.name().toLowerCase(Locale.ROOT);
    String remedy = "Choose with mask=dark, mask=light or mask=opaque.";
    if (!cells.holdFlight()) {
      throw Refusal.impossible(
              "no-boundary", "The picture has no " + name + " pixel beside another.", remedy)
          .in("mask");
    }
    return cells.withoutSpecks(
        chosen != null
            ? List.of()
            : List.of(
                "The " + cells.count() + " " + name + " pixels were read as the grid. " + remedy));
  }

  private Part foreground() {
    int width = picture.width();
    int height = picture.height();
    if (shades.getCount() < (long) width * height || shades.getMin() == shades.getMax()) {
      return Part.OPAQUE;
    }
    long lightBorder =
        IntStream.concat(
                IntStream.range(0, width)
                    .flatMap(x -> IntStream.of(picture.shade(x, 0), picture.shade(x, height - 1))),
                IntStream.range(0, height)
                    .flatMap(y -> IntStream.of(picture.shade(0, y), picture.shade(width - 1, y))))
            .filter(shade -> belongs(shade, Part.LIGHT))
            .count();
    return lightBorder > width + height ? Part.DARK : Part.LIGHT;
  }

  private boolean belongs(int shade, Part part) {
    int range = shades.getMax() - shades.getMin();
    double share =
        range == 0 ? (double) shade / picture.white() : (double) (shade - shades.getMin()) / range;
    return shade != Picture.TRANSPARENT
        && switch (part) {
          case DARK -> share < 0.5;
          case LIGHT -> share >= LIGHT_FROM_SHARE;
          case OPAQUE -> true;
        };
  }
}
