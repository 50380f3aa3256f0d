package dev.furrow.jobs;

import java.util.UUID;

class H2QueueTest extends QueueContract {
  @Override
  String newDatabaseUrl() {
    return "jdbc:h2:file:./target/test-data/"
        + UUID.randomUUID()
        + ";WRITE_DELAY=0;LOCK_TIMEOUT=10000";
  }
}
