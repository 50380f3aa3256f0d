package dev.furrow.benchmark;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Limits;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Progress;
import dev.furrow.contract.Refusal;
import dev.furrow.planning.Planner;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.raster.RasterSource;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** Plans each case in this process, and prints its cost, gap, time by phase and peak memory. */
public final class Benchmark implements PlanContext {
  private static final String RESUME = "resume:";

  private final Options options;
  private final PrintStream out;
  private final DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics aboveBest = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
  private final FieldFigures fields = new FieldFigures();
  private int proven;
  private RasterSource rasters = RasterSource.NONE;

  Benchmark(Options options, PrintStream out) {
    this.options = options;
    this.out = out;
  }

  public static void main(String[] arguments) throws IOException {
    try {
      new Benchmark(new Options(arguments), System.out).run();
    } catch (IllegalArgumentException | Refusal mistake) {
      System.err.println(mistake.getMessage() + "\n\n" + Options.USAGE);
      System.exit(2);
    }
  }

  void run() throws IOException {
    for (String name : options.cases) {
      if (SurveyKinds.isNamedBy(name)) {
        SurveyKinds.run(name, options, this, out);
      } else if (name.startsWith("fleet:")) {
        out.println(
            FleetComparison.measure(
                (int)
                    Math.min(
                        Limits.VEHICLES,
                        Math.ceil(Options.positive("fleet", name.substring("fleet:".length())))),
                options,
                this));
      } else if (name.startsWith(RESUME)) {
        JobRequest field = cases("field:" + name.substring(RESUME.length())).get(0).request();
        ResumedFields.measure(name, field, request -> new Planner().plan(request, this), out);
      } else {
        cases(name).forEach(this::measure);
      }
    }
    if (seconds.getCount() == 0) {
      return;
    }
    out.printf(
        Locale.ROOT,
        "%d cases, %d proven; mean gap %.2f %%; mean %.2f s, longest %.2f s%n",
        seconds.getCount(),
        proven,
        gaps.getAverage(),
        seconds.getAverage(),
        seconds.getMax());
    fields.print(out);
    if (aboveBest.getCount() > 0) {
      out.printf(
          Locale.ROOT,
          "above the best known: mean %.3f %%, worst %.3f %%%n",
          aboveBest.getAverage(),
          aboveBest.getMax());
    }
  }

  private List<Case> cases(String name) throws IOException {
    if (new File(name).isDirectory()) {
      return PublishedGrids.read(Path.of(name), options);
    }
    String[] kindAndSize = name.split(":", -1);
    if (kindAndSize.length != 2) {
      throw new IllegalArgumentException(name + " is neither a folder nor KIND:SIZE.");
    }
    int size = (int) Math.min(Limits.PIXELS, Options.positive(kindAndSize[0], kindAndSize[1]));
    if (kindAndSize[0].equals("hills")) {
      return List.of(Hills.field(name, size, options));
    }
    for (Farms.Kind kind : Farms.Kind.values()) {
      if (kind.name().equalsIgnoreCase(kindAndSize[0])) {
        return Farms.cases(kind, size, options);
      }
    }
    JobRequest request =
        switch (kindAndSize[0]) {
          case "square" -> ClutteredGrids.request(GridArea.LatticeKind.SQUARE, size, options);
          case "hex" -> ClutteredGrids.request(GridArea.LatticeKind.HEX, size, options);
          case "cubic" -> ClutteredGrids.request(GridArea.LatticeKind.CUBIC, size, options);
          case "points" -> Landscapes.points(size, options);
          case "field" -> Landscapes.field(size, options);
          default -> throw new IllegalArgumentException("There is no kind " + kindAndSize[0] + ".");
        };

    return List.of(
        new Case(
            request.area() instanceof GridArea area && area.pixels() != null
                ? kindAndSize[0] + ":" + area.pixels().length
                : name,
            request,
            null));
  }

  private void measure(Case measured) {
    List<MemoryPoolMXBean> heap =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .toList();
    heap.forEach(MemoryPoolMXBean::resetPeakUsage);
    Planner planner = new Planner();
    rasters = measured.rasters();
    long estimatedBytes = planner.check(measured.request(), rasters);
    long startNanos = System.nanoTime();
    PlanResult result = planner.plan(measured.request(), this);
    double elapsed = (System.nanoTime() - startNanos) / 1e9;
    long peakBytes = heap.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum();

    PlanResult.Certificate certificate = result.certificate();
    // A field's certificate is about its lattice, and no bound on the cost beside it.
    PlanResult.FlightBound bound =
        Objects.requireNonNullElse(
            result.flightBound(),
            new PlanResult.FlightBound(certificate.lowerBound(), certificate.gap()));
    double gap = 100 * Objects.requireNonNullElse(bound.gap(), Double.NaN);
    gaps.accept(gap);
    seconds.accept(elapsed);
    fields.add(result);
    proven += certificate.optimal() ? 1 : 0;
    out.printf(
        Locale.ROOT,
        "%s  cost %.1f  bound %.1f  gap %.2f %%",
        measured.name(),
        result.cost().total(),
        bound.lowerBound(),
        gap);
    if (measured.bestKnownCost() != null) {
      double above = 100 * (result.cost().total() / measured.bestKnownCost() - 1);
      aboveBest.accept(above);
      out.printf(Locale.ROOT, "  best known %+.2f %%", above);
    }
    if (result.sweep() != null) {
      out.printf(Locale.ROOT, "  saving on a sweep %.1f %%", 100 * result.sweep().saving());
    }
    if (measured.request().terrain() != null) {
      out.printf(
          Locale.ROOT,
          "  %d sorties, %d waypoints",
          result.tours().size(),
          result.tours().stream().mapToInt(tour -> tour.waypoints().size()).sum());
    }
    String phases =
        result.phaseSeconds().entrySet().stream()
            .map(phase -> String.format(Locale.ROOT, "%s %.2f", phase.getKey(), phase.getValue()))
            .collect(Collectors.joining(", "));
    out.printf(
        Locale.ROOT,
        "  %.2f s (%s)  peak heap %d MB, admitted with %d MB%n",
        elapsed,
        phases,
        peakBytes >> 20,
        estimatedBytes >> 20);
  }

  @Override
  public RasterSource rasters() {
    return rasters;
  }

  @Override
  public int threads() {
    return options.threads;
  }

  @Override
  public boolean isCancelled() {
    return false;
  }

  @Override
  public void report(Progress progress) {}
}
