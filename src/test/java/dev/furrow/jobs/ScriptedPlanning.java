package dev.furrow.jobs;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Progress;
import dev.furrow.contract.Refusal;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.raster.RasterSource;
import dev.furrow.run.Abort;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;

/**
 * A planner that does what a job's name says: "hold" runs until it is released or cancelled, "deaf"
 * ignores a cancel, "deaf and busy" passes checkpoints meanwhile, "bug" and "refuse" throw. The
 * seed is the memory estimate in megabytes. The result's cost counts the runs of that name, so that
 * a test can tell whose result was stored.
 */
final class ScriptedPlanning implements Planning {
  private final Set<String> released = ConcurrentHashMap.newKeySet();
  private final Map<String, List<PlanContext>> runs = new ConcurrentHashMap<>();

  static String job(String name, int megabytes) {
    return "{\"name\": \""
        + name
        + "\", \"area\": {\"type\": \"grid\"}, \"solver\": {\"seed\": "
        + megabytes
        + "}}";
  }

  void release(String name) {
    released.add(name);
  }

  List<PlanContext> runs(String name) {
    return runs.computeIfAbsent(name, unused -> new CopyOnWriteArrayList<>());
  }

  @Override
  public long check(JobRequest request, RasterSource rasters) {
    return Objects.requireNonNullElse(request.solver().seed(), 0L) << 20;
  }

  @Override
  public PlanResult plan(JobRequest request, PlanContext context) {
    String name = String.valueOf(request.name());
    runs(name).add(context);
    int run = runs(name).size();
    context.report(new Progress("searching", 9.0, 0.5));
    while (!released.contains(name)
        && (name.startsWith("deaf") || (name.startsWith("hold") && !context.isCancelled()))) {
      LockSupport.parkNanos(5_000_000);
      if (name.startsWith("deaf and busy")) {
        Abort.checkpoint();
      }
    }
    return switch (name) {
      case "bug" -> throw new IllegalStateException("a secret of the server");
      case "oom" -> throw new OutOfMemoryError("scripted");
      case "refuse" -> throw Refusal.impossible("out-of-reach", "Too far.", "Move home.").at(1, 2);
      default ->
          new PlanResult(
              new PlanResult.Cost(run, run, 0, 0),
              new PlanResult.Certificate(run, 0.5, 1.0, false, "script"),
              new PlanResult.Covered(1, null),
              List.of(),
              null,
              null,
              List.of(),
              PlanResult.StopReason.STALLED,
              Map.of(),
              null);
    };
  }
}
