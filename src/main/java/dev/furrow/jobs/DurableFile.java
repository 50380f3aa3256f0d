package dev.furrow.jobs;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import org.h2.engine.Constants;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;

/**
 * Opens the embedded database's file for H2, so that no commit is lost. H2 comes here at a start,
 * and again whenever an error has made it drop the file.
 */
public final class DurableFile extends FilePathWrapper {
  private static final String SCHEME = "durable";

  /**
   * Each write is on the disk when it returns. Syncing only the commits that matter is not enough:
   * later ones reuse the space of what was synced, and could reach the disk out of order.
   */
  private static final String SYNCED_WRITES = "rwd";

  static {
    FilePath.register(new DurableFile());
  }

  /** What stands for this path in an H2 URL. */
  static String nameOf(Path database) {
    return SCHEME + ":" + database.toAbsolutePath();
  }

  @Override
  public String getScheme() {
    return SCHEME;
  }

  @Override
  public FileChannel open(String mode) throws IOException {
    if (mode.equals("r") || !name.endsWith(Constants.SUFFIX_MV_FILE)) {
      return super.open(mode);
    }
    FileChannel file = super.open(SYNCED_WRITES);
    try (FileLock lock = file.tryLock()) {
      // Otherwise another process has the file, which H2 goes on to report.
      if (lock != null) {
        StoreHeader.pointAtNewestChunk(file);
      }
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
    return file;
  }
}
