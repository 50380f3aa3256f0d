package dev.furrow.rasterstore;

import dev.furrow.crs.CoordinateSystem;
import dev.furrow.raster.Block;
import dev.furrow.raster.CellGrid;
import dev.furrow.raster.RasterFile;
import dev.furrow.raster.RasterKind;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The SQL for rasters and their blocks. The tables hold value maps as well as terrains. */
@Component
class RasterStore {
  private final JdbcClient sql;
  private final Duration retention;

  RasterStore(JdbcClient sql, RasterSettings settings) {
    this.sql = sql;
    this.retention = settings.terrainRetention();
  }

  /** Needs a transaction around it. */
  void insert(RasterKind kind, UUID id, String owner, @Nullable String name, RasterFile file) {
    CellGrid grid = file.grid();
    Envelope bounds = grid.lonLatBounds();
    sql.sql(
            """
            INSERT INTO terrains (kind, id, owner, name,
              crs, left_edge, top_edge, cell_width, cell_height, column_count, row_count,
              west, south, east, north, cell_meters, lowest_meters, highest_meters,
              warning_lines, stored_bytes, created_at, used_at)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
        .params(kind.name(), id, owner)
        .param(name)
        .params(printable(grid.crs().text()), grid.left(), grid.top())
        .params(grid.cellWidth(), grid.cellHeight(), grid.columns(), grid.rows())
        .params(bounds.getMinX(), bounds.getMinY(), bounds.getMaxX(), bounds.getMaxY())
        .params(grid.cellMeters(), file.lowest(), file.highest())
        .param(String.join("\n", file.warnings().stream().map(RasterStore::printable).toList()))
        .params(file.packedBytes(), now(), now())
        .update();
    for (Block block : file.blocks()) {
      sql.sql(
              "INSERT INTO terrain_blocks (terrain_id, block_row, block_column, packed) VALUES (?, ?, ?, ?)")
          .params(id, block.row(), block.column(), block.packed())
          .update();
    }
  }

  List<StoredRaster> list(RasterKind kind, String owner) {
    return sql.sql(
            "SELECT * FROM terrains WHERE kind = ? AND owner = ? ORDER BY created_at DESC, id")
        .params(kind.name(), owner)
        .query(this::summary)
        .list();
  }

  Optional<StoredRaster> find(RasterKind kind, String owner, UUID id) {
    return one(kind, owner, id).query(this::summary).optional();
  }

  Optional<CellGrid> grid(RasterKind kind, String owner, UUID id) {
    return one(kind, owner, id)
        .query(
            (row, index) ->
                new CellGrid(
                    CoordinateSystem.named(row.getString("crs")),
                    row.getDouble("left_edge"),
                    row.getDouble("top_edge"),
                    row.getDouble("cell_width"),
                    row.getDouble("cell_height"),
                    row.getInt("column_count"),
                    row.getInt("row_count")))
        .optional();
  }

  List<Block> blocks(UUID id, int blockRow, int firstColumn, int lastColumn) {
    return sql.sql(
            """
            SELECT block_column, packed FROM terrain_blocks
            WHERE terrain_id = ? AND block_row = ? AND block_column BETWEEN ? AND ?""")
        .params(id, blockRow, firstColumn, lastColumn)
        .query((row, index) -> new Block(row.getInt(1), blockRow, row.getBytes(2)))
        .list();
  }

  void markUsed(String owner, UUID id) {
    sql.sql("UPDATE terrains SET used_at = ? WHERE owner = ? AND id = ?")
        .params(now(), owner, id)
        .update();
  }

  boolean delete(RasterKind kind, String owner, UUID id) {
    return sql.sql("DELETE FROM terrains WHERE kind = ? AND owner = ? AND id = ?")
            .params(kind.name(), owner, id)
            .update()
        > 0;
  }

  /** One at a time, since each may be large. False if there is none. */
  boolean deleteOneExpired() {
    OffsetDateTime oldest = now().minus(retention);
    return !retention.isZero()
        && sql.sql(
                    """
                    DELETE FROM terrains WHERE used_at < :oldest
                    AND id IN (SELECT id FROM terrains WHERE used_at < :oldest LIMIT 1)""")
                .param("oldest", oldest)
                .update()
            > 0;
  }

  /** PostgreSQL stores no NUL, and a line break would split a warning. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cntrl}", " ");
  }

  private JdbcClient.StatementSpec one(RasterKind kind, String owner, UUID id) {
    return sql.sql("SELECT * FROM terrains WHERE kind = ? AND owner = ? AND id = ?")
        .params(kind.name(), owner, id);
  }

  private StoredRaster summary(ResultSet row, int index) throws SQLException {
    return new StoredRaster(
        row.getObject("id", UUID.class),
        row.getString("name"),
        List.of(
            row.getDouble("west"),
            row.getDouble("south"),
            row.getDouble("east"),
            row.getDouble("north")),
        row.getDouble("cell_meters"),
        row.getDouble("lowest_meters"),
        row.getDouble("highest_meters"),
        row.getLong("stored_bytes"),
        instant(row, "created_at"),
        retention.isZero() ? null : instant(row, "used_at").plus(retention),
        row.getString("warning_lines").lines().toList());
  }

  private static Instant instant(ResultSet row, String column) throws SQLException {
    return row.getObject(column, OffsetDateTime.class).toInstant();
  }

  private static OffsetDateTime now() {
    return OffsetDateTime.now(ZoneOffset.UTC);
  }
}
