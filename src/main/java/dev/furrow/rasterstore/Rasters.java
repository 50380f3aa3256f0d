package dev.furrow.rasterstore;

import dev.furrow.contract.Refusal;
import dev.furrow.raster.Block;
import dev.furrow.raster.Blocks;
import dev.furrow.raster.Raster;
import dev.furrow.raster.RasterFile;
import dev.furrow.raster.RasterKind;
import dev.furrow.raster.RasterSource;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** The terrains and value maps of all owners. To one owner, another's do not exist. */
@Component
@EnableConfigurationProperties(RasterSettings.class)
public class Rasters {
  private static final Logger LOG = LoggerFactory.getLogger(Rasters.class);
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  private static final int MOST_RASTERS = 500;
  private static final int LONGEST_NAME = 200;

  private final RasterStore store;
  private final TransactionTemplate transactions;
  private final long storageBytes;

  Rasters(RasterStore store, TransactionTemplate transactions, RasterSettings settings) {
    this.store = store;
    this.transactions = transactions;
    this.storageBytes = settings.terrainStorage().toBytes();
  }

  /** What a job of this owner plans over. Each use puts the raster's expiry off. */
  public RasterSource sourceFor(String owner) {
    return (kind, id) -> {
      parse(id).ifPresent(uuid -> store.markUsed(owner, uuid));
      return raster(kind, owner, id).orElseThrow(kind::unknown);
    };
  }

  /** Stores all of it or nothing. The name may be empty. */
  public StoredRaster add(RasterKind kind, String owner, String name, RasterFile file) {
    List<StoredRaster> held =
        Stream.of(RasterKind.values()).flatMap(any -> store.list(any, owner).stream()).toList();
    long bytes = held.stream().mapToLong(StoredRaster::storedBytes).sum() + file.packedBytes();
    if (held.size() >= MOST_RASTERS || bytes > storageBytes) {
      throw Refusal.tooLarge(
          "terrain-storage-full",
          "An owner may keep "
              + MOST_RASTERS
              + " terrains and value maps of "
              + storageBytes
              + " bytes in all.",
          "Delete those that you no longer need, or upload a smaller cut.");
    }
    String label =
        RasterStore.printable(name.substring(0, Math.min(name.length(), LONGEST_NAME))).strip();
    UUID id = UUID.randomUUID();
    transactions.executeWithoutResult(
        unused -> store.insert(kind, id, owner, label.isEmpty() ? null : label, file));
    return store.find(kind, owner, id).orElseThrow(kind::unknown);
  }

  public List<StoredRaster> list(RasterKind kind, String owner) {
    return store.list(kind, owner);
  }

  public Optional<StoredRaster> find(RasterKind kind, String owner, String id) {
    return parse(id).flatMap(uuid -> store.find(kind, owner, uuid));
  }

  public Optional<Raster> raster(RasterKind kind, String owner, String id) {
    return parse(id)
        .flatMap(
            uuid ->
                store
                    .grid(kind, owner, uuid)
                    .map(grid -> new Raster(grid, blocks(kind, owner, uuid))));
  }

  /** False if there was none. */
  public boolean delete(RasterKind kind, String owner, String id) {
    return parse(id).filter(uuid -> store.delete(kind, owner, uuid)).isPresent();
  }

  @Scheduled(initialDelay = 1, fixedDelay = 10, timeUnit = TimeUnit.MINUTES)
  void removeExpired() {
    while (store.deleteOneExpired()) {
      LOG.info("Removed a raster that had not been used for furrow.terrain-retention");
    }
  }

  /** Blocks that a deletion has just taken away must not pass for voids. */
  private Blocks blocks(RasterKind kind, String owner, UUID id) {
    return (row, firstColumn, lastColumn) -> {
      List<Block> blocks = store.blocks(id, row, firstColumn, lastColumn);
      if (blocks.size() <= lastColumn - firstColumn && store.find(kind, owner, id).isEmpty()) {
        throw kind.unknown();
      }
      return blocks;
    };
  }

  private static Optional<UUID> parse(String id) {
    return Optional.of(id).filter(ID.asMatchPredicate()).map(UUID::fromString);
  }
}
