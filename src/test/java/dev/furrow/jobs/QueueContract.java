package dev.furrow.jobs;

import static dev.furrow.api.Node.JOBS;
import static dev.furrow.jobs.ScriptedPlanning.job;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.kagkarlsson.scheduler.Executor;
import com.github.kagkarlsson.scheduler.Scheduler;
import dev.furrow.api.Node;
import dev.furrow.api.Node.Reply;
import dev.furrow.contract.ProblemDocument;
import dev.furrow.contract.Progress;
import dev.furrow.jobs.Attempts.Attempt;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.test.util.ReflectionTestUtils;

/**
 * What store and queue promise on every database, with the API and the worker on separate nodes.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class QueueContract {
  private static final int QUEUE_LENGTH = 12;
  private static final String LONG_SILENT =
      "last_heartbeat = TIMESTAMP WITH TIME ZONE '2020-01-01 00:00:00+00'";

  final ScriptedPlanning planner = new ScriptedPlanning();
  Node api;
  Node worker;
  private String database;

  abstract String newDatabaseUrl() throws Exception;

  @BeforeAll
  void startNodes() throws Exception {
    database = "spring.datasource.url=" + newDatabaseUrl();
    api =
        Node.start(
            planner,
            database,
            "furrow.role=api",
            "furrow.queue-length=" + QUEUE_LENGTH,
            "furrow.retention=30d");
    worker = startWorker();
  }

  private Node startWorker() {
    return Node.start(
        planner,
        database,
        "furrow.role=worker",
        "furrow.worker.long-jobs=2",
        "furrow.worker.quick-jobs=2",
        "furrow.worker.memory=1256MB",
        "furrow.worker.heartbeat=1s");
  }

  @AfterAll
  void stopNodes() {
    worker.close();
    api.close();
  }

  @Test
  void aWaitEndsWhenAnotherNodeHasRunTheJob() {
    Reply done = api.solve(job("plain", 1));
    assertThat(done.status()).isEqualTo(201);
    assertThat(done.at("/result/certificate/model")).isEqualTo("script");
    worker.get(done.job()).assertProblem(404, "not-found");
  }

  @Test
  void eventsFollowAJobToItsEnd() {
    Reply waited = api.post(JOBS, job("hold events", 1), "Prefer", "wait=1");
    assertThat(waited.status()).isEqualTo(202);
    api.get(waited.job() + "/result").assertProblem(409, "no-result");
    List<String> events = new ArrayList<>();
    api.lines(waited.job() + "/events")
        .filter(line -> line.startsWith("data:"))
        .forEach(
            event -> {
              events.add(event);
              if (event.contains("\"phase\":\"searching\",\"bestCost\":9.0,\"lowerBound\":0.5")) {
                planner.release("hold events");
              }
            });
    assertThat(events).hasSizeGreaterThan(1).last().asString().contains("\"succeeded\"");
    assertThat(planner.runs("hold events").get(0).threads())
        .as("a lone job's cores")
        .isEqualTo(Runtime.getRuntime().availableProcessors());
  }

  @Test
  void aCancelKeepsTheBestTour() {
    String job = running("hold cancel", 1);
    assertThat(api.post(job + "/cancel", "").at("/status")).isEqualTo("cancelled");
    assertThat(api.await(job, "/hasResult", "true").at("/status")).isEqualTo("cancelled");
    assertThat(api.get(job + "/result").at("/cost/total")).isEqualTo("1.0");
    assertThat(api.post(api.solve(job("plain", 1)).job() + "/cancel", "").at("/status"))
        .isEqualTo("succeeded");
  }

  @Test
  void aCancelDoesNotWaitForASlowFirstAnswer() {
    String job = running("deaf", 1);
    Reply cancelled = api.post(job + "/cancel", "");
    assertThat(cancelled.at("/status")).isEqualTo("cancelled");
    assertThat(cancelled.at("/hasResult")).isEqualTo("false");
    planner.release("deaf");
    assertThat(api.await(job, "/hasResult", "true").at("/finishedAt"))
        .isEqualTo(cancelled.at("/finishedAt"));
  }

  @Test
  void aDeleteStopsThePlanner() {
    String job = running("hold delete", 1);
    assertThat(api.delete(job).status()).isEqualTo(204);
    api.get(job).assertProblem(404, "job-not-found");
    awaitCancelled("hold delete");
  }

  @Test
  void aDeleteFreesTheWorkerFromAnUnfinishedFirstAnswer() {
    api.delete(running("deaf and busy", 1));

    Awaitility.await()
        .atMost(Node.PATIENCE)
        .until(() -> worker.bean(JobMetrics.class).runningJobs().get() == 0);
    assertThat(planner.runs("deaf and busy")).hasSize(1);
  }

  @Test
  void aFailureIsStoredAsAProblem() {
    Reply refused = api.solve(job("refuse", 1));
    assertThat(refused.at("/status")).isEqualTo("failed");
    assertThat(refused.json().at("/error/coordinate")).hasToString("[1.0,2.0]");
    assertThat(api.solve(job("bug", 1)).text()).contains("internal-error").doesNotContain("secret");
    assertThat(api.solve(job("oom", 1)).at("/error/code")).isEqualTo("over-memory");
    assertThat(api.solve(job("too large", 5000)).at("/error/code")).isEqualTo("over-memory");
    assertThat(planner.runs("bug")).hasSize(1);
    assertThat(planner.runs("too large")).isEmpty();
  }

  @Test
  void racingRetriesMakeOneJob() {
    ExecutorService clients = Executors.newFixedThreadPool(8);
    List<CompletableFuture<String>> answers =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () ->
                            api.post(JOBS, " ".repeat(i) + job("once", 1), "Idempotency-Key", "k")
                                .job(),
                        clients))
            .toList();
    Set<String> jobs = answers.stream().map(CompletableFuture::join).collect(Collectors.toSet());
    clients.shutdown();
    assertThat(jobs).hasSize(1);
    api.awaitStatus(jobs.iterator().next(), "succeeded");
    assertThat(planner.runs("once")).hasSize(1);
    api.post(JOBS, job("twice", 1), "Idempotency-Key", "k")
        .assertProblem(422, "idempotency-key-reused");
  }

  @Test
  void largeJobsTakeTurnsWhileSmallOnesPass() {
    String first = running("hold first", 600);
    List<String> waiting = new ArrayList<>();
    for (int i = 0; i < QUEUE_LENGTH; i++) {
      waiting.add(api.post(JOBS, job("large " + i, 600)).job());
    }
    Reply full = api.post(JOBS, job("one too many", 600)).assertProblem(429, "queue-full");
    assertThat(full.header("Retry-After")).matches("\\d+");
    assertThat(api.post(JOBS, job("hold small", 1), "Prefer", "wait=1").status()).isEqualTo(202);
    planner.release("hold small");
    assertThat(api.solve(job("small", 1)).at("/status")).isEqualTo("succeeded");
    assertThat(planner.runs("large 0")).as("a slot is free, but the memory is not").isEmpty();

    List<String> listed = new ArrayList<>();
    String cursor = "";
    do {
      Reply page = api.get(JOBS + "?status=queued&limit=5&cursor=" + cursor);
      page.json()
          .get("jobs")
          .forEach(queued -> listed.add(0, JOBS + "/" + queued.get("id").asString()));
      cursor = page.at("/nextCursor");
    } while (!cursor.isEmpty());
    assertThat(listed).isEqualTo(waiting);

    assertThat(api.post(waiting.remove(0) + "/cancel", "").at("/status")).isEqualTo("cancelled");
    planner.release("hold first");
    api.awaitStatus(first, "succeeded");
    waiting.forEach(job -> api.awaitStatus(job, "succeeded"));
    assertThat(planner.runs("large 0")).isEmpty();
  }

  @Test
  void aShortJobOvertakesLongerOnesInItsLane() {
    running("hold slot 1", 1);
    running("hold slot 2", 1);
    String longer = job("hold field", 1).replace("grid", "polygon");
    List<String> earlier = List.of(api.post(JOBS, longer).job(), api.post(JOBS, longer).job());
    String tiny = api.post(JOBS, job("tiny", 1)).job();
    String first =
        api.bean(JdbcClient.class)
            .sql(
                "SELECT task_instance FROM queue_quick WHERE NOT picked ORDER BY execution_time LIMIT 1")
            .query(String.class)
            .single();
    assertThat(tiny).endsWith(first);
    List.of("hold slot 1", "hold slot 2", "hold field").forEach(planner::release);
    earlier.forEach(job -> api.awaitStatus(job, "succeeded"));
  }

  @Test
  void aStoppingWorkerHandsItsJobsBack() {
    String job = running("deaf to the end", 1);
    worker.close();
    assertThat(api.get(job).at("/status")).isEqualTo("queued");
    planner.release("deaf to the end");
    worker = startWorker();
    api.awaitStatus(job, "succeeded");
    assertThat(api.get(job + "/result").at("/cost/total")).isEqualTo("2.0");
    assertThat(stored(job).lostAttempts()).isZero();
  }

  @Test
  void aSilentWorkersJobIsTakenOverAndItsLateResultDropped() {
    String job = running("hold silent", 1);
    silenceHeartbeat(job);
    awaitCancelled("hold silent");
    Awaitility.await().atMost(Node.PATIENCE).until(() -> planner.runs("hold silent").size() == 2);
    planner.release("hold silent");
    api.awaitStatus(job, "succeeded");

    Attempts attempts = api.bean(Attempts.class);
    for (int number : List.of(1, 2)) {
      Attempt late = new Attempt(stored(job).id(), number);
      assertThat(attempts.succeed(late, new Progress("done", null, null), new byte[1])).isFalse();
      assertThat(attempts.fail(late, ProblemDocument.internalError())).isFalse();
      attempts.handBack(late);
    }
    assertThat(api.get(job).at("/status")).isEqualTo("succeeded");
    assertThat(api.get(job + "/result").at("/cost/total")).isEqualTo("2.0");
  }

  @Test
  void aLiveWorkerKeepsItsJobThoughTheSearchForTheDeadComesFirstAfterAnOutage() {
    String job = running("hold through", 1);
    JdbcClient sql = api.bean(JdbcClient.class);
    sql.sql("ALTER TABLE queue_quick RENAME TO queue_away").update();
    try {
      worker.bean(Takeovers.class).probe();
      sql.sql("UPDATE queue_away SET version = version + 1, " + LONG_SILENT).update();
    } finally {
      sql.sql("ALTER TABLE queue_away RENAME TO queue_quick").update();
    }
    worker.bean(Takeovers.class).probe();
    ReflectionTestUtils.invokeMethod(quickLane(), "detectDeadExecutions");
    sql.sql("UPDATE queue_quick SET version = version - 1").update();

    String heard = "SELECT COUNT(*) FROM queue_quick WHERE picked AND last_heartbeat > ?";
    OffsetDateTime back = JobStore.now();
    Awaitility.await()
        .atMost(Node.PATIENCE)
        .until(() -> sql.sql(heard).param(back).query(Integer.class).single() > 0);
    planner.release("hold through");
    api.awaitStatus(job, "succeeded");
    assertThat(planner.runs("hold through")).hasSize(1);
    assertThat(stored(job).lostAttempts()).isZero();
  }

  @Test
  void aFullLaneFetchesNothingMore() {
    running("hold full", 1);
    running("hold full", 1);
    String waiting = api.post(JOBS, job("waiting", 1)).job();
    ReflectionTestUtils.invokeMethod(quickLane(), "executeDue");
    Executor slots = (Executor) ReflectionTestUtils.getField(quickLane(), "executor");
    assertThat(slots.getNumberInQueueOrProcessing()).isEqualTo(2);
    planner.release("hold full");
    api.awaitStatus(waiting, "succeeded");
  }

  @Test
  void aRunningJobShowsItsBestFlightButAListAndAnEndedJobDoNot() {
    String job = running("deaf preview", 1);
    planner.runs("deaf preview").get(0).preview(() -> PreviewTest.flight(2));
    api.await(job, "/progress/tours/0/waypoints/1/x", "1");
    try (Stream<String> events = api.lines(job + "/events")) {
      assertThat(events.filter(line -> line.startsWith("data:")).findFirst().orElseThrow())
          .contains("\"tours\":[{\"waypoints\"");
    }
    assertThat(api.get(JOBS).text()).contains("searching").doesNotContain("tours");
    assertThat(api.post(job + "/cancel", "").text()).contains("searching").doesNotContain("tours");
    planner.release("deaf preview");
    assertThat(api.await(job, "/hasResult", "true").text()).doesNotContain("tours");
  }

  @Test
  void aJobThatLosesThreeWorkersFails() {
    String job = running("hold poison", 1);
    for (int run = 1; run <= 3; run++) {
      int expected = run;
      Awaitility.await()
          .atMost(Node.PATIENCE)
          .until(() -> planner.runs("hold poison").size() == expected);
      // What the sweep for dead workers does, without the wait for it.
      updateQueueRow(job, "picked = FALSE");
    }
    assertThat(api.awaitStatus(job, "failed").at("/error/code")).isEqualTo("worker-lost");
    awaitCancelled("hold poison");
    assertThat(planner.runs("hold poison")).hasSize(3);
  }

  @Test
  void onlyEndedJobsPastASetRetentionExpire() {
    String old = api.solve(job("old", 1)).job();
    String recent = api.solve(job("recent", 1)).job();
    String unfinished = running("hold old", 1);
    JdbcClient sql = api.bean(JdbcClient.class);
    sql.sql("UPDATE jobs SET created_at = ?").param(JobStore.now().minusDays(40)).update();
    sql.sql("UPDATE jobs SET finished_at = ? WHERE name = 'old'")
        .param(JobStore.now().minusDays(31))
        .update();
    api.bean(Expiry.class).removeOldJobs();
    api.get(old).assertProblem(404, "job-not-found");
    assertThat(api.get(recent + "/result").status()).isEqualTo(200);
    planner.release("hold old");
    api.awaitStatus(unfinished, "succeeded");
  }

  String running(String name, int megabytes) {
    String job = api.post(JOBS, job(name, megabytes)).job();
    api.await(job, "/progress/phase", "searching");
    return job;
  }

  private void awaitCancelled(String name) {
    Awaitility.await().atMost(Node.PATIENCE).until(() -> planner.runs(name).get(0).isCancelled());
  }

  private void silenceHeartbeat(String job) {
    updateQueueRow(job, LONG_SILENT);
  }

  private Scheduler quickLane() {
    Object lanes = ReflectionTestUtils.getField(worker.bean(Worker.class), "schedulers");
    return (Scheduler) ((Map<?, ?>) lanes).get(QueueLane.QUICK);
  }

  /** The new version keeps the worker's heartbeats from reaching the row. */
  private void updateQueueRow(String job, String change) {
    api.bean(JdbcClient.class)
        .sql("UPDATE queue_quick SET version = version + 1, " + change + " WHERE task_instance = ?")
        .param(stored(job).id().toString())
        .update();
  }

  private StoredJob stored(String job) {
    return api.bean(JobStore.class)
        .find(UUID.fromString(job.substring(JOBS.length() + 1)))
        .orElseThrow();
  }
}
