package dev.furrow.benchmark;

import dev.furrow.contract.PlanResult;
import dev.furrow.planning.field.lattice.FieldLattice;
import java.io.PrintStream;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Objects;

/** Sums up the fields among the cases. */
final class FieldFigures {
  private final DoubleSummaryStatistics savings = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics costs = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics holes = new DoubleSummaryStatistics();
  private int fromLattice;

  void add(PlanResult result) {
    if (result.sweep() == null || result.survey() == null) {
      return;
    }
    savings.accept(100 * result.sweep().saving());
    costs.accept(Math.log(result.cost().total()));
    holes.accept(
        Objects.requireNonNull(result.coverage().widestGapMeters())
            / Objects.requireNonNull(result.survey().swathWidthMeters()));
    fromLattice += result.certificate().model().endsWith(FieldLattice.ANCESTOR) ? 1 : 0;
  }

  void print(PrintStream out) {
    if (savings.getCount() > 0) {
      out.printf(
          Locale.ROOT,
          "fields: saving mean %.1f %%, least %.1f %%; geometric mean cost %.1f;"
              + " widest gap %.2f swaths; %d descend from the lattice tour%n",
          savings.getAverage(),
          savings.getMin(),
          Math.exp(costs.getAverage()),
          holes.getMax(),
          fromLattice);
    }
  }
}
