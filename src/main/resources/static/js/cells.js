// The pixels of a grid request. A cell is [x, y], or [x, y, z] in a cubic grid.

import { set } from './request.js';

export function cellsOf(area) {
  if (!area.rows) return area.pixels ?? [];
  const cells = [];
  area.rows.forEach((row, index) => {
    for (let x = row.indexOf('#'); x >= 0; x = row.indexOf('#', x + 1)) cells.push([x, area.rows.length - 1 - index]);
  });
  return cells;
}

export const layersOf = (area) => [...new Set(cellsOf(area).map((cell) => cell[2] ?? 0))].sort((a, b) => a - b);

/** The cells of one layer as runs {x, y, length} along the rows, which are far fewer to draw. */
export function runsOf(cells, layer) {
  const sorted = cells.filter((cell) => (cell[2] ?? 0) === layer).sort((a, b) => a[1] - b[1] || a[0] - b[0]);
  const runs = [];
  for (const [x, y] of sorted) {
    const run = runs.at(-1);
    if (run?.y === y && x <= run.x + run.length) run.length = x - run.x + 1;
    else runs.push({ x, y, length: 1 });
  }
  return runs;
}

/** Applies the 'paint', 'erase' or 'require' brush to some cells. */
export function brush(request, kind, cells) {
  const touched = new Map(cells.map((cell) => [String(cell), cell]));
  const rows = new Set(cells.map((cell) => cell[1]));
  const untouched = (cell) => !rows.has(cell[1]) || !touched.has(String(cell));
  const { area, coverage } = request;
  area.pixels = cellsOf(area)
    .filter(untouched)
    .concat(kind === 'erase' ? [] : [...touched.values()]);
  delete area.rows;
  const required = (coverage?.required ?? []).filter(untouched).concat(kind === 'require' ? [...touched.values()] : []);
  set(request, 'coverage.required', required.length > 0 ? required : undefined);
  if (kind === 'require' && coverage?.mode !== 'penalty') request.coverage.mode = 'subset';
  if (kind === 'erase' && coverage?.penalties)
    coverage.penalties = coverage.penalties.filter(({ at }) => untouched(at));
}
