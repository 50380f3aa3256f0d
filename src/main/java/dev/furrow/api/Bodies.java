package dev.furrow.api;

import dev.furrow.contract.Refusal;
import dev.furrow.jobs.BusyException;
import dev.furrow.jobs.MemoryBudget;
import dev.furrow.run.Deadline;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/**
 * Reads request bodies up to the size limit, chunked ones too. Large bodies take turns, so that
 * many at once cannot exhaust the heap.
 */
@Component
class Bodies {
  /** Bodies below this never wait. */
  private static final int SMALL_BYTES = 256 << 10;

  /** A body's objects, its stored form and the planner's check, for each byte of JSON. */
  private static final int HEAP_BYTES_PER_BYTE = 16;

  private static final double PATIENCE_SECONDS = 30;

  private final int limitBytes;
  private final MemoryBudget memory = new MemoryBudget(Runtime.getRuntime().maxMemory() / 4);

  Bodies(ApiSettings settings) {
    this.limitBytes = Math.toIntExact(settings.bodySize().toBytes());
  }

  /** Applies {@code use} to the body, while its memory is reserved. */
  <T> T read(HttpServletRequest request, Function<byte[], T> use) {
    return read(Upload.body(request), use);
  }

  <T> T read(Upload upload, Function<byte[], T> use) {
    long length = upload.bytes();
    if (length > limitBytes) {
      throw tooLarge();
    }
    try (InputStream in = upload.source().getInputStream()) {
      byte[] head = in.readNBytes(SMALL_BYTES);
      if (head.length < SMALL_BYTES) {
        return use.apply(withinLimit(head));
      }
      try (var unused = reserve(memory, (length < 0 ? limitBytes : length) * HEAP_BYTES_PER_BYTE)) {
        return use.apply(
            withinLimit(
                new SequenceInputStream(new ByteArrayInputStream(head), in)
                    .readNBytes(limitBytes + 1)));
      }
    } catch (IOException e) {
      throw Upload.brokeOff();
    }
  }

  /** Waits for a share of the budget, but not for longer than a client would. */
  static MemoryBudget.Lease reserve(
      MemoryBudget budget, long bytes, Deadline hangUp, Supplier<BusyException> busy) {
    return budget.reserve(bytes, hangUp.within(PATIENCE_SECONDS)::hasPassed).orElseThrow(busy);
  }

  /** The same for room to hold a body. */
  static MemoryBudget.Lease reserve(MemoryBudget budget, long bytes) {
    return reserve(
        budget,
        bytes,
        Deadline.NEVER,
        () -> new BusyException("server-busy", "Other large uploads are taking up the room."));
  }

  private byte[] withinLimit(byte[] body) {
    if (body.length > limitBytes) {
      throw tooLarge();
    }
    return body;
  }

  Refusal tooLarge() {
    return Refusal.tooLarge(
        "body-too-large",
        "The body is over the limit of " + limitBytes + " bytes.",
        "Split the area, leave out white space, or give a grid as rows.");
  }
}
