// The drawing tools. Each acts on a place: where the pointer is or, with Enter, at the map's centre.

import { brush } from '../cells.js';
import { byId, element } from '../dom.js';
import { guarded, notify } from '../notices.js';
import { addShape, encloses, isLine, positionOf, shapesOf, squareMeters } from '../shapes.js';
import { setSites, sitesOf } from '../sites.js';
import { canUndo, change, edit, on, remember, state, undo, update } from '../store.js';
import { LineUtil } from './leaflet.js';
import { frame, map } from './view.js';

const SNAP_PIXELS = matchMedia('(pointer: coarse)').matches ? 20 : 10;

const KEYS = 'By keyboard: arrows move the map, Enter acts at the cross.';

const outlineTool = (what) => ({
  hint: `Click the corners of ${what}, then the first one again.`,
  keys: `${KEYS} F finishes.`,
  act: addCorner,
});
const brushTool = (hint) => ({ hint, act: (place) => edit(() => paint([place])), drags: true });

const TOOLS = {
  select: {
    hint: 'Click a shape to edit it, and drag its corners.',
    keys: 'Arrow keys move a corner, and Delete removes it.',
    act: select,
  },
  field: outlineTool('the field'),
  hole: outlineTool('a hole in the field'),
  noFly: outlineTool('the no-fly zone'),
  keepIn: outlineTool('the fence that no flight may leave'),
  line: { ...outlineTool(), hint: 'Click along the middle of the corridor, then the last corner again.' },
  zone: outlineTool('the priority zone'),
  home: { hint: 'Click where the drone takes off and lands.', act: placeHome },
  landing: { hint: 'Click where the last flight ends.', act: (place) => placeHome(place, 'landing') },
  site: { hint: 'Click each place where the crew can stand.', act: addSite },
  road: { ...outlineTool(), hint: 'Click along a road that the crew can use, then the last corner again.' },
  point: { hint: 'Click to add a point, or on one to remove it.', act: togglePoint },
  paint: brushTool('Drag to add pixels.'),
  erase: brushTool('Drag to remove pixels.'),
  require: brushTool('Drag over the pixels that must be covered.'),
};

const container = map.getContainer();
const buttons = document.querySelectorAll('[data-tool]');
let strokeEnd = null;

const onScreen = (place) => map.project(frame.toLatLng(place));
const isNear = (place, other) => onScreen(place).distanceTo(onScreen(other)) < SNAP_PIXELS;

const canFinish = () => state.sketch.length >= (isLine(state.tool) ? 2 : 3);

export function chooseTool(tool, sketch = []) {
  for (const button of buttons) button.ariaPressed = button.dataset.tool === tool;
  const browsing = tool === 'select' && state.request.area.type === 'grid';
  const { hint, keys = KEYS } = browsing
    ? { hint: 'Drag to move the map, and scroll to zoom.', keys: '' }
    : TOOLS[tool];
  byId('hint').replaceChildren(hint, element('span', { className: 'keys' }, ` ${keys}`));
  container.classList.toggle('drawing', tool !== 'select');
  map.dragging[TOOLS[tool].drags ? 'disable' : 'enable']();
  update('view', { tool, sketch, selected: null });
  if (tool === 'select') return;
  container.focus({ preventScroll: true });
  byId('stage').scrollIntoView({ block: 'nearest' });
}

/** Takes the next click on the map for another panel. */
export function askForPlace(hint, take) {
  const act = (place) => {
    chooseTool('select');
    take(place);
  };
  TOOLS.asked = { hint, act };
  settleSketch();
  chooseTool('asked');
}

function select(place) {
  const isBeside = (line) =>
    line.some(
      (to, i) => i > 0 && LineUtil.pointToSegmentDistance(...[place, line[i - 1], to].map(onScreen)) < SNAP_PIXELS,
    );
  const size = ({ kind, rings }) => (isLine(kind) ? 0 : squareMeters(state.request, rings.slice(0, 1)));
  const under = shapesOf(state.request).filter(({ kind, rings }) =>
    (isLine(kind) ? isBeside : encloses)(rings[0], place),
  );
  update('view', { selected: under.sort((a, b) => size(a) - size(b))[0]?.label ?? null });
}

function addCorner(place) {
  const { sketch, tool } = state;
  const closes = !isLine(tool) && sketch.length > 0 && isNear(place, sketch[0]);
  if (canFinish() && (closes || isNear(place, sketch.at(-1)))) finish();
  else if (!sketch.some((corner) => isNear(place, corner))) update('view', { sketch: [...sketch, place] });
}

const finish = guarded(() => {
  const { tool, sketch } = state;
  const mode = state.request.coverage?.mode;
  if (!canFinish()) return;
  edit((request) => addShape(request, tool, sketch));
  chooseTool('select');
  if (state.request.coverage?.mode !== mode) notify(['Only the priority zones are covered now. “Cover” changes that.']);
});

/** A shape that looks finished counts as finished. Returns whether none is left open. */
export function settleSketch() {
  finish();
  return state.sketch.length === 0;
}

function placeHome(place, field = 'home') {
  edit((request) => {
    delete request.launchSites;
    request[field] = positionOf(request, place);
  });
  chooseTool('select');
}

/** @param {number[]} place */
function addSite(place) {
  const { points, roads } = sitesOf(state.request);
  edit((request) => setSites(request, [...points, place], roads));
}

function togglePoint(place) {
  edit(({ area, coverage }) => {
    const hit = area.points.find(({ at }) => isNear(place, at));
    if (!hit) {
      area.points.push({ at: place });
      area.orientations ??= 2;
      return;
    }
    const isOther = (at) => String(at) !== String(hit.at);
    area.points = area.points.filter(({ at }) => isOther(at));
    if (coverage?.required) coverage.required = coverage.required.filter(isOther);
    if (coverage?.penalties) coverage.penalties = coverage.penalties.filter(({ at }) => isOther(at));
  });
}

function paint(cells) {
  const cubic = state.request.area.lattice === 'cubic';
  brush(state.request, state.tool, cubic ? cells.map((cell) => [...cell, state.layer]) : cells);
}

/** Steps along one axis at a time, so that a quick stroke leaves a connected line. */
function extendStroke(event) {
  const target = frame.toPlace(map.mouseEventToLatLng(event));
  const cells = strokeEnd ? [] : [target];
  for (let [x, y] = strokeEnd ?? target; x !== target[0] || y !== target[1]; cells.push([x, y])) {
    if (Math.abs(target[0] - x) > Math.abs(target[1] - y)) x += Math.sign(target[0] - x);
    else y += Math.sign(target[1] - y);
    if (cells.length > container.clientWidth + container.clientHeight) break;
  }
  strokeEnd = target;
  if (cells.length > 0) change(() => paint(cells));
}

container.addEventListener('pointerdown', (event) => {
  if (!TOOLS[state.tool].drags || event.button !== 0 || event.target !== container) return;
  container.setPointerCapture(event.pointerId);
  remember();
  extendStroke(event);
});
container.addEventListener('pointermove', (event) => strokeEnd && extendStroke(event));
container.addEventListener('lostpointercapture', () => (strokeEnd = null));

map.on('click', ({ latlng }) => TOOLS[state.tool].drags || TOOLS[state.tool].act(frame.toPlace(latlng)));

container.addEventListener('keydown', (event) => {
  if (event.target !== container || event.ctrlKey || event.metaKey) return;
  if (event.key === 'Enter') TOOLS[state.tool].act(frame.toPlace(map.getCenter()));
  if (event.key.toLowerCase() === 'f') finish();
  if (event.key === 'Escape') chooseTool('select');
});

function stepBack() {
  if (state.sketch.length > 0) update('view', { sketch: state.sketch.slice(0, -1) });
  else undo();
}

addEventListener('keydown', (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === 'z' && !event.target.matches('input')) stepBack();
});

for (const button of buttons) {
  button.onclick = () => {
    settleSketch();
    chooseTool(button.dataset.tool);
  };
}
byId('finish').onclick = finish;
byId('undo').onclick = stepBack;

on('result', () => state.tool === 'asked' && chooseTool('select'));
on('load', () => chooseTool('select'));
on('sketch', () => chooseTool(state.tool, state.sketch));
on('request view', () => {
  byId('finish').hidden = !canFinish();
  byId('undo').disabled = !canUndo() && state.sketch.length === 0;
});
