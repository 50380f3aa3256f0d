package dev.furrow.formats.boundary;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which part of a file is to be flown.
 *
 * @param fields names or indexes from 0; none stands for all
 * @param corridorWidthMeters if given, the file's lines are the area
 * @param mask which pixels of a picture are the grid: {@code dark}, {@code light} or {@code opaque}
 * @param cellSizeMeters of the grid that a robot's map becomes
 * @param wantsPoints whether the file's points are the area
 */
public record AreaOptions(
    List<String> fields,
    @Nullable Double corridorWidthMeters,
    @Nullable String mask,
    @Nullable Double cellSizeMeters,
    boolean wantsPoints) {
  public static final AreaOptions NONE = new AreaOptions(List.of(), null, null, null, false);
}
