package dev.furrow.jobs;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.furrow.contract.JobRequest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** The stored form of requests, results, progress and errors. */
final class Documents {
  private static final int BUFFER_BYTES = 1 << 15;

  /** Lenient, so that a node reads what a newer one has stored during an upgrade. */
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .changeDefaultPropertyInclusion(
              all -> all.withValueInclusion(JsonInclude.Include.NON_NULL))
          .disable(
              DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .build();

  private Documents() {}

  static byte[] json(Object value) {
    return MAPPER.writeValueAsBytes(value);
  }

  static String text(Object value) {
    return new String(json(value), StandardCharsets.UTF_8);
  }

  static <T> @Nullable T read(@Nullable String text, Class<T> type) {
    return text == null ? null : MAPPER.readValue(text, type);
  }

  static <T> T read(byte[] json, Class<T> type) {
    return MAPPER.readValue(json, type);
  }

  /** Not lenient: a worker that skipped a field of a newer release could plan an unsafe flight. */
  static JobRequest readRequest(byte[] json) {
    return MAPPER
        .readerFor(JobRequest.class)
        .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .readValue(json);
  }

  static byte[] compress(byte[] json) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream(json.length / 3);
    try (OutputStream out = new FastGzip(packed)) {
      out.write(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  static byte[] expand(byte[] gzip) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(gzip), BUFFER_BYTES)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
