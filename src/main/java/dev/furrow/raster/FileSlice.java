package dev.furrow.raster;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A stretch of a file, as a buffered stream. Many can share one channel. */
final class FileSlice extends InputStream {
  private static final int BUFFER_BYTES = 16 << 10;

  private final FileChannel file;
  private final ByteBuffer buffer;
  private final long end;
  private long position;

  FileSlice(FileChannel file, long offset, long length) throws IOException {
    if (offset < 0 || length < 0 || offset > file.size() - length) {
      throw RasterRefusals.broken("It is cut short.");
    }
    this.file = file;
    this.position = offset;
    this.end = offset + length;
    this.buffer = ByteBuffer.allocate((int) Math.min(BUFFER_BYTES, length)).limit(0);
  }

  @Override
  public int read() throws IOException {
    return buffer.hasRemaining() || fill() ? buffer.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (!buffer.hasRemaining() && !fill()) {
      return -1;
    }
    int count = Math.min(length, buffer.remaining());
    buffer.get(bytes, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    buffer.clear().limit((int) Math.min(buffer.capacity(), end - position));
    position += Math.max(0, file.read(buffer, position));
    return buffer.flip().hasRemaining();
  }
}
