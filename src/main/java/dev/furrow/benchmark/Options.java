package dev.furrow.benchmark;

import dev.furrow.contract.Area;
import dev.furrow.contract.Costs;
import dev.furrow.contract.Coverage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.SolverOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The benchmark's command line. */
final class Options {
  static final String USAGE =
      """
      Usage: java -jar furrow.jar benchmark [OPTION VALUE]... CASE...

      A case is a folder of pixel lists ("x y" on each line), or one of
        square:PIXELS  hex:PIXELS  cubic:VOXELS  points:COUNT  field:HECTARES
        farms:COUNT  towns:COUNT  patches:COUNT  hills:HECTARES  fleet:VEHICLES
        kinds:PARCELS, or one of parallel, crosshatch, sprayer, fixedWing, fixedWingInWind
        resume:HECTARES (a field that is cut short at five places, and resumed)

        --algorithm  approximation, auto (default) or exact
        --seconds    time limit for each case (10)
        --goal       tour (default) or cycleCover
        --coverage   full (default), subset or penalty; for generated grids
        --required   how many random pixels a subset has (a tenth); implies --coverage subset
      --obstacle   longest side of a generated grid's obstacles, in pixels (30; cubic: 10)
        --distance   cost of a step on a generated grid (1)
        --turn       cost of a 90 degree turn on a generated grid (50)
        --seed       of the generator and the solver (0)
        --threads    cores for each job (all)
        --every      take every n-th file of a folder (1)
      """;

  final List<String> cases = new ArrayList<>();
  SolverOptions.Algorithm algorithm = SolverOptions.Algorithm.AUTO;
  double seconds = 10;
  JobRequest.Goal goal = JobRequest.Goal.TOUR;
  Coverage.Mode coverage = Coverage.Mode.FULL;
  @Nullable Integer obstaclePixels;
  @Nullable Integer requiredPixels;
  Costs gridCosts = Case.GRID_COSTS;
  long seed;
  int threads = Runtime.getRuntime().availableProcessors();
  int every = 1;

  /** Throws {@link IllegalArgumentException} with a message for the user. */
  Options(String[] arguments) {
    for (int i = 0; i < arguments.length; i++) {
      if (!arguments[i].startsWith("--")) {
        cases.add(arguments[i]);
      } else if (i + 1 < arguments.length) {
        set(arguments[i], arguments[++i]);
      } else {
        throw new IllegalArgumentException(arguments[i] + " is not an option with a value.");
      }
    }
    if (cases.isEmpty()) {
      throw new IllegalArgumentException("Name at least one case.");
    }
  }

  private void set(String option, String value) {
    switch (option) {
      case "--algorithm" -> algorithm = choice(SolverOptions.Algorithm.values(), option, value);
      case "--seconds" -> seconds = positive(option, value);
      case "--goal" -> goal = choice(JobRequest.Goal.values(), option, value);
      case "--coverage" ->
          coverage =
              choice(
                  EnumSet.range(Coverage.Mode.FULL, Coverage.Mode.PENALTY)
                      .toArray(Coverage.Mode[]::new),
                  option,
                  value);
      case "--obstacle" -> obstaclePixels = (int) Math.ceil(positive(option, value));
      case "--required" -> {
        requiredPixels = (int) Math.ceil(positive(option, value));
        coverage = Coverage.Mode.SUBSET;
      }
      case "--distance" -> gridCosts = new Costs(number(option, value), gridCosts.turn());
      case "--turn" -> gridCosts = new Costs(gridCosts.distance(), number(option, value));
      case "--seed" -> seed = Long.parseLong(value);
      case "--threads" -> threads = (int) Math.ceil(positive(option, value));
      case "--every" -> every = (int) Math.ceil(positive(option, value));
      default -> throw new IllegalArgumentException("There is no option " + option + ".");
    }
  }

  static double positive(String name, String value) {
    if (number(name, value) == 0) {
      throw new IllegalArgumentException(name + " needs a positive number, not '" + value + "'.");
    }
    return Double.parseDouble(value);
  }

  private static double number(String name, String value) {
    if (!value.matches("\\d+(\\.\\d+)?")) {
      throw new IllegalArgumentException(
          name + " needs a number such as 2.5, not '" + value + "'.");
    }
    return Double.parseDouble(value);
  }

  private static <E extends Enum<E>> E choice(E[] choices, String option, String value) {
    return Arrays.stream(choices)
        .filter(choice -> choice.name().replace("_", "").equalsIgnoreCase(value))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(option + " cannot be '" + value + "'."));
  }

  JobRequest request(Area area, @Nullable Coverage covered, Costs costs) {
    return JobRequest.plain(
        area, covered, goal, costs, new SolverOptions(algorithm, seconds, null, seed));
  }
}
