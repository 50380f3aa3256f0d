package dev.furrow.benchmark;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a folder in the format of the authors' instances, with their results if it has them. */
final class PublishedGrids {
  private static final String RESULTS = "results.csv";

  /** Where the integer solution stands in a row of results. The approximation follows it. */
  private static final int COVER_COLUMN = 3;

  private static final int TOUR_COLUMN = 8;

  private PublishedGrids() {}

  static List<Case> read(Path folder, Options options) throws IOException {
    Map<String, Double> best = new HashMap<>();
    if (Files.exists(folder.resolve(RESULTS))) {
      int column = options.goal == JobRequest.Goal.TOUR ? TOUR_COLUMN : COVER_COLUMN;
      for (String[] row : rows(folder.resolve(RESULTS))) {
        Arrays.stream(row, column, column + 2)
            .mapToDouble(Double::parseDouble)
            .filter(cost -> cost > 0)
            .min()
            .ifPresent(cost -> best.put(row[0], cost));
      }
    }
    List<Path> files;
    try (Stream<Path> listing = Files.list(folder)) {
      files =
          listing
              .filter(file -> file.toString().endsWith(".csv") && !file.endsWith(RESULTS))
              .sorted()
              .toList();
    }
    if (files.isEmpty()) {
      throw new IllegalArgumentException(folder + " holds no .csv files of pixels.");
    }
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < files.size(); i += options.every) {
      int[][] pixels =
          rows(files.get(i)).stream()
              .map(row -> Arrays.stream(row).mapToInt(Integer::parseInt).toArray())
              .toArray(int[][]::new);
      String name = String.valueOf(files.get(i).getFileName());
      cases.add(
          new Case(
              name,
              options.request(new GridArea(pixels, null, null, null), null, Case.GRID_COSTS),
              best.get(name)));
    }
    return cases;
  }

  private static List<String[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(line -> line.split("\\s+"))
        .toList();
  }
}
