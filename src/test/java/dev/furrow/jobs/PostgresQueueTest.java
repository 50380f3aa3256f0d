package dev.furrow.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.api.Node;
import java.io.IOException;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class PostgresQueueTest extends QueueContract {
  private Cable cable;

  @Override
  String newDatabaseUrl() throws IOException, SQLException {
    Postgres postgres = Postgres.get();
    cable = new Cable(postgres.host(), postgres.port());
    return new Postgres("127.0.0.1", cable.port()).url(postgres.createDatabase());
  }

  @Test
  void whileTheDatabaseIsAwayTheApiSaysSoAndNothingIsLost() {
    String job = running("hold outage", 1);
    cable.unplug();
    try {
      planner.release("hold outage");
      assertThat(api.get(job).assertProblem(503, "database-away").header("Retry-After"))
          .isNotEmpty();
      api.post(Node.JOBS, ScriptedPlanning.job("plain", 1)).assertProblem(503, "database-away");
      assertThat(api.get("/actuator/health/readiness").status()).isEqualTo(503);
      assertThat(api.get("/actuator/health/liveness").status()).isEqualTo(200);
    } finally {
      cable.plugIn();
    }
    api.await(job, "/hasResult", "true");
    assertThat(api.solve(ScriptedPlanning.job("plain", 1)).at("/status")).isEqualTo("succeeded");
  }
}
