package dev.furrow.api;

import dev.furrow.contract.Refusal;
import dev.furrow.jobs.MemoryBudget;
import dev.furrow.run.Deadline;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** Receives raster files on disk, since they are too large for the heap. */
@Component
class RasterUploads {
  static final long LIMIT_BYTES = 256L << 20;

  private final MemoryBudget disk = new MemoryBudget(2 * LIMIT_BYTES);

  /** A file's packed cells stay on the heap until they are stored, so large ones come singly. */
  private final Conversions conversions = new Conversions(1);

  /** Applies {@code use} to a copy of the upload, which is removed afterwards. */
  <T> T receive(Upload upload, Deadline hangUp, Function<Path, T> use) {
    requireWithinLimit(upload.bytes());
    try (var unusedRoom = Bodies.reserve(disk, upload.bytes() < 0 ? LIMIT_BYTES : upload.bytes())) {
      Path file = Files.createTempFile("furrow-raster", null);
      try {
        copy(upload, file);
        return conversions.run(hangUp, () -> use.apply(file));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void copy(Upload upload, Path file) throws IOException {
    try (InputStream in = upload.source().getInputStream();
        OutputStream out = Files.newOutputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      long bytes = 0;
      for (int count; (count = read(in, buffer)) >= 0; ) {
        bytes += count;
        requireWithinLimit(bytes);
        out.write(buffer, 0, count);
      }
    }
  }

  /** A failure to read is the client's, unlike one to write. */
  private static int read(InputStream in, byte[] buffer) {
    try {
      return in.read(buffer);
    } catch (IOException e) {
      throw Upload.brokeOff();
    }
  }

  private static void requireWithinLimit(long bytes) {
    if (bytes > LIMIT_BYTES) {
      throw Refusal.tooLarge(
          "body-too-large",
          "A raster file may have " + (LIMIT_BYTES >> 20) + " MB.",
          "Zip it, or cut it down to where you fly.");
    }
  }
}
