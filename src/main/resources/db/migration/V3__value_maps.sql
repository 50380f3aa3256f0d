-- Runs unchanged on H2 and PostgreSQL. A node of schema 2 keeps working, but lists value maps among
-- the terrains.

-- As in RasterKind. For a value map, lowest_meters and highest_meters hold its values.
ALTER TABLE terrains ADD COLUMN kind VARCHAR(20) DEFAULT 'TERRAIN' NOT NULL;
