package dev.furrow.jobs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Comparator;
import java.util.HashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.h2.mvstore.DataUtils;
import org.jspecify.annotations.Nullable;

/**
 * Mends the header of an H2 file that was not closed.
 *
 * <p>H2 writes each commit as a chunk of blocks, and looks for the newest at the file's end and
 * along a chain from the header. When a chunk goes into reused space and breaks that chain, H2 2.5
 * puts the chunk before it into the header. The commits from there on are in the file, but H2 would
 * open it without them.
 */
final class StoreHeader {
  private static final int BLOCK_BYTES = 4096;
  private static final int HEADER_COPIES = 2;
  private static final int LINE_BYTES = 1024;
  private static final int CHUNK_FOOTER_BYTES = 128;
  private static final Pattern CHUNK_HEADER =
      Pattern.compile(
          "(?<start>chunk:(?<id>\\p{XDigit}{1,7}),len:(?<blocks>\\p{XDigit}{1,7}),).*"
              + ",time:(?<millis>\\p{XDigit}{1,15}),version:(?<version>\\p{XDigit}{1,15})\\b");

  /** By time first: a commit that H2 once lost may have a higher version than those made since. */
  private static final Comparator<Chunk> WRITE_ORDER =
      Comparator.comparingLong(Chunk::millis).thenComparingLong(Chunk::version);

  private record Chunk(long id, long firstBlock, long blocks, long millis, long version) {}

  private StoreHeader() {}

  static void pointAtNewestChunk(FileChannel file) throws IOException {
    String line = lineAt(file, 0);
    String fields = line.replaceFirst(",fletcher:.*", "");
    // A new file, or a damaged header, of which H2 has a second copy.
    if (!line.equals(withChecksum(fields))) {
      return;
    }
    HashMap<String, String> header = DataUtils.parseMap(fields);
    Chunk newest = newestChunk(file);
    if (newest == null || newest.version() <= DataUtils.readHexLong(header, "version", 0)) {
      return;
    }
    header.remove("clean");
    header.put("chunk", Long.toHexString(newest.id()));
    header.put("block", Long.toHexString(newest.firstBlock()));
    header.put("version", Long.toHexString(newest.version()));
    String mended = withChecksum(DataUtils.appendMap(new StringBuilder(), header).toString());
    ByteBuffer copies = ByteBuffer.allocate(HEADER_COPIES * BLOCK_BYTES);
    for (int copy = 0; copy < HEADER_COPIES; copy++) {
      copies.put(copy * BLOCK_BYTES, (mended + "\n").getBytes(ISO_8859_1));
    }
    DataUtils.writeFully(file, 0, copies);
  }

  private static String withChecksum(String fields) {
    int checksum = DataUtils.getFletcher32(fields.getBytes(ISO_8859_1), 0, fields.length());
    return fields + ",fletcher:" + Integer.toHexString(checksum);
  }

  /** Steps over whole chunks. H2 fills a gap from its start, so none hides a newer one. */
  private static @Nullable Chunk newestChunk(FileChannel file) throws IOException {
    long fileBlocks = file.size() / BLOCK_BYTES;
    Chunk newest = null;
    for (long block = HEADER_COPIES; block < fileBlocks; ) {
      Chunk chunk = wholeChunkAt(file, block);
      if (chunk != null && (newest == null || WRITE_ORDER.compare(chunk, newest) > 0)) {
        newest = chunk;
      }
      block += chunk == null ? 1 : chunk.blocks();
    }
    return newest;
  }

  /** Null also for a chunk that was cut short or partly overwritten, and so has no footer. */
  private static @Nullable Chunk wholeChunkAt(FileChannel file, long block) throws IOException {
    Matcher header = CHUNK_HEADER.matcher(lineAt(file, block * BLOCK_BYTES));
    if (!header.lookingAt()) {
      return null;
    }
    long blocks = hex(header, "blocks");
    String footer = lineAt(file, (block + blocks) * BLOCK_BYTES - CHUNK_FOOTER_BYTES);
    return blocks > 0
            && footer.startsWith(header.group("start") + "version:" + header.group("version") + ",")
        ? new Chunk(hex(header, "id"), block, blocks, hex(header, "millis"), hex(header, "version"))
        : null;
  }

  private static long hex(Matcher header, String group) {
    return Long.parseLong(header.group(group), 16);
  }

  private static String lineAt(FileChannel file, long position) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(LINE_BYTES);
    file.read(bytes, position);
    String text = new String(bytes.array(), ISO_8859_1);
    return text.substring(0, Math.max(0, text.indexOf('\n')));
  }
}
