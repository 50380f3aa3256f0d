package dev.furrow.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class OneWriterTest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final String WRITE = "INSERT INTO numbers VALUES (1)";

  private final DataSource database =
      new OneWriter(
          new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1"));
  private final JdbcClient sql = JdbcClient.create(database);

  @BeforeEach
  void createTable() {
    sql.sql("CREATE TABLE numbers (n INT)").update();
  }

  @ParameterizedTest
  @ValueSource(strings = {WRITE, "select * from numbers\n for update skip locked"})
  void aWriterHoldsUpWritersButNoReader(String write) throws SQLException {
    Future<?> second;
    try (Connection first = database.getConnection()) {
      first.prepareStatement(write).execute();
      second = elsewhere(() -> sql.sql(WRITE).update());
      assertThat(elsewhere(() -> sql.sql("SELECT * FROM numbers").query().listOfRows()))
          .succeedsWithin(PATIENCE);
      assertThat(second).failsWithin(Duration.ofMillis(200));
    }
    assertThat(second).succeedsWithin(PATIENCE);
  }

  @Test
  void aFailedWriteEndsItsTurn() {
    assertThatThrownBy(() -> sql.sql("INSERT INTO nowhere VALUES (1)").update())
        .isInstanceOf(DataAccessException.class);
    assertThat(elsewhere(() -> sql.sql(WRITE).update())).succeedsWithin(PATIENCE);
  }

  private static Future<?> elsewhere(Runnable work) {
    return CompletableFuture.runAsync(work, task -> new Thread(task).start());
  }
}
