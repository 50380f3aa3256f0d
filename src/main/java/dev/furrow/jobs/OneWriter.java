package dev.furrow.jobs;

import com.zaxxer.hikari.HikariDataSource;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.stereotype.Component;

/**
 * Lets one connection at a time write to H2, from its first write until it is closed. Readers do
 * not wait.
 *
 * <p>At a commit H2 saves its tables one after another, while other transactions go on. A kill
 * would then leave half of one of those, such as a job without its request.
 */
final class OneWriter extends DelegatingDataSource {
  private static final Pattern READ = Pattern.compile("(?is)\\s*SELECT\\b(?!.*\\bFOR UPDATE\\b).*");

  private final Lock turn = new ReentrantLock(true);

  @Component
  static class AroundH2Pool implements BeanPostProcessor {
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
      return bean instanceof HikariDataSource pool && pool.getJdbcUrl().startsWith("jdbc:h2:")
          ? new OneWriter(pool)
          : bean;
    }
  }

  OneWriter(DataSource pool) {
    super(pool);
  }

  @Override
  public Connection getConnection() throws SQLException {
    return (Connection)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Connection.class},
            new Borrowed(super.getConnection()));
  }

  private static boolean mayWrite(Method method, Object[] arguments) {
    return switch (method.getName()) {
      case "prepareStatement" -> !READ.matcher((String) arguments[0]).matches();
      case "createStatement", "prepareCall", "unwrap" -> true;
      default -> false;
    };
  }

  private final class Borrowed implements InvocationHandler {
    private final Connection connection;
    private boolean hasTurn;

    Borrowed(Connection connection) {
      this.connection = connection;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments)
        throws Throwable {
      if (!hasTurn && mayWrite(method, arguments)) {
        turn.lock();
        hasTurn = true;
      }
      try {
        return method.invoke(connection, arguments);
      } catch (InvocationTargetException e) {
        throw e.getTargetException();
      } finally {
        if (hasTurn && method.getName().equals("close")) {
          hasTurn = false;
          turn.unlock();
        }
      }
    }
  }
}
