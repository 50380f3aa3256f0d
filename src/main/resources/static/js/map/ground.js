// Paints fields, zones, points, what stays uncovered, and the shape being drawn.

import { DONE, isLine, polygonsOf, shapesOf, signedArea } from '../shapes.js';
import { fileZones, state } from '../store.js';
import { COLOURS, INK } from './colours.js';

const BOTTOM_TO_TOP = ['field', 'zone', 'hole', 'flyOver', 'noFly', 'keepIn'];

export function trace(context, points) {
  points.forEach(({ x, y }, i) => (i === 0 ? context.moveTo(x, y) : context.lineTo(x, y)));
}

export function dot(context, { x, y }, radius, fill, line) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  Object.assign(context, { fillStyle: fill, strokeStyle: line, lineWidth: Math.max(1, radius / 2.5) });
  context.fill();
  context.stroke();
}

/** Overlapping outlines add up, instead of cancelling, only if they all run the same way. */
const clockwise = (points) => (signedArea(points.map(({ x, y }) => [x, y])) > 0 ? points : points.reverse());

function paintPolygon({ context, at }, rings, { fill, line, dashes = [] }, lineWidth) {
  context.beginPath();
  for (const ring of rings) {
    trace(context, ring.map(at));
    context.closePath();
  }
  Object.assign(context, { fillStyle: fill, strokeStyle: line, lineWidth });
  context.fill('evenodd');
  context.setLineDash(dashes);
  context.stroke();
  context.setLineDash([]);
}

export function paintLines({ context, at }, lines, strokeStyle, lineWidth) {
  context.beginPath();
  for (const line of lines) trace(context, line.map(at));
  Object.assign(context, { strokeStyle, lineWidth });
  context.stroke();
}

function paintCorridor(screen, lines) {
  const widthPixels = state.request.area.corridorWidthMeters * screen.pixelsPerUnit || 1;
  paintLines(
    screen,
    lines.map(({ rings }) => rings[0]),
    COLOURS.line.fill,
    widthPixels,
  );
  for (const { rings, label } of lines) paintLines(screen, rings, COLOURS.line.line, label === state.selected ? 3 : 1);
}

/** Where value counts, most ground is left on purpose, and paint would hide what it is worth. */
export const showsUncovered = () =>
  state.result &&
  !state.isOutdated &&
  state.request.area.type === 'polygon' &&
  state.shown === 'plan' &&
  (!state.result.coverage.value || state.request.coverage.mode === 'subset');

/** Only ground that was asked for: inside the priority zones if they count, and outside no-fly zones. */
function paintUncovered(screen, shapes) {
  const { context, at, width, height } = screen;
  context.save();
  const zones = state.request.coverage?.mode === 'penalty' ? shapes.filter(({ kind }) => kind === 'zone') : [];
  if (zones.length > 0) {
    context.beginPath();
    for (const { rings } of zones) trace(context, clockwise(rings[0].map(at)));
    context.clip();
  }
  for (const { rings } of shapes.filter(({ kind }) => kind === 'noFly')) {
    context.beginPath();
    context.rect(0, 0, width, height);
    for (const ring of rings) trace(context, ring.map(at));
    context.clip('evenodd');
  }
  for (const rings of polygonsOf(state.result.coverage.uncovered)) paintPolygon(screen, rings, COLOURS.uncovered, 0.3);
  context.restore();
}

export function paintGround(screen) {
  const { context, at } = screen;
  const drawn = shapesOf(state.request);
  const known = new Set(drawn.filter(({ kind }) => kind === 'noFly').map(({ rings }) => String(rings)));
  const ofFiles = fileZones().map((rings) => ({ kind: 'noFly', rings }));
  const shapes = [...drawn, ...ofFiles.filter(({ rings }) => known.size === 0 || !known.has(String(rings)))];
  paintCorridor(
    screen,
    shapes.filter(({ kind }) => kind === 'line'),
  );
  for (const kind of BOTTOM_TO_TOP) {
    for (const shape of shapes.filter((other) => other.kind === kind)) {
      paintPolygon(screen, shape.rings, COLOURS[kind], shape.label === state.selected ? 3 : 1.5);
    }
  }
  for (const { rings, label } of shapes.filter(({ kind }) => kind === 'road')) {
    paintLines(screen, rings, COLOURS.road.line, label === state.selected ? 6 : 4);
  }
  for (const rings of DONE.flatMap((field) => polygonsOf(state.request.area[field]))) {
    paintPolygon(screen, rings, COLOURS.done, 0.5);
  }
  if (showsUncovered()) paintUncovered(screen, shapes);
  for (const point of state.request.area.points ?? []) {
    dot(context, at(point.at), 4.5, point.done ? COLOURS.done.line : INK, '#fff');
  }
  if (state.sketch.length > 0) {
    if (isLine(state.tool)) paintLines(screen, [state.sketch], INK, 1.5);
    else paintPolygon(screen, [state.sketch], { fill: '#1f2a2414', line: INK }, 1.5);
    state.sketch.forEach((corner, i) => dot(context, at(corner), i === 0 ? 7 : 4.5, '#fff', INK));
  }
}
