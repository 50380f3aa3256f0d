package dev.furrow.formats.boundary.grid;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.ImportedArea;
import dev.furrow.formats.boundary.found.FileLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tools.jackson.databind.node.JsonNodeFactory;

/** The cells of a picture that belong to the grid, sorted into the parts that hang together. */
final class FreeCells {
  /** A part that is smaller than this share of the largest is a speck. */
  private static final double SPECK_SHARE = 0.05;

  /** Rows count from the top. */
  interface Test {
    boolean isFree(int x, int y);
  }

  private final int width;

  /** By cell, the number of its part from 1, or 0. */
  private final int[] parts;

  private final IntArrayList sizes = IntArrayList.from(0);
  private final int largest;

  FreeCells(int width, int height, Test test) {
    this.width = width;
    parts = new int[width * height];
    Arrays.setAll(parts, cell -> test.isFree(cell % width, cell / width) ? -1 : 0);
    FileLimits.check(count(), FileLimits.GRID_PIXELS, "pixels");
    for (int cell = 0; cell < parts.length; cell++) {
      if (parts[cell] < 0) {
        sizes.add(fill(cell, sizes.size()));
      }
    }
    largest = Arrays.stream(sizes.toArray()).max().orElseThrow();
  }

  private int fill(int start, int part) {
    IntArrayList reached = IntArrayList.from(start);
    parts[start] = part;
    for (int i = 0; i < reached.size(); i++) {
      int cell = reached.get(i);
      for (int next :
          new int[] {
            cell - width,
            cell + width,
            cell % width > 0 ? cell - 1 : -1,
            (cell + 1) % width > 0 ? cell + 1 : -1
          }) {
        if (next >= 0 && next < parts.length && parts[next] < 0) {
          parts[next] = part;
          reached.add(next);
        }
      }
    }
    return reached.size();
  }

  long count() {
    return Arrays.stream(parts).filter(part -> part != 0).count();
  }

  boolean holdFlight() {
    return largest > 1;
  }

  /** Where several parts remain, the answer's request asks for a flight in each. */
  ImportedArea withoutSpecks(List<String> warnings) {
    return area(part -> sizes.get(part) >= Math.max(2, SPECK_SHARE * largest), warnings);
  }

  /** A robot can get to one part only. */
  ImportedArea largestPart(List<String> warnings) {
    int kept = sizes.indexOf(largest);
    return area(part -> part == kept, warnings);
  }

  private ImportedArea area(IntPredicate isKept, List<String> given) {
    List<String> rows = new ArrayList<>();
    char[] row = new char[width];
    for (int first = 0; first < parts.length; first += width) {
      for (int x = 0; x < width; x++) {
        row[x] = isKept.test(parts[first + x]) ? '#' : '.';
      }
      rows.add(new String(row));
    }
    List<String> warnings = new ArrayList<>(given);
    IntSummaryStatistics dropped =
        IntStream.range(1, sizes.size())
            .filter(isKept.negate())
            .map(sizes::get)
            .summaryStatistics();
    if (dropped.getCount() > 0) {
      warnings.add(
          "Left out, since no step leads there: "
              + dropped.getSum()
              + " pixels, in "
              + dropped.getCount()
              + " specks of up to "
              + dropped.getMax()
              + ".");
    }
    boolean isSplit = sizes.size() - dropped.getCount() > 2;
    if (isSplit) {
      warnings.add("The grid has separate parts, so its goal must be cycleCover.");
    }
    return new ImportedArea(
        new GridArea(null, rows, null, null),
        null,
        warnings,
        null,
        isSplit ? JsonNodeFactory.instance.objectNode().put("goal", "cycleCover") : null);
  }
}
