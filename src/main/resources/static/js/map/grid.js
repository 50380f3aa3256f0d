// Paints one layer of a grid: cell by cell when zoomed in, run by run when not.

import { cellsOf, runsOf } from '../cells.js';
import { on, sent, state } from '../store.js';
import { COLOURS } from './colours.js';
import { HEX_ROW_HEIGHT } from './frame.js';
import { trace } from './ground.js';

const SMALLEST_OUTLINED_CELL_PIXELS = 12;

let cached = null;

function runsByKind() {
  if (cached?.layer !== state.layer) {
    const { area, coverage } = sent();
    const cells = {
      cell: cellsOf(area),
      penalty: (coverage?.penalties ?? []).map(({ at }) => at),
      required: coverage?.required ?? [],
    };
    cached = {
      layer: state.layer,
      runs: Object.entries(cells).map(([kind, some]) => [kind, runsOf(some, state.layer)]),
    };
  }
  return cached.runs;
}

function cellOutline(hex, size) {
  const [corners, radius] = hex ? [6, size / Math.sqrt(3)] : [4, size / Math.SQRT2];
  return Array.from({ length: corners + 1 }, (_, i) => {
    const angle = ((2 * i + 1) * Math.PI) / corners;
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });
}

export function paintGrid({ context, at, width, height, pixelsPerUnit: size }) {
  const hex = state.request.area.lattice === 'hex';
  const outline = cellOutline(hex, size);
  const rowHeight = Math.max(1, size * (hex ? HEX_ROW_HEIGHT : 1)) + 0.5;
  for (const [kind, runs] of runsByKind()) {
    Object.assign(context, { fillStyle: COLOURS[kind].fill, strokeStyle: COLOURS[kind].line, lineWidth: 1 });
    for (const run of runs) {
      const { x, y } = at([run.x, run.y]);
      const first = Math.max(0, Math.floor(-x / size));
      const last = Math.min(run.length - 1, Math.ceil((width - x) / size));
      if (y < -size || y > height + size || first > last) continue;
      if (size < SMALLEST_OUTLINED_CELL_PIXELS) {
        context.fillRect(
          x + (first - 0.5) * size,
          y - rowHeight / 2,
          Math.max(1, (last - first + 1) * size),
          rowHeight,
        );
        continue;
      }
      context.beginPath();
      for (let i = first; i <= last; i++) {
        trace(
          context,
          outline.map((corner) => ({ x: x + i * size + corner.x, y: y + corner.y })),
        );
      }
      context.fill();
      context.stroke();
    }
  }
}

on('request', () => (cached = null));
