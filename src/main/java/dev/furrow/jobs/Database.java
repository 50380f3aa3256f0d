package dev.furrow.jobs;

import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTransientException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Which database is used: the operator's, or else an H2 file in the data folder. */
@Component
public final class Database implements JdbcConnectionDetails, FlywayConfigurationCustomizer {
  /** SQL states for a lost connection, exhausted resources, and a server that stops or starts. */
  private static final Pattern AWAY = Pattern.compile("(08|53|57P|25006).*");

  private final DataSourceProperties given;
  private final JobSettings settings;

  Database(DataSourceProperties given, JobSettings settings) {
    this.given = given;
    this.settings = settings;
    if (isEmbedded() && settings.role() != JobSettings.Role.ALL) {
      throw new IllegalArgumentException(
          "With furrow.role api or worker, nodes must share a database. Set spring.datasource.url.");
    }
  }

  /** Whether a failure means that the database is away, and the same call may work later. */
  public static boolean isAway(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLTransientException
          || cause instanceof SQLRecoverableException
          || cause instanceof SQLNonTransientConnectionException
          // The pool reports a connection that it has dropped without a state.
          || (cause instanceof SQLException sql
              && (sql.getSQLState() == null || AWAY.matcher(sql.getSQLState()).matches()))) {
        return true;
      }
    }
    return false;
  }

  /** If so, no other process can be using it. */
  boolean isEmbedded() {
    return !StringUtils.hasText(given.getUrl());
  }

  static String embeddedUrl(Path folder) {
    // Without WRITE_DELAY=0 on every start, a commit returns before it reaches the file.
    return "jdbc:h2:"
        + DurableFile.nameOf(folder.resolve("furrow"))
        + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;LOCK_TIMEOUT=10000;TRACE_LEVEL_FILE=0";
  }

  @Override
  public String getJdbcUrl() {
    if (isEmbedded()) {
      return embeddedUrl(Path.of(settings.dataDir()));
    }
    String url = Objects.requireNonNull(given.getUrl());
    // By default the driver waits for ever on a server that has vanished without a word.
    return url.startsWith("jdbc:postgresql:") && !url.contains("socketTimeout=")
        ? url + (url.contains("?") ? "&" : "?") + "socketTimeout=30"
        : url;
  }

  @Override
  public @Nullable String getUsername() {
    return isEmbedded() ? "furrow" : given.getUsername();
  }

  @Override
  public @Nullable String getPassword() {
    return isEmbedded() ? "" : given.getPassword();
  }

  /** A node may start before its database does. */
  @Override
  public void customize(FluentConfiguration flyway) {
    if (!isEmbedded()) {
      flyway.connectRetries(20).connectRetriesInterval(3);
    }
  }
}
