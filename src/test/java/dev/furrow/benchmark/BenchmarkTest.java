package dev.furrow.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkTest {
  private static String run(String... arguments) throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    new Benchmark(new Options(arguments), new PrintStream(printed, true, UTF_8)).run();
    return printed.toString(UTF_8);
  }

  @Test
  void generatesEveryKind() throws IOException {
    String report =
        run(
            "--algorithm",
            "approximation",
            "--obstacle",
            "3",
            "square:100",
            "hex:100",
            "cubic:100",
            "points:20",
            "field:1");

    assertThat(report)
        .contains(
            "square:",
            "hex:",
            "cubic:",
            "points:20",
            "field:1",
            "relaxation",
            "peak heap",
            "5 cases")
        .doesNotContain("NaN");
  }

  @Test
  void comparesAFolderWithItsPublishedResults(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("square.csv"), "# x y\n0\t0\n1\t0\n0\t1\n1\t1\n");
    Files.writeString(
        folder.resolve("results.csv"), "#instance\nsquare.csv 4 1 1 1 0 0 200 255 300 0 0\n");

    assertThat(run(folder.toString()))
        .contains("square.csv  cost 204.0", "best known -20.00 %", "1 proven");
  }

  @Test
  void printsTheBoundOfAFieldsFlightAndNotThatOfItsLattice() throws IOException {
    Matcher line =
        Pattern.compile("cost (\\S+)  bound (\\S+)  gap (\\S+)")
            .matcher(run("--algorithm", "approximation", "field:3"));

    assertThat(line.find()).isTrue();
    double costOverBound = Double.parseDouble(line.group(1)) / Double.parseDouble(line.group(2));
    assertThat(100 * (costOverBound - 1))
        .isPositive()
        .isCloseTo(Double.parseDouble(line.group(3)), within(0.05));
  }

  @Test
  void namesAWrongOption() {
    assertThatThrownBy(() -> run("--goal", "loop", "square:100"))
        .hasMessage("--goal cannot be 'loop'.");
  }
}
